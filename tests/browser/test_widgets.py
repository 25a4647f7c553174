import random

import pytest
from playwright.sync_api import expect

from tests.helpers import NARROW, run, write
from tetrisproof.draw.theme import PALETTES
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Move, Rules
from tetrisproof.rules.pieces import Piece, State
from tetrisproof.rules.referee import Referee
from tetrisproof.rules.rotation import Rotation

PICTURE = "document.querySelector('canvas').toDataURL()"
# Records where the piece is drawn on every frame.
WATCH = """() => {
  const canvas = document.querySelector("canvas");
  window.seen = [];
  new MutationObserver(() => seen.push(canvas.dataset.position.split(" ").map(Number)))
    .observe(canvas, {attributeFilter: ["data-position"]});
}"""


def test_stepping_scrubbing_jumping_and_keys(visit):
    page = visit("embed/yes-instance/play.html", reduced_motion="reduce")
    readout, start = page.locator(".readout"), page.evaluate(PICTURE)
    expect(readout).to_contain_text("Start")
    page.get_by_role("button", name="Step one piece").click()
    expect(readout).to_have_text("Piece 1 of 153: I · number 1 (3): initiator")
    page.get_by_label("Jump to").select_option(label="key")
    expect(readout).to_have_text("Piece 133 of 153: RG · key · 2 rows cleared")
    page.get_by_role("slider").fill("40")
    expect(readout).to_contain_text("Piece 40 of")
    assert page.evaluate(PICTURE) != start
    page.locator(".player").focus()
    for key, text in [
        ("ArrowRight", "Piece 41"),
        ("PageDown", "Piece 44"),
        ("ArrowLeft", "Piece 43"),
        ("End", "End · 82 rows"),
        ("Home", "Start"),
    ]:
        page.keyboard.press(key)
        expect(readout).to_contain_text(text)
    assert page.evaluate(PICTURE) == start


def test_playing_pausing_and_reaching_the_end(visit):
    page = visit("embed/yes-instance/play.html")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".readout")).to_contain_text("Piece 2", timeout=30_000)
    page.get_by_role("button", name="Pause").click()
    paused = page.evaluate(PICTURE)
    page.wait_for_timeout(300)
    assert page.evaluate(PICTURE) == paused
    page.get_by_label("Speed").select_option("40")
    page.locator(".player").press(" ")
    expect(page.locator(".readout")).to_have_text("End · 82 rows cleared", timeout=120_000)


def test_the_lg_is_seen_sliding_into_its_notch(visit):
    page = visit("embed/yes-instance/play.html#play-step-1")
    page.evaluate(WATCH)
    page.get_by_role("button", name="Step one piece").click()
    page.wait_for_function("seen.length > 2 && String(seen.at(-1).slice(1)) === '5,4' && seen.some((s) => s[1] > 5)")
    assert any(row == 5 and 2 < column < 4 for _, row, column in page.evaluate("seen"))


def test_a_link_leads_to_its_step(visit):
    page = visit("figures/survival-board.html#play-step-1000").locator('[data-anchor="play"]')
    expect(page.locator(".readout")).to_contain_text("Piece 1000 of 1072: Sq · reservoir")
    page.get_by_role("button", name="Back one piece").click()
    assert page.get_by_text("Link to this step").get_attribute("href") == "#play-step-999"


def place(page, cells):
    page.locator(f'.options button[aria-label$="at {cells}"]').click()


INITIATOR = ["[1,3] [2,3] [3,3] [4,3]", "[5,3] [5,4] [5,5] [6,3]", "[5,1] [5,2] [6,1] [6,2]"]
FILLERS = [
    " ".join(f"[{r + rise},{c}]" for r, c in cells)
    for rise in (6, 12)
    for cells in (
        [(1, 1), (1, 2), (1, 3), (2, 1)],
        [(2, 2), (2, 3), (3, 1), (3, 2)],
        [(3, 3), (4, 1), (4, 2), (4, 3)],
        [(5, 3), (5, 4), (5, 5), (6, 3)],
        [(5, 1), (5, 2), (6, 1), (6, 2)],
    )
]


