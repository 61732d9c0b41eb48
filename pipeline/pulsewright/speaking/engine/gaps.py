"""The silence between one utterance and the next."""

from pulsewright.base.arrays import Bools
from pulsewright.speaking.model.generation import mean_durations
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.pwv import VoiceData

# A voice from tightly trimmed recordings has learned hardly any pause between sentences.
_LEAST_GAP_SECONDS = 0.45
_PARAGRAPH_SECONDS = 0.4
# The part of a break that is the voice's own opening pause, which leads into the first sound.
_LEAD_IN_SECONDS = (0.01, 0.1)


class Gaps:
    """Follows one speech. Lengths that it returns are in samples."""

    def __init__(self, voice: VoiceData, rate: float) -> None:
        self._voice, self._rate = voice, rate
        self._usual_closing, self._heard_closing = _LEAST_GAP_SECONDS, 0.0

    def pauses_within(self, utterance: Utterance) -> dict[int, float]:
        """The seconds of those of its own pauses that are asked for."""
        if 0 not in utterance.pauses:
            return utterance.pauses
        least, most = _LEAD_IN_SECONDS
        return utterance.pauses | {0: min(max(self._rest_of_break(utterance), least), most)}

    def before(self, utterance: Utterance, answers: Bools, closing_seconds: float) -> int:
        """`answers` are those of its labels, and `closing_seconds` is its last pause as heard."""
        means = mean_durations(self._voice.model, answers[[0, -1]])
        opening, closing = map(float, means.sum(axis=1) * self._voice.frame_ms / 1000)
        if 0 in utterance.pauses:
            seconds = max(0, self._rest_of_break(utterance) - _LEAD_IN_SECONDS[1])
        else:
            lacking = max(0, _LEAST_GAP_SECONDS - self._usual_closing - opening)
            seconds = (lacking + _PARAGRAPH_SECONDS * utterance.starts_paragraph) / self._rate
        self._usual_closing, self._heard_closing = closing, closing_seconds
        return round(seconds * self._voice.sample_rate)

    def last(self, ending: Utterance) -> int:
        return round(self._rest_of_break(ending) * self._voice.sample_rate)

    def _rest_of_break(self, utterance: Utterance) -> float:
        return max(0, utterance.pauses[0] - self._heard_closing)
