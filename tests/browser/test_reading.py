"""What a reader of the main chapters must be able to see."""

import pytest

from tests.helpers import YES, run, write

CHAPTERS = [
    *("index", "rules", "reduction", "completeness", "soundness", "objectives", "approximation", "variants"),
    *("every-size", "corrections", "open-questions", "without-the-i", "which-pieces", "gadgets", "puzzles"),
    *("five-minutes", "two-kinds"),
]
SMALLEST_LABEL = 8.5  # pixels
UNFOLD = "document.querySelectorAll('details').forEach((fold) => { fold.open = true; })"
HIDDEN = """(smallest) => {
  const name = (element) => element.querySelector("title")?.textContent ?? element.className;
  const boxes = [...document.querySelectorAll(".frame, .frame div")];
  const scrolling = boxes.filter((box) => box.clientWidth && box.scrollWidth > box.clientWidth + 1);
  const shrunk = [...document.querySelectorAll(".frame svg")].filter((svg) => {
    const scale = svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
    const sizes = [...svg.querySelectorAll("text")].map((text) => text.getAttribute("font-size") ?? 11);
    return scale > 0 && sizes.some((size) => size * scale < smallest);
  });
  return { scrolling: scrolling.map(name), shrunk: shrunk.map(name) };
}"""
# Points on the map's lines that lie within a box.
BEHIND_BOXES = """() => {
  const boxes = [...document.querySelectorAll(".map rect")].map((rect) => rect.getBoundingClientRect());
  return [...document.querySelectorAll(".map path")].filter((line) => {
    for (let along = 0; along < line.getTotalLength(); along += 3) {
      const { x, y } = line.getPointAtLength(along).matrixTransform(line.getScreenCTM());
      if (boxes.some((box) => box.left < x && x < box.right && box.top + 2 < y && y < box.bottom - 2)) return true;
    }
    return false;
  }).map((line) => line.dataset.ends);
}"""


@pytest.mark.parametrize("width", [1280, 390])
def test_no_figure_scrolls_or_shrinks_its_labels_away(visit, width):
    for name in CHAPTERS + ["map"] * (width == 1280):
        page = visit(f"{name}.html", width)
        page.evaluate(UNFOLD)
        assert page.evaluate(HIDDEN, SMALLEST_LABEL) == {"scrolling": [], "shrunk": []}, name


def test_a_figure_that_is_too_wide_is_noticed(visit):
    page = visit("reduction.html", 390)
    page.locator(".panel svg").first.evaluate("(svg) => { svg.style.cssText = 'max-width: none; width: 900px'; }")
    page.locator(".panel svg").nth(1).evaluate("(svg) => { svg.style.width = '30px'; }")
    assert all(page.evaluate(HIDDEN, SMALLEST_LABEL).values())


def test_no_line_of_the_map_passes_behind_a_box(visit):
    page = visit("map.html", 1280)
    assert page.evaluate(BEHIND_BOXES) == []
    page.locator(".map path").first.evaluate("(line) => line.setAttribute('d', 'M0 35H2000')")
    assert len(page.evaluate(BEHIND_BOXES)) == 1


def test_a_link_opens_the_fold_that_holds_its_statement(visit):
    assert not visit("soundness.html").locator("#lemma-5-12").is_visible()
    assert visit("soundness.html#lemma-5-12").locator("#lemma-5-12").is_visible()


@pytest.mark.parametrize(("motion", "moves"), [("no-preference", True), ("reduce", False)])
def test_a_front_pages_player_plays_by_itself_unless_asked_not_to(visit, tmp_path, motion, moves):
    write(tmp_path / "specs", {"site.yaml": "kind: site\ntitle: Mine\nplayer: game", "game.yaml": YES + "show: play"})
    assert run("build", "specs", cwd=tmp_path).returncode == 0
    page = visit(tmp_path / "site/glossary.html", reduced_motion=motion)
    page.clock.install()
    page.get_by_role("link", name="Mine").first.click()
    before = page.get_by_role("slider").input_value()
    assert before == ("0" if moves else "132")
    page.clock.run_for(2500)
    assert (page.get_by_role("slider").input_value() != before) == moves


def test_a_set_of_the_atlas_leads_to_its_game_and_its_certificate(visit, site):
    page = visit("which-pieces.html", 390)
    page.get_by_role("button", name="LG, RG, LS, T and Sq.").click()
    certificate = page.get_by_role("link", name="Its certificate").get_attribute("href")
    assert certificate in [path.as_uri() for path in site.glob("proof/atlas.*.json")]
    page.get_by_role("link", name="Play its game").click()
    assert "LG and LS" in page.locator(":target").inner_text()  # the simplest pair that it holds
