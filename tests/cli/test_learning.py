"""These tests build the excitations that learn."""

import json

import numpy as np
import pytest
import soundfile

from pulsewright import InputError, Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.plugins import bundled_plugins
from pulsewright.base.workers import Workers
from pulsewright.building.workflow import layout
from pulsewright.building.workflow.stages.excite import gather_shard
from pulsewright.methods.glottal.excitation import PulseLibrary
from pulsewright.speaking.voice.description import describe
from tests.running import build, in_process, snapshot, would_run
from tests.synthetic import write_corpus

# No setting undoes these departures, which docs/excitations.md describes.
FIXED_DEPARTURES = {
    **dict.fromkeys(["state-filter", "state-filter-coloured", "multipulse", "multipulse-paper"], 1),
    **{"mixed": 1, "single-pulse": 2, "pulse-library": 4, "frequency-mixed": 2},
    **{"uniform": 3, "events": 4, "units-psola": 3, "units-frequency-mixed": 2, "units-events": 2},
}


def test_changing_z_reruns_the_multipulse_fit_and_not_the_filters(copy):
    arguments = [*copy.arguments, "--set", "excitations=[multipulse]", "--until", "voice"]
    build(*arguments)
    assert Voice.load(copy.out / "voice.pwv").excitations == ("multipulse", "multipulse-paper")
    before, voice = snapshot(copy.out), (copy.out / "voice.pwv").read_bytes()
    setting = "excitation_settings.multipulse"
    assert would_run(*arguments, "--set", f"{setting}.restore=0") == ["voice"]

    build(*arguments, "--set", f"{setting}.pulses=7")
    changed = {name for name, time in snapshot(copy.out).items() if before[name] != time}
    assert {name for name in changed if name.startswith("stages")} == {
        "stages/excite/multipulse/learned.npz",
    }
    assert read_arrays(copy.out / "voice.pwv")["excitations/multipulse/positions"].shape[1] == 7

    build(*arguments, "--from", "excite", "--cores", 1)
    assert (copy.out / "voice.pwv").read_bytes() == voice


def test_the_pulse_library_of_a_long_corpus_is_gathered_from_a_sample(every, tmp_path):
    def own(*names):
        return [every.out / name.format(batch="", shard="000") for name in names]

    def pulses(minutes, **settings):
        gather_shard(
            tmp_path / "gathered.npz",
            Workers(),
            speech=own(layout.SPEECH),
            aligned=own(layout.SECOND),
            clusters=own(layout.CLUSTERS),
            features=own(*layout.features(["mcep", "lf0", *PulseLibrary.needs], ["000"])),
            prerequisites=[],
            predictor=[],
            trees=every.out / layout.SECOND_TREES,
            excitation="pulse-library",
            settings=settings,
            minutes=minutes,
        )
        return {each.tobytes() for each in read_arrays(tmp_path / "gathered.npz")["outlines"]}

    whole, sample = pulses(29), pulses(30)
    assert sample < whole
    assert len(sample) > len(whole) / 5
    assert pulses(30, size=24000) == whole


def test_every_excitation_speaks_at_its_level_and_orders_scale_with_the_rate(tmp_path):
    truth = write_corpus(tmp_path / "corpus", count=8, rate=22050)
    settings = ["--set", "excitations=all", "--set", "shard_minutes=0.1", "--until", "samples"]
    build("--corpus", "corpus", *settings, cwd=tmp_path)
    out = tmp_path / "work/corpus"
    info = json.loads(in_process("info", out / "voice.pwv", "--json").stdout)
    assert (info["sample_rate"], info["training_utterances"]) == (22050, 6)
    assert {"state-filter", "state-filter-coloured", "multipulse"} < set(info["excitations"])
    for name in info["excitations"]:
        samples, rate = soundfile.read(out / "samples" / name / "take_07.wav")
        assert abs(len(samples) / rate / truth["take_07"][-1] - 1) < 0.2
        assert 0.03 < samples.std() < 0.15, name
    recording = tmp_path / "corpus/wav/take_07.wav"
    lent = ["--vocoder", "frequency-mixed", "--voice", out / "voice.pwv"]
    in_process("resynth", recording, "-o", tmp_path / "copy.wav", *lent)
    both = [soundfile.read(path)[0] for path in (recording, tmp_path / "copy.wav")]
    assert 0.8 < abs(np.corrcoef(both)[0, 1]) < 0.999
    arrays = read_arrays(out / "voice.pwv")
    for name in ("frequency-mixed/codes/voiced", "uniform/segments", "events/burst"):
        shorter = {f"excitations/{name}": arrays[f"excitations/{name}"][1:]}
        write_archive(tmp_path / "bad.pwv", arrays | shorter, read_header(out / "voice.pwv"))
        with pytest.raises(InputError, match="is damaged"):
            Voice.load(tmp_path / "bad.pwv")
    names = ("state-filter/voiced", "state-filter/whiteners", "multipulse/positions")
    assert [arrays[f"excitations/{name}"].shape[1] for name in names] == [353, 89, 57]
    assert abs(arrays["excitations/multipulse/normal_period"][0] - 22050 / 130) < 6


def test_the_papers_recipe_builds_every_method_as_its_paper_has_it(copy):
    build("papers", "--corpus", copy.corpus, "--out", copy.out, "--until", "samples")
    settings = read_header(copy.out / "voice.pwv")["excitations"]
    assert settings.keys() == bundled_plugins("excitations").keys()
    assert (settings["multipulse"]["restore"], settings["units-events"]["examples"]) == (0, 1)
    voice = Voice.load(copy.out / "voice.pwv").data
    counts = {name: len(describe(voice, name).departures) for name in settings}
    assert {name: count for name, count in counts.items() if count} == FIXED_DEPARTURES
    for name in bundled_plugins("excitations"):
        samples, _ = soundfile.read(copy.out / "samples" / name / "take_13.wav")
        assert 0.03 < samples.std() < 0.15, name
