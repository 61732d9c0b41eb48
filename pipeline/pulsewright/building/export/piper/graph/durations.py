"""Each state gets its frames, as in `engine/durations.py` and `engine/fast_speech.py`."""

from typing import NamedTuple

from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.prediction import Predicted
from pulsewright.building.export.piper.graph.sequences import differences, following, offsets
from pulsewright.building.export.piper.graph.tensors import Tensor
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.engine import fast_speech
from pulsewright.speaking.engine.durations import LEAST_GAP_SECONDS
from pulsewright.speaking.model.generation import MOST_LEAF_MULTIPLE
from pulsewright.speaking.model.states import STATES


class Timeline(NamedTuple):
    durations: Tensor  # Each state of each label is generated with so many whole frames.
    heard: Tensor  # Fast speech is then squeezed to these fractional frames.
    spoken: Tensor  # This tells which states are not silence.
    speed_up: Tensor
    gap_seconds: Tensor  # Hosts join sentences directly, so this much silence must follow.


def timeline_of(predicted: Predicted, spoken: Tensor, rate: Tensor) -> Timeline:
    assert predicted.leaf_means is not None
    single = predicted.leaf_means[:, 0]
    means = predicted.means[:, 0].at_least(1).at_most(MOST_LEAF_MULTIPLE * single).at_least(1e-3)
    variances = predicted.variances[:, 0] / (single * single)
    shortened = _shortened(means, variances, spoken, rate.at_least(1)).reshape(-1)
    durations = differences(tx.rint(offsets(means.reshape(-1) / rate.at_most(1)))).ints()
    heard = tx.where(rate > 1, shortened, durations)
    states = (spoken[:, None] & ([True] * STATES)).reshape(-1)
    speed_up = _speed_up((durations * states).sum() / (heard * states).sum().at_least(1e-3))
    outer_seconds = (means[0].sum() + means[-1].sum()) / FRAMES_PER_SECOND
    gap_seconds = (LEAST_GAP_SECONDS - outer_seconds).at_least(0) / rate
    return Timeline(durations, heard, states, speed_up, gap_seconds)


def _speed_up(rate: Tensor) -> Tensor:
    return (rate - 1).clip(0, 1)


def _shortened(means: Tensor, variances: Tensor, spoken: Tensor, rate: Tensor) -> Tensor:
    """Pauses give first, and then most of all the states that vary most."""
    frames, (opening, closing) = means.sum(axis=1), fast_speech.LEAST_OUTER_FRAMES
    total, speech = frames.sum() / rate, (frames * spoken).sum()
    least = tx.concat([[opening], tx.full(frames.length() - 2, 0), [closing]])
    least = least * (rate > fast_speech.BRISK_RATE)
    kept = (least / frames).at_least(1 / (rate * rate)).at_most(1) * ~spoken
    pauses = (frames * kept).sum()
    left = (total - pauses).at_least(speech / rate).at_most(speech)
    goes_on = ahead = following(spoken, True)
    for _ in range(fast_speech.FINAL_PHONES - 1):
        goes_on = goes_on & (ahead := following(ahead, True))
    keeps = fast_speech.KEEPING_POWER * tx.log(variances * means * means)
    keeps = keeps + tx.log(tx.where(goes_on, 1.0, fast_speech.FINAL_SHARE))[:, None]
    shares = means * tx.exp(keeps * _speed_up(speech / left)) * spoken[:, None]
    silences = means * kept[:, None] * ((total - left) / pauses).at_least(1)
    return shares * (left / shares.reshape(-1).sum()) + silences
