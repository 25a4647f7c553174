import pytest

from tests.helpers import run, write

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
CLIPPED = """[...document.querySelectorAll(".panel svg")].filter((svg) => svg.checkVisibility()).flatMap((svg) => {
  const frame = svg.viewBox.baseVal;
  return [...svg.querySelectorAll("text")].filter((text) => {
    const box = text.getBBox();
    return box.x < -1 || box.x + box.width > frame.width + 1;
  }).map((text) => text.textContent);
})"""
SAMPLE = [
    *("index", "soundness", "gallery", "errata", "coverage", "glossary", "embed/yes-instance/play", "embed/c-03"),
    *("rules", "every-size", "open-questions", "appendix-c", "map", "print", "proof/verify"),
    *(f"figures/{name}" for name in ("yes-instance", "gadget", "c-11", "try-to-cheat", "variants", "puzzle-spin")),
]


@pytest.mark.parametrize("width", [360, 1100])
def test_every_page_loads_cleanly_and_fits(visit, site, width):
    page = visit("glossary.html", width)
    for path in sorted(site.rglob("*.html")):
        page.goto(path.as_uri(), wait_until="networkidle" if path.name == "gallery.html" else "load")
        assert (page.evaluate(OVERFLOW), page.evaluate(CLIPPED)) == (0, []), path


@pytest.mark.parametrize(("scheme", "width"), [("light", 1100), ("dark", 360)])
@pytest.mark.parametrize("name", SAMPLE)
def test_axe_finds_nothing_serious(visit, name, scheme, width, serious_violations):
    assert serious_violations(visit(f"{name}.html", width, color_scheme=scheme)) == []


def test_the_page_checks_notice_trouble(visit, serious_violations):
    page = visit("glossary.html", 360)
    page.evaluate("""document.body.insertAdjacentHTML("beforeend", '<img src="gone.png" width="900" height="9">')""")
    assert "image-alt" in dict(serious_violations(page))
    assert page.evaluate(OVERFLOW) > 0
    assert visit.trouble
    visit.trouble.clear()


def test_the_html_validates(site, tmp_path, invalid_html):
    """The bad page comes last, so the validator has been through all the others."""
    (tmp_path / "bad.html").write_text("<p></div>")
    complaints = invalid_html(site, tmp_path)
    assert complaints
    assert [line for line in complaints if "/bad.html" not in line] == []


def test_pages_read_in_full_without_javascript(visit):
    page = visit("figures/c-11.html", java_script_enabled=False)
    assert [plate.is_visible() for plate in page.locator("[data-model]").all()] == [True] * 3
    assert page.locator(".widget svg").first.is_visible()
    assert page.locator("button").count() == 0


def test_figures_turn_dark_on_screen_but_not_in_print(visit):
    page = visit("figures/yes-instance.html", color_scheme="dark")
    paper = "getComputedStyle(document.querySelector('.panel svg path')).fill"
    assert page.evaluate(paper) == "rgb(20, 24, 31)"
    page.emulate_media(media="print")
    assert page.evaluate(paper) == "rgb(255, 255, 255)"
    assert (page.locator(".player").first.is_visible(), page.locator(".widget svg").first.is_visible()) == (False, True)


def test_switching_the_rotation_model(visit):
    page = visit("figures/c-01.html")
    assert page.locator("[data-model] .panel:visible").count() > 10
    page.get_by_role("button", name="continuous").click()
    assert page.locator("[data-model] .panel:visible").count() == 6
    page.reload()
    assert "cannot be reached" in page.locator("[data-model]:visible").inner_text()


def test_filtering_the_gallery(visit):
    page = visit("gallery.html")
    shown = page.locator(".cards li:visible .label")
    page.locator("[name=text]").fill("figure 1")
    assert shown.all_inner_texts() == ["Figure 1"]
    page.locator("[name=text]").fill("lemma")
    page.get_by_label("Verdict").select_option("fails")
    assert shown.all_inner_texts() == ["Lemma 7.2"]
    page.locator("[name=text]").fill("gadget")
    page.locator("[name=piece]").select_option("RS")
    assert page.locator(".filter output").inner_text().startswith("0 of")
    page.wait_for_load_state("networkidle")


