"""Parameters that a program hands in are copied as arrays, or refused with the reason."""

from collections.abc import Mapping
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.errors import InputError, suggest
from pulsewright.dsp.melcepstrum import log_gain
from pulsewright.dsp.units import FULL_SCALE_16_BIT, checked_sample_rate, samples_in
from pulsewright.speaking.engine.trajectories import F0_RANGE_HZ, MOST_MCEP, MOST_VALUE
from pulsewright.speaking.excitation.parameters import Parameters, as_numbers
from pulsewright.speaking.model import streams as names
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

# Each of these streams lies within these limits, which are far wider than any speech needs.
_LIMITS = {
    SPECTRUM: (-MOST_MCEP, MOST_MCEP, "mel-cepstra in natural logs, with c0 first"),
    names.SHARPENING: (-MOST_MCEP, MOST_MCEP, "mel-cepstra in natural logs, with c0 first"),
    names.ENERGY: (-MOST_VALUE, 40, "dB relative to full scale"),
    names.GAIN: (-MOST_VALUE, 100, "dB"),
    names.HNR: (-200, 200, "dB"),
    names.HARMONICS: (-300, 300, "dB"),
    names.SOURCE: (-1, np.pi + 1, "line spectral frequencies in radians"),
    names.TRACT: (-1, np.pi + 1, "line spectral frequencies in radians"),
    names.PHONES: (0, 2**31, "the numbers of phones and states"),
}
_WIDTHS = {PITCH: 1, names.ENERGY: 1, names.GAIN: 1, names.PHONES: 2}
# A wider stream is a spectrum, or has its frames in its columns.
_MOST_DIMENSIONS = 256
# HTS and Merlin write -1e10 for the log F0 of an unvoiced frame, and `numpy.log(0)` is lower still.
_UNVOICED_BELOW = -1e9
# This is 26 dB above full scale. Mel-cepstra of 16-bit integers are 90 dB above ours.
_MOST_LOG_GAIN, _GAIN_POINTS = 3.0, 64
_MOST_WARPING = 0.9  # No sample rate's mel scale needs more than 0.8.


def checked(given: Parameters, voice: VoiceData) -> Parameters:
    """Return a copy of the streams and the marks, which shares nothing with `given`."""
    if not isinstance(given, Parameters) or not isinstance(given.streams, Mapping):
        cure = "Get them from `Voice.generate`, `pulsewright.analyse` or `Parameters.from_mcep`."
        raise InputError(f"Only `Parameters` with a dictionary of streams can be rendered. {cure}")
    rate, warping = checked_sample_rate(given.sample_rate), given.warping
    if not isinstance(warping, Real) or not abs(warping) < _MOST_WARPING:
        cure = "Give the mel-cepstra's all-pass constant, such as 0.42 at 16 kHz."
        raise InputError(f"The warping cannot be {warping!r}. {cure}")
    known = sorted({*_LIMITS, *voice.model.streams})
    for name in given.streams.keys() - {*known}:
        raise InputError(f"There is no stream '{name}'. {suggest(str(name), known)}")
    for name in {SPECTRUM, PITCH} - given.streams.keys():
        raise InputError(f"The parameters lack the stream '{name}'. Give both mcep and lf0.")
    streams = {name: _as_frames(values, name) for name, values in given.streams.items()}
    if len({len(values) for values in streams.values()}) > 1:
        counts = ", ".join(f"{name} has {len(values)}" for name, values in streams.items())
        cure = "Give each a row for every frame, or leave out those beyond mcep and lf0."
        raise InputError(f"The streams differ in their number of frames: {counts}. {cure}")
    for name, values in streams.items():
        _check_width(values.shape[1], name, voice, rate)
        if name != PITCH:
            _check_values(values, name)
    streams[PITCH] = _checked_pitch(streams[PITCH])
    _check_level(streams[SPECTRUM], float(warping))
    marks = _checked_marks(given.given_marks, samples_in(len(streams[PITCH]), rate))
    return Parameters(rate, float(warping), streams, given_marks=marks)


