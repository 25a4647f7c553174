"""Puzzles, and the controls that a reader uses with a mouse, keys or a finger."""

import re

import pytest
from playwright.sync_api import expect

KEYS = {"<": "ArrowLeft", ">": "ArrowRight", "v": "ArrowDown", "^": "ArrowUp", "_": " "}


def steer(page, moves):
    for move in moves:
        page.locator(".field").press(KEYS[move])


def test_a_puzzle_is_played_before_its_answer_is_shown(visit):
    page = visit("figures/puzzle-well.html")
    expect(page.locator(".player")).to_be_hidden()
    steer(page, "___")
    expect(page.locator(".message")).to_contain_text("Not the best")
    page.get_by_role("button", name="Start again").click()
    steer(page, "<_" + "_" + "vv^>>>>_")  # The first I lies on top, and roofs over the square's hole.
    expect(page.locator(".message")).to_contain_text("Tetrises: 0")
    page.get_by_role("button", name="Start again").click()
    steer(page, "vv^<<<<_" + "_" + "vv^>>>>_")
    expect(page.locator(".message")).to_have_text("The best Tetrises: 1. The best possible is 1.")
    page.get_by_text("Show the best play").click()
    expect(page.locator(".player")).to_be_visible()


def test_a_link_to_a_step_of_the_answer_unfolds_it_and_the_gallery_shows_the_question(visit):
    expect(visit("figures/puzzle-well.html#best-step-2").locator(".player")).to_be_visible()
    expect(visit("gallery.html").locator("img[src*=puzzle-well]")).to_have_attribute("src", re.compile("/try.svg"))


def test_a_puzzle_can_be_played_with_a_finger(visit):
    page = visit("figures/puzzle-tuck.html", 375, has_touch=True)
    for _ in range(2):
        page.get_by_role("button", name="Drop and fix").tap()
    expect(page.locator(".message")).to_contain_text("The best possible is 2.")


def test_a_taller_bucket_has_the_same_reason(visit):
    machine = visit("soundness.html").locator(".machine")
    expect(machine).to_contain_text("covers 14 rows")
    reason = machine.locator(".told").inner_text().partition("The crossed notch")[2]
    machine.get_by_role("button", name="Hang them higher").click()
    expect(machine).to_contain_text(f"covers 20 rows of the middle column, which are shaded. The crossed notch{reason}")


@pytest.mark.parametrize("width", [375, 1100])
def test_start_again_does_not_move_as_a_machine_is_fed(visit, width):
    machine = visit("without-the-i.html", width).locator(".machine").first
    places = set()
    for _ in range(4):
        machine.locator(".controls button").first.click()
        box, whole = machine.get_by_role("button", name="Start again").bounding_box(), machine.bounding_box()
        places.add((round(box["x"]), round(box["y"] - whole["y"])))
    assert len(places) == 1


@pytest.mark.parametrize("width", [375, 800])
def test_the_trees_panel_is_in_view_leaves_room_and_closes(visit, width):
    page = visit("soundness.html", width, has_touch=True)
    page.locator(".circles .spots button").nth(4).tap()
    panel = page.locator(".circles .inside")
    expect(panel).to_be_in_viewport(ratio=0.95)
    assert panel.bounding_box()["height"] < 0.45 * page.viewport_size["height"]
    page.get_by_role("button", name="Close").tap()
    expect(panel).not_to_have_class("inside picked")


def test_hovering_does_not_undo_a_click(visit):
    spots = visit("soundness.html").locator(".circles .spots button")
    spots.nth(3).click()
    spots.nth(4).hover()
    expect(spots.nth(3)).to_have_attribute("aria-pressed", "true")


def test_a_double_click_opens_its_own_case_and_the_case_is_not_printed(visit):
    page = visit("without-the-i.html", 375)
    spots = page.locator(".cases .spots button:visible")
    dialog = page.locator("dialog[open]")
    for n in range(0, 24, 3):
        spots.nth(n).evaluate("(spot, n) => scrollBy(0, spot.getBoundingClientRect().top - 560 - 5 * n)", n)
        spots.nth(n).dblclick()
        expect(dialog.locator(".title")).to_have_text(spots.nth(n).get_attribute("aria-label"))
        expect(dialog.locator(".aside")).to_have_text("")
        page.keyboard.press("Escape")
    spots.first.click()
    page.emulate_media(media="print")
    expect(dialog).to_be_hidden()


def test_every_dead_case_of_the_two_column_gadget_has_a_reason(site):
    cases = (site / "figures/two-column/analysis.js").read_text("utf-8")
    assert ("dead windows" in cases, cases.count("cannot cover them all")) == (False, 7)


@pytest.mark.parametrize(
    ("query", "path"),
    [("buckets", "glossary.html#bucket"), ("balconies", "glossary.html#balcony"), ("notches", "glossary.html#notch"),
     ("lock", "glossary.html#lock"), ("errata", "errata.html"), ("map", "map.html")],
)  # fmt: skip
def test_find_goes_to_the_exact_term_even_if_enter_comes_before_its_index(visit, query, path):
    page = visit("index.html")
    page.locator(".find input").evaluate(
        "(input, query) => { input.focus(); input.value = query; input.form.requestSubmit(); }", query
    )
    page.wait_for_url(f"**/{path}")


def test_back_leaves_the_gallerys_filter_in_force(visit):
    page = visit("gallery.html")
    page.locator(".filter [name=text]").fill("puzzle")
    count = page.locator(".filter output").inner_text()
    page.locator(".cards li:visible a").first.click()
    page.go_back()
    expect(page.locator(".filter output")).to_have_text(count)


def test_the_map_stars_all_that_a_starred_lemma_uses(visit):
    assert visit("map.html").locator(".map a:has(.star)", has_text="P.0").count() == 1


def test_a_page_for_newcomers_folds_its_proof_and_its_spec(visit):
    shown = visit("figures/split-a-number.html").locator("main").inner_text()
    assert ("dead windows" in shown, "kind: gadget" in shown) == (False, False)
