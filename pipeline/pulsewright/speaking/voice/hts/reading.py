"""This module opens another program's .htsvoice. It believes no size that the file claims."""

import re
import warnings
from dataclasses import KW_ONLY
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.records import frozen
from pulsewright.dsp.units import FULL_SCALE_16_BIT, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.acoustic import AcousticModel, Gaussians, GlobalVariance, TiedStream
from pulsewright.speaking.model.generation import GenerationSettings
from pulsewright.speaking.model.states import WINDOWS
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.data import VoiceData, refused_if_damaged
from pulsewright.speaking.voice.hts import mixed
from pulsewright.speaking.voice.hts.syntax import Container, parse_trees

ENGLISH = "HTS_TTS_ENG"
# The file is read whole, and real ones have a few megabytes.
_MAX_MEGABYTES = 100
# The first variance stands for a window that a stream lacks. The second can still be divided by.
_NO_CONSTRAINT, _LEAST_VARIANCE = 1e12, 1e-10
# Festival's phone set has these too, though its dictionary does not use them.
_ENGLISH_PHONES = {*PHONES, *"axr dx el em en hv ix nx brth".split()}


class _HtsVoice(VoiceData):
    why_no_text = "its phones or its labels are not Festival's English ones. Give it labels"

    def usual_frames(self, means: Floats) -> Floats:
        """hts_engine rounds each state by itself."""
        return np.floor(means + 0.5).clip(1)

    def excitation(self, name: str) -> Excitation:
        if name != "mixed":
            return super().excitation(name)
        kind = mixed.LowPassMixed if mixed.LOW_PASS in self.model.streams else mixed.BandMixed
        return kind(kind.Settings(), self.sample_rate)

    def arrays_for(self, name: str) -> Arrays:
        return {}


@frozen
class _StreamWithVarianceTree(TiedStream):
    _: KW_ONLY
    variance_tree: Trees
    moments: Floats
    """Each leaf of that tree has the mean and the variance of a sentence's variance."""

    def global_variance_for(self, answers: Bools) -> GlobalVariance:
        mean, variance = self.moments[self.variance_tree.leaves(answers[:1])[0, 0]]
        return GlobalVariance(mean, variance, None)


def read_htsvoice(path: Path) -> VoiceData:
    if path.stat().st_size > _MAX_MEGABYTES * 1e6:
        raise InputError(f"{path}: has more than {_MAX_MEGABYTES} MB, the limit for an .htsvoice.")
    with refused_if_damaged(path):
        return _Parser(path).voice()


def _are_english(phones: list[str]) -> bool:
    """Go by nine phones in ten, since voices of every language have the English demo's header."""
    are_known = [phone in _ENGLISH_PHONES for phone in phones if not is_silence(phone)]
    return sum(are_known) >= 0.9 * max(1, len(are_known))


