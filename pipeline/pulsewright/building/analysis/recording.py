"""`pulsewright.analyse` measures one recording's parameters, as a build would measure them."""

import numpy as np
from numpy.typing import ArrayLike

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.building.analysis.catalogue import MEASURES, FeatureSettings, Subject, measure_all
from pulsewright.building.analysis.pitch import own_f0
from pulsewright.dsp import units
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.resampling import resample
from pulsewright.speaking.engine.durations import check_length
from pulsewright.speaking.excitation.parameters import Origin, Parameters, as_numbers, spectra_of
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.model.streams import NOT_STREAMS, PITCH

_MOST_CHANNELS = 8
_LEAST_SECONDS = 0.05  # The longest window of analysis is about this long.
# A recording in floating point may overshoot a little. Far more means another scale.
_MOST_PEAK = 8.0
# Channels of opposite polarity cancel. With less of its power, the loudest replaces the mix.
_LEAST_MIX_SHARE = 0.1


def analyse(samples: ArrayLike, sample_rate: int) -> Parameters:
    """Measure every stream of a recording, in frames of 5 ms. `Voice.render` speaks the result.

    `samples` lie between -1 and 1, or are integers of 8, 16 or 32 bits as a WAV file has them.
    Several channels are mixed. A rate outside 8 to 48 kHz is converted to the nearer of those.
    """
    given_rate, speech = units.checked_sample_rate(sample_rate), _mono(_scaled(samples))
    if (seconds := len(speech) / given_rate) < _LEAST_SECONDS:
        cure = f"Give at least {_LEAST_SECONDS:g} s."
        raise InputError(f"{len(speech)} samples are too few to analyse. {cure}")
    check_length(seconds)
    rate = min(max(given_rate, units.MIN_SAMPLE_RATE), units.MAX_SAMPLE_RATE)
    speech = resample(speech, given_rate, rate)
    subject = Subject(speech, rate, {PITCH: to_log_f0(own_f0(speech, rate)).astype(np.float32)})
    measured = measure_all(
        subject, [n for n in MEASURES if n not in NOT_STREAMS], FeatureSettings()
    )
    streams = {name: measured[name].astype(np.float64) for name in sorted(measured)}
    return Parameters(
        rate,
        mel_warping(rate),
        streams,
        np.full(len(measured[PITCH]), -1),
        options=RenderOptions(enhance=False),
        origin=Origin(spectra_of(streams)),
    )


def _scaled(given: ArrayLike) -> Signal:
    samples, kind = as_numbers(given, "samples"), np.asarray(given).dtype
    if kind.kind in "iu" and kind.itemsize <= 4:
        full_scale = 2.0 ** (8 * kind.itemsize - 1)
        return samples / full_scale - (kind.kind == "u")
    if not np.isfinite(samples).all():
        raise InputError("Some of the samples are NaN or infinite. Replace them, or cut them out.")
    if (peak := abs(samples).max(initial=0)) > _MOST_PEAK:
        cure = f"Divide 16-bit values by {units.FULL_SCALE_16_BIT}, or give them as int16."
        raise InputError(f"The samples reach {peak:g}, but must lie between -1 and 1. {cure}")
    return samples


def _mono(samples: Signal) -> Signal:
    """Take the shorter axis for the channels, since soundfile has them last and librosa first."""
    if samples.ndim == 1:
        return samples
    if samples.ndim != 2 or not 0 < min(samples.shape) <= _MOST_CHANNELS:
        cure = "Give one row of samples, or (samples, channels)."
        raise InputError(f"The samples have the shape {samples.shape}. {cure}")
    channels = samples if len(samples) < samples.shape[1] else samples.T
    mix, powers = channels.mean(axis=0), (channels**2).mean(axis=1)
    cancels = np.mean(mix**2) < _LEAST_MIX_SHARE * powers.max()
    return channels[powers.argmax()].copy() if cancels else mix
