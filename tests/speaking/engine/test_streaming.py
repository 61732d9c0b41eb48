import io
import subprocess
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from pulsewright import Excitation, InputError, InputWarning, Voice
from pulsewright.dsp.spectra import frame_powers
from pulsewright.methods.baselines.excitation import Mixed
from pulsewright.speaking.engine import waveform
from pulsewright.speaking.excitation import registry
from tests.running import BIN, ROOT, in_process, pulsewright

STORED = ROOT / "tests/stored"
ALL = Voice.load(STORED / "format1-all.pwv")
VOICES = {
    name: voice for voice in (Voice.load(STORED / "format1.pwv"), ALL) for name in voice.excitations
}
SENTENCE = "Sume mesu sumesu, mesu sume sume mesu sumesu mesu sume."


class Silent:
    """This generator gives no noise, so that two renderings can be compared sample by sample."""

    def standard_normal(self, shape):
        return np.zeros(shape)

    def choice(self, _, count):
        return np.zeros(count)


@pytest.mark.parametrize("excitation", VOICES)
def test_the_pieces_joined_are_what_say_gives(excitation):
    manner = {"excitation": excitation, "rate": 0.9, "seed": 3}
    pieces = list(VOICES[excitation].stream(f"{SENTENCE} Mesu.", **manner))
    whole = VOICES[excitation].say(f"{SENTENCE} Mesu.", **manner)
    assert len(pieces) > 3
    assert {piece.sample_rate for piece in pieces} == {whole.sample_rate}
    assert np.array_equal(np.concatenate([piece.samples for piece in pieces]), whole.samples)


def check_seams(say, monkeypatch):
    monkeypatch.setattr(np.random, "default_rng", lambda _: Silent())
    monkeypatch.setattr(waveform, "_PIECE", 37)
    cut, rate = say()
    monkeypatch.setattr(waveform, "cut_frames", lambda *_: [])
    whole = say().samples
    assert np.corrcoef(cut, whole)[0, 1] > 0.97
    one, other = (
        10 * np.log10(frame_powers(x, rate, 200 * len(x) // rate, 25)) for x in (cut, whole)
    )
    assert np.percentile(abs(one - other)[other > other.max() - 20], 99) < 1.5


@pytest.mark.parametrize("excitation", VOICES)
def test_no_seam_shows_between_pieces(excitation, monkeypatch):
    check_seams(partial(VOICES[excitation].say, SENTENCE, excitation=excitation), monkeypatch)


@pytest.mark.parametrize("excitation", ["units-psola", "units-frequency-mixed", "units-events"])
def test_units_stream_without_a_seam(every, excitation, monkeypatch):
    voice, manner = Voice.load(every.voice), {"labels": every.labels, "excitation": excitation}
    assert len([*voice.stream(**manner)]) > 1
    check_seams(partial(voice.say, **manner), monkeypatch)


@given(
    st.lists(st.tuples(st.booleans(), st.integers(1, 900)), min_size=1),
    st.none() | st.integers(0, 90),
)
def test_pieces_are_neither_tiny_nor_long(stretches, first):
    f0_hz = np.concatenate([np.full(length, 100.0 * voiced) for voiced, length in stretches])
    cuts = [*waveform.cut_frames(f0_hz, first)]
    lengths = np.diff([0, *cuts, len(f0_hz)])
    assert lengths.max() <= 1700
    assert not cuts or (lengths.min() >= 20 and (first is None or cuts[0] <= first + 40))


def test_only_what_is_asked_for_is_rendered_and_read(monkeypatch):
    rendered, read = [], []
    voice, render = VOICES["mixed"], Mixed.render
    monkeypatch.setattr(
        Mixed, "render", lambda *a: rendered.append(a[1].sample_count) or render(*a)
    )
    pronouncer = type(voice.reader().front_end.pronouncer)
    words = pronouncer.words
    monkeypatch.setattr(pronouncer, "words", lambda *a: read.append(len(a[1])) or words(*a))
    pieces = voice.stream(f"{SENTENCE} " * 50, excitation="mixed")
    assert (rendered, read) == ([], [])
    assert abs(next(pieces).samples).max() > 0.02
    pieces.close()
    assert read == [len(SENTENCE.split())]
    assert len(rendered) == 1
    assert rendered[0] < 0.8 * 8000


def test_wrong_arguments_are_refused_before_the_first_piece_is_asked_for():
    with pytest.raises(InputError, match="rate"):
        ALL.stream(SENTENCE, rate=0)


def test_an_excitation_that_has_only_render_gets_whole_sentences(monkeypatch):
    class Ramp(Excitation):
        def render(self, parameters, learned, rng):
            assert parameters.streams["mcep"].shape[0] == len(parameters.clusters)
            return np.linspace(0, 0.5, parameters.sample_count)

    monkeypatch.setattr(registry, "find_excitation", lambda _: Ramp)
    pieces = VOICES["pulse-noise"].stream(f"{SENTENCE} {SENTENCE}", excitation="pulse-noise")
    assert [piece.samples[-1] for piece in pieces if piece.samples.any()] == [0.5, 0.5]


def test_one_voice_serves_several_threads():
    tasks = [(f"{SENTENCE[: 10 + 5 * n]}.", name) for n in range(4) for name in ALL.excitations]
    shared = Voice.load(STORED / "format1-all.pwv")
    with (
        warnings.catch_warnings(action="ignore", category=InputWarning),
        ThreadPoolExecutor(6) as pool,
    ):
        together = list(pool.map(lambda it: shared.say(it[0], excitation=it[1]), tasks))
        for (text, name), speech in zip(tasks, together, strict=True):
            assert np.array_equal(speech.samples, ALL.say(text, excitation=name).samples)


def test_say_writes_wav_to_standard_output(tmp_path):
    say = ["say", STORED / "format1-all.pwv", SENTENCE, "-o"]
    in_process(*say, tmp_path / "a.wav")
    piped = subprocess.run([BIN / "pulsewright", *say, "-"], capture_output=True, check=True)
    samples, rate = soundfile.read(io.BytesIO(piped.stdout))
    assert (rate, piped.stderr) == (8000, b"")
    assert np.array_equal(samples, soundfile.read(tmp_path / "a.wav")[0])
    assert pulsewright(*say[:2], "...", "-o", "-", status=2).stdout == ""


def test_say_ends_quietly_when_its_listener_leaves(tmp_path):
    (tmp_path / "book.txt").write_text(f"{SENTENCE}\n" * 100_000)
    say = ["say", STORED / "format1-all.pwv", "--file", tmp_path / "book.txt", "-o", "-"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([BIN / "pulsewright", *say], **pipes) as child:
        assert child.stdout.read(20_000).startswith(b"RIFF")
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)
