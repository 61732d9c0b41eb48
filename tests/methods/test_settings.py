"""Every setting of every excitation changes the speech, when it is used as late as it says."""

from dataclasses import fields, replace
from functools import cache

import numpy as np
import pytest

from pulsewright import Voice
from pulsewright.base.arrays import nest, unnest
from pulsewright.base.plugins import bundled_plugins
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.speaking.excitation.registry import find_excitation, make_trainer
from pulsewright.speaking.voice.pwv import read_voice
from tests.methods import aligned, planted, test_mixed_phase_fitting, test_pulse_library

SETTINGS = [
    (name, each.name)
    for name in bundled_plugins("excitations")
    for each in fields(find_excitation(name).Settings)
]
# The other numbers are divided by four, and yes becomes no.
OTHER_VALUES = {
    "boundary": "fixed",
    "whitening": "envelope",
    "search": "three-pulse",
    "unit": "state",
    "filter": "mlsa",
    "voicing": "whole",
    "length_ms": 8.0,
    "examples": 1,
    "megabytes": 0.1,
    "size": 300,
    "generated_cost": 0.0,
    "join_weight": 0.0,
    "repeat_cost": 0.0,
    "smoothing_ms": 30.0,
    "join_ms": 60.0,
    "attack_contrast": 0.8,
    "reflections_db": -10.0,
    "steps": 1,
}


@pytest.fixture(scope="module")
def voice(every):
    return read_voice(every.voice)


def other_value(key, usual):
    if key == "voiceless":
        return "real" if usual == "generated" else "generated"
    if key in OTHER_VALUES:
        return OTHER_VALUES[key]
    return False if usual is True else type(usual)(usual / 4)


@cache
def corpus(name):
    """Return a few recordings with all that the excitation needs, and their clusters' trees."""
    needs = find_excitation(name).needs
    if "phones" in needs:
        return aligned.corpus()[:5], None
    if name == "mixed-phase":
        return [*map(test_mixed_phase_fitting.heard, (100, 120))], None
    if "tract-lsf" in needs:
        return test_pulse_library.corpus(), test_pulse_library.TREES
    return [each for each, _, _ in planted.planted_corpus()[:3]], planted.TREES


@cache
def relearned(name, **settings):
    """Learn as a build does, which tells the first `gather` only the settings that it reads."""
    (recordings, trees), kind = corpus(name), find_excitation(name)
    base = relearned(kind.builds_on) if kind.builds_on else {}
    early = {k: v for k, v in settings.items() if kind.first_used_in.get(k, "gather") == "gather"}
    statistics = make_trainer(name, early, 16000).gather(recordings[1:], trees, base)
    method = make_trainer(name, settings, 16000)
    learned = base | method.fit(method.merge([statistics]), trees, base)
    while not method.has_settled(learned):
        statistics = method.merge([method.gather(recordings[1:], trees, learned)])
        learned = base | method.fit(statistics, trees, learned)
    return learned


def after_learning(voice, name, **settings):
    heard, learned = corpus(name)[0][0], relearned(name, **settings)
    if name == "frequency-mixed":
        # Its setting is for the codebooks that the vocoder borrows.
        lent = voice.learned[name] | nest("speech", unnest("speech", learned))
        plan = Resynthesis(name, Change(), voice=replace(voice, learned={name: lent}))
        return next(plan.speech([heard.samples], len(heard.samples), 16000))
    method = make_trainer(name, settings, 16000)
    return method.render(heard.parameters, learned, np.random.default_rng(0))


def spoken(voice, every, name, **settings):
    excitations = voice.excitations | {name: voice.excitations[name] | settings}
    other = Voice(replace(voice, excitations=excitations))
    return other.say(labels=every.labels, excitation=name).samples


@pytest.mark.parametrize(("name", "key"), SETTINGS)
def test_it_changes_the_speech(voice, every, name, key):
    kind, changes = find_excitation(name), {key: other_value(key, voice.excitations[name][key])}
    if key == "follows_variance":
        voice = replace(voice, generation=replace(voice.generation, variance="none"))
    if kind.learns and kind.first_used_in.get(key) != "render":
        usual, other = (after_learning(voice, name, **each) for each in ({}, changes))
    else:
        usual, other = (spoken(voice, every, name, **each) for each in ({}, changes))
    assert abs(other - usual).max() > 1e-4


@pytest.mark.parametrize("name", ["mixed", "pulse-library", "units-psola"])
def test_the_strength_of_the_post_filter_changes_it_too(voice, every, name):
    made = []
    for strength in (1.1, 1.6):
        generation = replace(voice.generation, variance="postfilter", postfilter_strength=strength)
        made.append(spoken(replace(voice, generation=generation), every, name))
    assert np.std(made[0] - made[1]) > 1e-3
