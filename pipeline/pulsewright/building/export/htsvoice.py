"""A voice as an .htsvoice file."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.base.version import VERSION
from pulsewright.base.workers import Workers
from pulsewright.building.export.spectrum import for_hts_engine
from pulsewright.building.training.distilling import distilled
from pulsewright.building.training.regression_tree import SparseAnswers
from pulsewright.dsp.units import FRAMES_PER_SECOND, FULL_SCALE_16_BIT, samples_per_frame
from pulsewright.speaking.excitation.registry import make_excitation
from pulsewright.speaking.labels.context import is_silence, spell
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.states import STATES, WINDOWS
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees
from pulsewright.speaking.voice.hts.container import packed
from pulsewright.speaking.voice.hts.lowpass import filters_for
from pulsewright.speaking.voice.hts.reading import ENGLISH
from pulsewright.speaking.voice.hts.treetext import format_trees
from pulsewright.speaking.voice.pwv import VoiceData

_ONE_LEAF = Trees(np.array([~0]), np.zeros(0, dtype=np.int64), np.zeros((0, 2), dtype=np.int64))
# Labels in a voice's own format answer yes to all its questions, and bare phones to two thirds.
_LEAST_COVERED = 0.75
_PHRASE_PLACE = re.compile(r"\*(=\w+\^|\^\w+=)\*")


def takes_english_labels(voice: VoiceData) -> bool:
    reading = voice.reading
    return bool(reading and (reading.front_end, reading.contexts) == ("english", "words"))


def losses(voice: VoiceData) -> Iterator[str]:
    """What the format cannot carry of this voice."""
    if voice.model.streams[SPECTRUM].ensemble:
        yield "its ensembles: single trees stand in for them"
    if others := [name for name in voice.excitations if name not in ("pulse-noise", "mixed")]:
        kept = "mixed excitation" if HNR in voice.model.streams else "pulses or noise"
        yield f"the excitation{'s' * (len(others) > 1)} {', '.join(others)}: it has {kept}"
    if voice.reading:
        lexicon = " and its lexicon" * bool(voice.lexicon)
        yield f"its front end{lexicon}: `pulsewright label --voice` makes labels for it"
    if voice.generation.variance != "global":
        yield f"the variance method '{voice.generation.variance}': it has global variance"
    if voice.reading and voice.generation.question_rise:
        yield "the rise at the end of a question, beyond what it learned"
    if voice.sample_rate % FRAMES_PER_SECOND:
        yield "frames of exactly 5 ms at this sample rate: they are rounded to whole samples"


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
        tied["MCP"] = for_hts_engine(tied["MCP"], tied["LF0"], voice.sample_rate)
    tables = {name: (each.trees, _rows(name, each)) for name, each in tied.items()}
    shapes = {name: tied[name].leaves.means.shape[1:] for name in ("MCP", "LF0")}
    if hnr := model.streams.get(HNR):
        mixed = make_excitation("mixed", voice.excitations.get("mixed", {}), voice.sample_rate)
        offset_db = mixed.settings.hnr_offset_db
        taps = filters_for(hnr.leaves.means[:, 0] + offset_db, voice.sample_rate)
        tables["LPF"], shapes["LPF"] = (hnr.trees, np.hstack([taps, 0 * taps])), (1, taps.shape[1])
    spreads = {name: each.global_variance for name, each in tied.items() if each.global_variance}

    questions = [*map(_for_festival_too, model.questions)]
    coded = {name: _coded(*table, questions, name) for name, table in tables.items()}
    gv = {
        n: _coded(_ONE_LEAF, np.r_[s.mean, s.variance][None], [], "gv") for n, s in spreads.items()
    }
    blocks = {"DURATION_PDF": [coded["dur"][0]], "DURATION_TREE": [coded.pop("dur")[1]]}
    blocks |= {f"STREAM_WIN[{n}]": [*map(_window, WINDOWS[: s[0]])] for n, s in shapes.items()}
    for group, each in (("STREAM", coded), ("GV", gv)):
        for at, part in enumerate(("PDF", "TREE")):
            blocks |= {f"{group}_{part}[{name}]": [pair[at]] for name, pair in each.items()}
    return packed(_general(voice, [*shapes]), _described(voice, shapes, [*gv]), blocks)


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


def _described(
    voice: VoiceData, shapes: dict[str, tuple[int, ...]], with_variance: Sequence[str]
) -> dict[str, object]:
    columns = {
        name: {
            "VECTOR_LENGTH": size,
            "IS_MSD": int(name == "LF0"),
            "NUM_WINDOWS": windows,
            "USE_GV": int(name in with_variance),
            "OPTION": f"ALPHA={voice.warping}" if name == "MCP" else "",
        }
        for name, (windows, size) in shapes.items()
    }
    return {f"{key}[{name}]": columns[name][key] for key in columns["MCP"] for name in columns}


def _rows(name: str, stream: TiedStream) -> Floats:
    leaves = stream.leaves
    rows = np.hstack([each.reshape(len(each), -1) for each in (leaves.means, leaves.variances)])
    if name == "MCP":
        rows[:, 0] += np.log(FULL_SCALE_16_BIT)
    return np.hstack([rows, leaves.msd_weights[:, :1]]) if name == "LF0" else rows


def _coded(
    trees: Trees, rows: Floats, questions: Sequence[Question], name: str
) -> tuple[bytes, bytes]:
    """The block of distributions, and that of the trees."""
    text, order = format_trees(trees, questions, name.lower())
    sizes = np.bincount(trees.leaf_trees())
    return sizes.astype("<u4").tobytes() + rows[order].astype("<f4").tobytes(), text.encode()


def _window(taps: Floats) -> bytes:
    kept = np.trim_zeros(taps.tolist())
    return f"{len(kept)} {' '.join(map(str, kept))}\n".encode()


def _for_festival_too(question: Question) -> Question:
    """Before a phrase's number, the HTS demo writes `^` and Festival writes `@`."""
    numbered = (p for p in question.patterns if _PHRASE_PLACE.fullmatch(p) and re.search(r"\d", p))
    return question._replace(
        patterns=(*question.patterns, *(p.replace("^", "@") for p in numbered))
    )
