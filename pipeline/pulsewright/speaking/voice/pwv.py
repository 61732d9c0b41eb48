"""The .pwv file: a ZIP of a JSON header and arrays. docs/speaking.md describes it."""

import shutil
import tokenize
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any, BinaryIO, get_args

import numpy as np

from pulsewright.base.archive import (
    archive_size,
    arrays_in,
    read_arrays,
    read_header,
    write_archive,
)
from pulsewright.base.arrays import Arrays, Floats, nest, unnest
from pulsewright.base.atomic import atomic_file
from pulsewright.base.bounds import is_allowed
from pulsewright.base.errors import InputError
from pulsewright.base.plugins import bundled_plugins
from pulsewright.base.version import VERSION
from pulsewright.dsp.units import FRAME_MS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.registry import (
    find_excitation,
    installed,
    learners_of,
    make_excitation,
)
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.generation import GenerationSettings, Variance
from pulsewright.speaking.model.streams import NOT_STREAMS, SPECTRUM
from pulsewright.speaking.text.phrasing.pauses import PauseModel
from pulsewright.speaking.text.pronunciation.lexicon.entries import Lexicon
from pulsewright.speaking.text.settings import FrontEndName, Reading
from pulsewright.speaking.voice.deferred import Deferred

KIND = "pulsewright-voice"
FORMAT = 3
MAX_GIGABYTES = 2
# An inventory of units can be far larger than the rest of a voice, and slow to read.
_DEFERRED_FROM_BYTES = 10_000_000
_MOST_SYLLABLES = 100
HTS_MARK = b"[GLO"
_LABELS = "training-labels"
_OUT_OF_RANGE = "a value in it is out of range"
_ZIP_MARK = b"PK\x03\x04"
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(tokenize.TokenError, SyntaxError, ValueError, TypeError, LookupError, AttributeError),
    OverflowError,
)


@dataclass(frozen=True)
class VoiceData:
    sample_rate: int
    warping: float
    model: AcousticModel
    generation: GenerationSettings
    excitations: dict[str, dict[str, Any]]
    """Each one's settings."""
    learned: Mapping[str, Arrays]
    """Also for those that the voice does not offer, but that others build on."""
    default_excitation: str
    training_utterances: int | None
    """None, like the seconds and the release, for another program's voice."""
    training_seconds: float | None
    reading: Reading | None
    """None if it speaks labels only."""
    lexicon: Lexicon
    built_with: str | None = VERSION
    pauses: PauseModel | None = None
    """None if it pauses by rule."""
    bases: tuple[str, ...] = ()
    """A digest of each model that it was adapted or mixed from, directly or not."""
    is_synthetic: bool = False
    """Whether another synthesiser spoke its training sentences."""

    @property
    def frame_ms(self) -> float:
        return FRAME_MS

    @property
    def why_no_text(self) -> str:
        """If it has no `reading`, with the cure."""
        return (
            "it was trained on labels that no front end writes. "
            "Give it labels, or build one with use_labels=false"
        )

    def usual_frames(self, means: Floats) -> Floats:
        """How long states with these mean durations last at the usual rate."""
        return means

    def excitation(self, name: str) -> Excitation:
        try:
            return make_excitation(name, self.excitations[name], self.sample_rate)
        except TypeError as error:
            raise InputError(
                f"This voice has settings for '{name}' that are unknown here. "
                "Install a newer release."
            ) from error

    def arrays_for(self, excitation: str) -> Arrays:
        groups = (self.learned.get(name, {}) for name in learners_of(excitation))
        return {key: array for group in groups for key, array in group.items()}


def write_voice(path: Path, voice: VoiceData) -> None:
    write_archive(path, *_archive(voice), compress=True)


def voice_size(voice: VoiceData) -> int:
    """Return the size of its file in bytes."""
    return archive_size(*_archive(voice))


def copy_voice(source: Path, target: Path) -> None:
    """Copy a .pwv or an .htsvoice, without anything that tells what its speaker read."""
    if first_bytes(source) != HTS_MARK:
        write_voice(target, read_voice(source))
        return
    with source.open("rb") as original, atomic_file(target) as copy:
        shutil.copyfileobj(original, copy)


def _archive(voice: VoiceData) -> tuple[Arrays, dict[str, Any]]:
    model_arrays, model_header = voice.model.to_archive()
    arrays = nest("model", model_arrays)
    for name, learned in voice.learned.items():
        arrays |= nest(f"excitations/{name}", learned)
    header = {"kind": KIND, "format": FORMAT, **vars(voice)} | {
        "model": model_header,
        "generation": asdict(voice.generation),
        "reading": voice.reading and asdict(voice.reading),
        "lexicon": {word: [*map(" ".join, each)] for word, each in voice.lexicon.items()},
        "learned": list(voice.learned),
        "pauses": voice.pauses and vars(voice.pauses.without_words()),
    }
    return arrays, header


def first_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(len(_ZIP_MARK))
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the path.") from error


def read_voice(path: Path) -> VoiceData:
    if (mark := first_bytes(path)) == HTS_MARK:
        raise InputError(f"{path}: is an .htsvoice, and this needs the voice.pwv of a build.")
    with _named_if_damaged(path):
        header = _header(path) if mark == _ZIP_MARK else None
        if header is None or header.get("kind") != KIND:
            raise InputError(f"{path}: is not a voice. Give a build's voice.pwv, or an .htsvoice.")
        if header["format"] > FORMAT:
            raise InputError(
                f"{path}: is a voice of format {header['format']}, and this Pulsewright reads up "
                f"to format {FORMAT}. Install a newer release."
            )
        later = _large_and_optional(path, header)
        now = [f"excitations/{name}/" for name in header["learned"] if name not in later]
        voice = _parse(header, read_arrays(path, ("model/", *now)), later)
        return _with_deferred(voice, path, later) if later else voice


