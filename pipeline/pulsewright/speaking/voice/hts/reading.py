"""Another program's .htsvoice, as a voice that speaks here. No size that it claims is believed."""

import re
import warnings
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.dsp.units import FULL_SCALE_16_BIT, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.acoustic import AcousticModel, GlobalVariance, TiedStream
from pulsewright.speaking.model.gaussians import Gaussians
from pulsewright.speaking.model.generation import GenerationSettings, Variance
from pulsewright.speaking.model.states import WINDOWS
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.hts.aperiodicity import APERIODICITY, BandMixed, band_edges_hz
from pulsewright.speaking.voice.hts.container import Container
from pulsewright.speaking.voice.hts.lowpass import LOW_PASS, LowPassMixed
from pulsewright.speaking.voice.hts.treetext import parse_trees
from pulsewright.speaking.voice.pwv import VoiceData

ENGLISH = "HTS_TTS_ENG"
MAX_MEGABYTES = 100
# For a window that a stream lacks; and the least that can be divided by.
_NO_CONSTRAINT, _LEAST_VARIANCE = 1e12, 1e-10
# Festival's phone set has these too, though its dictionary does not use them.
_OTHER_ENGLISH_PHONES = "axr dx el em en hv ix nx brth".split()
_LEAST_ENGLISH_SHARE = 0.9
_CENTRE = re.compile(r"\*-[^*?]+\+\*")


class _UnsupportedError(ValueError):
    pass


@dataclass(frozen=True)
class HtsVoice(VoiceData):
    frame_samples: int = 0

    @property
    def frame_ms(self) -> float:
        return 1000 * self.frame_samples / self.sample_rate

    @property
    def why_no_text(self) -> str:
        return "its phones or its labels are not Festival's English ones. Give it labels"

    def usual_frames(self, means: Floats) -> Floats:
        """hts_engine rounds each state by itself."""
        return np.floor(means + 0.5).clip(1)

    def excitation(self, name: str) -> Excitation:
        if name == "mixed":
            kind = LowPassMixed if LOW_PASS in self.model.streams else BandMixed
            return kind(kind.Settings(), self.sample_rate)
        return super().excitation(name)


@dataclass(frozen=True)
class _Stream(TiedStream):
    spreads: tuple[Trees, Floats] | None = None
    """A tree, and at each leaf the mean and the variance of a sentence's variance."""

    def spread(self, answers: Bools) -> GlobalVariance | None:
        if self.spreads is None:
            return None
        tree, leaves = self.spreads
        mean, variance = leaves[tree.leaves(answers[:1])[0, 0]]
        return GlobalVariance(mean, variance, None)


def read_htsvoice(path: Path) -> HtsVoice:
    if path.stat().st_size > MAX_MEGABYTES * 1e6:
        raise InputError(f"{path}: has more than {MAX_MEGABYTES} MB, the limit for an .htsvoice.")
    try:
        return _Parser(Container.parse(path.read_bytes()), path).voice()
    except _UnsupportedError as error:
        raise InputError(f"{path}: {error}, which only hts_engine can play.") from error
    except ValueError as error:
        raise InputError(f"{path}: is damaged or incomplete ({error}). Copy it again.") from error


def _are_english(phones: set[str]) -> bool:
    """Voices of every language have the header of the English demo that they were made with."""
    sounds = [phone for phone in phones if not is_silence(phone)]
    known = sum(phone in PHONES or phone in _OTHER_ENGLISH_PHONES for phone in sounds)
    return known >= _LEAST_ENGLISH_SHARE * max(1, len(sounds))


