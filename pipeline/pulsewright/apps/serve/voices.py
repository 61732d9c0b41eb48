"""Voices that stay loaded."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from pulsewright.apps.serve.names import of_language, voice_name
from pulsewright.base.errors import InputError, InputWarning, suggest
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speaking import front_end_of, speak_text
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.synthesis import synthesise
from pulsewright.speaking.text.reader import NoWordsError, Reader, UnreadWordsError
from pulsewright.speaking.text.reading.naming import Verbosity
from pulsewright.speaking.voice.opening import open_voice

_USUAL = Verbosity()
# A short pause, which is also long enough for every encoder to fill some frames.
_WORDLESS_SECONDS = 0.25


class LoadedVoice:
    def __init__(self, path: Path) -> None:
        self.data = open_voice(path)
        try:
            self.front_end = front_end_of(self.data, None)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error
        self.sample_rate, self.language = self.data.sample_rate, self.front_end.language

    def reader(self, verbosity: Verbosity = _USUAL) -> Reader:
        data = self.data
        return Reader(self.front_end, data.model.phones, "The text", data.pauses, verbosity)

    def speak(self, text: str, rate: float = 1.0, *, notes: list[str]) -> Iterator[Speech]:
        """Speak plain text, and at its end add to `notes` what was not said as it is written."""
        options, reader = SynthesisOptions.checked(self.data, rate=rate), self.reader()
        # The line end makes a lone `***` a rule between paragraphs, and no symbols to be named.
        speech = synthesise(self.data, reader.utterances(reader.plain([text, "\n"])), options)
        yield from self._or_silence(speech, notes)
        notes += reader.warnings

    def speak_ssml(self, text: str) -> Iterator[Speech]:
        options = SynthesisOptions.checked(self.data)
        speech = speak_text(self.data, self.front_end, [text], "The text", options, is_ssml=True)
        yield from self._or_silence(speech, [])

    def _or_silence(self, speech: Iterator[Speech], notes: list[str]) -> Iterator[Speech]:
        """Clients send each paragraph alone, even `---`, and stop reading at the first error."""
        try:
            yield from speech
        except UnreadWordsError:
            raise
        except NoWordsError:
            notes.append("The text has no words to say, so its speech is a moment of silence.")
            yield self.silence()

    def silence(self) -> Speech:
        """Return what is said for a text without words."""
        return Speech(np.zeros(round(_WORDLESS_SECONDS * self.sample_rate)), self.sample_rate)

    def warm_up(self) -> None:
        """Have everything imported and read that a first request would wait for."""
        unknown_word = "".join(phone for phone in self.data.model.phones[:6] if phone.isalpha())
        with (
            suppress(NoWordsError),
            warnings.catch_warnings(action="ignore", category=InputWarning),
        ):
            for _ in self.speak(f"{unknown_word} 21 \u2713", rate=2, notes=[]):
                pass


class Voices:
    def __init__(self, by_name: dict[str, LoadedVoice]) -> None:
        self.by_name, self.names = by_name, [*by_name]

    @classmethod
    def load(cls, paths: Sequence[Path]) -> "Voices":
        named: dict[str, Path] = {}
        for path in paths:
            if (other := named.setdefault(voice_name(path), path)) is not path:
                raise InputError(
                    f"{path}: would be called '{voice_name(path)}', as {other} is. Rename one."
                )
        voices = {name: LoadedVoice(path) for name, path in named.items()}
        for voice in voices.values():
            voice.warm_up()
        return cls(voices)

    def chosen(self, name: str | None, language: str | None = None) -> LoadedVoice:
        """A name is only ever looked up among the loaded ones."""
        if not name:
            name = of_language({n: each.language for n, each in self.by_name.items()}, language)
        if name not in self.by_name:
            raise InputError(f"There is no voice {name[:40]!r}. {suggest(name[:40], self.names)}")
        return self.by_name[name]