def test_a_cheat_is_caught_and_can_be_undone(visit):
    page = visit("figures/try-to-cheat.html", 360)
    message = page.locator(".message")
    for cells in INITIATOR[:2]:
        place(page, cells)
    expect(message).to_contain_text("Alive So far every piece is in bucket 1")
    page.get_by_role("button", name="Bucket 3").click()
    place(page, INITIATOR[2])
    expect(message).to_contain_text("Bucket 3 can never be filled: no piece can get round into the notch")
    assert (page.locator('.field [style*="--fault"]').count(), page.locator(".options button").count()) == (1, 0)
    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Bucket 1").click()
    for cells in [INITIATOR[2], *FILLERS, "[19,1] [19,2] [20,1] [20,2]", "[21,1] [21,2] [22,1] [22,2]"]:
        place(page, cells)
    expect(message).to_contain_text("Played honestly")


def test_a_split_with_no_way_on_is_called_a_dead_end(visit):
    page = visit("soundness.html", 390)
    place(page, INITIATOR[0])
    page.get_by_role("button", name="Bucket 3").click()
    place(page, "[11,3] [11,4] [11,5] [12,3]")
    expect(page.locator(".message")).to_contain_text("Dead end")
    reasons = page.locator(".options button").all_inner_texts()
    assert {reason.split(":")[0] for reason in reasons} == {"Bucket 1", "Bucket 2", "Bucket 3"}
    page.locator(".options button").last.scroll_into_view_if_needed()
    expect(page.locator(".field")).to_be_in_viewport(ratio=0.9)


def test_the_first_key_turns_the_piece_and_a_refusal_says_why(visit):
    page = visit("embed/try-to-cheat/cheat.html")
    field = page.locator(".field")
    field.press("ArrowUp")
    assert (field.get_attribute("data-state")[0], page.locator(".refusal").inner_text()) == ("2", "")
    for _ in range(12):
        field.press("ArrowLeft")
    expect(page.locator(".refusal")).to_have_text("The I has no room to slide left here.")


def test_the_unsound_gadget_can_be_cheated(visit):
    page = visit("embed/gadget-unsound/cheat.html")
    for cells in [*INITIATOR, *FILLERS, "[19,1] [20,1] [21,1] [22,1]"]:
        place(page, cells)
    page.get_by_role("button", name="Bucket 3").click()
    place(page, INITIATOR[0])
    expect(page.locator(".message")).to_contain_text("You cheated")


MOVES = {"ArrowLeft": "left", "ArrowRight": "right", "ArrowDown": "drop", "x": "clockwise", "z": "counterclockwise"}
PRESS = """(keys) => keys.map((key) => {
  const field = document.querySelector(".field");
  field.dispatchEvent(new KeyboardEvent("keydown", {key}));
  return field.dataset.state;
})"""


@pytest.mark.parametrize(
    "rules",
    [*map(Rules, Rotation), Rules(agility=2), Rules(agility="hard-drop")],
    ids=lambda r: f"{r.rotation}-{r.agility}",
)
def test_the_referee_replays_every_key_press(visit, tmp_path, rules):
    more = f"explorer: true\nrotation: {rules.rotation}\nagility: {rules.agility or 'unlimited'}"
    write(tmp_path, {"g.yaml": NARROW + more})
    assert run("build", "g.yaml", cwd=tmp_path).returncode == 0
    page, rng, refused = visit(tmp_path / "site/embed/g/cheat.html"), random.Random(5), 0
    data = page.evaluate("tetrisproof['g/cheat']")
    width, height, lefts = (data["game"][key] for key in ("width", "height", "lefts"))
    rows = [(1 << width) - 1 - sum(row << left for left in lefts) for row in data["open"]]
    floors = [(r, c + left) for start, left in zip(data["starts"], lefts, strict=True) for r, c in start["filled"]]
    referee = Referee(Board(width, height, tuple(rows)).with_cells(floors), rules)
    handed_over = State(Piece.RG, *map(int, page.locator(".field").get_attribute("data-state").split(",")))
    for _ in range(12):
        keys, state, steered = rng.choices(list(MOVES), [2, 2, 2, 1, 1], k=120), handed_over, 0
        for key, shown in zip(keys, page.evaluate(PRESS, keys), strict=True):
            move = Move(MOVES[key])
            count = 0 if move is Move.DROP else steered + 1
            after = referee._too_agile(state, count) or referee.step(state, move)
            state, steered = (state, steered) if isinstance(after, str) else (after, count)
            refused += isinstance(after, str)
            assert shown == ",".join(map(str, state[1:]))
        page.evaluate(PRESS, [" "])
        assert "not judged" not in page.locator(".message").inner_text()
        page.get_by_role("button", name="Start again").click()
    assert refused > 100


