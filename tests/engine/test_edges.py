"""Labels that start or end without a pause."""

import numpy as np
import pytest

from pulsewright import Voice
from pulsewright.engine.edges import with_outer_pauses
from pulsewright.labels.context import phone_contexts
from pulsewright.labels.labelfile import Labels
from tests.running import ROOT


@pytest.fixture
def say(tmp_path):
    voice = Voice.load(ROOT / "tests/stored/format1-all.pwv")

    def speak(lines, **options):
        (tmp_path / "a.lab").write_text(lines)
        return voice.say(labels=tmp_path / "a.lab", **options).samples

    return speak


def test_a_missing_pause_is_added(say):
    samples = say("u\nm\ne")
    assert len(samples) == pytest.approx(len(say("pau\nu\nm\ne\npau")), rel=0.1)
    assert max(abs(samples[:80]).max(), abs(samples[-80:]).max()) < 0.05 * abs(samples).max()


@pytest.mark.parametrize("ending", [".3 .5 e", ".3 .499 e\n.499 .5 pau"])
def test_kept_times_stay_and_the_ends_fade(say, ending):
    samples = say(f"0 .2 u\n.2 .3 m\n{ending}", keep_times=True)
    assert len(samples) == 4000
    assert max(abs(samples[:8]).max(), abs(samples[-24:]).max()) < 0.05 * abs(samples).max()
    assert min(np.std(samples[80:240]), np.std(samples[-400:-240])) > 0.2 * samples.std()


@pytest.mark.parametrize("phones", [["a"], ["a", "b", "c"], ["pau", "a", "b"], ["a", "pau"]])
def test_the_neighbours_know_of_the_pause(phones):
    whole = ["pau", *(phone for phone in phones if phone != "pau"), "pau"]
    found = with_outer_pauses(Labels(tuple(phone_contexts(phones))), ["a", "pau"])
    assert list(found.contexts) == phone_contexts(whole)


def test_the_voices_own_name_for_silence_is_used_and_none_is_made_up():
    labels = Labels(("xx^xx-a+xx=xx/A:1",))
    assert with_outer_pauses(labels, ["a", "pau", "sil"]).contexts[1] == "xx^sil-a+sil=xx/A:1"
    assert with_outer_pauses(labels, ["a"]) == labels
