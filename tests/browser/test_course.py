"""A lecturer's course in the browser: players in real reveal.js slides, and a sheet on paper."""

import html
import re
import shutil
from io import BytesIO
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.figures.test_boards import PLAYED
from tests.helpers import ROOT, YES, run, served, write
from tests.pictures import make_pictures
from tests.test_tutorial import STEP
from tests.tools import need

GAME = "kind: game\nrows: ['##..##']\npieces: Sq I\nobjective: cleared-rows"
SLIDES = """<!doctype html><link rel=stylesheet href=reveal/reveal.css><div class=reveal><div class=slides>
<section>First</section>%s<section>Last</section></div></div><script src=reveal/reveal.js></script>
<script src=reveal/plugin/markdown.js></script><script src=reveal/plugin/notes.js></script>
<script>Reveal.initialize({transition: "none", plugins: [RevealMarkdown, RevealNotes]})</script>"""
IN_VIEW = """[...document.querySelectorAll("button, input, canvas, .panel svg, .field")].filter((each) => {
  const box = each.getBoundingClientRect();
  const outside = Math.max(-box.left, -box.top, box.right - innerWidth, box.bottom - innerHeight);
  return each.checkVisibility() && outside > 1;
}).map((each) => each.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def talk(tmp_path_factory):
    """The address of reveal.js slides, on another origin than the site, with its snippets pasted in."""
    reveal = Path(need("node_modules/reveal.js/dist/reveal.js")).parent
    folder = write(tmp_path_factory.mktemp("talk"), {"mine.yaml": GAME})
    assert run("build", "mine.yaml", cwd=folder).returncode == 0
    shutil.copytree(reveal, folder / "talk/reveal")
    page = (folder / "site/figures/mine.html").read_text("utf-8")
    picture, player, _puzzle = map(html.unescape, re.findall(r"<code>(&lt;iframe.*?)</code>", page, re.S))
    with served(folder / "site") as site, served(folder / "talk") as talk:
        bare = re.sub(r' onload="[^"]*"', "", player)
        small = player.replace('"820"', '"400"').replace('"560"', '"300"')
        snippets = {
            "player": player,
            "picture": picture,
            "bare": bare,
            "with-a-script-tag": f'{bare}<script src="SITE/assets/slides.js"></script>',
            "offline": player.replace("mine/best", "gone"),
            "two": f'<p class="fragment">A</p><div class="fragment">{small}</div><p class="fragment">B</p>{small}',
        }
        slides = {name: f"<section>{text}</section>" for name, text in snippets.items()}
        slides["markdown"] = f"<section data-markdown><textarea data-template>\n{player}\n</textarea></section>"
        write(folder / "talk", {f"{name}.html": SLIDES % text.replace("SITE", site) for name, text in slides.items()})
        yield talk


@pytest.fixture
def show(browser, talk):
    with browser.new_context() as context:

        def show(name, query=""):
            page = context.new_page()
            page.goto(f"{talk}/{name}.html{query}#/1", wait_until="networkidle")
            return page, page.frame_locator("iframe").first

        yield show


def on_slide(page, n):
    page.wait_for_function(f"Reveal.getIndices().h === {n}", timeout=5000)


@pytest.mark.parametrize(
    ("name", "clicked"),
    [("player", False), ("player", True), ("markdown", False), ("with-a-script-tag", False), ("bare", True)],
)
def test_a_clicker_goes_through_the_play_and_on_to_the_next_slide(show, name, clicked):
    page, frame = show(name)
    if clicked:
        frame.get_by_role("button", name="Back one piece").click()
    for step in ("Piece 1", "Piece 2", "End"):
        page.keyboard.press("PageDown")
        expect(frame.locator(".readout")).to_contain_text(step)
        on_slide(page, 1)
    page.keyboard.press("PageDown")
    on_slide(page, 2)
    page.keyboard.press("PageUp")
    on_slide(page, 1)
    for step in ("Piece 2", "Piece 1", "Start") if name != "bare" else ():
        page.keyboard.press("PageUp")
        expect(frame.locator(".readout")).to_contain_text(step)
    page.keyboard.press("PageUp")
    on_slide(page, 0)


def test_fragments_and_two_players_take_their_turns(show):
    page, first = show("two")
    second = page.frame_locator("iframe").nth(1)
    shown = "[...document.querySelectorAll('.fragment.visible:not([hidden])')].length"
    turns = [(1, 0, 0), (2, 0, 0), (2, 1, 0), (2, 2, 0), (2, 3, 0), (3, 3, 0), (3, 3, 1), (3, 3, 2), (3, 3, 3)]
    for key, states in ("ArrowRight", turns), ("ArrowLeft", turns[-2::-1]):
        for fragments, *steps in states:
            page.keyboard.press(key)
            for frame, step in zip((first, second), steps, strict=True):
                expect(frame.locator("[data-player]")).to_have_attribute("data-step", str(step))
            assert page.evaluate(shown) == fragments


def test_the_speaker_view_steps_the_player(show):
    page, frame = show("player")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    speaker = opened.value
    mirrored = speaker.frame_locator("#current-slide iframe").frame_locator("iframe")
    expect(mirrored.locator(".readout")).to_contain_text("Start", timeout=20_000)
    speaker.wait_for_timeout(1000)
    speaker.keyboard.press("PageDown")
    for each in (mirrored, frame):
        expect(each.locator(".readout")).to_contain_text("Piece 1")


def test_the_slides_go_on_from_where_the_players_own_buttons_left_it(show):
    page, frame = show("player")
    frame.get_by_role("button", name="Step one piece").click()
    page.wait_for_function("Reveal.getIndices().f === 0")
    page.evaluate("Reveal.next()")
    expect(frame.locator(".readout")).to_contain_text("Piece 2")


@pytest.mark.parametrize("name", ["player", "picture"])
def test_a_click_traps_neither_the_arrows_nor_escape(show, name):
    page, frame = show(name)
    frame.locator("canvas, svg").locator("visible=true").first.click()
    page.keyboard.press("Escape")
    page.wait_for_function("Reveal.isOverview()", timeout=5000)
    page.keyboard.press("Escape")
    frame.locator("canvas, svg").locator("visible=true").first.click()
    page.keyboard.press("ArrowLeft")
    on_slide(page, 0)


def test_printed_slides_have_the_whole_still_on_one_page(show):
    page, frame = show("player", "?print-pdf")
    page.emulate_media(media="print")
    assert 0 < frame.locator("img").evaluate("(img) => img.getBoundingClientRect().bottom / innerHeight") <= 1
    pages = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert (len(pages), all(words in pages[1].extract_text() for words in ("Start", "2. I"))) == (3, True)


def test_quarto_is_told_to_leave_the_frame_alone(show):
    expect(show("player")[0].locator("iframe")).to_have_attribute("data-external", "1")


@pytest.mark.parametrize("name", ["picture", "offline"])
def test_no_other_frame_traps_the_clicker(show, name):
    page, frame = show(name)
    if name == "picture":
        frame.locator("svg").first.click()
    page.keyboard.press("PageDown")
    on_slide(page, 2)


def test_a_player_heeds_only_its_parents_two_steps(show):
    page, frame = show("player")
    page.frames[1].evaluate("postMessage('tetrisproof:next', '*')")
    page.evaluate("""for (const data of ['{"method":"go"}', {step: 2}, "tetrisproof:go", "tetrisproof:next"])
        frames[0].postMessage(data, "*")""")
    expect(frame.locator(".readout")).to_contain_text("Piece 1")
    page.wait_for_timeout(200)
    expect(frame.locator(".readout")).to_contain_text("Piece 1")


@pytest.mark.parametrize("name", ["yes-instance/play", "puzzle-tuck/best", "yes-instance", "c-11", "no-i/cheat"])
def test_an_embed_fits_any_frame(visit, name):
    page = visit(f"embed/{name}.html")
    for width, height in (320, 240), (400, 700), (900, 300), (1600, 900):
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_timeout(150)
        assert page.evaluate(IN_VIEW) == [], (width, height)


@pytest.mark.parametrize(
    ("theme", "reader", "colour"), [("dark", "light", "20, 24, 31"), ("light", "dark", "255, 255, 255")]
)
def test_an_embed_takes_its_theme_from_its_address(visit, theme, reader, colour):
    page = visit(f"embed/c-03.html?theme={theme}", color_scheme=reader)
    expect(page.locator("body")).to_have_css("background-color", f"rgb({colour})")
    expect(page.locator(".panel svg path").first).to_have_css("fill", f"rgb({colour})")


@pytest.mark.parametrize("homework", ["true", "false"])
def test_a_sheet_prints_with_no_stubs_and_each_question_beside_its_figure(visit, tmp_path, homework):
    inside = (
        "::: problem\nQuestion.\n::: figure p\nCaption.\n:::\n::: hint\nCount.\n:::\n::: answer\nSecret.\n:::\n:::\n"
    )
    after = "::: exercise\nQuestion.\n:::\n::: figure p\nCaption.\n:::\n"
    text = "".join("Words.\n\n" * n + inside + after for n in range(0, 12, 2))
    write(tmp_path / "specs", {"a.md": f"---\nkind: chapter\nhomework: {homework}\n---\n{text}", "p.yaml": YES})
    assert run("build", "specs", cwd=tmp_path).returncode == 0
    pages = [page.extract_text() for page in PdfReader(BytesIO(visit(tmp_path / "site/a.html").pdf())).pages]
    assert [text.count("Question.") for text in pages] == [text.count("Caption.") for text in pages]
    assert [" ".join(pages).count(word) for word in ("Question.", "Count.", "Answer", "Secret")] == [12, 6, 0, 0]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_tutorials_sheet_and_key_print_on_a_page_each(visit, tmp_path, paper):
    steps = STEP.finditer((ROOT / "docs/tutorial.md").read_text("utf-8"))
    write(tmp_path, {step["name"]: step["text"] for step in steps if step["name"]})
    for folder, *options in ("site",), ("key", "--answers"):
        assert run("build", "specs", "--versions", 3, "-o", folder, *options, cwd=tmp_path).returncode == 0
        for name, count in ("sheet1", 1), ("sheet1-versions", 3):
            page = visit(tmp_path / folder / f"{name}.html")
            margin = dict.fromkeys(("top", "right", "bottom", "left"), "1cm")
            texts = [each.extract_text() for each in PdfReader(BytesIO(page.pdf(format=paper, margin=margin))).pages]
            assert [("Homework 1" in text, "seed 2027" in text, "Chapter" in text) for text in texts] == [
                (True, True, False)
            ] * count
    page = visit(tmp_path / "site/sheet1.html", width=718)
    page.emulate_media(media="print")
    cell = page.locator(".panel svg").evaluate(
        "(svg) => 14 * svg.getBoundingClientRect().height / svg.viewBox.baseVal.height"
    )
    assert cell / 96 * 25.4 >= 4.5  # millimetres


def test_a_typed_boards_player_keeps_its_colours_and_says_why_it_stops(visit, tmp_path):
    write(tmp_path, {"b.yaml": PLAYED + "  - {piece: I, cells: []}"})
    assert run("build", "b.yaml", cwd=tmp_path).returncode == 0
    page = visit(tmp_path / "site/figures/b.html")
    yellow = (
        """(canvas) => canvas.getContext("2d").getImageData(10, canvas.height - 45, 1, 1).data.slice(0, 3).join()"""
    )
    assert page.locator("canvas").evaluate(yellow) == "247,227,107"
    page.locator(".player").press("End")
    expect(page.locator(".readout")).to_have_text("End: move 3 is illegal · 3 rows cleared")


def test_the_readmes_pictures_can_be_made_again(browser, site, tmp_path):
    make_pictures(site, tmp_path, browser)
    shown = re.findall(r"\(docs/(\w+\.(?:png|svg))\)", (ROOT / "README.md").read_text("utf-8"))
    assert sorted(shown) == sorted(path.name for path in tmp_path.iterdir())
