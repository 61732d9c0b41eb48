"""Chromium uses the page by keyboard and by touch, and the API from another site's page."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
import soundfile
import soxr
from playwright.sync_api import expect

from tests.apps.serve.rig import HOST, TEXT, serving_here, speech_of
from tests.pages import check_page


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


def test_escape_stops_and_a_refusal_is_announced(server, page):
    page.goto(server.url)
    page.get_by_label("Text").fill(TEXT * 10)
    page.keyboard.press("Control+Enter")
    page.wait_for_function("() => document.querySelector('audio').currentTime > 0")
    page.keyboard.press("Escape")
    assert page.evaluate("document.querySelector('audio').paused")
    page.get_by_label("Text").fill("𒀀")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("cannot read '𒀀'")
    check_page(page)


@pytest.fixture(params=["keyboard", "touch"])
def speak(request, server, browser):
    """Type a text into the page, have it spoken, and return the page."""
    by_touch = request.param == "touch"
    screen = {"viewport": {"width": 375, "height": 700}, "has_touch": by_touch}
    with browser.new_context(is_mobile=by_touch, **screen) as context:
        page = context.new_page()
        page.goto(server.url)

        def speak(text):
            page.get_by_label("Text").fill(text)
            button = page.get_by_role("button", name="Speak")
            button.tap() if by_touch else button.press("Enter")
            return page

        yield speak


def test_the_page_says_what_was_left_out(speak):
    page = speak("Sume 𒀀𒀁 mesu.")
    expect(page.locator("#warnings")).to_contain_text("cannot read '𒀀𒀁', and leaves it out")
    expect(page.get_by_role("link", name="Download")).to_be_visible()
    check_page(page)
    expect(speak("---").locator("#warnings")).to_contain_text("no words")
    expect(speak(TEXT).get_by_role("link", name="Download")).to_be_visible()
    expect(page.locator("#warnings")).to_be_empty()


def test_a_refused_text_leaves_nothing_to_play_or_download(speak):
    for refused in ("𒀀𒀁", "su " * 1400, ""):
        expect(speak(TEXT).get_by_role("link", name="Download")).to_be_visible()
        page = speak(refused)
        if refused:
            expect(page.get_by_role("alert")).not_to_be_empty()
        expect(page.get_by_text("Download")).to_be_hidden()
        expect(page.locator("a[href], audio[src]")).to_have_count(0)


def test_only_with_the_key_can_another_sites_page_use_the_api(server, page, tmp_path):
    ask = """async ([url, key, body]) => {
        const headers = key && {Authorization: `Bearer ${key}`, "X-Stainless-Lang": "js"};
        const options = {method: body ? "POST" : "GET", body, headers: headers || {}};
        return fetch(url, options).then((response) => response.status, () => "blocked");
    }"""
    site = ThreadingHTTPServer((HOST, 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=site.serve_forever, daemon=True).start()
    page.goto(f"http://localhost:{site.server_port}")
    site.shutdown()
    site.server_close()

    def answers(server, key):
        asked = [("speech", '{"input": "su"}'), ("speech", "{}"), ("voices", None)]
        return [page.evaluate(ask, [f"{server.url}/v1/audio/{p}", key, body]) for p, body in asked]

    with serving_here("s3cret") as keyed:
        assert answers(keyed, "s3cret") == [200, 400, 200]
        assert answers(keyed, "wrong") == answers(keyed, None) == [401, 401, "blocked"]
    assert answers(server, "s3cret") == answers(server, None) == ["blocked"] * 3


def test_a_server_with_a_key_asks_for_it(page):
    with serving_here("s3cret") as server:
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