def checked_clusters(given: ArrayLike | None, parameters: Parameters, voice: VoiceData) -> Ints:
    """Return each frame's cluster. It is -1 if none is given, or the frames are no longer those."""
    clusters = as_numbers([] if given is None else given, "clusters").ravel()
    if len(clusters) != parameters.frame_count:
        return np.full(parameters.frame_count, -1)
    count = voice.model.streams[SPECTRUM].trees.leaf_count
    if not np.isin(clusters, np.arange(-1, count)).all():
        cure = "Give -1 for a frame whose cluster the voice is to find."
        raise InputError(f"This voice's clusters are the whole numbers 0 to {count - 1}. {cure}")
    return clusters.astype(np.int64)


def _as_frames(given: ArrayLike, name: str) -> Floats:
    values = as_numbers(given, name)
    if values.ndim not in (1, 2) or not values.size:
        cure = "Give it as (frames, dimensions), with at least one frame."
        raise InputError(f"The stream '{name}' has the shape {values.shape}. {cure}")
    return values.reshape(len(values), -1)


def _check_width(width: int, name: str, voice: VoiceData, rate: int) -> None:
    """Mel-cepstra may have any order, and the HNR any bands. At another rate, all else is left."""
    least, most = 1, _MOST_DIMENSIONS
    if name in (SPECTRUM, names.SHARPENING):
        least = 2
    elif name in _WIDTHS:
        least = most = _WIDTHS[name]
    elif name != names.HNR and name in voice.model.streams and rate == voice.sample_rate:
        least = most = voice.model.dimensions[name]
    if not least <= width <= most:
        wanted = least if least == most else f"{least} to {most}"
        cure = f"Give it as (frames, dimensions), with {wanted} for each frame."
        raise InputError(f"The stream '{name}' has {width} columns. {cure}")


def _check_values(values: Floats, name: str) -> None:
    least, most, unit = _LIMITS.get(name, (-MOST_VALUE, MOST_VALUE, "the values that it had"))
    if len(wrong := np.argwhere(~((least <= values) & (values <= most)))):
        frame, value = wrong[0, 0], values[*wrong[0]]
        shown = "NaN" if np.isnan(value) else f"{value:g}"
        raise InputError(
            f"The stream '{name}' has {shown} in frame {frame}. "
            f"Give {unit}, from {least:g} to {most:g}."
        )


def _checked_pitch(lf0: Floats) -> Floats:
    """Return log F0 with NaN in the unvoiced frames, however they were marked."""
    lf0 = np.where(lf0 < _UNVOICED_BELOW, np.nan, lf0)
    # Single precision may take a value at the limit just beyond it.
    least, most = np.log(F0_RANGE_HZ) * (0.9999, 1.0001)
    if len(wrong := np.flatnonzero((lf0 < least) | (lf0 > most))):
        raise InputError(
            f"The stream 'lf0' has {lf0[wrong[0], 0]:g} in frame {wrong[0]}, which is not the "
            f"natural log of an F0 from {F0_RANGE_HZ[0]} to {F0_RANGE_HZ[1]} Hz. "
            "Give such an F0 in Hz to `with_f0_hz`, with 0 for an unvoiced frame."
        )
    return lf0


def _check_level(mcep: Floats, warping: float) -> None:
    with np.errstate(over="ignore", divide="ignore"):
        gains = log_gain(mcep, warping, _GAIN_POINTS)
    if gains.max() > _MOST_LOG_GAIN:
        raise InputError(
            f"The stream 'mcep' is far above full scale in frame {gains.argmax()}. If it is for "
            f"16-bit samples, as in HTS and Merlin, subtract {np.log(FULL_SCALE_16_BIT):.3f} "
            "from c0. Otherwise, lower c0 or check the other coefficients."
        )


def _checked_marks(given: ArrayLike | None, sample_count: int) -> Floats | None:
    if given is None:
        return None
    marks = as_numbers(given, "given_marks").ravel()
    are_within = len(marks) > 0 and ((marks >= 0) & (marks < sample_count)).all()
    if not are_within or (np.diff(marks) < 2).any():
        cure = "Give such marks, or None to have them follow F0."
        problem = f"`given_marks` must rise by 2 or more, within the {sample_count} samples."
        raise InputError(f"{problem} {cure}")
    return marks
