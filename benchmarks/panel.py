"""These judges share nothing with the two models of opinion in judge.py.

Exaggerated speech can please those two. It then gets further from the speaker by these.
"""

import sys
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any
from unittest.mock import MagicMock, patch

import numpy as np
from judge import RATE, RECOGNISER, trimmed

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.pitch import speaker_range
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.dtw_kernels import dtw_path

P808_WINDOW = 9 * RATE
# Early layers still describe the sound, and later ones only the words.
SSL_LAYERS, SSL_AXES = 4, 64
HALVINGS = 10  # The distance between halves depends on which sentences fall in each.
# Resemblyzer's own level is -30 dB.
SPEAKER_GAIN = 0.63


def p808(sentences: Sequence[Signal]) -> float:
    """Score by DNSMOS P.808 (Reddy et al. 2021), which learned from noisy and cleaned speech."""
    import librosa

    speech = np.concatenate([*map(trimmed, sentences)])
    scores = []
    for window in np.lib.stride_tricks.sliding_window_view(speech, P808_WINDOW)[
        :: P808_WINDOW // 2
    ]:
        mel = librosa.feature.melspectrogram(
            y=window, sr=RATE, n_fft=321, hop_length=160, n_mels=120
        )
        features = librosa.power_to_db(mel, ref=np.max).T[None].astype(np.float32) / 40 + 1
        scores.append(_p808_model().run(None, {"input_1": features})[0].item())
    return float(np.mean(scores))


def against(natural: Mapping[str, Signal], spoken: Mapping[str, Signal]) -> dict[str, float]:
    """Measure how near the speech is to the recordings of the same sentences."""
    pairs = [natural[name] for name in spoken], [*spoken.values()]
    return {"likeness": likeness(natural, spoken)} | ssl_distances(*pairs) | _melody(*pairs)


def ssl_distances(natural: Sequence[Signal], spoken: Sequence[Signal]) -> dict[str, float]:
    """Compare the same sentences, and then one half's recordings with the other half's speech.

    Two halves of the recordings differ too, since they say other things. That is the floor.
    """
    real, made = ([_ssl_features([each]) for each in some] for some in (natural, spoken))
    rng = np.random.default_rng(0)
    orders = [rng.permutation(len(real)) for _ in range(HALVINGS)]
    halves = [(order[first::2], order[1 - first :: 2]) for order in orders for first in (0, 1)]

    def between_halves(others: Sequence[Floats]) -> float:
        pairs = (([real[at] for at in one], [others[at] for at in other]) for one, other in halves)
        return float(np.mean([_frechet_distance(*map(np.concatenate, pair)) for pair in pairs]))

    floor = between_halves(real)
    return {
        "SSL distance": _frechet_distance(np.concatenate(real), np.concatenate(made)),
        "SSL floor": floor,
        "SSL above floor": between_halves(made) - floor,
    }


def likeness(natural: Mapping[str, Signal], spoken: Mapping[str, Signal]) -> float:
    return float(_speaker([natural[name] for name in spoken]) @ _speaker([*spoken.values()]))


def _speaker(sentences: Sequence[Signal]) -> Floats:
    speech = SPEAKER_GAIN * np.concatenate([*map(trimmed, sentences)])
    return _speaker_encoder().embed_utterance(speech.astype(np.float32))


def _ssl_features(sentences: Sequence[Signal]) -> Floats:
    import torch

    inputs = (torch.from_numpy(each / each.std()).float()[None] for each in map(trimmed, sentences))
    return np.concatenate([_ssl_model()(each).last_hidden_state[0].numpy() for each in inputs])


def _frechet_distance(real: Floats, made: Floats) -> float:
    """Compare Gaussians on the real features' main axes, in percent of their variance."""
    axes = np.linalg.eigh(np.cov(real.T))[1][:, -SSL_AXES:]
    one, other = (np.cov((each @ axes).T) for each in (real, made))
    shared = np.sqrt(np.linalg.eigvals(one @ other).real.clip(0)).sum()
    apart = ((real.mean(axis=0) - made.mean(axis=0)) ** 2).sum()
    return float(100 * (apart + np.trace(one + other) - 2 * shared) / np.trace(one))


def _melody(natural: Sequence[Signal], spoken: Sequence[Signal]) -> dict[str, float]:
    """Compare log F0 in each sentence, over the time-warped frames that are voiced in both."""
    limits = speaker_range(natural, RATE)
    assert limits is not None
    analyse, ranges, correlations = Analyser(RATE, limits, "rapt"), [], []
    for real, made in zip(map(analyse, natural), map(analyse, spoken), strict=True):
        own, other = dtw_path(real.cepstra, made.cepstra)
        contours = np.array([real.f0_hz[own], made.f0_hz[other]])
        contours = np.log(contours[:, contours.all(axis=0)])
        low, high = np.percentile(contours, [10, 90], axis=1)
        ranges.append(high - low)
        correlations.append(np.corrcoef(contours)[0, 1])
    real_range, made_range = np.mean(ranges, axis=0)
    return {
        "pitch range": float(made_range / real_range),
        "pitch correlation": float(np.mean(correlations)),
    }


@cache
def _p808_model() -> Any:
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    model = files("speechmos") / "dnsmos_models" / "model_v8.onnx"
    return onnxruntime.InferenceSession(str(model), options)


@cache
def _speaker_encoder() -> Any:
    import librosa  # noqa: F401 (or these would be unloaded again with the stand-in)
    import torch  # noqa: F401

    # It imports a voice activity detector, which trimmed speech does not need.
    with patch.dict(sys.modules, webrtcvad=MagicMock()):
        from resemblyzer import VoiceEncoder

    return VoiceEncoder("cpu", verbose=False)


@cache
def _ssl_model() -> Any:
    from transformers import Wav2Vec2Model, logging

    logging.set_verbosity_error()
    return Wav2Vec2Model.from_pretrained(RECOGNISER, num_hidden_layers=SSL_LAYERS).eval()
