"""Segmental signal-to-noise ratio."""

import numpy as np

from pulsewright.base.arrays import Signal

_SEGMENT_SECONDS = 0.02
_RANGE_DB = (-10, 35)
_SPEECH_RANGE_DB = 40


def segmental_snr_db(natural: Signal, made: Signal, sample_rate: int) -> float:
    """The mean SNR of 20 ms segments within 40 dB of the loudest, each held from -10 to 35 dB."""
    length = round(_SEGMENT_SECONDS * sample_rate)
    count = len(natural) // length
    signal, error = (
        (each[: count * length].reshape(count, length) ** 2).sum(axis=1) + 1e-20
        for each in (natural, natural - made)
    )
    speech = signal > signal.max() * 10 ** (-_SPEECH_RANGE_DB / 10)
    return float((10 * np.log10(signal / error)).clip(*_RANGE_DB)[speech].mean())
