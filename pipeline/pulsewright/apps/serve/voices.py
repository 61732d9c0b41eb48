"""The servers keep their voices loaded, and speak their clients' texts whole or in chunks."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from pulsewright.apps.serve.names import of_language, voice_name
from pulsewright.base.errors import InputError, InputWarning, suggest
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.voice import load_for_excitation
from pulsewright.speaking.text.reader import NoWordsError, UnreadWordsError

# This is a short pause, which is also long enough for every encoder to fill some frames.
_WORDLESS_SECONDS = 0.25


class LoadedVoice:
    def __init__(self, path: Path) -> None:
        voice = load_for_excitation(path)
        try:
            self.reader = voice.reader()
        except InputError as error:
            raise InputError(f"{path}: {error}") from error
        self.synthesise, self._phones = voice.synthesise, voice.data.model.phones
        self.sample_rate, self.language = voice.sample_rate, self.reader.front_end.language

    def speak(
        self, text: str, rate: float = 1.0, *, notes: list[str], is_ssml: bool = False
    ) -> Iterator[Speech]:
        """Speak a text, and at its end add to `notes` what was not said as it is written."""
        try:
            # The line end makes a lone `***` a rule between paragraphs, and no symbols to be named.
            utterances = self.reader.read(text + "\n", is_ssml=is_ssml, notes=notes)
            yield from self.synthesise(utterances, SynthesisOptions(rate=rate))
        except UnreadWordsError:
            raise
        except NoWordsError:
            # Clients send each paragraph alone, even `---`, and stop reading at the first error.
            notes.append("The text has no words to say, so its speech is a moment of silence.")
            yield self.silence()

    def silence(self) -> Speech:
        return Speech(np.zeros(round(_WORDLESS_SECONDS * self.sample_rate)), self.sample_rate)

    def warmed_up(self) -> "LoadedVoice":
        """Import and read everything that a first request would wait for, and return the voice."""
        unknown_word = "".join(filter(str.isalpha, self._phones[:6]))
        quiet = warnings.catch_warnings(action="ignore", category=InputWarning)
        with quiet, suppress(NoWordsError):
            list(self.speak(f"{unknown_word} 21 \u2713", rate=2, notes=[]))
        return self


class Voices:
    def __init__(self, by_name: dict[str, LoadedVoice]) -> None:
        self.by_name, self.names = by_name, [*by_name]

    @classmethod
    def load(cls, paths: Sequence[Path]) -> "Voices":
        named: dict[str, Path] = {}
        for path in paths:
            if (other := named.setdefault(name := voice_name(path), path)) is not path:
                raise InputError(f"{path}: would be called '{name}', as {other} is. Rename one.")
        return cls({name: LoadedVoice(path).warmed_up() for name, path in named.items()})

    def chosen(self, name: str | None, language: str | None = None) -> LoadedVoice:
        """Return the loaded voice of that name, or without a name the best for the language."""
        name = name or of_language({n: it.language for n, it in self.by_name.items()}, language)
        if name not in self.by_name:
            raise InputError(f"There is no voice {name[:40]!r}. {suggest(name[:40], self.names)}")
        return self.by_name[name]


class ChunkedText:
    """This text is spoken while it arrives. One thread may add to it while another speaks."""

    def __init__(self, voice: LoadedVoice, *, is_ssml: bool) -> None:
        self._voice, self._is_ssml = voice, is_ssml
        self._text, self._spoken = "", 0

    def add(self, chunk: str) -> int:
        """Append a chunk, and return the length of the text so far."""
        self._text += chunk
        return len(self._text)

    def finished_speech(self) -> Iterator[Speech]:
        """Speak the sentences that no later chunk can change. SSML waits for its end."""
        if not self._is_ssml:
            waiting = self._text[self._spoken :]
            yield from self._speech(waiting[: self._voice.reader.finished_length(waiting)])

    def remaining_speech(self) -> Iterator[Speech]:
        rest = self._text[self._spoken :]
        if self._is_ssml:
            return self._voice.speak(rest, notes=[], is_ssml=True)
        return self._speech(rest)

    def _speech(self, text: str) -> Iterator[Speech]:
        utterances = self._voice.reader.read(text, continues=self._spoken > 0)
        self._spoken += len(text)
        if text.strip():
            yield from self._voice.synthesise(utterances, SynthesisOptions())
