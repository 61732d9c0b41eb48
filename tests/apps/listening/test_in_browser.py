"""A listener who knows only what Chromium plays takes whole tests by keyboard."""

import csv
import io
import json

import numpy as np
import pytest
import soundfile
from playwright.sync_api import expect
from scipy.signal import periodogram

from pulsewright.apps.listening.store import Store
from tests.apps.listening.rig import KINDS, PITCHES, QUALITY, make, opinion, wait_until_heard
from tests.apps.web.listening import serving_here
from tests.pages import check_page
from tests.running import in_process

MARKUP = "<img src=x onerror=window.broken=1>"


def tab_to(page, locator):
    for _ in range(30):
        if locator.evaluate("it => it === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError("the keyboard cannot reach it")


def play(page, player):
    tab_to(page, player)
    page.keyboard.press("Space")
    wait_until_heard(page)


def recognise(player):
    """Name a system by the file that was played. An analyser would miss a short one under load."""
    audio = player.locator("xpath=following-sibling::audio[1]")
    assert audio.evaluate("it => it.played.length > 0 && it.volume === 1 && !it.muted")
    content = player.page.request.get(audio.evaluate("it => it.currentSrc")).body()
    samples, rate = soundfile.read(io.BytesIO(content))
    frequencies, power = periodogram(samples, rate, "hann")
    hz = frequencies[power.argmax()]
    lowest = 10 * np.log10(power[(frequencies > 100) & (frequencies < 700)].max() / power.max())
    tones = {6000: "natural", PITCHES["natural"]: "anchor", 1500: "xenon", 2000: "yttrium"}
    return "degraded" if lowest > -20 else tones[round(hz / 100) * 100]


def answer_trial(page, kind):
    qualities = []
    for player in page.locator(".player").all():
        play(page, player)
        if "reference" not in player.inner_text():
            qualities.append(QUALITY[recognise(player)])
            if kind == "mushra":
                page.keyboard.press("Tab")
                for key in ["Home", *["PageUp"] * (qualities[-1] // 10)]:
                    page.keyboard.press(key)
    if kind != "mushra":
        wanted = page.locator(f"input[type=radio][value='{opinion(kind, qualities)[0]}']")
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        for _ in range(7):
            if not wanted.is_checked():
                page.keyboard.press("ArrowDown")
    tab_to(page, page.get_by_role("button", name="Next"))
    with page.expect_navigation():
        page.keyboard.press("Enter")


@pytest.mark.parametrize("kind", KINDS)
def test_a_test_is_taken_from_start_to_finish(kind, systems, tmp_path, page):
    test = tmp_path / "test"
    # The first and the last page are the same in every kind of test.
    check_common_page = check_page if kind == KINDS[0] else lambda _: None
    # A second sentence puts a pair the other way round. `similarity` is answered as `ab` is.
    settings = [f"sentences={2 if kind in ('ab', 'ccr') else 1}", "checks=1"]
    settings += [f"title={MARKUP}", f"instructions={MARKUP}"]
    sources = [systems / "xenon", f"{MARKUP.replace('=', ':')}={systems}/yttrium"]
    options = ["--reference", systems / "natural", *(f"--set={each}" for each in settings)]
    in_process("listen", "make", kind, *sources, "-o", test, *options)
    with serving_here(test) as server:
        page.goto(server.url)
        check_common_page(page)
        expect(page.locator(".written")).to_have_text(MARKUP)
        tab_to(page, page.get_by_label("Your name"))
        page.keyboard.type("=1+1")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        expect(page.get_by_role("heading", level=1)).to_have_text("Practice")
        check_page(page)
        while page.locator(".player").count():
            answer_trial(page, kind)
        check_common_page(page)
        page.get_by_role("textbox").fill(MARKUP)
        page.get_by_role("button", name="Send").click()
        expect(page.get_by_text("Your comment is saved")).to_be_visible()
        code = page.locator("#code").inner_text()
        page.get_by_role("button", name="next listener").click()
        expect(page.get_by_role("heading", level=1)).to_have_text("Welcome")

    in_process("listen", "results", test)
    (compared, *_) = json.loads((test / "results/results.json").read_text())["comparisons"]
    lead = {"ab": 100, "similarity": 100, "ccr": 2, "mos": 1, "mushra": 40}[kind]
    assert (compared["first"], compared["lead"]["mean"]) == ("xenon", lead)
    with (test / "results/listeners.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    assert [row[k] for k in ("status", "name", "code", "comment")] == [
        "passed",
        "'=1+1",
        code,
        MARKUP,
    ]
    files = [path for path in test.rglob("*") if path.is_file()]
    assert [path for path in files if bytes(tmp_path.parent) in path.read_bytes()] == []
    page.goto((test / "results/results.html").as_uri())
    check_page(page)
    expect(page.get_by_role("cell", name=MARKUP)).to_be_visible()
    assert page.evaluate("[document.images.length, document.images[0].naturalWidth > 0]") == [
        1,
        True,
    ]


def test_an_answer_waits_for_the_samples_and_for_the_server(systems, tmp_path, page):
    design = make(systems, tmp_path, "ab")
    status, button = page.get_by_role("status"), page.get_by_role("button", name="Next")
    with serving_here(tmp_path) as server:
        page.goto(server.url)
        page.get_by_role("button", name="Start").click()
        page.wait_for_selector(".player")
        page.wait_for_load_state()
        answer_trial(page, "ab")
        page.reload()
        expect(page.get_by_role("heading", level=1)).to_have_text("Trial 1 of 4")
        page.get_by_label("No preference").check()
        # B cuts A short, so only B is heard.
        page.evaluate("for (const it of document.querySelectorAll('.player')) it.click()")
        expect(status).to_have_text("Still to hear to the end: A.")
        expect(button).to_be_disabled()
        button.press("Enter")
        play(page, page.locator(".player").first)
    button.click()
    expect(status).to_contain_text("not saved yet")
    assert Store(tmp_path, design).listeners()[0].current.position == 1
    with serving_here(tmp_path, server.port):
        button.click()
        expect(page.get_by_role("heading", level=1)).to_have_text("Trial 2 of 4")
    assert Store(tmp_path, design).listeners()[0].turns[1].answer == [0]
