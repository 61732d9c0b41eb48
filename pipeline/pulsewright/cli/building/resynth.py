"""`pulsewright resynth`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import write_text
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.base.outputs import Output
from pulsewright.building.corpus.decoding.audio import AUDIO_SUFFIXES, LongAudio, without_originals
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.cli.progress import Display
from pulsewright.cli.targets import SpeechTargets
from pulsewright.dsp.wavfile import check_fits
from pulsewright.speaking.labels.events import Event, format_events, read_events, with_last_ended
from pulsewright.speaking.labels.textgrid import SUFFIX

_MAX_HOURS = 12
_RATES = (1000, 384000)


@dataclass(frozen=True)
class EventFiles:
    corrected: Path | None
    written: Path | None


def run_resynth(
    given: Path,
    out: str,
    resynthesis: Resynthesis,
    events: EventFiles,
    inputs: Sequence[Path | None],
    *,
    overwrite: bool,
) -> None:
    """`inputs` are the other files that the options name."""
    if events.written and events.written.suffix.lower() != SUFFIX:
        raise InputError(f"{events.written}: give --write-events a name that ends in .TextGrid.")
    targets = SpeechTargets("resynth", out, given, _recordings(given))
    # Events are written in order to be corrected, so an earlier file is the user's work.
    others = [Output(events.written, lambda _: False)] if events.written else []
    targets.claim([*inputs, events.corrected], others, overwrite=overwrite)
    # All are read through first, so that a bad file is found before anything is written.
    recordings = [_checked(*pair, resynthesis) for pair in targets.paths.items()]
    total = sum(each.sample_count / each.sample_rate for each in recordings)
    corrected = read_events(events.corrected, total) if events.corrected else None
    found: list[Event] | None = [] if events.written else None
    done = seconds = 0.0
    with Display() as display:

        def shown(recording: LongAudio) -> Iterator[Signal]:
            nonlocal done
            for block in recording.blocks():
                display.show("", "resynthesising", int(done), int(total) + 1)
                done += len(block) / recording.sample_rate
                yield block

        for each in recordings:
            rate = each.sample_rate
            speech = resynthesis.speech(shown(each), each.sample_count, rate, corrected, found)
            seconds += targets.write(each.path, speech, rate)
    if events.written:
        write_text(events.written, format_events(with_last_ended(found or []), total))
    targets.report(seconds)


def _checked(source: Path, target: Path, resynthesis: Resynthesis) -> LongAudio:
    recording = LongAudio.checked(source, _MAX_HOURS)
    count, rate = recording.sample_count, recording.sample_rate
    if not _RATES[0] <= rate <= _RATES[1]:
        raise InputError(f"{source}: has a sample rate of {rate} Hz. Export it at 8 to 96 kHz.")
    check_fits(target, resynthesis.change.timing(count, rate).length(count), rate, "recording")
    return recording


def _recordings(given: Path) -> list[Path]:
    if not given.is_dir():
        return [given]
    if sources := without_originals(files_of_kind(given, AUDIO_SUFFIXES)):
        return sources
    raise InputError(f"{given}: holds no recordings, such as WAV or M4A. Check the path.")
