"""What a listener has entered outlasts scrolling fingers, double taps and reloads."""

import sqlite3
from contextlib import closing

import pytest
from playwright.sync_api import expect

from pulsewright.apps.listening.store import Store
from tests.apps.listening.rig import Client, make, wait_until_heard
from tests.apps.web.listening import serving_here
from tests.pages import Finger


def start(page, server):
    page.goto(server.url)
    with page.expect_navigation():
        page.get_by_role("button", name="Start").press("Enter")


def hear_all(page):
    for player in page.locator(".player").all():
        player.click()
        wait_until_heard(page)


def skip_to(test, position):
    """Answer every listener's trials before this one."""
    with closing(sqlite3.connect(test / "answers.sqlite")) as db, db:
        db.execute("UPDATE trials SET answer = '[1]' WHERE position < ?", (position,))


def entered(page):
    return page.evaluate("""() => ({
        sent: new FormData(document.forms[0]).getAll("value"),
        shown: [...document.querySelectorAll(".value")].map(it => it.textContent),
        heard: document.querySelectorAll(".heard:not([hidden])").length,
        status: document.getElementById("status").textContent,
    })""")


def test_a_finger_rates_by_tapping_and_dragging_but_not_by_scrolling(systems, tmp_path, page):
    make(systems, tmp_path, "mushra")
    page.set_viewport_size({"width": 375, "height": 500})
    finger, (rated, unrated, *_) = Finger(page), (page.get_by_role("slider").nth(n) for n in (1, 2))
    with serving_here(tmp_path) as server:
        start(page, server)
        finger.tap(*finger.aim(rated, 0.35))
        expect(page.locator(".value").nth(1)).not_to_have_text("–")
        before = entered(page)
        assert int(before["sent"][1]) == pytest.approx(35, abs=2)

        for slider, share, right in ((rated, 0.87, 0), (rated, 0.35, 50), (unrated, 0.6, -20)):
            page.evaluate("scrollTo(0, 100)")
            x, y = finger.aim(slider, share)
            top = page.evaluate("scrollY")
            finger.swipe(x, y, right, 80)
            page.wait_for_function("top => scrollY < top", arg=top)
            assert entered(page) == before

        x, y = finger.aim(rated, 0.35)
        finger.swipe(x, y, 0.4 * rated.bounding_box()["width"], 12)
        dragged = entered(page)
        assert dragged["sent"][1] == dragged["shown"][1]
        assert int(dragged["sent"][1]) == pytest.approx(76, abs=3)
        rated.press("End")
        finger.tap(*finger.aim(unrated, 0.01))
        expect(page.locator(".value")).to_have_text(["–", "100", "0", "–"])


@pytest.mark.parametrize("kind", ["mos", "similarity", "mushra"])
def test_a_trial_is_as_it_was_after_a_reload_and_the_next_is_empty(kind, systems, tmp_path, page):
    make(systems, tmp_path, kind)
    with serving_here(tmp_path) as server:
        start(page, server)
        empty = entered(page)
        hear_all(page)
        if kind == "mushra":
            page.get_by_role("slider").nth(0).press("Home")
            page.get_by_role("slider").nth(2).press("PageUp")
        else:
            page.get_by_role("radio").nth(1).press("Space")
        before = entered(page)
        assert all(before[key] != empty[key] for key in ("sent", "heard", "status"))
        page.reload()
        assert entered(page) == before
        page.close()

        page = page.context.new_page()
        page.goto(server.url)
        assert entered(page) == before
        for slider in page.get_by_role("slider").all():
            slider.press("End")
        with page.expect_navigation():
            page.get_by_role("button", name="Next").press("Enter")
        assert entered(page) == empty


def test_a_double_tap_on_the_last_next_leaves_the_completion_code(systems, tmp_path, page):
    design, finger = make(systems, tmp_path, "mos"), Finger(page)
    # The second tap is sent as the page arrives. A busy machine must not make it late.
    animations = page.context.new_cdp_session(page)
    with serving_here(tmp_path) as server:
        start(page, server)
        skip_to(tmp_path, len(Store(tmp_path, design).listeners()[0].turns) - 1)
        page.reload()
        hear_all(page)
        finger.tap(*finger.aim(page.locator(".choice").first))
        button = finger.aim(page.get_by_role("button", name="Next"))
        animations.send("Animation.enable")
        animations.send("Animation.setPlaybackRate", {"playbackRate": 0})
        with page.expect_navigation():
            finger.tap(*button)
        page.evaluate("addEventListener('click', it => (window.tapped = it.target.tagName))")
        # Where Next was depends on the screen and the words, so the tap lands on the worst place.
        box = page.get_by_role("button", name="next listener").bounding_box()
        finger.tap(box["x"] + 20, box["y"] + 20)
        assert page.wait_for_function("() => window.tapped").json_value() != "BUTTON"
        expect(page.locator("#code")).to_have_text(Store(tmp_path, design).listeners()[0].code)


def test_a_typed_comment_outlasts_a_reload_a_lost_server_and_handing_on(systems, tmp_path, page):
    design, text = make(systems, tmp_path, "mos"), "Too quiet.\nשלום"
    with serving_here(tmp_path) as server:
        start(page, server)
        skip_to(tmp_path, 99)
        page.reload()
        page.get_by_role("textbox").fill(text)
        page.reload()
        expect(page.get_by_role("textbox")).to_have_value(text)
    with page.expect_event("requestfailed"):
        page.get_by_role("button", name="Send").click(no_wait_after=True)
    page.close()
    with serving_here(tmp_path, server.port):
        page = page.context.new_page()
        page.goto(server.url)
        expect(page.get_by_role("textbox")).to_have_value(text)
        with page.expect_navigation():
            page.get_by_role("button", name="next listener").click()
        expect(page.get_by_role("heading", level=1)).to_have_text("Welcome")
        assert "quiet" not in page.evaluate("JSON.stringify(localStorage)")
    assert Store(tmp_path, design).listeners()[0].comment == text


def test_a_comment_from_a_second_tab_is_added_and_a_repeated_one_is_not(systems, tmp_path):
    design = make(systems, tmp_path, "mos")
    with serving_here(tmp_path) as server:
        client = Client(server.url)
        client.join()
        skip_to(tmp_path, 99)
        for text in ("One.", "One.", "Two.", ""):
            client.ask("comment", {"comment": text})
    assert Store(tmp_path, design).listeners()[0].comment == "One.\n\nTwo."
