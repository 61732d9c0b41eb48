"""`build --base` and `mix` are tested on speakers of known pitch and formants."""

import shutil
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from pulsewright import InputError, Voice
from pulsewright.dsp.melcepstrum import log_amplitude
from pulsewright.speaking.excitation.registry import excitation_names
from pulsewright.speaking.labels.context import phone_contexts
from pulsewright.speaking.model.generation import mean_durations
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import ROOT, build, in_process, pulsewright, would_run
from tests.synthetic import sentence, spelt, write_flat_corpus

QUICK = ("--set", "excitations=pulse-noise", "--until", "voice")
PARAMETRIC = [name for name in excitation_names() if not name.startswith("units-")]


def refusal(*arguments):
    with pytest.raises(InputError) as caught:
        in_process(*arguments)
    return str(caught.value)


def write_speaker(folder, count, factor, f0_hz, *, without=None, labelled=True, seed=7):
    """Speech that is played `factor` times as fast has its formants that much higher."""
    rng, rate, number = np.random.default_rng(seed), round(16000 * factor), 0
    folder.mkdir(parents=True)
    while number < count:
        samples, phones, edges = sentence(rng, f0_hz=f0_hz / factor)
        if without not in phones:
            number += 1
            soundfile.write(path := folder / f"{folder.name}{number}.wav", samples, rate)
            times = np.rint(1e7 * edges / factor).astype(int)
            rows = (f"{a} {b} {p}\n" for a, b, p in zip(times, times[1:], phones, strict=False))
            text = "".join(rows) if labelled else spelt(phones)
            path.with_suffix(".lab" if labelled else ".txt").write_text(text)
    return folder


def heard(path, vowel):
    """Return the second formant and the pitch in Hz, and the frames, of a vowel in a sentence."""
    voice = read_voice(path)
    phones = ["pau", "s", "aa", "m", "aa", "sh", vowel, "s", "eh", "m", "aa", "pau"]
    answers = voice.model.matcher.answers(phone_contexts(phones)[6:7])
    mcep, lf0 = (voice.model.streams[n].predict(answers).means[2, 0] for n in ("mcep", "lf0"))
    hz = np.arange(1500, 2900, 10)
    spectrum = log_amplitude(mcep[None], 2 * np.pi * hz / voice.sample_rate, voice.warping)[0]
    peaks = np.flatnonzero((spectrum[1:-1] > spectrum[:-2]) & (spectrum[1:-1] > spectrum[2:])) + 1
    formant = hz[peaks[spectrum[peaks].argmax()]] if len(peaks) else 0
    return formant, np.exp(lf0[0]), mean_durations(voice.model, answers).sum()


@pytest.fixture(scope="module")
def adapted(built, tmp_path_factory):
    """A copy of the shared voice is adapted to a woman at another rate, who never says `iy`."""
    folder = tmp_path_factory.mktemp("adapted")
    corpus, out = write_speaker(folder / "ann", 7, 1.15, 220, without="iy"), folder / "out"
    base = shutil.copy(built.voice, folder / "base.pwv")
    arguments = ["--corpus", corpus, "--out", out, "--base", base]
    arguments += ["--set", f"excitations=[{','.join(PARAMETRIC)}]"]
    said = build(*arguments).stderr
    return SimpleNamespace(
        arguments=arguments, base=base, corpus=corpus, out=out, voice=out / "voice.pwv", said=said
    )


def test_a_vowel_that_only_the_base_heard_gets_the_new_speakers_tract_pitch_and_pace(adapted):
    for vowel, hz in (("eh", 1850), ("iy", 2250)):
        formant, pitch, frames = heard(adapted.voice, vowel)
        assert formant == pytest.approx(1.15 * hz, rel=0.04)
        assert pitch == pytest.approx(1.69 * heard(adapted.base, vowel)[1], rel=0.05)
        assert frames == pytest.approx(heard(adapted.base, vowel)[2] / 1.15, rel=0.15)


def test_it_speaks_alone_through_every_parametric_excitation(adapted, built, tmp_path):
    voice = Voice.load(shutil.copy(adapted.voice, tmp_path))
    assert (voice.sample_rate, [*voice.excitations]) == (18400, PARAMETRIC)
    assert "iy" in voice.info()["phones"]
    level = soundfile.read(adapted.corpus / "ann1.wav")[0].std()
    for name in voice.excitations:
        assert 0.4 < voice.say(labels=built.labels, excitation=name).samples.std() / level < 2.5, (
            name
        )
    for name in ("small.pwv", "hts.htsvoice"):
        size = ["--megabytes", 0.12] if name == "small.pwv" else []
        in_process("export", adapted.voice, "-o", tmp_path / name, *size)
        assert Voice.load(tmp_path / name).say(labels=built.labels).samples.std() > 0.4 * level


def test_a_base_is_advised_only_where_there_is_none(adapted, built):
    assert "--base" in in_process("check", adapted.corpus).stdout
    assert "--base" in (built.out / "report.html").read_text()
    assert "--base" not in adapted.said + (adapted.out / "report.html").read_text()


