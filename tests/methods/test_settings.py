"""Every setting of every excitation changes the speech, when it is used as late as it says."""

from dataclasses import fields, replace

import numpy as np
import pytest
import soundfile

from pulsewright.base.archive import read_arrays
from pulsewright.base.plugins import bundled_plugins
from pulsewright.base.workers import Workers
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import LearnedExcitation
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.building.workflow.stages.excite import fit_excitation, gather_shard
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.synthesis import synthesise_whole
from pulsewright.speaking.excitation.registry import find_excitation, learners_of
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.voice.pwv import read_voice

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
}


@pytest.fixture(scope="module")
def voice(every):
    return read_voice(every.voice)


def other_value(key, usual):
    if key == "voiceless":
        return "real" if usual == "generated" else "generated"
    return (
        OTHER_VALUES[key] if key in OTHER_VALUES else type(usual)(usual / 4 * (usual is not True))
    )


def relearned(stages, name, key, value, folder):
    """Only the steps from the one in which the setting is first used are told of it."""
    kind = find_excitation(name)
    measured = ["mcep", "lf0", *(need for need in kind.needs if need != "phones")]
    common = {
        "trees": stages / "train/trees.npz",
        "features": [stages / "extract" / each / "000.npz" for each in measured],
        "foundations": [
            stages / "excite" / each / "learned.npz" for each in learners_of(name)[:-1]
        ],
        "excitation": name,
        "sample_rate": 16000,
        "workers": Workers(),
    }
    shard = {"speech": stages / "extract/speech/000.npz", "clusters": stages / "train/clusters.npz"}
    shard["statistics"] = stages / "excite" / name / "gathered/000.npz"
    if key not in kind.first_used_in:
        shard["statistics"] = folder / "000.npz"
        gather_shard(**common, **shard, settings={key: value})
    shards = {kind: [path] for kind, path in shard.items()}
    fit_excitation(**common, **shards, settings={key: value}, learned=folder / "a")
    return read_arrays(folder / "a")


def heard(voice, name, key, every):
    if key == "bits":
        samples, _ = soundfile.read(every.corpus / "wav/take_13.wav")
        lent = LearnedExcitation({}, voice.arrays_for(name), {})
        return next(
            Resynthesis(name, Change(), trained=lent).speech([samples], len(samples), 16000)
        )
    return synthesise_whole(voice, read_labels(every.labels), SynthesisOptions.checked(voice, name))


@pytest.mark.parametrize(("name", "key"), SETTINGS)
def test_it_changes_the_speech(voice, every, name, key, tmp_path):
    usual, learned = voice.excitations[name][key], dict(voice.learned)
    value = other_value(key, usual)
    if name in learned and find_excitation(name).first_used_in.get(key) != "render":
        learned[name] = relearned(every.out / "stages", name, key, value, tmp_path)
    settings = voice.excitations | {name: voice.excitations[name] | {key: value}}
    other = replace(voice, excitations=settings, learned=learned)
    assert abs(heard(other, name, key, every) - heard(voice, name, key, every)).max() > 1e-4


@pytest.mark.parametrize("name", ["mixed", "pulse-library", "units-psola"])
def test_the_strength_of_the_post_filter_changes_it_too(voice, every, name):
    made = [
        heard(
            replace(
                voice,
                generation=replace(
                    voice.generation, variance="postfilter", postfilter_strength=strength
                ),
            ),
            name,
            "",
            every,
        )
        for strength in (1.1, 1.6)
    ]
    assert np.std(made[0] - made[1]) > 1e-3
