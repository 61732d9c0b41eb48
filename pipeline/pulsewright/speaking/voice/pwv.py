"""A .pwv file is an archive of a JSON header and arrays. docs/voice-format.md describes it."""

import json
from collections import UserDict
from dataclasses import asdict, fields, replace
from functools import cache, partial
from math import isfinite
from pathlib import Path
from typing import Annotated, Any
from zipfile import ZIP_DEFLATED, ZipFile

from pulsewright.base.archive import HEADER, archive_size, arrays_in, write_archive
from pulsewright.base.arrays import Arrays, nest, unnest
from pulsewright.base.atomic import atomic_file
from pulsewright.base.bounds import Between, is_allowed
from pulsewright.base.bundled import VOICE_FILE, as_typed
from pulsewright.base.errors import InputError
from pulsewright.base.plugins import bundled_plugins
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.excitation.departures import Training
from pulsewright.speaking.excitation.registry import installed, learners_of
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.generation import GenerationSettings
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.packs.language import language_of
from pulsewright.speaking.text.phrasing.pauses import PauseModel
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.data import VoiceData, are_finite, is_in_range, refused_if_damaged
from pulsewright.speaking.voice.upgrade import upgraded

KIND = "pulsewright-voice"
FORMAT = 5
HTS_MARK = b"[GLO"
# These limits keep a damaged file from taking all memory, or from making endless phrases.
_MAX_GIGABYTES = 2
_SYLLABLES = Annotated[int, Between(1, 100)]
# An inventory of units can be far larger than the rest of a voice, and slow to read.
_LARGE_BYTES = 10_000_000


def write_voice(path: Path, voice: VoiceData, *, compress: bool = True) -> None:
    write_archive(path, *_archive(voice), compress=compress)


def voice_size(voice: VoiceData) -> int:
    """Return the size of the voice's file in bytes."""
    return archive_size(*_archive(voice))


def copy_voice(source: Path, target: Path) -> None:
    """Copy a .pwv or an .htsvoice, without anything that tells what its speaker read."""
    if first_bytes(source) != HTS_MARK:
        write_voice(target, read_voice(source))
        return
    with atomic_file(target) as copy:
        copy.write(source.read_bytes())


def _archive(voice: VoiceData) -> tuple[Arrays, dict[str, Any]]:
    """Leave out the training labels and the weights of words, which tell what the speaker read."""
    model_arrays, model_header = voice.model.to_archive()
    arrays = nest("model", model_arrays)
    for name, learned in voice.learned.items():
        arrays |= nest(f"excitations/{name}", learned)
    header = {each.name: getattr(voice, each.name) for each in fields(voice) if not each.kw_only}
    if voice.pauses:
        header["pauses"] = asdict(voice.pauses)
        del header["pauses"]["word_weights"]
    return arrays, {"kind": KIND, "format": FORMAT} | header | {
        "model": model_header,
        "generation": asdict(voice.generation),
        "reading": voice.reading and _stored_reading(voice.reading),
        "lexicon": {word: [*map(" ".join, each)] for word, each in voice.lexicon.items()},
        "learned": list(voice.learned),
        "training": voice.training and asdict(voice.training),
    }


def _stored_reading(reading: Reading) -> dict[str, Any]:
    return asdict(reading) | {"pack": json.loads(reading.pack) if reading.pack else None}


def _parsed_reading(stored: dict[str, Any]) -> Reading:
    pack = json.dumps(stored["pack"], ensure_ascii=False) if stored["pack"] else ""
    reading = replace(Reading(**stored), pack=pack)
    if pack:
        language_of(reading.language, pack)  # This raises an error if the pack is damaged.
    return reading


def _parsed_training(envelope: str, steering: list[str], settings: dict[str, Any]) -> Training:
    learners = {name: dict(each) for name, each in settings.items()}
    return Training(str(envelope), tuple(map(str, steering)), learners)


def _credits(stored: str, path: Path) -> str:
    """Return a voice's credits as plain lines. Those of the bundled voice lie beside it."""
    if path.resolve() == VOICE_FILE:
        stored = VOICE_FILE.with_suffix(".txt").read_text(encoding="utf-8")
    return "".join(each for each in stored.strip() if each.isprintable() or each == "\n")


def first_bytes(path: Path) -> bytes:
    """Return the start of a file, which tells what kind of voice it is."""
    try:
        with path.open("rb") as file:
            return file.read(len(HTS_MARK))
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the path.") from error


def read_voice(path: Path) -> VoiceData:
    """Open a .pwv file, and check the bundled excitations that are quick to read or the default."""
    with refused_if_damaged(path):
        return _read(path, *_opened(path), "model/")