class _Parser:
    def __init__(self, file: Container, path: Path) -> None:
        self._path = path
        self._file, self._states = file, file.number("NUM_STATES", 1, 50)
        self._questions: dict[Question, int] = {}

    def voice(self) -> HtsVoice:
        file, kinds = self._file, self._file.text("STREAM_TYPE").split(",")
        rate = file.number("SAMPLING_FREQUENCY", 1, 10**9)
        if file.number("NUM_STREAMS", 2, 99) != len(kinds):
            raise ValueError("it does not name each of its streams")
        if len(kinds) > 3 or not MIN_SAMPLE_RATE <= rate <= MAX_SAMPLE_RATE:
            raise _UnsupportedError(f"has {len(kinds)} streams at {rate} Hz")
        warping = self._warping(kinds[0])
        streams = {SPECTRUM: self._stream(kinds[0]), PITCH: self._stream(kinds[1])}
        if kinds[2:] and (name := self._source_stream(kinds[2], rate)):
            streams[name] = self._stream(kinds[2])
        streams[SPECTRUM].leaves.means[:, 0, 0] -= np.log(FULL_SCALE_16_BIT)
        trees, rows = self._table("DURATION_{}", 1, 2 * self._states)
        means, variances = np.split(rows[:, None], 2, axis=2)
        lengths = Gaussians(means, variances.clip(_LEAST_VARIANCE), np.ones((len(rows), 1)))
        questions = list(self._questions)
        phones = {phone_of(p) for each in questions for p in each.patterns if _CENTRE.fullmatch(p)}
        model = AcousticModel(questions, sorted(phones), TiedStream(trees, lengths), streams)
        sizes = model.dimensions
        if sizes[SPECTRUM] < 2 or sizes[PITCH] != 1:
            raise ValueError("its first streams are not a spectrum and log F0")
        if any(streams[name].leaves.msd_weights.min() < 1 for name in streams.keys() - {PITCH}):
            raise ValueError("another stream than log F0 has unvoiced frames")
        names = ["pulse-noise", "mixed"][: len(streams) - 1]
        # RHVoice's have no global variance, and count on its postfilter.
        variance: Variance = "postfilter" if APERIODICITY in streams else "global"
        is_english = file.fields.get("FULLCONTEXT_FORMAT") == ENGLISH and _are_english(phones)
        return HtsVoice(
            sample_rate=rate,
            warping=warping,
            model=model,
            generation=GenerationSettings(variance, question_rise=0),
            excitations={name: {} for name in names},
            learned={},
            default_excitation=names[-1],
            training_utterances=None,
            training_seconds=None,
            reading=Reading("english") if is_english else None,
            lexicon={},
            built_with=None,
            frame_samples=file.number("FRAME_PERIOD", rate // 1000, rate // 20),
        )

    def _source_stream(self, kind: str, sample_rate: int) -> str | None:
        """What the third stream is. Without it, a voice only buzzes more."""
        size = self._file.number(f"VECTOR_LENGTH[{kind}]", 1, 10**6)
        if kind.upper() == "LPF" and size % 2:
            return LOW_PASS
        if kind.upper() == "BAP" and size == len(band_edges_hz(sample_rate)) - 1:
            return APERIODICITY
        message = (
            f"{self._path}: its stream {kind[:20]!r} of {size} values is of no known kind, and is "
            "left out. The voice will sound more buzzy than in its own engine."
        )
        warnings.warn(message, InputWarning, stacklevel=6)
        return None

    def _warping(self, kind: str) -> float:
        pairs = (each.partition("=") for each in self._file.text(f"OPTION[{kind}]").split(","))
        options = {key.strip(): float(value) for key, _, value in pairs if value}
        if options.get("GAMMA") or kind.upper() in ("LSP", "LSF"):
            raise _UnsupportedError("has a spectrum of line spectral pairs")
        if not abs(warping := options.get("ALPHA", 0.0)) < 0.9:
            raise ValueError(f"its warping is {warping}")
        return warping

    def _stream(self, kind: str) -> TiedStream:
        size = self._file.number(f"VECTOR_LENGTH[{kind}]", 1, 256)
        has_voicing, windows = self._file.number(f"IS_MSD[{kind}]", 0, 1), self._windows(kind)
        width = 2 * windows * size
        trees, rows = self._table(f"STREAM_{{}}[{kind}]", self._states, width + has_voicing)
        given = rows[:, :width].reshape(len(rows), 2, windows, size)
        means = np.zeros((len(rows), len(WINDOWS), size), dtype=np.float32)
        variances = means + np.float32(_NO_CONSTRAINT)
        means[:, :windows] = given[:, 0]
        variances[:, :windows] = given[:, 1].clip(_LEAST_VARIANCE) if windows > 1 else 1
        msd_weights = np.ones(means.shape[:2]) * (rows[:, width:] if has_voicing else 1)
        stream = _Stream(trees, Gaussians(means, variances, msd_weights))
        if not self._file.number(f"USE_GV[{kind}]", 0, 1):
            return stream
        tree, rows = self._table(f"GV_{{}}[{kind}]", 1, 2 * size)
        return replace(stream, spreads=(tree, rows.reshape(-1, 2, size).astype(float).clip(1e-20)))

    def _windows(self, kind: str) -> int:
        count = self._file.number(f"NUM_WINDOWS[{kind}]", 1, 99)
        for number, block in enumerate(self._file.blocks(f"STREAM_WIN[{kind}]", count)):
            taps = np.trim_zeros([float(word) for word in block.split(maxsplit=99)[1:]])
            if number >= len(WINDOWS) or taps != np.trim_zeros(WINDOWS[number].tolist()):
                raise _UnsupportedError("has other delta windows than the usual ones")
        return count

    def _table(self, key: str, tree_count: int, width: int) -> tuple[Trees, Floats]:
        """Trees, and a row of numbers for each leaf. `key` has a gap for PDF or TREE."""
        name, block = key.replace("{}", "PDF", 1), self._file.block(key.replace("{}", "PDF", 1))
        sizes = np.frombuffer(block[: 4 * tree_count].ljust(4 * tree_count), "<u4").tolist()
        if len(block) != 4 * (tree_count + width * sum(sizes)):
            raise ValueError(f"its {name} does not hold what it says")
        rows = np.frombuffer(block, "<f4", offset=4 * tree_count).reshape(-1, width)
        if not np.isfinite(rows).all():
            raise ValueError(f"its {name} holds what is no number")
        text = self._file.block(key.replace("{}", "TREE", 1)).decode(errors="replace")
        trees, order = parse_trees(text, sizes, self._questions)
        if len(order) > 4 * len(rows):
            raise ValueError(f"its {name} has far fewer distributions than leaves")
        return trees, rows[order]
