"""`make pictures`: the README's pictures, from the built site and the bundled deck."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

import tetrisproof
from tests.browser.conftest import BROWSERS, QUIET
from tests.helpers import ROOT

BOARD_SLIDE = 4


def make_pictures(site, folder, browser):
    with browser.new_context(viewport={"width": 1120, "height": 700}, reduced_motion="reduce") as context:
        page = context.new_page()
        page.goto(f"{site.as_uri()}/without-the-i.html#on-a-partition-wins")
        page.screenshot(path=folder / "site.png")
        page.set_viewport_size({"width": 720, "height": 540})
        page.goto(f"{site.as_uri()}/embed/no-i-yes/play.html#play-step-56")
        page.screenshot(path=folder / "player.png")
    with TemporaryDirectory() as scratch:
        slides = tetrisproof.paper("no-i-lecture").save(Path(scratch, "slide.png"), width=960)
        shutil.copy(slides[BOARD_SLIDE - 1], folder / "slide.png")
    tetrisproof.paper("overview").save(folder / "overview.svg", "board partition")
    tetrisproof.paper("board").save(folder / "board.svg")


if __name__ == "__main__":
    with sync_playwright() as playwright:
        program = next(filter(None, map(shutil.which, BROWSERS)))
        make_pictures(ROOT / "site", ROOT / "docs", playwright.chromium.launch(executable_path=program, args=QUIET))
