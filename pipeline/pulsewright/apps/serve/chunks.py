"""Speaking a text while it is still arriving, as a language model's answer does."""

from collections.abc import Iterator

from pulsewright.apps.serve.voices import LoadedVoice
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.synthesis import synthesise
from pulsewright.speaking.text.markup.document import Break, Cue
from pulsewright.speaking.text.markup.stripping import is_open

# With the pause that closed the sentence before, this makes the usual gap.
_OPENING_SECONDS = 0.3
# Markup that is still open after so many characters is probably none.
_PATIENCE = 400


class ChunkedText:
    """One thread may add to it while another speaks."""

    def __init__(self, voice: LoadedVoice, *, is_ssml: bool) -> None:
        self._voice, self._is_ssml = voice, is_ssml
        self._text, self._spoken = "", 0

    def add(self, chunk: str) -> int:
        """Returns the length so far."""
        self._text += chunk
        return len(self._text)

    def finished_speech(self) -> Iterator[Speech]:
        """Of the sentences that no later chunk can change. SSML waits for its end."""
        if not self._is_ssml:
            waiting = self._text[self._spoken :]
            finished = waiting[: self._voice.front_end.finished_length(waiting)]
            if len(finished) > _PATIENCE or not is_open(finished):
                yield from self._speech(finished)

    def remaining_speech(self) -> Iterator[Speech]:
        rest = self._text[self._spoken :]
        yield from self._voice.speak_ssml(rest) if self._is_ssml else self._speech(rest)

    def _speech(self, text: str) -> Iterator[Speech]:
        data, reader = self._voice.data, self._voice.reader()
        document = reader.plain([text])
        document.cues = [Cue(0, Break(_OPENING_SECONDS))] * bool(self._spoken)
        self._spoken += len(text)
        if text.strip():
            yield from synthesise(data, reader.utterances(document), SynthesisOptions.checked(data))
