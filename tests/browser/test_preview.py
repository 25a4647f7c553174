"""`serve`, as its author sees it."""

import subprocess

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.helpers import BUCKET, COMMAND, write
from tests.publish.notes import FRONT

PATIENCE = {"timeout": 60_000}


@pytest.fixture
def preview(browser, tmp_path):
    """A function that opens a page of the preview of the test's folder."""
    write(tmp_path, {"notes.md": FRONT + "First"})
    command = [*COMMAND, "serve", ".", "--port", "0"]
    with (
        subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server,
        browser.new_page() as page,
    ):
        root = next(line for line in server.stdout if line.startswith("Serving")).split()[2]

        def opened(path):
            page.goto(root + path)
            return page

        yield opened
        server.terminate()


def test_a_page_that_goes_missing_comes_back_by_itself(preview, tmp_path):
    page = preview("notes.html")
    write(tmp_path, {"notes.md": FRONT.replace("title", "name: other\ntitle")})
    expect(page.locator("h1")).to_have_text("There is no such page", **PATIENCE)
    write(tmp_path, {"notes.md": FRONT + "Second"})
    expect(page.locator(".text")).to_have_text("Second", **PATIENCE)


def test_drafts_are_marked_and_warnings_are_shown(preview, tmp_path):
    page = preview("notes.html")
    expect(page.locator(".preview-notices")).to_have_count(0)
    sheet = "---\nkind: chapter\nhomework: true\ndraft: true\n---\n::: figure p\n:::\n[a](gone.pdf)"
    write(tmp_path, {"p.yaml": BUCKET, "sheet.md": sheet})
    expect(page.locator(".preview-notices")).to_contain_text("sheet.md:8: the link to `gone.pdf`", **PATIENCE)
    paths = ("notes.html", "sheet.html", "figures/p.html")
    assert ["Draft." in preview(path).locator(".preview-notices").inner_text() for path in paths] == [False, True, True]
    marks = "(links) => links.map((link) => getComputedStyle(link, '::after').content)"
    assert [mark == '"draft"' for mark in preview("").locator(".contents a").evaluate_all(marks)] == [False, True]


def test_a_decks_image_is_watched_even_while_it_is_missing(preview, tmp_path):
    page = preview("figures/talk.html")
    write(tmp_path, {"talk.yaml": "kind: deck\nslides: [{title: A, image: a.png}]"})
    expect(page.locator("pre")).to_contain_text("does not exist", **PATIENCE)
    for height, shown in (10, "88.8"), (20, "177.6"):
        Image.new("RGB", (100, height)).save(tmp_path / "a.png")
        expect(page.locator("main image").first).to_have_attribute("height", shown, **PATIENCE)
