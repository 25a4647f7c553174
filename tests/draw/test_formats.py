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
from tests.helpers import run, write
from tetrisproof.draw import export, fonts
from tetrisproof.draw.grid import outline
from tetrisproof.draw.layout import text_width, wrap
from tetrisproof.draw.scene import Text
from tetrisproof.draw.slide import HEIGHT, WIDTH, Arrangement
from tetrisproof.draw.tex import escape, unsettable
from tetrisproof.draw.theme import PALETTES
from tetrisproof.errors import UsageError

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
    rings = outline(frozenset({(x, y) for x in range(3) for y in range(3)} - {(1, 1)}))
    assert sorted(map(sorted, rings)) == [[(0, 0), (0, 3), (3, 0), (3, 3)], [(1, 1), (1, 2), (2, 1), (2, 2)]]


def test_themes_and_names(board):
    assert len(set(PALETTES["light"].values())) == len(PALETTES["light"])
    assert all(c[:2] == c[2:4] == c[4:] for c in re.findall(r'"#(\w{6})"', board.svg("all", theme="print")))
    assert ElementTree.fromstring(board.svg(theme="dark")).find("{*}path").get("fill") == PALETTES["dark"]["paper"]
    assert "by RG" in texts(board.svg())
    assert "by L" in texts(board.svg(names="today"))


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


@pytest.mark.parametrize(
    ("numbers", "first", "fillers"), [("1 2 5 6 7 9", "1 + 13 = 14", 14), ("8 7 7 7 10 11", "2 × 8 = 16", 16)]
)
def test_a_deck_shows_the_users_numbers_and_says_how_they_changed(tmp_path, numbers, first, fillers):
    assert run("render", "--figure", "lecture", "-n", numbers, "-o", "a.pptx", cwd=tmp_path).returncode == 0
    slides = Presentation(tmp_path / "a.pptx").slides
    words = {slide.shapes.title.text: " ".join(slide.element.xpath(".//a:t/text()")) for slide in slides}
    assert (len(slides), f"The first number is {first}" in words["Opening a bucket, and one filler"]) == (27, True)
    assert f"filler {fillers}" in words["The terminator closes the number"]
    assert all("the answer is the same" in text for text in words.values() if "T′" in text or " = T" in text)
    for slide in slides:
        ids = slide.element.xpath(".//p:cNvPr/@id")
        assert len(ids) == len(set(ids))
        assert all(shape.text for shape in slide.placeholders)


def test_a_slide_added_by_hand_fits_the_deck(board, tmp_path):
    deck = Presentation(board.save(tmp_path / "a.pptx", theme="dark")[0])
    for layout in deck.slide_layouts:
        boxes = [(shape.left, shape.left + shape.width) for shape in layout.placeholders]
        left, right = min(boxes)[0], max(end for _, end in boxes)
        assert abs(left + right - deck.slide_width) < deck.slide_width / 30, layout.name
    theme = zipfile.ZipFile(tmp_path / "a.pptx").read("ppt/theme/theme1.xml").decode()
    assert f'<a:lt1><a:srgbClr val="{PALETTES["dark"]["paper"][1:].upper()}"/>' in theme
    assert deck.slides[0].follow_master_background


def test_a_second_deck_takes_the_papers_figures_from_the_cache(tmp_path, own_cache):
    write(tmp_path, {"d.yaml": "kind: deck\nnumbers: 3 3 4\nslides: [{title: A, figure: c-03}]"})
    unable = "from tetrisproof.figures.kinds.deck import pictures; pictures.bundled = None"
    second = ("render", "d.yaml", "-n", "4 4 4", "-o", "second.svg")
    assert run(*second, cwd=tmp_path, first=unable).returncode != 0
    run("render", "d.yaml", "-o", "first.svg", cwd=tmp_path)
    assert run(*second, cwd=tmp_path, first=unable).returncode == 0
    assert (tmp_path / "first.svg").read_bytes() == (tmp_path / "second.svg").read_bytes()


def test_a_character_that_no_font_has_draws_a_warning(tmp_path):
    assert fonts.lacking("Łε′ \U00030ede") == ["\U00030ede"]
    write(tmp_path, {"a.yaml": "kind: buckets\npanels: [{name: a, title: \U00030ede}]"})
    for command in ("render a.yaml -o a.png", "render a.yaml -o a.pdf", *["build a.yaml --slides"] * 2):
        result = run(*command.split(), cwd=tmp_path)
        assert (result.returncode, "no installed font has" in result.stderr, "U+30EDE" in result.stderr) == (
            0,
            True,
            True,
        )


def test_lines_break_between_ideographs_but_not_before_a_comma():
    lines = wrap("即使事先知道，把棋盘清空 is hard", 6 * 20, 20)
    assert lines == ["即使事先知", "道，把棋盘清", "空 is hard"]


def test_pdflatex_sets_every_character_that_tikz_keeps(tmp_path, pdflatex):
    assert unsettable("Łódź œuvre ± ½ ∈ ⊆ Θ ą þ ș ệ ⊄ x₁ ﬁ € « ℕ 日") == ["日"]
    kept = [ch for ch in map(chr, range(0x20, 0x10000)) if ch.isprintable() and not unsettable(ch)]
    body = "\n\n".join(escape("".join(kept[n : n + 20])) for n in range(0, len(kept), 20))
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}\sffamily {body}\end{{document}}", "utf-8"
    )
    result = subprocess.run(
        [pdflatex, "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert result.returncode == 0, result.stdout[-800:]
    assert b"Missing character" not in (tmp_path / "t.log").read_bytes()


def test_text_stays_text_in_svg(nasty):
    assert NASTY in " ".join(texts(nasty.svg()))


@pytest.mark.filterwarnings("ignore:pdflatex cannot set 日")
@pytest.mark.parametrize("documentclass", ["beamer", "article"])
def test_tikz_compiles_and_keeps_text_as_text(board, nasty, tmp_path, documentclass, pdflatex, pdftotext):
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
        [pdflatex, "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert result.returncode == 0, result.stdout[-800:]
    words = subprocess.run([pdftotext, "t.pdf", "-"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert "staging area" in words
    assert "input{x}" in words


def test_the_deck_opens_in_libreoffice(lecture, tmp_path, soffice):
    lecture.save(tmp_path / "deck.pptx")
    command = [
        soffice,
        f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "pdf",
        "deck.pptx",
    ]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    ours = PdfReader(lecture.save(tmp_path / "ours.pdf")[0])
    theirs = PdfReader(tmp_path / "deck.pdf")
    assert len(ours.pages) == len(theirs.pages) == 27
    assert all("One bucket for each triple" in pdf.pages[6].extract_text() for pdf in (ours, theirs))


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


def test_the_advice_in_a_tikz_file_fits_a_wide_beamer_frame(board, tmp_path, pdflatex):
    frames = ""
    for n, figure in enumerate([board, tetrisproof.paper("pieces"), tetrisproof.paper("c-11")]):
        (path,) = figure.save(tmp_path / f"f{n}.tex")
        advice = path.read_text("utf-8").splitlines()[1].partition("slide: ")[2]
        frames += rf"\begin{{frame}}{{A title}}{advice.replace('this-file', path.stem)}\end{{frame}}"
    preamble = r"\documentclass[aspectratio=169]{beamer}\usepackage{tikz}"
    (tmp_path / "t.tex").write_text(rf"{preamble}\begin{{document}}{frames}\end{{document}}")
    subprocess.run([pdflatex, "t.tex"], cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL, check=True)
    assert b"Overfull" not in (tmp_path / "t.log").read_bytes()
