"""An .htsvoice file holds what hts_engine can speak of a voice."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.base.version import VERSION
from pulsewright.base.workers import Workers
from pulsewright.building.training.distilling import distilled
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.dsp.melcepstrum import from_power_spectra
from pulsewright.dsp.spectra import fft_size
from pulsewright.dsp.units import FRAMES_PER_SECOND, FULL_SCALE_16_BIT, samples_per_frame
from pulsewright.speaking.excitation.registry import make_excitation
from pulsewright.speaking.labels.context import is_silence, spell
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.acoustic import Gaussians, TiedStream
from pulsewright.speaking.model.states import STATES, WINDOWS
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.hts.mixed import filters_for
from pulsewright.speaking.voice.hts.reading import ENGLISH
from pulsewright.speaking.voice.hts.syntax import format_trees, packed

_ONE_LEAF = Trees(np.array([~0]), np.zeros(0, dtype=np.int64), np.zeros((0, 2), dtype=np.int64))
# Labels in a voice's own format answer yes to all its questions, and bare phones to two thirds.
_LEAST_COVERED = 0.75
# These are the two excitations that the format itself defines, under their names in a voice.
_PULSES_OR_NOISE, _MIXED = "pulse-noise", "mixed"
# hts_engine's pulses have an offset, which the filter would pass like the first harmonic.
_NOTCH_NEPERS, _NOTCH_SHARE_OF_F0 = 2.5, 0.45
_DYNAMICS = 1.3  # Steeper slopes make up for attacks, which hts_engine's vocoder does not sharpen.
_PHRASE_PLACE = re.compile(r"\*(=\w+\^|\^\w+=)\*")


def takes_english_labels(voice: VoiceData) -> bool:
    reading = voice.reading
    return bool(reading and (reading.front_end, reading.contexts) == ("english", "words"))


def losses(voice: VoiceData) -> Iterator[str]:
    """Tell what the format cannot carry of this voice."""
    if voice.model.streams[SPECTRUM].ensemble:
        yield "its ensembles: single trees stand in for them"
    if others := [name for name in voice.excitations if name not in (_PULSES_OR_NOISE, _MIXED)]:
        kept = "mixed excitation" if HNR in voice.model.streams else "pulses or noise"
        yield f"the excitation{'s' if others[1:] else ''} {', '.join(others)}: it has {kept}"
    if voice.reading:
        lexicon = " and its lexicon" if voice.lexicon else ""
        yield f"its front end{lexicon}: `pulsewright label --voice` makes labels for it"
    if voice.generation.variance != "global":
        yield f"the variance method '{voice.generation.variance}': it has global variance"
    if voice.reading and voice.generation.question_rise:
        yield "the rise at the end of a question, beyond what it learned"
    if voice.sample_rate % FRAMES_PER_SECOND:
        yield "frames of exactly 5 ms at this sample rate: they are rounded to whole samples"
    if voice.credits:
        yield "its credits, which `pulsewright info` prints: pass them on with it"


def htsvoice_bytes(voice: VoiceData, labels: Sequence[str], workers: Workers) -> bytes:
    """Single trees are grown to agree with the ensembles on the typical `labels`."""
    model = voice.model
    tied = {"dur": model.durations, "MCP": model.streams[SPECTRUM], "LF0": model.streams[PITCH]}
    said, spectrum = model.matcher.answers(labels), model.streams[SPECTRUM].ensemble
    if said.any(axis=0).sum() < _LEAST_COVERED * len(model.questions):
        # The voice's own single trees are better than any grown on labels of another format.
        if spectrum and spectrum.basis is not None:
            raise InputError(
                "is too small to make good trees from. Export the voice in the folder of its build."
            )
    elif all(stream.ensemble for stream in tied.values()):
        answers = SparseAnswers.of(said)
        tied = {name: distilled(stream, answers, workers) for name, stream in tied.items()}
        tied["MCP"] = _for_hts_vocoder(tied["MCP"], tied["LF0"].leaves, voice)
    if hnr := model.streams.get(HNR):
        mixed = make_excitation(_MIXED, voice.excitations.get(_MIXED, {}), voice.sample_rate)
        taps = filters_for(hnr.leaves.means[:, 0] + mixed.settings.hnr_offset_db, voice.sample_rate)
        tied["LPF"] = TiedStream(hnr.trees, Gaussians(taps[:, None], 0 * taps, np.ones(len(taps))))

    questions = [*map(_for_festival_too, model.questions)]
    coded = {n: _coded(each.trees, _rows(n, each.leaves), questions, n) for n, each in tied.items()}
    gv = {
        name: _coded(_ONE_LEAF, np.r_[spread.mean, spread.variance][None], [], "gv")
        for name, stream in tied.items()
        if (spread := stream.global_variance)
    }
    blocks = {f"DURATION_{part}": [block] for part, block in coded.pop("dur").items()}
    shapes = {name: tied[name].leaves.means.shape[1:] for name in coded}
    blocks |= {f"STREAM_WIN[{n}]": [*map(_window, WINDOWS[: s[0]])] for n, s in shapes.items()}
    for (group, each), part in product([("STREAM", coded), ("GV", gv)], ["PDF", "TREE"]):
        blocks |= {f"{group}_{part}[{name}]": [each[name][part]] for name in each}
    fields: dict[str, dict[str, object]] = {
        "VECTOR_LENGTH": {name: size for name, (_, size) in shapes.items()},
        "IS_MSD": {name: int(name == "LF0") for name in shapes},
        "NUM_WINDOWS": {name: windows for name, (windows, _) in shapes.items()},
        "USE_GV": {name: int(name in gv) for name in shapes},
        "OPTION": {name: f"ALPHA={voice.warping}" if name == "MCP" else "" for name in shapes},
    }
    described = {f"{key}[{name}]": fields[key][name] for key in fields for name in shapes}
    return packed(_general(voice, [*shapes]), described, blocks)


def _for_hts_vocoder(spectrum: TiedStream, pitch: Gaussians, voice: VoiceData) -> TiedStream:
    usual_hz = np.exp(np.average(pitch.means[:, 0, 0], weights=pitch.msd_weights[:, 0] + 1e-9))
    hz = np.fft.rfftfreq(fft_size(voice.sample_rate), 1 / voice.sample_rate)
    notch = -_NOTCH_NEPERS * np.exp(-((hz / (_NOTCH_SHARE_OF_F0 * usual_hz)) ** 2))
    means = spectrum.leaves.means.copy()
    means[:, 0] += from_power_spectra(np.exp(2 * notch)[None], means.shape[2] - 1, voice.warping)
    means[:, 1:] *= _DYNAMICS
    return replace(spectrum, leaves=replace(spectrum.leaves, means=means))


def _general(voice: VoiceData, streams: Sequence[str]) -> dict[str, object]:
    silences = sorted({"pau", *(spell(p) for p in voice.model.phones if p and is_silence(p))})
    return {
        "HTS_VOICE_VERSION": "1.0",
        "SAMPLING_FREQUENCY": voice.sample_rate,
        "FRAME_PERIOD": round(samples_per_frame(voice.sample_rate)),
        "NUM_STATES": STATES,
        "NUM_STREAMS": len(streams),
        "STREAM_TYPE": ",".join(streams),
        "FULLCONTEXT_FORMAT": ENGLISH if takes_english_labels(voice) else "OTHER",
        "FULLCONTEXT_VERSION": "1.0",
        "GV_OFF_CONTEXT": ",".join(f'"*-{phone}+*"' for phone in silences),
        "COMMENT": f"Pulsewright {VERSION}",
    }


def _rows(name: str, leaves: Gaussians) -> Floats:
    rows = np.hstack([each.reshape(len(each), -1) for each in (leaves.means, leaves.variances)])
    if name == "MCP":
        rows[:, 0] += np.log(FULL_SCALE_16_BIT)
    return np.hstack([rows, leaves.msd_weights[:, :1]]) if name == "LF0" else rows


def _coded(trees: Trees, rows: Floats, asked: Sequence[Question], name: str) -> dict[str, bytes]:
    text, order = format_trees(trees, asked, name.lower())
    sizes = np.bincount(trees.leaf_trees()).astype("<u4")
    return {"PDF": sizes.tobytes() + rows[order].astype("<f4").tobytes(), "TREE": text.encode()}


def _window(taps: Floats) -> bytes:
    kept = np.trim_zeros(taps.tolist())
    return f"{len(kept)} {' '.join(map(str, kept))}\n".encode()


def _for_festival_too(question: Question) -> Question:
    """Before a phrase's number, the HTS demo writes `^` and Festival writes `@`."""
    numbered = (p for p in question.patterns if _PHRASE_PLACE.fullmatch(p) and re.search(r"\d", p))
    return Question(question.name, (*question.patterns, *(p.replace("^", "@") for p in numbered)))
