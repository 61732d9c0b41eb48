"""An utterance's waveform is rendered in overlapping windows, so that its start need not wait.

Windows meet in unvoiced speech where there is any, so that a voiced stretch is rendered whole.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, pairwise, repeat
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal, runs
from pulsewright.base.errors import InputError, suggest
from pulsewright.dsp.limiter import CEILING, limit
from pulsewright.dsp.units import per_sample, sample_frame, samples_in, seconds_to_frames
from pulsewright.speaking.engine.fast_speech import BRISK_RATE
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.excitation.parameters import Parameters, Placement
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.model.streams import GAIN, PITCH, SPECTRUM
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.data import VoiceData

# Each piece is rendered in far less time than the one before it takes to play.
_FIRST_PIECES, _PIECE = (seconds_to_frames(0.1), seconds_to_frames(1)), seconds_to_frames(4)
# A shorter unvoiced stretch would not hide a join, and a shorter piece is not worth its margins.
_LEAST_UNVOICED, _SHORTEST_LAST_PIECE = seconds_to_frames(0.03), seconds_to_frames(0.5)
# Within the margin the filters settle, the limiter looks ahead, and two pieces are crossfaded.
_MARGIN, _CROSSFADE_SECONDS = seconds_to_frames(0.06), 0.005
# These fades prevent clicks. The last fits within the closing pause of fast speech.
FADES_SECONDS, FAST_FADE_OUT_SECONDS = (0.01, 0.03), 0.02
FIRST_WINDOW_FRAMES = 2 * _FIRST_PIECES[0] + _MARGIN
"""The first piece is rendered from no more than so many frames after the first that is spoken."""


class Part(NamedTuple):
    """This is one utterance that is ready to be rendered, or else only the silence at the end."""

    placement: Placement
    outline: Parameters | None = None
    local_streams: Callable[[int], dict[str, Floats]] = lambda stop: {}
    """This gives the streams that the outline lacks, up to a frame or further."""


class Renderer:
    """A renderer makes the waveform of one speech, from the `streams` that its excitation reads."""

    def __init__(self, voice: VoiceData, options: SynthesisOptions) -> None:
        name = excitation_named(options.excitation, voice)
        self.excitation, self._learned = voice.excitation(name), voice.arrays_for(name)
        if reason := self.excitation.refusal(options):
            cure = "Choose another, or leave that out."
            raise InputError(f"The excitation '{name}' {reason}. {cure}")
        self.streams = {PITCH, *self.excitation.needs}
        if self.excitation.uses_mcep:
            self.streams.add(SPECTRUM)
        self._rng = np.random.default_rng(options.seed)

    def pieces(self, part: Part) -> Iterator[Signal]:
        """Yield the silence before an utterance, and then its samples."""
        (gap, first_piece_frame, fades), outline = part.placement, part.outline
        # An utterance without phones still needs a piece, which carries its marks.
        if gap or outline is None:
            yield np.zeros(gap)
        if outline is None:
            return
        parameters = self.excitation.planned(outline, self._learned)
        rate, f0_hz = outline.sample_rate, outline.f0_hz
        cuts = [*cut_frames(f0_hz, first_piece_frame)] if self.excitation.can_stream else []
        fade_in, fade_out = (min(round(s * rate), outline.sample_count // 2) for s in fades)
        tail: Signal = np.zeros(0)
        for start, stop in pairwise([0, *cuts, len(f0_hz)]):
            first = sample_frame(max(0, start - _MARGIN), rate)
            window = parameters.with_streams(part.local_streams(stop + _MARGIN))
            samples = self._rendered(window.excerpt(first, stop + _MARGIN) if cuts else window)
            if (gains_db := outline.streams[GAIN][first : stop + _MARGIN, 0]).any():
                samples = samples * per_sample(10 ** (gains_db / 20), len(samples), rate)
            samples = limit(samples, rate)
            end = samples_in(stop - first, rate)
            piece = np.array(samples[samples_in(start - first, rate) : end], dtype=np.float64)
            piece[: len(tail)] = _crossfaded(tail, piece[: len(tail)], f0_hz[start] > 0)
            tail = samples[end:][: round(_CROSSFADE_SECONDS * rate)]
            if start == 0:
                piece[:fade_in] *= _rise(fade_in)
            if stop == len(f0_hz):
                piece[::-1][:fade_out] *= _rise(fade_out)
            yield piece

    def _rendered(self, window: Parameters) -> Signal:
        samples = self.excitation.render(window.with_formants_moved(), self._learned, self._rng)
        return window.options.equalised(samples, window.sample_rate)


def excitation_named(asked: str | None, voice: VoiceData) -> str:
    """Return the excitation that is asked for, or else the default. The voice must have it."""
    name = voice.default_excitation if asked is None else asked
    if name not in voice.excitations:
        cure = suggest(str(name), voice.excitations)
        raise InputError(f"This voice was built without the excitation '{name}'. {cure}")
    return name


def cut_frames(f0_hz: Floats, first_piece_frame: int | None) -> Iterator[int]:
    """Yield the frames at which pieces meet. The first comes soon after `first_piece_frame`."""
    reach, cut = _LEAST_UNVOICED // 2, first_piece_frame or 0
    gaps = [(a + reach, b - reach) for a, b in runs(f0_hz == 0) if b - a >= _LEAST_UNVOICED]
    for length in chain(() if first_piece_frame is None else _FIRST_PIECES, repeat(_PIECE)):
        wanted = cut + length
        cut = next((max(first, wanted) for first, last in gaps if last >= wanted), len(f0_hz))
        if (cut := min(cut, wanted + length)) > len(f0_hz) - _SHORTEST_LAST_PIECE:
            return
        yield cut


def fades_seconds(utterance: Utterance, options: SynthesisOptions) -> tuple[float, float]:
    """Return the seconds over which to fade in and out, at an end that has too little pause."""
    labels, prosody = utterance.labels, utterance.prosody
    rate = options.rate * (prosody[-1].rate if prosody else 1)
    lengths = np.diff((options.keep_times and labels.boundaries_seconds) or (0, np.inf)) / rate
    fade_in, fade_out = (
        0 if is_silence(phone_of(labels.contexts[at])) and lengths[at] >= seconds else seconds
        for at, seconds in zip((0, -1), FADES_SECONDS, strict=True)
    )
    return fade_in, max(fade_out, FAST_FADE_OUT_SECONDS if rate > BRISK_RATE else 0)


def _crossfaded(early: Signal, late: Signal, is_voiced: bool) -> Signal:
    """The two have their pulses in common, which add as amplitudes. Their noises add as powers."""
    share, power = _rise(len(early)), 1 if is_voiced else 0.5
    return (early * (1 - share) ** power + late * share**power).clip(-CEILING, CEILING)


@lru_cache(maxsize=16)
def _rise(count: int) -> Floats:
    return np.sin(np.linspace(0, np.pi / 2, count)) ** 2
