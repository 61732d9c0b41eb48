"""A test holds no stale samples, no system twice, and no file that would dull the others."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
import soundfile
import soxr

from pulsewright import Voice
from pulsewright.apps.listening.making import make_test
from pulsewright.apps.listening.recipe import load_listening_recipe
from pulsewright.apps.listening.selection import is_copy
from pulsewright.apps.listening.sources import gather_sources
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.workers import Workers
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.apps.listening.rig import make, write_systems
from tests.running import in_process
from tests.synthetic import sentence


def gathered(*given, reference=None):
    return gather_sources([*map(str, given)], reference, None, None)


def rewrite(path, rate=None, gain=1, suffix=".wav"):
    samples, own = soundfile.read(path)
    path.unlink()
    rate = rate or own
    soundfile.write(path.with_suffix(suffix), gain * soxr.resample(samples, own, rate), rate)


def test_a_build_that_stopped_at_a_new_voice_gives_what_that_voice_says(built, copy, tmp_path):
    held_out = copy.corpus / "wav/take_12.wav"
    soundfile.write(held_out, 0.5 * soundfile.read(held_out)[0], 16000)
    settings = ("--set", "generation.variance=postfilter", "--until", "voice")
    in_process("build", *copy.arguments, *settings)
    sources = gathered(copy.out)
    wanted = Voice.load(copy.out / "voice.pwv").say(labels=built.labels, excitation="mixed")
    assert is_copy(sources.systems["mixed"]["take_13"].read(), wanted, 16000)
    assert [*sources.recordings] == [*gathered(reference=copy.out / "natural").recordings]
    assert [*sources.recordings] == ["take_13"]

    systems = (f"{name}={out}/samples/mixed" for name, out in (("a", built.out), ("b", copy.out)))
    in_process("listen", "make", "ab", *systems, "-o", tmp_path / "test", "--set=sentences=2")
    stimuli = json.loads((tmp_path / "test/test.json").read_text())["stimuli"]
    pair = (tmp_path / f"test/audio/{stimuli[name]['take_13']['name']}.wav" for name in "ab")
    assert not is_copy(*map(soundfile.read, pair), 16000)


@pytest.mark.parametrize(
    "change", ["another sample", "a stray sample", "unfinished", "no samples", "another voice"]
)
def test_samples_that_the_voice_is_not_known_to_have_spoken_are_spoken_anew(change, built, copy):
    samples = copy.out / "samples"
    wanted = soundfile.read(samples / "mixed/take_13.wav")
    if change == "another sample":
        shutil.copy2(samples / "uniform/take_13.wav", samples / "mixed")
    elif change == "a stray sample":
        shutil.copy2(samples / "mixed/take_12.wav", samples / "mixed/take_11.wav")
    elif change == "unfinished":
        (samples / ".origins.json").unlink()
        (samples / "mixed/take_13.wav").unlink()
    elif change == "no samples":
        shutil.rmtree(samples)
    else:
        voice = read_voice(built.voice)
        fewer = {"excitations": {"mixed": voice.excitations["mixed"]}, "learned": {}}
        write_voice(copy.out / "voice.pwv", replace(voice, default_excitation="mixed", **fewer))
        shutil.copystat(built.voice, copy.out / "voice.pwv")
        assert [*gathered(copy.out).systems] == ["mixed"]
        with pytest.raises(InputError, match=r"uniform: was not spoken by .*voice\.pwv"):
            gathered(samples / "uniform")
    for source in (copy.out, copy.out / "voice.pwv"):
        system = gathered(source).systems["mixed"]
        assert sorted(system) == ["take_12", "take_13"]
        assert not system["take_13"].origin.endswith(".wav")
        assert is_copy(system["take_13"].read(), wanted, 16000)


def test_a_finished_build_needs_only_its_products_and_a_stale_one_says_what_it_lacks(copy):
    shutil.rmtree(copy.out / "stages")
    (copy.out / "voice.pwv").touch()
    assert gathered(copy.out).systems["mixed"]["take_13"].origin.endswith("mixed/take_13.wav")
    rewrite(copy.out / "samples/mixed/take_13.wav", gain=0.5)
    with pytest.raises(InputError, match=r"no samples that its present voice .* Build it again"):
        gathered(copy.out)


@pytest.mark.parametrize(
    "change", [{}, {"gain": -0.2}, {"suffix": ".flac"}, {"rate": 44100}], ids=str
)
def test_a_copy_of_a_system_is_refused_whatever_its_level_and_format(change, tmp_path):
    rng = np.random.default_rng(0)
    (tmp_path / "one").mkdir()
    for number in range(3):
        soundfile.write(tmp_path / f"one/{number}.wav", sentence(rng)[0], 16000)
    for path in list(shutil.copytree(tmp_path / "one", tmp_path / "two").iterdir()):
        rewrite(path, **change)
    one, two = tmp_path / "one", tmp_path / "two"
    for kind, sources in (
        ("ab", gathered(one, two)),
        ("mos", gathered(one, two)),
        ("mushra", gathered(one, reference=two)),
    ):
        with pytest.raises(InputError, match=r"two/\d.\w+: the systems 'one' and '\w+' have the"):
            make_test(load_listening_recipe(kind), sources, tmp_path / "test", Workers())


def test_a_slight_difference_is_no_copy():
    rng = np.random.default_rng(0)
    speech = sentence(rng)[0]
    hiss = 0.01 * speech.std() * rng.standard_normal(len(speech))
    assert not is_copy((speech, 16000), (speech + hiss, 16000), 16000)


def test_sentences_that_are_the_same_in_two_systems_give_way_to_others(tmp_path):
    write_systems(tmp_path, sentences=6)
    for number in range(3):
        shutil.copy(tmp_path / f"xenon/prompt{number}.wav", tmp_path / "yttrium")
    with pytest.warns(InputWarning, match="'xenon' and 'yttrium' have the same sound"):
        design = make(tmp_path, tmp_path / "test", "ab")
    assert {*design.sentences, design.practice} == {"prompt3", "prompt4", "prompt5"}


@pytest.mark.parametrize("system", ["xenon", "natural"])
@pytest.mark.parametrize("settings", [[], ["sample_rate=16000"]])
def test_a_stray_file_of_a_low_rate_costs_its_sentence_and_not_the_bandwidth(
    system, settings, tmp_path
):
    rewrite(write_systems(tmp_path) / system / "prompt1.wav", 8000)
    with pytest.warns(InputWarning) as caught:
        design = make(tmp_path, tmp_path / "test", "mushra", "sentences=4", *settings)
    assert f"{system}/prompt1.wav: has a rate of 8000 Hz" in str(caught[0].message)
    assert design.sample_rate == 16000
    assert {*design.sentences, design.practice} == {"prompt0", "prompt2", "prompt3"}


def test_a_whole_system_of_a_lower_rate_sets_the_rate_and_a_stray_higher_one_does_not(tmp_path):
    for path in list((write_systems(tmp_path) / "xenon").iterdir()):
        rewrite(path, 48000 if path.stem == "prompt0" else 12000)
    design = make(tmp_path, tmp_path / "test", "ab", "sentences=4")
    assert (design.sample_rate, len(design.sentences)) == (12000, 4)