class _Parser:
    def __init__(self, path: Path) -> None:
        self._path, self._file = path, Container(path.read_bytes())
        self._states = self._file.number("NUM_STATES", 1, 50)
        self._questions: dict[Question, int] = {}

    def voice(self) -> VoiceData:
        file, kinds = self._file, self._file.fields["STREAM_TYPE"].split(",")
        rate = file.number("SAMPLING_FREQUENCY", 1, 10**9)
        if file.number("NUM_STREAMS", 2, 99) != len(kinds):
            raise ValueError("it does not name each of its streams")
        if len(kinds) > 3 or not MIN_SAMPLE_RATE <= rate <= MAX_SAMPLE_RATE:
            raise self._unsupported(f"{len(kinds)} streams at {rate} Hz")
        warping, model = self._warping(kinds[0]), self._model(kinds, rate)
        names = ["pulse-noise", "mixed"][: len(model.streams) - 1]
        is_english = file.fields.get("FULLCONTEXT_FORMAT") == ENGLISH and _are_english(model.phones)
        # RHVoice's voices have no global variance, and count on its postfilter.
        is_rhvoice = mixed.APERIODICITY in model.streams
        return _HtsVoice(
            rate,
            warping,
            model,
            GenerationSettings("postfilter" if is_rhvoice else "global", question_rise=0),
            excitations={name: {} for name in names},
            learned={},
            default_excitation=names[-1],
            reading=Reading("english") if is_english else None,
            built_with=None,
            frame_ms=1000 * file.number("FRAME_PERIOD", rate // 1000, rate // 20) / rate,
        )

    def _unsupported(self, what: str) -> InputError:
        return InputError(f"{self._path}: has {what}, which only hts_engine can play.")

    def _model(self, kinds: list[str], sample_rate: int) -> AcousticModel:
        streams = {SPECTRUM: self._stream(kinds[0]), PITCH: self._stream(kinds[1])}
        if kinds[2:] and (name := self._third_stream(kinds[2], sample_rate)):
            streams[name] = self._stream(kinds[2])
        streams[SPECTRUM].leaves.means[:, 0, 0] -= np.log(FULL_SCALE_16_BIT)
        trees, rows = self._table("DURATION", "", 1, 2 * self._states)
        means, variances = np.split(rows[:, None], 2, axis=2)
        lengths = Gaussians(means, variances.clip(_LEAST_VARIANCE), np.ones((len(rows), 1)))
        patterns = (pattern for question in self._questions for pattern in question.patterns)
        phones = sorted({phone_of(p) for p in patterns if re.fullmatch(r"\*-[^*?]+\+\*", p)})
        model = AcousticModel([*self._questions], phones, TiedStream(trees, lengths), streams)
        if model.dimensions[SPECTRUM] < 2 or model.dimensions[PITCH] != 1:
            raise ValueError("its first streams are not a spectrum and log F0")
        if any(streams[name].leaves.msd_weights.min() < 1 for name in streams.keys() - {PITCH}):
            raise ValueError("another stream than log F0 has unvoiced frames")
        return model

    def _third_stream(self, kind: str, sample_rate: int) -> str | None:
        """Return our name for the stream that mixes the excitation, if it is of a known kind."""
        size = self._file.number(f"VECTOR_LENGTH[{kind}]", 1, 10**6)
        if kind.upper() == "LPF" and size % 2:
            return mixed.LOW_PASS
        if kind.upper() == "BAP" and size == len(mixed.band_edges_hz(sample_rate)) - 1:
            return mixed.APERIODICITY
        message = (
            f"{self._path}: its stream {kind[:20]!r} of {size} values is of no known kind, and is "
            "left out. The voice will sound more buzzy than in its own engine."
        )
        warnings.warn(message, InputWarning, stacklevel=6)
        return None

    def _warping(self, kind: str) -> float:
        pairs = (each.partition("=") for each in self._file.fields[f"OPTION[{kind}]"].split(","))
        options = {key.strip(): float(value) for key, _, value in pairs if value}
        if options.get("GAMMA") or kind.upper() in ("LSP", "LSF"):
            raise self._unsupported("a spectrum of line spectral pairs")
        if not abs(warping := options.get("ALPHA", 0.0)) < 0.9:
            raise ValueError(f"its warping is {warping}")
        return warping

    def _stream(self, kind: str) -> TiedStream:
        size = self._file.number(f"VECTOR_LENGTH[{kind}]", 1, 256)
        has_voicing = self._file.number(f"IS_MSD[{kind}]", 0, 1)
        windows = self._file.number(f"NUM_WINDOWS[{kind}]", 1, 99)
        for number, block in enumerate(self._file.blocks(f"STREAM_WIN[{kind}]", windows)):
            taps = np.trim_zeros([float(word) for word in block.split(maxsplit=99)[1:]])
            if number >= len(WINDOWS) or taps != np.trim_zeros(WINDOWS[number].tolist()):
                raise self._unsupported("other delta windows than the usual ones")
        width = 2 * windows * size
        trees, rows = self._table("STREAM", f"[{kind}]", self._states, width + has_voicing)
        given = rows[:, :width].reshape(len(rows), 2, windows, size)
        means = np.zeros((len(rows), len(WINDOWS), size), dtype=np.float32)
        variances = means + np.float32(_NO_CONSTRAINT)
        means[:, :windows] = given[:, 0]
        variances[:, :windows] = given[:, 1].clip(_LEAST_VARIANCE) if windows > 1 else 1
        msd_weights = np.ones(means.shape[:2]) * (rows[:, width:] if has_voicing else 1)
        leaves = Gaussians(means, variances, msd_weights)
        if not self._file.number(f"USE_GV[{kind}]", 0, 1):
            return TiedStream(trees, leaves)
        tree, rows = self._table("GV", f"[{kind}]", 1, 2 * size)
        moments = rows.reshape(-1, 2, size).astype(float).clip(1e-20)
        return _StreamWithVarianceTree(trees, leaves, variance_tree=tree, moments=moments)

    def _table(self, prefix: str, suffix: str, tree_count: int, width: int) -> tuple[Trees, Floats]:
        """Return the trees of a TREE block, and each leaf's row from the matching PDF block."""
        (block,) = self._file.blocks(name := f"{prefix}_PDF{suffix}")
        sizes = np.frombuffer(block[: 4 * tree_count].ljust(4 * tree_count), "<u4").tolist()
        if len(block) != 4 * (tree_count + width * sum(sizes)):
            raise ValueError(f"its {name} does not hold what it says")
        rows = np.frombuffer(block, "<f4", offset=4 * tree_count).reshape(-1, width)
        if not np.isfinite(rows).all():
            raise ValueError(f"its {name} holds what is no number")
        (text,) = self._file.blocks(f"{prefix}_TREE{suffix}")
        trees, order = parse_trees(text.decode(errors="replace"), sizes, self._questions)
        if len(order) > 4 * len(rows):
            raise ValueError(f"its {name} has far fewer distributions than leaves")
        return trees, rows[order]
