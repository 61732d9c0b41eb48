"""These residuals have known filters, in two clusters that take turns and one that never comes."""

from functools import cache

import numpy as np
from scipy.signal import lfilter

from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.trees import Trees

RATE, FRAMES, LAGS = 16000, 400, np.arange(-128, 129)
TREES = Trees(np.array([0]), np.array([0, 1]), np.array([[~0, 1], [~1, ~2]]))
VOICED = np.array(
    [
        0.8 * (LAGS == 0) - 0.15 * np.exp(-((LAGS + 10) ** 2) / 30),
        0.5 * (LAGS >= 0) * 0.9 ** abs(LAGS) * np.cos(0.8 * LAGS) + 0.1 * (LAGS == -40),
    ]
)
UNVOICED = [(0.1, [1, 0.6]), (0.2, [1, -0.5, 0.4])]


def parameters(f0_hz, clusters):
    lf0 = np.log(np.where(f0_hz > 0, f0_hz, np.nan))[:, None]
    return Parameters(RATE, 0.41, {"mcep": np.zeros((len(f0_hz), 2)), "lf0": lf0}, clusters)


def recording(rng, epoch_error=0):
    """Return a recording whose epochs are up to `epoch_error` off, and its true pulses."""
    f0_hz = rng.uniform(120, 220) * np.exp(0.25 * np.sin(np.arange(FRAMES) / rng.uniform(9, 30)))
    f0_hz[-40:] = 0
    made = parameters(f0_hz, np.arange(FRAMES) // 10 % 2)
    count, positions = made.sample_count, np.rint(made.pitch_marks).astype(int)[1:]
    amplitudes = np.sqrt(made.periods_at(positions)) * rng.uniform(0.7, 1.3, len(positions))
    epochs = positions + rng.integers(-epoch_error, epoch_error + 1, len(positions))
    residual, white = np.zeros(count), rng.normal(size=count)
    for cluster, (gain, poles) in enumerate(UNVOICED):
        train, own = np.zeros(count), made.clusters_at(epochs) == cluster
        train[positions[own]] = amplitudes[own]
        residual += np.convolve(train, VOICED[cluster], "same")
        residual += (made.clusters_at(np.arange(count)) == cluster) * lfilter([gain], poles, white)
    residual[-40 * 80 + 40 :] = white[-40 * 80 + 40 :]
    return Recording(made, epochs, residual, residual.copy), positions, amplitudes


def learn(name, recordings, learned=(), **settings):
    method, learned = make_trainer(name, settings, RATE), dict(learned)
    while True:
        shards = [method.gather(recordings[half::2], TREES, learned) for half in (0, 1)]
        learned |= method.fit(method.merge(shards), TREES, learned)
        if method.has_settled(learned):
            return learned


@cache
def planted_corpus():
    rng = np.random.default_rng(0)
    return [recording(rng, epoch_error=2) for _ in range(12)]


@cache
def planted_filters():
    return learn("state-filter", [each for each, _, _ in planted_corpus()])
