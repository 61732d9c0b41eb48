"""Looking into one utterance's files, to refuse now what would fail in training."""

from pathlib import Path
from typing import Any

from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, at_line
from pulsewright.corpus.cache import FileCache
from pulsewright.corpus.layout import Files
from pulsewright.corpus.manifest import Entry
from pulsewright.dsp.audio import read_audio, upright
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.labels.context import is_silence, phone_of
from pulsewright.labels.labelfile import read_intervals, to_labels

_OVERRUN_SECONDS = 0.15
# Each phone needs a frame for each of its five states, and real ones last far longer.
_LEAST_FRAMES_PER_PHONE = 6


def inspect(files: Files, corpus: Path, cache: FileCache) -> Entry:
    """The utterance's entry. Raises `InputError` with the cause if it cannot be used."""
    audio, labels = cache.facts(files.audio, _audio_facts), cache.facts(files.labels, _label_facts)
    if labels["speech_ends"] > audio["seconds"] + _OVERRUN_SECONDS:
        raise at_line(
            files.labels,
            labels["last_speech_line"],
            f"ends at {labels['speech_ends']:.2f} s, but {files.audio} lasts "
            f"{audio['seconds']:.2f} s. Check that the two belong together.",
        )
    seconds = min(audio["seconds"], labels["ends"])
    if seconds * FRAMES_PER_SECOND < _LEAST_FRAMES_PER_PHONE * labels["phones"]:
        raise InputError(
            f"{files.labels}: has {labels['phones']} phones in {seconds:.3g} s, which is too many. "
            "Check that its times are in seconds or in units of 100 ns."
        )
    return Entry(
        files.id,
        str(files.audio.relative_to(corpus)),
        str(files.labels.relative_to(corpus)),
        audio["seconds"],
        audio["sample_rate"],
        audio["digest"],
        labels["digest"],
    )


def _audio_facts(path: Path) -> dict[str, Any]:
    samples, sample_rate = read_audio(path)
    return {
        "seconds": len(samples) / sample_rate,
        "sample_rate": sample_rate,
        "digest": digest(b"%d " % sample_rate + upright(samples).tobytes()),
    }


def _label_facts(path: Path) -> dict[str, Any]:
    intervals = read_intervals(path)
    labels = to_labels(intervals, path)
    speech = [interval for interval in intervals if not is_silence(phone_of(interval.name))]
    if not speech:
        raise InputError(f"{path}: holds only silence. Label the phones that were spoken.")
    if labels.boundaries_seconds is None:
        raise InputError(f"{path}: has no times. Write `start end label` on each line.")
    return {
        "phones": len(labels.contexts),
        "ends": labels.boundaries_seconds[-1],
        "speech_ends": speech[-1].end,
        "last_speech_line": speech[-1].line,
        "digest": digest(labels),
    }