def test_the_initiator_is_played_with_keys_and_undone(visit):
    page = visit("soundness.html")
    message = page.locator(".message")
    page.locator(".field").click()
    page.keyboard.press("Space")
    expect(message).to_contain_text("every piece is in bucket 1")
    for key in ["ArrowRight"] * 3 + ["Space"]:
        page.keyboard.press(key)
    expect(message).to_contain_text("Sticks out")
    page.keyboard.press("u")
    expect(message).to_contain_text("every piece is in bucket 1")


def test_a_piece_is_dragged_and_tapped(visit):
    page = visit("embed/try-to-cheat/cheat.html", 360, has_touch=True)
    field = page.locator(".field")
    box, (turns, row, column) = field.bounding_box(), map(int, field.get_attribute("data-state").split(","))
    cell = box["width"] / 19
    page.mouse.move(box["x"] + 100, box["y"] + 20)
    page.mouse.down()
    page.mouse.move(box["x"] + 100 + 2.5 * cell, box["y"] + 20 + 1.5 * cell)
    page.mouse.up()
    field.tap()
    page.get_by_role("button", name="Slide right").tap()
    assert field.get_attribute("data-state") == f"{(turns + 1) % 4},{row - 1},{column + 3}"


def test_a_circle_shows_its_buckets_with_the_stray_piece_marked(visit):
    page = visit("figures/gadget.html")
    inside = page.locator(".inside")
    expect(inside).to_contain_text("After piece 2, the LG of the initiator")
    page.get_by_role("button", name="After piece 8, the Sq of filler 1: 1 configuration with the pieces split").focus()
    expect(inside).to_contain_text("no play from here survives piece 10, the LS of filler 2")
    assert inside.locator(f'[fill="{PALETTES["light"]["fault"]}"]').count() == 3


@pytest.mark.parametrize("name", ["split-a-number", "try-to-cheat"])
def test_the_board_and_its_controls_are_in_view_and_space_does_not_lose(visit, name):
    page = visit(f"figures/{name}.html", 1280)
    for size in ({"width": 1280, "height": 800}, {"width": 375, "height": 667}):
        page.set_viewport_size(size)
        if size["width"] < 400:
            page.locator(".table").evaluate("table => table.scrollIntoView()")
        for part in (".field", ".queue", ".pad", ".history", ".message"):
            expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    labels = page.locator(".options button").all_inner_texts()
    assert len(set(labels)) == len(labels) > 1
    assert page.locator(".queue svg").count() == page.locator(".queue li").count()
    page.locator(".field").press(" ")
    expect(page.locator(".message")).to_contain_text("Alive")


@pytest.mark.parametrize("how", ["click", "tap", "key"])
def test_a_case_is_picked_and_gone_through(visit, how):
    page = visit("without-the-i.html", 390, has_touch=True)
    assert page.locator(".cases").last.locator(".spots button").count() == 50
    spot = page.get_by_role("button", name="Case 2: Sq into a bucket at rest").last
    {"click": spot.click, "tap": spot.tap, "key": lambda: spot.press("Enter")}[how]()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_be_in_viewport(ratio=1)
    page.keyboard.press("Enter")
    expect(dialog).to_contain_text("The LG, in orientation 1 of 4")
    for _ in range(8):
        page.keyboard.press("ArrowRight")
    expect(dialog).to_contain_text("The Sq. It would fit here, but it cannot get to")
    dialog.get_by_role("button", name="Back").click()
    expect(dialog).to_contain_text("Try 8 of 9")
    dialog.get_by_role("button", name="Next case").click()
    expect(dialog).to_contain_text("This leaves shape 3")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Case 3: LG").last).to_be_focused()


