"""Pages in the listeners' own language."""

import re

import pytest
import yaml

from pulsewright import InputError
from pulsewright.apps.listening.recipe import Wording, load_listening_recipe
from tests.apps.listening.rig import make
from tests.apps.listening.test_in_browser import play
from tests.apps.web.listening import serving_here
from tests.pages import check_page
from tests.running import ROOT

ARABIC = ROOT / "examples/listening-arabic.yaml"


def latin_words(page):
    labels = (
        "[...document.querySelectorAll('input')].flatMap(it => [it.ariaLabel, it.ariaValueText])"
    )
    shown = [page.title(), page.locator("body").inner_text(), *filter(None, page.evaluate(labels))]
    return re.findall("[A-Za-z]*[a-z]+", " ".join(shown))


def test_the_example_has_every_key():
    assert [*yaml.safe_load(ARABIC.read_text())["wording"]] == [*Wording.model_fields]


def test_an_arabic_test_has_no_english_and_runs_from_right_to_left(systems, tmp_path, page):
    make(systems, tmp_path / "test", str(ARABIC), "sentences=1", names=["xenon"])
    with serving_here(tmp_path / "test") as server:
        page.goto(server.url)
        assert page.evaluate("[document.documentElement.lang, document.dir]") == ["ar", "rtl"]
        for _ in range(4):
            check_page(page)
            assert latin_words(page) == []
            for player in page.locator(".player").all():
                play(page, player)
                assert latin_words(page) == []
            for slider in page.get_by_role("slider").all():
                slider.press("End")
            with page.expect_navigation():
                page.locator(".primary").click()
        assert page.locator("#code").is_visible()
        page.goto(f"{server.url}nothing")
        assert latin_words(page) == []


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("wording.completed=Fertig.", "same gaps.*{code}"),
        ("wording.trial='{Nummer} von {count}'", "same gaps.*{number}"),
        ("wording.nxt=Weiter", "Did you mean 'wording.next'"),
        ('language=de"', "'language' cannot be"),
    ],
)
def test_a_mistake_in_the_wording_is_named(setting, message):
    with pytest.raises(InputError, match=message):
        load_listening_recipe("mos", [setting])