def test_reruns_follow_the_bases_content(adapted, built, tmp_path):
    arguments = [*adapted.arguments, "--out", shutil.copytree(adapted.out, tmp_path / "out")]
    later = ["align", "cluster", "train", "excite", "voice", "samples", "report"]
    assert would_run(*arguments, "--base", built.voice) == []
    assert would_run(*arguments, "--base", adapted.voice) == ["label", *later]
    assert would_run(*arguments, "--from", "align") == later
    assert would_run(*arguments, "--set", "ensemble.size=2") == ["train", *later[-4:]]
    alone = [each for each in arguments if each not in ("--base", adapted.base)]
    assert would_run(*alone) == ["corpus", *later]
    build(*arguments, "--from", "train", "--until", "train", "--cores", 1)
    for path in (tmp_path / "out/stages/train/streams").iterdir():
        assert path.read_bytes() == (adapted.out / "stages/train/streams" / path.name).read_bytes()


def test_a_base_of_the_first_format_aligns_and_adapts_to_text_in_other_phones(tmp_path):
    truth = write_flat_corpus(tmp_path / "corpus", 8)
    arguments = ["--corpus", tmp_path / "corpus", "--out", tmp_path / "out", *QUICK]
    more_cepstra = ["--set", "features.mcep.order=49"]
    build(*arguments, *more_cepstra, "--base", ROOT / "tests/stored/format1.pwv")
    errors = []
    for path in (tmp_path / "out/alignments").glob("*.lab"):
        starts = [int(line.split()[0]) / 1e7 for line in path.read_text().splitlines()]
        errors += [*abs(starts - truth[path.stem][2][:-1])]
    assert np.median(errors) < 0.015
    assert Voice.load(tmp_path / "out/voice.pwv").say("Šímu sa.").samples.std() > 0.02


def test_a_small_export_aligns_as_well_as_its_whole_voice(built, adapted, tmp_path):
    in_process("export", built.voice, "-o", small := tmp_path / "small.pwv", "--megabytes", 0.07)
    assert read_voice(small).model.streams["mcep"].trees.leaf_count < 15
    arguments = ["--corpus", adapted.corpus, "--out", tmp_path / "out", "--base", small]
    build(*arguments, "--set", "excitations=pulse-noise", "--until", "align")
    errors = []
    for path in (tmp_path / "out/alignments").glob("*.lab"):
        found, true = (np.loadtxt(p, usecols=0) for p in (path, adapted.corpus / path.name))
        errors += [*abs(found - true) / 1e7]
    assert np.mean(errors) < 0.012


def test_a_base_with_far_less_speech_than_the_corpus_is_refused(built, tmp_path):
    corpus = write_speaker(tmp_path / "long", 90, 1, 130)
    arguments = ["--corpus", corpus, "--out", tmp_path / "out", "--base", built.voice]
    assert "it learned from 0.3 minutes" in refusal("build", *arguments)


def test_a_base_that_cannot_help_is_refused_with_the_reason(built, adapted, tmp_path):
    corpus = write_speaker(tmp_path / "thai", 6, 1, 130, labelled=False)
    for path in corpus.glob("*.txt"):
        path.write_text(path.read_text().lower().translate(str.maketrans("aíuemsš", "าเอแมสช")))
    arguments = ["build", "--corpus", corpus, "--out", tmp_path / "out", *QUICK, "--base"]
    said = pulsewright(*arguments, built.voice, status=2).stderr
    assert f"{built.voice}: cannot help with this corpus" in said
    assert "is not a voice" in refusal(*arguments, corpus / "thai1.wav")
    assert "there is no file" in refusal(*arguments, "absent.pwv")
    said = refusal("build", *adapted.arguments, "--base", adapted.voice)
    assert "is an input of this build" in said


@pytest.mark.parametrize("share", [0, 0.3, 0.7, 1])
def test_a_mix_lies_between_its_voices(adapted, built, tmp_path, share):
    in_process("mix", built.voice, adapted.voice, "--share", share, "-o", out := tmp_path / "c.pwv")
    one, other, mixed = (np.log(heard(path, "eh")) for path in (built.voice, adapted.voice, out))
    assert (abs(mixed - (1 - share) * one - share * other) < [0.02, 0.02, 0.06]).all()
    voice = Voice.load(out)
    for name in voice.excitations:
        assert 0.02 < voice.say(labels=built.labels, excitation=name).samples.std() < 0.2


def test_what_cannot_be_mixed_is_refused(adapted, built, tmp_path):
    stranger, out = ROOT / "tests/stored/format1.pwv", tmp_path / "c.pwv"
    for arguments, message in (
        ([stranger, "-o", out], "share no base"),
        ([built.voice, "-o", out, "--share", 1.5], "--share must be from 0 to 1"),
        ([built.voice, "-o", out, "--share", "nan"], "--share must be from 0 to 1"),
        ([built.voice, "-o", adapted.voice], "would be lost"),
        ([built.voice, "-o", tmp_path / "c.wav"], "is not the name of a .pwv"),
        ([built.labels, "-o", out], "is not a voice"),
    ):
        assert message in refusal("mix", adapted.voice, *arguments)
    assert not out.exists()


def test_small_exports_of_voices_from_one_base_can_be_mixed(adapted, built, tmp_path):
    in_process("export", adapted.voice, "-o", small := tmp_path / "small.pwv", "--megabytes", 0.12)
    in_process("mix", small, small, "-o", out := tmp_path / "c.pwv")
    # Mixing rounds each value to a step again, which moves a duration by about a hundredth.
    assert heard(out, "eh") == pytest.approx(heard(small, "eh"), rel=0.03)


def test_an_adapted_build_gives_its_features(adapted, tmp_path):
    in_process("features", adapted.out, "-o", tmp_path)
    assert len([*tmp_path.glob("*/*.npz")]) == 7
