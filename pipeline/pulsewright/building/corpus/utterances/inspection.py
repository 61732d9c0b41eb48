"""Looking into one utterance's files, to refuse now what would fail in training."""

from dataclasses import dataclass, replace

import numpy as np

from pulsewright.base.errors import InputError, at_line
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.decoding.audio import MAX_RECORDING_SECONDS
from pulsewright.building.corpus.finding.files import Files, without_notes
from pulsewright.building.corpus.manifest import stretch_name
from pulsewright.building.corpus.utterances.facts import (
    AudioFacts,
    LabelFacts,
    label_facts,
    recording_facts,
)
from pulsewright.building.corpus.utterances.loudness import STEP_SECONDS
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.reading.tokens import plain
from pulsewright.speaking.text.sentences.splitting import MAX_SENTENCE_CHARACTERS
from pulsewright.speaking.text.words import Token

_OVERRUN_SECONDS = 0.15
# Each phone needs a frame for each of its five states, and real ones last far longer.
_LEAST_FRAMES_PER_PHONE = 6
# About twice as fast as a brisk reader.
_MOST_LETTERS_PER_SECOND = 35
# A cough or a click may lie outside the labelled speech, but not this much of the loud sound.
_MOST_UNLABELLED_SHARE = 0.15
_MOST_UNLABELLED_SECONDS = 0.15
_BOUNDARY_STEPS = 5


@dataclass(frozen=True)
class Inspected:
    files: Files
    audio: AudioFacts
    labels: LabelFacts | None = None

    @classmethod
    def of(cls, files: Files, audio: AudioFacts, labels: LabelFacts | None = None) -> "Inspected":
        """With its text as one tidy line."""
        return cls(
            replace(files, text=files.text and plain(without_notes(files.text))), audio, labels
        )

    @property
    def name(self) -> str:
        return stretch_name(self.files.audio, self.files.start, self.audio.seconds)

    @property
    def has_wrong_times(self) -> bool:
        """Whether much of the speech lies where its labels have none."""
        if self.labels is None or not self.labels.spoken:
            return False
        unlabelled = np.zeros(int(self.audio.seconds / STEP_SECONDS) + 1, dtype=bool)
        for start, stop in self.audio.loud:
            unlabelled[start:stop] = True
        loud = unlabelled.sum()
        for start, stop in self.labels.spoken:
            unlabelled[max(0, start - _BOUNDARY_STEPS) : stop + _BOUNDARY_STEPS] = False
        most = max(_MOST_UNLABELLED_SHARE * loud, _MOST_UNLABELLED_SECONDS / STEP_SECONDS)
        return bool(unlabelled.sum() > most)


def inspect(files: Files, cache: FileCache) -> Inspected | None:
    """None if the recording is too long to be taken whole, and has a text to be cut by.

    Raises `InputError` with the cause if it or its labels cannot be used.
    """
    if (facts := cache.facts(files.audio, recording_facts, files.channel)) is None:
        if files.text:
            return None
        raise InputError(
            f"{files.audio}: lasts more than {MAX_RECORDING_SECONDS // 60} minutes, and has no "
            f"text to cut it by. Add {files.audio.stem}.txt, or subtitles."
        )
    audio = AudioFacts.from_json(facts)
    if files.labels is None:
        return Inspected.of(files, audio)
    labels = LabelFacts(**cache.facts(files.labels, label_facts))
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
    return Inspected.of(files, audio, labels)


def checked_tokens(utterance: Inspected, front_end: FrontEnd) -> list[Token]:
    """The words of a transcript. Raises `InputError` if they cannot be what was said."""
    files, seconds = utterance.files, utterance.audio.seconds
    if files.text is None:
        stem = files.audio.stem
        raise InputError(
            f"{files.audio}: has no text or labels. Write what was said in {stem}.txt."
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
                f"{about} has '{spelling[:40]}', which cannot be pronounced. "
                f"{front_end.cure_for(spelling)}"
            )
    if sum(len(token.spelling) for token in tokens) > _MOST_LETTERS_PER_SECOND * seconds:
        raise InputError(
            f"{about} is too long to say in the {seconds:.2f} s of {utterance.name}. "
            "Check that the two belong together."
        )
    return tokens
