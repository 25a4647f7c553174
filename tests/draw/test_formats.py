import re
import struct
import subprocess
import zipfile
from xml.etree import ElementTree

import pytest
from pptx import Presentation
from pptx.enum.shapes import MSO_SHAPE_TYPE
from pypdf import PdfReader

import tetrisproof
from generator.draw import export
from generator.draw.grid import outline
from generator.draw.layout import text_width
from generator.draw.scene import Text
from generator.draw.slide import HEIGHT, WIDTH, Arrangement
from generator.draw.theme import PALETTES
from generator.errors import UsageError
from tests.helpers import need

NASTY = r"</text></script><b>&\input{x} $^_% #~ é 日本"


@pytest.fixture(scope="module")
def board():
    return tetrisproof.instance([3, 3, 4, 3, 3, 4], title=NASTY)


@pytest.fixture(scope="module")
def nasty():
    return tetrisproof.figure({"kind": "buckets", "title": NASTY, "panels": [{"name": "a", "title": NASTY}]})


@pytest.fixture(scope="module")
def lecture():
    return tetrisproof.paper("lecture")


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iterfind("{*}text")]


def test_an_outline_has_a_ring_for_a_hole_and_only_corners():
    rings = outline({(x, y) for x in range(3) for y in range(3)} - {(1, 1)})
    assert sorted(map(sorted, rings)) == [[(0, 0), (0, 3), (3, 0), (3, 3)], [(1, 1), (1, 2), (2, 1), (2, 2)]]


def test_themes_and_names(board):
    assert len(set(PALETTES["light"].values())) == len(PALETTES["light"])
    assert all(c[:2] == c[2:4] == c[4:] for c in re.findall(r'"#(\w{6})"', board.svg("all", theme="print")))
    assert ElementTree.fromstring(board.svg(theme="dark")).find("{*}path").get("fill") == PALETTES["dark"]["paper"]
    assert "lock, opened by RG" in texts(board.svg())
    assert "lock, opened by L" in texts(board.svg(names="today"))


@pytest.mark.parametrize("width", [333, 1000, 1921])
def test_png_has_the_chosen_width(board, tmp_path, width):
    (path,) = board.save(tmp_path / "a.png", width=width)
    assert struct.unpack(">I", path.read_bytes()[16:20]) == (width,)


def test_pdf_is_vector_with_real_text(board, tmp_path):
    (page,) = PdfReader(board.save(tmp_path / "a.pdf")[0]).pages
    assert not page.images
    assert "staging area" in page.extract_text()


def test_pptx_has_native_shapes_and_keeps_text_as_text(board, tmp_path):
    (slide,) = Presentation(board.save(tmp_path / "a.pptx")[0]).slides
    assert slide.shapes.title.text == NASTY
    assert {MSO_SHAPE_TYPE.FREEFORM, MSO_SHAPE_TYPE.TEXT_BOX} <= {shape.shape_type for shape in slide.shapes[1].shapes}
    assert not any("media" in name for name in zipfile.ZipFile(tmp_path / "a.pptx").namelist())


def test_text_stays_text_in_svg(nasty):
    assert NASTY in " ".join(texts(nasty.svg()))


@pytest.mark.parametrize("documentclass", ["beamer", "article"])
def test_tikz_compiles_and_keeps_text_as_text(board, nasty, tmp_path, documentclass):
    latex, to_text = need("pdflatex"), need("pdftotext")
    figures = [board, nasty, tetrisproof.paper("inapproximability"), tetrisproof.paper("c-11")]
    body = ""
    for n, figure in enumerate(figures):
        figure.save(tmp_path / f"f{n}.tex")
        picture = rf"\resizebox{{!}}{{4cm}}{{\input{{f{n}}}}}"
        body += rf"\begin{{frame}}{picture}\end{{frame}}" if documentclass == "beamer" else picture + "\n\n"
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{{documentclass}}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    result = subprocess.run(
        [latex, "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert result.returncode == 0, result.stdout[-800:]
    words = subprocess.run([to_text, "t.pdf", "-"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert "staging area" in words
    assert "input{x}" in words


def test_the_deck_opens_in_libreoffice(lecture, tmp_path):
    office = need("soffice")
    lecture.save(tmp_path / "deck.pptx")
    command = [
        office,
        f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "pdf",
        "deck.pptx",
    ]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    ours = PdfReader(lecture.save(tmp_path / "ours.pdf")[0])
    theirs = PdfReader(tmp_path / "deck.pdf")
    assert len(ours.pages) == len(theirs.pages) == 20
    assert all("One bucket for each triple" in pdf.pages[4].extract_text() for pdf in (ours, theirs))


def test_labels_in_the_deck_are_legible_and_on_the_slide(lecture):
    for slide in lecture._figure.slides:
        for item in Arrangement(slide).scene().flat():
            if isinstance(item, Text):
                right = (
                    item.x
                    + text_width(item.text, item.size, item.bold) * {"start": 1, "middle": 0.5, "end": 0}[item.anchor]
                )
                assert item.size >= 11, (slide.title, item)
                assert right <= WIDTH
                assert item.y <= HEIGHT


def test_frames_are_numbered_files_or_pages(tmp_path):
    puzzle = tetrisproof.paper("puzzle-tuck")
    assert [path.name for path in puzzle.save(tmp_path / "f.svg", frames=True)] == [f"f-00{n}.svg" for n in range(4)]
    assert len(PdfReader(puzzle.save(tmp_path / "f.pdf", frames=True)[0]).pages) == 4


def test_without_the_extra_the_error_says_how_to_get_it(board, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "find_spec", lambda name: None)
    board.save(tmp_path / "a.tex")
    with pytest.raises(UsageError, match=r'pip install ".\[slides\]"'):
        board.save(tmp_path / "a.png")
