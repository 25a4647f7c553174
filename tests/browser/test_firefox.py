"""A short visit in Firefox: reading, one control, printing, and the workbench."""

import base64
import io
import socket

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette
from pypdf import PdfReader

from tests.browser.test_workbench import address, folder  # noqa: F401
from tests.tools import need


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    program = need("firefox-esr", "firefox")
    with socket.create_server(("127.0.0.1", 0)) as spare:
        _, port = spare.getsockname()
    log = tmp_path_factory.mktemp("firefox") / "gecko.log"
    browser = Marionette(bin=program, port=port, headless=True, gecko_log=str(log))
    browser.start_session()
    yield browser
    browser.cleanup()


def text_of(firefox, selector):
    return firefox.find_element(By.CSS_SELECTOR, selector).text


def test_a_chapter_can_be_read_played_and_printed(firefox, site):
    firefox.navigate((site / "five-minutes.html").as_uri())
    assert text_of(firefox, "h1") == "Tetris is hard, in five minutes"
    assert firefox.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    for _ in range(3):
        firefox.find_element(By.CSS_SELECTOR, ".deal .bottles button").click()
    assert "Bottle 1 overflows" in text_of(firefox, ".deal .told")
    printed = base64.b64decode(firefox._send_message("WebDriver:Print", {}, key="value"))
    words = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(printed)).pages)
    assert ("Nothing else clears it" in " ".join(words.split()), "Start again" in words) == (True, False)


def test_the_workbench_draws_a_figure(firefox, address):  # noqa: F811
    firefox.navigate(f"{address}workbench.html#numbers=4,5,5,6,4,4")
    bench = firefox.find_element(By.CSS_SELECTOR, ".bench")
    Wait(firefox, timeout=180).until(lambda _: bench.get_attribute("data-state") == "done")
    assert text_of(firefox, ".result h2") == "The game for 4, 5, 5, 6, 4, 4"
