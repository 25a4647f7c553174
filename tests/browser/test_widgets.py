from playwright.sync_api import expect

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
    expect(message).to_contain_text("Still fillable Bucket 1 is now LG-UF-1")
    page.get_by_role("button", name="Bucket 3").click()
    place(page, INITIATOR[2])
    expect(message).to_contain_text("Bucket 3 is ruined: spurned notch")
    assert (page.locator('.buckets [style*="--fault"]').count(), page.locator(".options button").count()) == (1, 0)
    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Bucket 1").click()
    for cells in [INITIATOR[2], *FILLERS, "[19,1] [19,2] [20,1] [20,2]", "[21,1] [21,2] [22,1] [22,2]"]:
        place(page, cells)
    expect(message).to_contain_text("Played honestly")


def test_the_unsound_gadget_can_be_cheated(visit):
    page = visit("embed/gadget-unsound/cheat.html")
    for cells in [*INITIATOR, *FILLERS, "[19,1] [20,1] [21,1] [22,1]"]:
        place(page, cells)
    page.get_by_role("button", name="Bucket 3").click()
    place(page, INITIATOR[0])
    expect(page.locator(".message")).to_contain_text("You cheated")