def test_snippets_hold_the_sites_address(visit, site):
    page = visit("figures/c-03.html")
    page.get_by_text("Put this figure in").click()
    assert f'src="{site.as_uri()}/embed/c-03.html"' in page.locator("[data-site] code").first.inner_text()
    page.locator("[data-site] button").first.click()
    page.wait_for_function("/Copied|Selected/.test(document.querySelector('[data-site] button').textContent)")


@pytest.mark.parametrize(
    ("words", "target"),
    [
        ("C.11", "appendix-c.html#proposition-c-11"),
        ("c1", "appendix-c.html#proposition-c-1"),
        ("balcony", "glossary.html#balcony"),
        ("lemma 5.14", "soundness.html#lemma-5-14"),
        ("figure 7", "figures/unfillable-buckets.html"),
    ],
)
def test_the_find_box(visit, site, words, target):
    page = visit("figures/c-03.html", 360)
    page.get_by_placeholder("Find").fill(words)
    page.locator(".find a").first.wait_for()
    assert page.evaluate(OVERFLOW) == 0
    page.keyboard.press("Enter")
    page.wait_for_url(f"{site.as_uri()}/{target}", timeout=5000)


def test_the_find_boxs_results_are_accessible(visit, serious_violations):
    page = visit("figures/c-03.html", 360)
    page.get_by_placeholder("Find").fill("balcony")
    page.locator(".find a").first.wait_for()
    assert serious_violations(page) == []


def test_a_node_of_the_map_leads_to_its_statement(visit):
    page = visit("map.html")
    page.get_by_role("link", name="Corollary 5.3").hover()
    assert page.locator(".map .lit").count() == page.locator(".map [data-ends*=corollary-5-3]").count() == 3
    page.get_by_role("link", name="Corollary 5.3").click()
    assert "No piece may stick out" in page.locator(":target").inner_text()


def test_appendix_c_is_an_index(visit):
    page = visit("appendix-c.html")
    assert (page.locator(".index a").count(), page.evaluate("document.body.scrollHeight") < 5000) == (34, True)


NOTES = r"""---
kind: chapter
title: Notes
---

## Équilibre

Numbers are in unary, and $a \not\le \cancel{b}$ takes $n \log n$.[^1]

$$\sum_{i=1}^n \left(\frac{a_i}{\sqrt{2}}\right)^{2^j} \tag{1}$$

\begin{align} a &= \overline{b} \\ &= \int_0^1 c + c + c + c + c + c + c + c + c + c + c + c + c \end{align}

[^1]: So.
"""


@pytest.fixture
def notes(visit, tmp_path):
    assert run("build", write(tmp_path / "specs", {"notes.md": NOTES}), cwd=tmp_path).returncode == 0
    return visit(tmp_path / "site/notes.html", 360)


def test_a_display_scrolls_only_sideways_and_loses_nothing(notes):
    spare = "(boxes) => boxes.map((box) => [box.scrollHeight - box.clientHeight, box.scrollWidth > box.clientWidth])"
    assert notes.locator(".math.block").evaluate_all(spare) == [[0, False], [0, True]]
    assert notes.evaluate(OVERFLOW) == 0
    assert "linear-gradient" in notes.locator(".updiagonalstrike").evaluate("(x) => getComputedStyle(x).background")
    n, log = (notes.locator("math").nth(1).locator("mi").nth(place).bounding_box() for place in (0, 1))
    assert log["x"] - (n["x"] + n["width"]) > 2


@pytest.mark.parametrize("words", ["equilibre", "ÉQUI", "unary"])
def test_the_find_box_knows_headings_and_text(notes, words):
    notes.get_by_placeholder("Find").fill(words)
    assert notes.locator(".find a").first.get_attribute("href").endswith("/notes.html#on-equilibre")
