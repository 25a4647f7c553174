"""A lecturer's course in the browser: players in real reveal.js slides, and a sheet on paper."""

import html
import re
import shutil
from io import BytesIO
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.helpers import ROOT, YES, run, served, write
from tests.pictures import make_pictures
from tests.tools import need

GAME = "kind: game\nrows: ['##..##']\npieces: Sq I\nobjective: cleared-rows"
SLIDES = """<!doctype html><link rel=stylesheet href=reveal/reveal.css><div class=reveal><div class=slides>
<section>First</section><section>%s</section><section>Last</section></div></div>
<script src=reveal/reveal.js></script><script>Reveal.initialize({transition: "none"})</script>"""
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
    picture, player = map(html.unescape, re.findall(r"<code>(&lt;iframe.*?)</code>", page, re.S))
    with served(folder / "site") as site, served(folder / "talk") as talk:
        snippets = {"player": player, "picture": picture, "bare": player.partition("\n")[0]}
        snippets["offline"] = player.replace("mine/best", "gone")
        write(folder / "talk", {f"{name}.html": SLIDES % text.replace("SITE", site) for name, text in snippets.items()})
        yield talk


@pytest.fixture
def show(browser, talk):
    with browser.new_context() as context:

        def show(name):
            page = context.new_page()
            page.goto(f"{talk}/{name}.html#/1", wait_until="networkidle")
            return page, page.frame_locator("iframe")

        yield show


def on_slide(page, n):
    page.wait_for_function(f"Reveal.getIndices().h === {n}", timeout=5000)


@pytest.mark.parametrize(("name", "clicked"), [("player", False), ("player", True), ("bare", True)])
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
    for step in ("Piece 2", "Piece 1", "Start") if name == "player" else ():
        page.keyboard.press("PageUp")
        expect(frame.locator(".readout")).to_contain_text(step)
    page.keyboard.press("PageUp")
    on_slide(page, 0)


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


def test_the_readmes_pictures_can_be_made_again(browser, site, tmp_path):
    make_pictures(site, tmp_path, browser)
    shown = re.findall(r"\(docs/(\w+\.(?:png|svg))\)", (ROOT / "README.md").read_text("utf-8"))
    assert sorted(shown) == sorted(path.name for path in tmp_path.iterdir())
