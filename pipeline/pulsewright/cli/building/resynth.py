"""`pulsewright resynth` checks its options against the vocoder, and changes each recording."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import write_text
from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES, without_originals
from pulsewright.base.errors import InputError, InputWarning, suggest
from pulsewright.base.folders import files_of_kind
from pulsewright.base.outputs import Output
from pulsewright.base.plugins import all_plugins
from pulsewright.building.corpus.decoding.audio import LongAudio
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import find_vocoder
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.cli.progress import Display
from pulsewright.cli.targets import SpeechTargets
from pulsewright.dsp.wavfile import check_fits
from pulsewright.speaking.labels.events import Event, format_events, read_events, with_last_ended
from pulsewright.speaking.labels.praat import SUFFIX
from pulsewright.speaking.labels.tiers import parse_points, read_tier
from pulsewright.speaking.voice.pwv import read_voice

_MAX_HOURS = 12  # A WAV file holds little more at 48 kHz.
_RATES = (1000, 384000)  # A header that claims another sample rate is surely damaged.
_FOR_ONE_RECORDING = ("duration_tier", "pitch_tier", "events", "write_events")


def planned(
    recordings: Path, vocoder: str, options: Mapping[str, Any], settings: Sequence[str], seed: int
) -> Resynthesis:
    """Check the `options`, which have the names in `Vocoder.takes` and are None if not given."""
    given = {name: value for name, value in options.items() if value is not None}
    files = [name for name in ("voice", "events", "write_events") if name in given]
    change = Change(**{n: _parsed(n, value) for n, value in given.items() if n not in files})
    takes = find_vocoder(vocoder).takes
    for name in (*change.asked, *files):
        flag = "--" + name.replace("_", "-")
        if name not in takes:
            able = ", ".join(n for n in all_plugins("vocoders") if name in find_vocoder(n).takes)
            raise InputError(f"The vocoder '{vocoder}' cannot take {flag}. These can: {able}.")
        if name in _FOR_ONE_RECORDING and recordings.is_dir():
            raise InputError(f"{recordings}: is a folder, and {flag} is for one recording.")
    if seed and "seed" not in takes:
        message = f"The vocoder '{vocoder}' makes no noise, so --seed changes nothing."
        warnings.warn(message, InputWarning, stacklevel=1)
    chosen = _settings(vocoder, settings)
    voice = read_voice(given["voice"]) if "voice" in given else None
    if voice and vocoder not in voice.excitations:
        raise InputError(
            f"{voice.file_name}: was built without the excitation '{vocoder}', so it has nothing "
            "for this vocoder. Give a voice that has it, or leave out --voice."
        )
    return Resynthesis(vocoder, change, chosen, seed, voice)


def _parsed(name: str, value: Any) -> Any:
    match name:
        case "duration_tier" | "pitch_tier":
            return read_tier(value, name.title().replace("_", ""))
        case "warp" | "equalise":
            return parse_points(value, name)
    return value


def _settings(vocoder: str, typed: Sequence[str]) -> dict[str, Any]:
    kind, chosen = find_vocoder(vocoder).Settings, {}
    for setting in typed:
        key, _, value = (part.strip() for part in setting.partition("="))
        if key not in vars(kind()):
            cure = suggest(key, vars(kind()))
            raise InputError(f"--set {setting}: '{vocoder}' has no setting '{key}'. {cure}")
        try:
            chosen[key] = getattr(TypeAdapter(kind).validate_python({key: value}), key)
        except ValidationError as errors:
            rule = errors.errors()[0]["msg"].replace("Input should", "It must")
            raise InputError(f"--set {setting}: {rule.split(', unable')[0]}.") from None
    return chosen


def resynthesise(
    given: Path, out: str, plan: Resynthesis, options: Mapping[str, Any], *, overwrite: bool
) -> None:
    """Change a recording or a folder of them. `options` are those that `planned` was given."""
    corrected, written = options["events"], options["write_events"]
    if written and written.suffix.lower() != SUFFIX:
        raise InputError(f"{written}: give --write-events a name that ends in .TextGrid.")
    paths = without_originals(files_of_kind(given, AUDIO_SUFFIXES)) if given.is_dir() else [given]
    if not paths:
        raise InputError(f"{given}: holds no recordings, such as WAV or M4A. Check the path.")
    targets = SpeechTargets("resynth", out, given, paths)
    inputs = [options[name] for name in ("voice", "pitch_tier", "duration_tier", "events")]
    # Events are written in order to be corrected, so an earlier file is the user's work.
    others = [Output(written, lambda _: False)] if written else []
    targets.claim(inputs, others, overwrite=overwrite)
    # All are read through first, so that a bad file is found before anything is written.
    recordings = [_checked(*pair, plan.change) for pair in targets.paths.items()]
    total = sum(each.sample_count / each.sample_rate for each in recordings)
    plan = replace(plan, events=read_events(corrected, total) if corrected else None)
    found: list[Event] | None = [] if written else None
    done = seconds = 0.0
    with Display() as display:

        def shown(recording: LongAudio) -> Iterator[Signal]:
            nonlocal done
            for block in recording.blocks():
                display.show("", "resynthesising", int(done), int(total) + 1)
                done += len(block) / recording.sample_rate
                yield block

        for each in recordings:
            speech = plan.speech(shown(each), each.sample_count, each.sample_rate, found)
            seconds += targets.write(each.path, speech, each.sample_rate)
    if written:
        write_text(written, format_events(with_last_ended(found or []), total))
    targets.report(seconds)


def _checked(source: Path, target: Path, change: Change) -> LongAudio:
    recording = LongAudio.checked(source, _MAX_HOURS)
    count, rate = recording.sample_count, recording.sample_rate
    if not _RATES[0] <= rate <= _RATES[1]:
        raise InputError(f"{source}: has a sample rate of {rate} Hz. Export it at 8 to 96 kHz.")
    check_fits(target, change.timing(count, rate).length(count), rate, "recording")
    return recording
