"""From a timeline to parameters: each stream's trajectory by MLPG, in the frames that are heard."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.dsp.smoothing import smoothed
from pulsewright.dsp.units import FRAME_MS, between_frames, per_sample, samples_per_frame
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.fast_speech import frame_places, haste_of, levelling_nepers
from pulsewright.speaking.model.generation import Timeline, generate_streams
from pulsewright.speaking.model.states import phone_frames
from pulsewright.speaking.model.streams import ENERGY, PHONES, PITCH, SHARPENING, SPECTRUM, TRACT
from pulsewright.speaking.text.markup.document import Prosody
from pulsewright.speaking.voice.pwv import VoiceData

_F0_RANGE_HZ = (15, 3000)
# Their variance is restored, or their level is counted, about the utterance's mean.
_OF_THE_WHOLE = (SPECTRUM, PITCH, ENERGY)
# In frames. What MLPG makes of a frame hardly depends on any further ahead.
_LOOK_AHEAD = 60
_LONGEST_HEAD = 200
_MOST_MCEP, _MOST_VALUE = 50, 1000
# Over which a change of prosody is spread.
_GLIDE_FRAMES = 2
_MOST_CHANGES = (48, 4, MAX_DB)


class Trajectories:
    """An utterance's streams. Some are generated only as far as they are needed."""

    def __init__(
        self,
        voice: VoiceData,
        timeline: Timeline,
        options: SynthesisOptions,
        names: Collection[str],
        prosody: Sequence[Prosody] = (),
    ) -> None:
        self._voice, self._timeline = voice, timeline
        self._settings = replace(voice.generation, variance=options.variance)
        self._local = [name for name in names if name not in _OF_THE_WHOLE]
        self._places = frame_places(timeline, FRAME_MS / voice.frame_ms)
        self._nearest = self._places.round().astype(int)
        streams = self._generate(timeline, [name for name in names if name in _OF_THE_WHOLE])
        semitones, widths, decibels = self._changes(prosody)
        streams[PITCH] = _moved(streams[PITCH], options.pitch + semitones, widths)
        self._gains = self._frame_gains(streams, decibels)
        # The vocal tract has formant enhancement for `scale`, and borrows the other ways.
        if TRACT in names and options.variance != "scale":
            streams[SHARPENING] = self._sharpening()
        if PHONES in names:
            streams[PHONES] = phone_frames(timeline.phones, timeline.durations)[self._nearest]
        clusters = timeline.leaves(voice.model.streams[SPECTRUM])[self._nearest]
        rendering = options.timbre.for_rendering(options.variance == "scale", haste_of(timeline))
        self.outline = Parameters(
            voice.sample_rate, voice.warping, streams, clusters, options=rendering
        )
        """With only the streams that depend on the whole utterance."""

    @property
    def first_spoken_frame(self) -> int:
        return int(self._timeline.speech[self._nearest].argmax())

    @property
    def phone_ends(self) -> Floats:
        """In samples."""
        frames = self._timeline.as_heard.sum(axis=1).cumsum() * self._voice.frame_ms / FRAME_MS
        count = self.outline.sample_count
        return np.append(
            (frames[:-1] * samples_per_frame(self._voice.sample_rate)).clip(0, count), count
        )

    def gains(self, first_frame: int, sample_count: int) -> Floats | float:
        """For so many samples of the waveform."""
        if self._gains is None:
            return 1.0
        return per_sample(self._gains[first_frame:], sample_count, self._voice.sample_rate)

    def local_streams(self, frame_count: int) -> dict[str, Floats]:
        """The others, for at least so many frames."""
        look_ahead = _LOOK_AHEAD * FRAME_MS / self._voice.frame_ms
        own_frames = ceil(self._places[: frame_count + 1][-1] + look_ahead)
        if frame_count > _LONGEST_HEAD or 2 * own_frames > self._timeline.durations.sum():
            return self._all_local_streams
        return self._generate(self._timeline.head(own_frames), self._local)

    @cached_property
    def _all_local_streams(self) -> dict[str, Floats]:
        return self._generate(self._timeline, self._local)

    def _changes(self, prosody: Sequence[Prosody]) -> Floats:
        """Semitones, factors of the pitch range, and dB: for each frame, or else for all."""
        if not prosody:
            return np.array([[0.0], [1.0], [0.0]])
        values = np.array([(each.pitch, each.pitch_range, each.volume) for each in prosody])
        values = values.clip(np.multiply(_MOST_CHANGES, (-1, 0, -3)), _MOST_CHANGES)
        frames = np.repeat(values, self._timeline.durations.sum(axis=1), axis=0)[self._nearest]
        return smoothed(frames, _GLIDE_FRAMES, "symmetric").T

    def _frame_gains(self, streams: Mapping[str, Floats], decibels: Floats) -> Floats | None:
        nepers = decibels * np.log(10) / 20
        if len(self._timeline.heard_durations):
            mcep = (streams if SPECTRUM in streams else self._generate(self._timeline, [SPECTRUM]))[
                SPECTRUM
            ]
            nepers = nepers + levelling_nepers(
                self._timeline, self._nearest, mcep, self._voice.warping
            )
        return np.exp(nepers) if nepers.any() else None

    def _sharpening(self) -> Floats:
        likeliest = self._timeline.equations(self._voice.model.streams[SPECTRUM]).solve()
        generated = self._generate(self._timeline, [SPECTRUM])[SPECTRUM]
        return generated - self._as_heard(SPECTRUM, likeliest)

    def _generate(self, timeline: Timeline, wanted: list[str]) -> dict[str, Floats]:
        model, warping = self._voice.model, self._voice.warping
        names = [name for name in model.streams if name in wanted]
        with np.errstate(all="ignore"):
            streams = generate_streams(model, timeline, names, self._settings, warping)
        _check_plausible(streams)
        return {name: self._as_heard(name, each) for name, each in streams.items()}

    def _as_heard(self, name: str, values: NDArray[Any]) -> NDArray[Any]:
        """As far as the generated frames go. Pitch has gaps, and so is not interpolated."""
        count = np.searchsorted(self._nearest, len(values))
        if name == PITCH or not len(self._timeline.heard_durations):
            return values[self._nearest[:count]]
        return between_frames(values, self._places[:count])


def _moved(lf0: Floats, semitones: Floats, widths: Floats) -> Floats:
    if (widths != 1).any() and not np.isnan(lf0).all():
        lf0 = lf0 + (widths[:, None] - 1) * (lf0 - np.nanmean(lf0))
    return (lf0 + semitones[:, None] * np.log(2) / 12).clip(*np.log(_F0_RANGE_HZ))


def _check_plausible(streams: Mapping[str, Floats]) -> None:
    """A file can hold finite numbers that no speech has, and that would take hours to filter."""
    for name, each in streams.items():
        if name != PITCH and not abs(each).max() < (
            _MOST_MCEP if name == SPECTRUM else _MOST_VALUE
        ):
            raise InputError("The voice is damaged: it predicts what is no speech. Copy it again.")
