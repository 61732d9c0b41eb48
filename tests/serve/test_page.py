"""The page, in Chromium, without a mouse."""

import numpy as np
import soundfile
import soxr
from playwright.sync_api import expect

from tests.pages import check_page
from tests.serve.rig import TEXT, serving, speech_of


def test_type_listen_and_download_by_keyboard(server, page):
    page.goto(server.url)
    expect(page.get_by_label("Text")).to_be_focused()
    check_page(page)
    page.keyboard.type(TEXT)
    for key in ("Tab", "ArrowDown", "Tab", "2", "Enter"):
        page.keyboard.press(key)
    page.wait_for_function("() => document.querySelector('audio').currentTime > 0")
    check_page(page)

    link = page.get_by_role("link", name="Download")
    for _ in range(12):
        if not link.evaluate("(link) => link === document.activeElement"):
            page.keyboard.press("Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "format1.wav"
    samples, rate = soundfile.read(download.value.path())
    np.testing.assert_allclose(samples, soxr.resample(*speech_of(TEXT, 1, rate=2), rate), atol=1e-4)


def test_escape_stops_and_a_refusal_is_announced_as_text(server, page):
    page.goto(server.url)
    page.get_by_label("Text").fill(TEXT * 100)
    page.keyboard.press("Control+Enter")
    page.wait_for_function("() => document.querySelector('audio').currentTime > 0")
    page.keyboard.press("Escape")
    assert page.evaluate("document.querySelector('audio').paused")
    page.get_by_label("Text").fill("<漢>")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("'<'")
    check_page(page)


def test_a_server_with_a_key_asks_for_it(page):
    with serving("--key", "s3cret") as server:
        page.goto(server.url)
        expect(page.get_by_label("key")).to_be_focused()
        check_page(page)
        page.keyboard.type("wrong\n")
        expect(page.get_by_role("alert")).to_contain_text("missing or wrong")
        page.get_by_label("key").fill("s3cret")
        page.keyboard.press("Enter")
        expect(page.get_by_label("Text")).to_be_focused()
    page.keyboard.type(TEXT)
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
