"""Looking into one utterance's files, to refuse now what would fail in training."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, at_line
from pulsewright.corpus.cache import FileCache
from pulsewright.corpus.pairing import Files
from pulsewright.dsp.audio import clipped_share, read_audio, upright
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.labels.context import is_full_context, is_silence, phone_of
from pulsewright.labels.labelfile import read_intervals, to_labels
from pulsewright.text.contexts import STANDARD
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.sentences import MAX_SENTENCE_CHARACTERS
from pulsewright.text.words import Token

_OVERRUN_SECONDS = 0.15
_SHORTEST_SECONDS = 0.2
_MOST_CLIPPED = 0.1
# Each phone needs a frame for each of its five states, and real ones last far longer.
_LEAST_FRAMES_PER_PHONE = 6
# About twice as fast as a brisk reader.
_MOST_LETTERS_PER_SECOND = 35


@dataclass(frozen=True)
class AudioFacts:
    seconds: float
    sample_rate: int
    clipped: float
    digest: str


@dataclass(frozen=True)
class LabelFacts:
    form: str
    """`bare` phones, `standard` full-context labels, or `other` ones."""
    phones: dict[str, int]
    """How often each occurs, without silences."""
    count: int
    ends: float | None
    speech_ends: float | None
    last_speech_line: int
    digest: str


@dataclass(frozen=True)
class Inspected:
    files: Files
    audio: AudioFacts
    labels: LabelFacts | None


def inspect(files: Files, cache: FileCache) -> Inspected:
    """Raises `InputError` with the cause if the recording or its labels cannot be used."""
    if files.fault:
        raise InputError(files.fault)
    audio = AudioFacts(**cache.facts(files.audio, _audio_facts))
    if files.labels is None:
        return Inspected(files, audio, None)
    labels = LabelFacts(**cache.facts(files.labels, _label_facts))
    if labels.speech_ends and labels.speech_ends > audio.seconds + _OVERRUN_SECONDS:
        raise at_line(
            files.labels,
            labels.last_speech_line,
            f"ends at {labels.speech_ends:.2f} s, but {files.audio} lasts "
            f"{audio.seconds:.2f} s. Check that the two belong together.",
        )
    seconds = min(audio.seconds, labels.ends or audio.seconds)
    if seconds * FRAMES_PER_SECOND < _LEAST_FRAMES_PER_PHONE * labels.count:
        raise InputError(
            f"{files.labels}: has {labels.count} phones in {seconds:.3g} s, which is too many. "
            "Check that it fits its recording, with times in seconds or in units of 100 ns."
        )
    return Inspected(files, audio, labels)


def checked_tokens(utterance: Inspected, front_end: FrontEnd) -> list[Token]:
    """The words of a transcript. Raises `InputError` if they cannot be what was said."""
    files, seconds = utterance.files, utterance.audio.seconds
    if files.text is None:
        raise InputError(
            f"{files.audio}: has no text or labels. Add a transcript, such as {files.id}.txt."
        )
    about = f"{files.text_place}: the text of '{files.id}'"
    if len(files.text) > MAX_SENTENCE_CHARACTERS:
        raise InputError(
            f"{about} has more than {MAX_SENTENCE_CHARACTERS:,} characters. Cut the recording "
            "into sentences."
        )
    tokens = front_end.tokens(files.text)
    if not tokens:
        raise InputError(f"{about} has no words. Write what was said.")
    for spelling in (token.spelling for token in tokens):
        if not front_end.can_read(spelling):
            raise InputError(
                f"{about} has '{spelling[:40]}', which cannot be pronounced. Write it out, add it "
                "to the lexicon, or set text.language."
            )
    if sum(len(token.spelling) for token in tokens) > _MOST_LETTERS_PER_SECOND * seconds:
        raise InputError(
            f"{about} is too long to say in the {seconds:.2f} s of {files.audio}. "
            "Check that the two belong together."
        )
    return tokens


def _audio_facts(path: Path) -> dict[str, Any]:
    samples, sample_rate = read_audio(path)
    seconds, clipped = len(samples) / sample_rate, clipped_share(samples)
    if seconds < _SHORTEST_SECONDS:
        raise InputError(f"{path}: lasts only {seconds:.2f} s. Record it again.")
    if clipped > _MOST_CLIPPED:
        raise InputError(f"{path}: {clipped:.0%} of it is clipped. Record it again, less loud.")
    content = digest(b"%d " % sample_rate + upright(samples).tobytes())
    return vars(AudioFacts(seconds, sample_rate, clipped, content))


def _label_facts(path: Path) -> dict[str, Any]:
    intervals = read_intervals(path)
    labels = to_labels(intervals, path)
    speech = [interval for interval in intervals if not is_silence(phone_of(interval.name))]
    if not speech:
        raise InputError(f"{path}: holds only silence. Label the phones that were spoken.")
    name, times = speech[0].name, labels.boundaries_seconds
    facts = LabelFacts(
        "standard" if STANDARD.match(name) else "other" if is_full_context(name) else "bare",
        dict(Counter(phone_of(interval.name) for interval in speech)),
        len(labels.contexts),
        times[-1] if times else None,
        speech[-1].end,
        speech[-1].line,
        digest(labels),
    )
    return vars(facts)