def read_for_excitation(path: Path, excitation: str | None) -> VoiceData:
    """Read and check only what one excitation, or else the default, speaks from.

    The whole voice is read if it cannot speak so, since the refusal names its other excitations.
    """
    with refused_if_damaged(path):
        archive, header = _opened(path)
        name = header["default_excitation"] if excitation is None else excitation
        if not (kind := installed(header["excitations"].keys() & {name}).get(name)):
            return _read(path, archive, header, "model/")
        needed = {SPECTRUM, PITCH, *kind.needs}
        streams = [each for each in header["model"]["streams"] if each in needed]
        header |= {
            "model": header["model"] | {"streams": streams},
            "learned": [each for each in header["learned"] if each in learners_of(name)],
            "excitations": {name: header["excitations"][name]},
            "default_excitation": name,
        }
        folders = (f"model/streams/{each}/" for each in streams)
        return _read(path, archive, header, "model/durations/", *folders)


def _read(path: Path, archive: ZipFile, header: dict[str, Any], *model_folders: str) -> VoiceData:
    names = header["learned"]
    large = {name for name in names if _size(archive, f"excitations/{name}/") > _LARGE_BYTES}
    learned = _Deferred({name: cache(partial(_learned, archive, name)) for name in names})
    arrays = unnest("model", arrays_in(archive, model_folders))
    voice = _parsed(upgraded(header, path), arrays, learned if large else dict(learned), path)
    for name in sorted(voice.excitations.keys() & bundled_plugins("excitations")):
        if name == voice.default_excitation or large.isdisjoint(learners_of(name)):
            voice.arrays_for(name)
    return voice


class _Deferred(UserDict[str, Any]):
    """Each value is read on first use. The archive stays open, so the file may be replaced."""

    def __getitem__(self, name: str) -> Arrays:
        return self.data[name]()


def _learned(archive: ZipFile, name: str) -> Arrays:
    with refused_if_damaged(archive.filename):
        return unnest(f"excitations/{name}", arrays_in(archive, f"excitations/{name}/"))


def _size(archive: ZipFile, prefix: str) -> int:
    return sum(each.file_size for each in archive.infolist() if each.filename.startswith(prefix))


def _opened(path: Path) -> tuple[ZipFile, dict[str, Any]]:
    if (mark := first_bytes(path)) == HTS_MARK:
        raise InputError(f"{path}: is an .htsvoice, and this needs the voice.pwv of a build.")
    no_voice = InputError(f"{path}: is not a voice. Give a build's voice.pwv, or an .htsvoice.")
    if mark != b"PK\3\4" or HEADER not in (archive := ZipFile(path)).namelist():
        raise no_voice
    if _size(archive, "") > _MAX_GIGABYTES * 1e9:
        raise InputError(f"{path}: holds more than {_MAX_GIGABYTES} GB, the limit for a voice.")
    # With other methods than deflate, `zipfile` would unpack more than a member claims to hold.
    if any(member.compress_type > ZIP_DEFLATED for member in archive.infolist()):
        raise ValueError("it is compressed in an unknown way")
    if (header := json.loads(archive.read(HEADER))).get("kind") != KIND:
        raise no_voice
    if header["format"] > FORMAT:
        raise InputError(
            f"{path}: is a voice of format {header['format']}, and this Pulsewright reads up "
            f"to format {FORMAT}. Install a newer release."
        )
    return archive, header


def _parsed(header: dict[str, Any], model: Arrays, learned: Any, path: Path) -> VoiceData:
    voice = VoiceData(
        int(header["sample_rate"]),
        float(header["warping"]),
        AcousticModel.from_archive(model, header["model"]),
        GenerationSettings(**header["generation"]),
        {name: dict(settings) for name, settings in header["excitations"].items()},
        learned,
        header["default_excitation"],
        int(header["training_utterances"]),
        float(header["training_seconds"]),
        _parsed_reading(header["reading"]) if header["reading"] else None,
        {word: [tuple(p.split()) for p in each] for word, each in header["lexicon"].items()},
        str(header["built_with"]),
        pauses := None if header["pauses"] is None else PauseModel(**header["pauses"]),
        tuple(map(str, header["bases"])),
        bool(header["is_synthetic"]),
        _parsed_training(**header["training"]) if header["training"] else None,
        credits=_credits(str(header["credits"]), path),
        file_name=as_typed(path),
        phone_aliases=header["phone_aliases"],
        read_training_labels=header["read_training_labels"],
    )
    if not (
        MIN_SAMPLE_RATE <= voice.sample_rate <= MAX_SAMPLE_RATE
        and abs(voice.warping) < 1
        and voice.default_excitation in voice.excitations
        and all(map(is_in_range, filter(None, (voice.generation, voice.reading))))
        and are_finite(model, "iuf")
        and (not pauses or is_allowed(pauses.longest_syllables, _SYLLABLES))
        and (not pauses or all(map(isfinite, {**pauses.weights, **pauses.word_weights}.values())))
    ):
        raise ValueError("a value in it is out of range")
    return voice