def _large_and_optional(path: Path, header: dict[str, Any]) -> list[str]:
    """Return the excitations whose arrays are large, and serve no other and not the default."""
    with zipfile.ZipFile(path) as archive:
        sizes = {member.filename: member.file_size for member in archive.infolist()}
    large = [
        name
        for name in header["learned"]
        if sum(sizes[n] for n in sizes if n.startswith(f"excitations/{name}/"))
        > _DEFERRED_FROM_BYTES
    ]
    offered = installed(header["excitations"]) if large else {}
    needed = {header["default_excitation"], *(kind.builds_on for kind in offered.values())}
    return [name for name in large if name in offered and name not in needed]


def _with_deferred(voice: VoiceData, path: Path, later: list[str]) -> VoiceData:
    def read(file: BinaryIO, name: str) -> Arrays:
        with _named_if_damaged(path):
            own = unnest(f"excitations/{name}", arrays_in(file, f"excitations/{name}/"))
            whole = replace(voice, learned={**voice.learned, name: own})
            if not (_are_finite(own) and _fits(name, whole)):
                raise ValueError(_OUT_OF_RANGE)
            return own

    ready = {name: arrays for name, arrays in voice.learned.items() if name not in later}
    return replace(voice, learned=Deferred([*voice.learned], ready, path.open("rb"), read))


def read_training_labels(path: Path) -> list[str]:
    """Return those that a voice of format 1 or 2 may hold."""
    with _named_if_damaged(path):
        stored = read_arrays(path, _LABELS)
        return stored[_LABELS].tobytes().decode().split("\n") if stored else []


@contextmanager
def _named_if_damaged(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(
            f"{path}: is damaged or incomplete ({cause}). Copy it again, or rebuild the voice."
        ) from error


def _header(path: Path) -> dict[str, Any] | None:
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_GIGABYTES * 1e9:
            raise InputError(f"{path}: holds more than {MAX_GIGABYTES} GB, the limit for a voice.")
    try:
        return read_header(path)
    except KeyError:
        return None


def _parse(header: dict[str, Any], arrays: Arrays, later: list[str]) -> VoiceData:
    voice = VoiceData(
        int(header["sample_rate"]),
        float(header["warping"]),
        AcousticModel.from_archive(unnest("model", arrays), header["model"]),
        GenerationSettings(**{"question_rise": 0} | header["generation"]),
        {name: dict(settings) for name, settings in header["excitations"].items()},
        {name: unnest(f"excitations/{name}", arrays) for name in header["learned"]},
        header["default_excitation"],
        int(header["training_utterances"]),
        float(header["training_seconds"]),
        _reading(header["reading"]),
        {word: [tuple(p.split()) for p in each] for word, each in header["lexicon"].items()},
        str(header["built_with"]),
        _pauses(header.get("pauses")),
        tuple(map(str, header.get("bases", ()))),
        bool(header.get("is_synthetic")),
    )
    if not (
        MIN_SAMPLE_RATE <= voice.sample_rate <= MAX_SAMPLE_RATE
        and abs(voice.warping) < 1
        and voice.default_excitation in voice.excitations
        and voice.generation.variance in get_args(Variance)
        and 1 <= voice.generation.postfilter_strength <= 2
        and 0 <= voice.generation.question_rise <= 12
        and _are_finite(arrays)
        and all(array.dtype.kind in "iuf" for array in unnest("model", arrays).values())
        and all(_fits(name, voice) for name in voice.excitations if name not in later)
    ):
        raise ValueError(_OUT_OF_RANGE)
    return voice


def _are_finite(arrays: Arrays) -> bool:
    return all(np.isfinite(array).all() for array in arrays.values() if array.dtype.kind in "fc")


def _reading(stored: dict[str, Any] | None) -> Reading | None:
    if stored and stored["front_end"] == "espeak":
        # Before format 3, a voice learned the voice of espeak-ng that its language code selects.
        stored = {"espeak_voice": stored.get("language")} | stored
    reading = Reading(**stored) if stored else None
    if reading and not (
        reading.front_end in get_args(FrontEndName) and isinstance(reading.language, str | None)
    ):
        raise ValueError("its front end is unknown")
    return reading


def _pauses(stored: dict[str, Any] | None) -> PauseModel | None:
    if stored is None:
        return None
    weights = {name: float(weight) for name, weight in stored["weights"].items()}
    model = PauseModel(weights, int(stored["longest_syllables"]))
    if not (
        np.isfinite([*weights.values()]).all() and 0 < model.longest_syllables <= _MOST_SYLLABLES
    ):
        raise ValueError(_OUT_OF_RANGE)
    return model


def _fits(name: str, voice: VoiceData) -> bool:
    """Tell whether an excitation finds its streams, its arrays, and settings in their ranges."""
    if name not in bundled_plugins("excitations"):
        return True
    kind, settings = find_excitation(name), voice.excitations[name]
    declared = (each for each in fields(kind.Settings) if each.name in settings)
    return (
        {*kind.needs} <= {*voice.model.streams, *NOT_STREAMS}
        and all(is_allowed(settings[each.name], each.type) for each in declared)
        and all(array.dtype.kind in "if" for array in voice.arrays_for(name).values())
        and _is_sound(name, voice)
    )


def _is_sound(name: str, voice: VoiceData) -> bool:
    kind, stored = find_excitation(name), voice.excitations[name]
    known = {key: stored[key] for key in stored.keys() & vars(kind.Settings())}
    clusters = voice.model.streams[SPECTRUM].trees.leaf_count
    excitation = make_excitation(name, known, voice.sample_rate)
    return excitation.is_sound(voice.arrays_for(name), clusters, voice.model.dimensions)
