"""A lecturer's own deck."""

import json
import re

import pytest
from pptx import Presentation
from pypdf import PdfReader

from tests.helpers import YES, figure, run, write
from tetrisproof.draw.export import export
from tetrisproof.draw.mathematics import plain

DECK = "kind: deck\nnumbers: [3, 3, 4, 3, 3, 4]\nslides:\n"
BORROWING = DECK + "  - {title: Mine, figure: no-instance, part: stacks}"


def no_instance(numbers):
    return f"kind: instance\nnumbers: {numbers}\n"


@pytest.mark.parametrize(
    "files",
    [
        {"no-instance.yaml": no_instance("6 6 6 6 7 9")},
        {"specs/a.yaml": f"{YES}---\n{no_instance('6 6 6 6 7 9')}name: No instance"},
    ],
)
def test_render_takes_a_figure_from_the_decks_folder_first(tmp_path, files):
    assert run("render", "talk.yaml", "-o", "a.svg", cwd=write(tmp_path, {"talk.yaml": BORROWING})).returncode == 0
    assert ">9<" not in (tmp_path / "a.svg").read_text("utf-8")
    assert run("render", "talk.yaml", "-o", "a.svg", cwd=write(tmp_path, files)).returncode == 0
    assert ">9<" in (tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize("given", ["specs", "specs/talk.yaml"])
def test_a_built_deck_follows_an_edit_of_its_figure(tmp_path, given):
    for largest, numbers in (">9<", "6 6 6 6 7 9"), (">11<", "7 7 7 7 9 11"):
        write(tmp_path / "specs", {"talk.yaml": BORROWING, "no-instance.yaml": no_instance(numbers)})
        assert run("build", given, cwd=tmp_path).returncode == 0
        assert largest in (tmp_path / "site/figures/talk.svg").read_text("utf-8")


def test_a_faulty_figure_is_not_passed_over_for_the_bundled_one(tmp_path):
    result = run("check", "talk.yaml", cwd=write(tmp_path, {"talk.yaml": BORROWING, "no-instance.yaml": "kind: ["}))
    assert (result.returncode, result.stderr.startswith("no-instance.yaml:1")) == (2, True)
    write(tmp_path, {"no-instance.yaml": no_instance("6 6 6 6 7 9") + "expect: yes"})
    (report,) = json.loads(run("check", "talk.yaml", "--json", cwd=tmp_path).stdout)
    assert report["verdict"] == "fails"


def test_double_braces_are_filled_in_within_a_formula_too():
    (slide,) = figure(DECK + r"  - title: '{T} {{T}} $\frac{T}{4} < \frac{{T}}{3} + {{ rows }}$'").slides
    assert plain(slide.title) == "10 10 T/4 < 10/3 + 82"


OWN = r"""kind: deck
slides:
  - title: Plan
    text:
      - This is **strongly** $\NP$-hard, *really*, if a * b < c.
      - - One
        - Two
      - |
        1. First
           - Inner
  - {title: A picture, image: img\a.png, text: Beside it.}
  - {title: Live, figure: mine, frames: true}
"""


@pytest.fixture
def own(tmp_path):
    write(tmp_path, {"talk.yaml": OWN, "mine.yaml": "kind: game\nrows: ['##..##']\npieces: Sq I\nobjective: height"})
    write(tmp_path, {"specs/site.yaml": "kind: site\nmacros: {NP: '\\mathsf{NP}'}"})
    assert run("render", "mine.yaml", "-o", "img/a.png", cwd=tmp_path).returncode == 0
    return tmp_path


def test_a_deck_without_numbers_has_emphasis_bullets_macros_an_image_and_frames(own):
    for name in ("a.pptx", "a.pdf"):
        assert run("render", "talk.yaml", "-o", name, "--strict", cwd=own).returncode == 0
    slides = Presentation(own / "a.pptx").slides
    lines = slides[0].placeholders[1].text_frame.paragraphs
    assert [line.text for line in lines] == [
        "This is strongly NP-hard, really, if a * b < c.",
        "One",
        "Two",
        "First",
        "Inner",
    ]
    assert [(run.text, run.font.bold) for run in lines[0].runs if run.font.bold or run.font.italic] == [
        ("strongly", True),
        ("really", None),
    ]
    assert [line._p.pPr[-1].tag.partition("}")[2] for line in lines] == [
        "buNone",
        "buChar",
        "buChar",
        "buAutoNum",
        "buChar",
    ]
    assert [shape.image.blob for shape in slides[1].shapes if hasattr(shape, "image")] == [
        (own / "img/a.png").read_bytes()
    ]
    assert [slide.element.findtext(".//{*}fld/{*}t") for slide in slides] == list("123456")
    pages = PdfReader(own / "a.pdf").pages
    assert ([page.extract_text().strip()[-1] for page in pages], len(pages[1].images)) == (list("123456"), 1)
    assert "cannot hold a slide's image" in run("render", "talk.yaml", "-o", "a.tex", cwd=own).stderr


@pytest.mark.parametrize(
    ("slide", "cause"),
    [
        ("image: gone.png", "does not exist"),
        ("image: talk.yaml", "is not a PNG or a JPEG"),
        ("image: ../a.png", "is outside"),
        ("figure: instance", "it has none"),
        ("text: '{{T}}'", "it has none"),
        ("only: yes", "it has none"),
        ("figure: pieces, frames: true", "no play"),
    ],
)
def test_a_slide_that_cannot_be_made_is_refused_at_its_line(tmp_path, slide, cause):
    result = run(
        "check", "talk.yaml", cwd=write(tmp_path, {"talk.yaml": f"kind: deck\nslides:\n- {{title: A, {slide}}}"})
    )
    assert (result.returncode, result.stderr.startswith("talk.yaml:3:"), cause in result.stderr) == (2, True, True)


@pytest.mark.parametrize("picture", ["", "figure: pieces, ", "figure: instance, "])
def test_text_shrinks_to_fit_or_else_draws_a_warning(tmp_path, picture):
    def deck(lines):
        return f"{DECK}  - {{title: Plan, {picture}text: {list(map(str, range(lines)))}}}"

    fitted = figure(deck(12))
    assert (
        fitted.warnings,
        max(item.y for item in fitted.parts[0].panels[0].drawing.flat() if hasattr(item, "y")) < 540,
    ) == ({}, True)
    for command in ("render talk.yaml -o a.svg", "check talk.yaml", "build talk.yaml"):
        result = run(*command.split(), cwd=write(tmp_path, {"talk.yaml": deck(40)}))
        assert (result.returncode, result.stderr.startswith("warning: talk.yaml:4: this slide's text runs off")) == (
            0,
            True,
        )


def lines_of(panel):
    return [item for item in panel.drawing.flat() if hasattr(item, "runs")]


def test_every_heading_but_the_title_slides_stands_in_one_place():
    slides = "".join(f"  - {{title: Head, text: Words, {more}}}\n" for more in ("", "", "figure: pieces", ""))
    heads = [
        next(line for line in lines_of(panel) if line.text == "Head") for panel in figure(DECK + slides).parts[0].panels
    ]
    assert [(head.y, head.size) == (heads[1].y, heads[1].size) for head in heads] == [False, True, True, True]


def test_variables_are_italic_and_only_a_sign_changes_font():
    deck = DECK + r"  - {title: A, text: 'The T has $2T \in \mathrm{A}$ and $\log x_i$.'}"
    (line,) = (line for line in lines_of(figure(deck).parts[0].panels[0]) if line.runs)
    assert [run.text for run in line.runs if run.italic] == ["T", "x", "i"]
    drawn = export(figure(deck).slides, "svg", deck=True).decode()
    assert re.findall(r"<(\w+)[^>]*DejaVu[^>]*>([^<]*)", drawn) == [("tspan", "∈")]


def test_a_table_and_a_link_are_set_in_every_format(tmp_path):
    text = "Before\n\n| a | b |\n|---|--:|\n| 1 | $x$ |\n\n[course page](https://example.org)"
    write(tmp_path, {"talk.yaml": f"kind: deck\nslides: [{{title: A, text: {json.dumps(text)}}}]"})
    for name in ("a.svg", "a.pdf", "a.pptx"):
        assert run("render", "talk.yaml", "-o", name, "--strict", cwd=tmp_path).returncode == 0
    assert not re.search(r"\||\]\(", (tmp_path / "a.svg").read_text("utf-8"))
    assert PdfReader(tmp_path / "a.pdf").pages[0]["/Annots"][0].get_object()["/A"]["/URI"] == "https://example.org"
    _, before, table, after, _ = Presentation(tmp_path / "a.pptx").slides[0].shapes
    assert [[cell.text for cell in row.cells] for row in table.table.rows] == [["a", "b"], ["1", "x"]]
    assert after.text_frame.paragraphs[0].runs[0].hyperlink.address == "https://example.org"
    assert before.top + before.height <= table.top <= after.top - table.height