@pytest.mark.parametrize("path", ["figures/c-01.html#tetris", "figures/two-column.html"])
def test_other_analyses_are_picked_in_the_same_way(visit, path):
    page = visit(path)
    page.get_by_role("button", name="Case 2:").click()
    expect(page.get_by_role("dialog")).to_contain_text("Dead")


def test_the_state_machine_is_fed_with_the_keyboard(visit):
    page = visit("without-the-i.html")
    machine = page.locator(".machine")
    machine.get_by_role("button", name="Feed Sq").press("Enter")
    page.keyboard.press("Enter")
    assert machine.locator(".lit:visible").count() == 2
    page.keyboard.press("Enter")
    expect(machine).to_contain_text("The T turns shape 2 into shape 4. The T kills shape 3.")
    for key in ("Enter", "Tab", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(machine).to_contain_text("The number is over")
    expect(machine).to_contain_text("Sq, LG, T, T, LG, LG.")
    page.keyboard.press("Enter")
    expect(machine).to_contain_text("Fed so far: nothing")


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (1366, 650), (390, 760), (375, 667)])
def test_the_front_pages_game_is_on_the_first_screen(visit, width, height):
    page = visit("index.html", width)
    page.set_viewport_size({"width": width, "height": height})
    for control in ".dealing > svg", ".dealing .bottles":
        expect(page.locator(control)).to_be_in_viewport(ratio=0.98)
    assert (page.locator("main a.button").count(), page.locator(".routes li").count()) == (1, 2)
    expect(page.locator("main")).to_contain_text("NP-complete. You can")
    assert page.locator(".masthead nav a").count() <= 5


def test_details_leads_to_the_same_picture(visit):
    page = visit("without-the-i.html")
    page.locator(".placed:has(.machine)").get_by_text("Details").click()
    expect(page.locator(".machine svg")).to_be_in_viewport(ratio=0.9)


@pytest.mark.parametrize("path", ["map.html", "proof/verify.html", "which-pieces.html"])
def test_no_map_or_code_scrolls_sideways_on_a_phone(visit, path):
    boxes = visit(path, 360).locator("pre:visible, .map:visible, .uses:visible")
    assert set(boxes.evaluate_all("boxes => boxes.map((box) => box.scrollWidth > box.clientWidth)")) == {False}


def test_the_timer_cannot_be_beaten(visit):
    page = visit("which-pieces.html", 390)
    page.get_by_text("How the timer works, and its theorem").click()
    timer = page.locator(".machine")
    timer.get_by_role("button", name="Try T in the lock").press("Enter")
    expect(timer).to_contain_text("The T leaves 4 cells above the line")
    for _ in range(7):
        page.keyboard.press("Enter")
    expect(timer).to_contain_text("still covers the keyhole, since it has a gap in 1 pit. Sq's left in the numbers: 0.")
    for _ in range(2):
        page.keyboard.press("Enter")
    expect(timer).to_contain_text("The key fits")


def test_the_reader_deals_the_numbers_into_bottles(visit):
    page = visit("five-minutes.html")
    dealer = page.locator(".dealer")

    def deal(bottles):
        for bottle in bottles:
            dealer.get_by_role("button", name=f"Bottle {bottle}").press("Enter")

    deal("111")
    expect(dealer).to_contain_text("Bottle 1 overflows: 2\u00a0+\u00a03\u00a0+\u00a03 is more than 7")
    dealer.get_by_role("button", name="Undo").click()
    expect(dealer.get_by_role("button", name="Bottle 1")).to_contain_text("5 of 7")
    dealer.locator("svg .bottle").nth(1).click()
    deal("132233")
    expect(dealer).to_contain_text("the board is clear")
