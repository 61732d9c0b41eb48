"""A Viterbi search over a loop of a voice's phones labels frames that came without any text.

It need not find the phones that were said, only states that sound like the frames.
"""

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.dsp.distances import squared_distances
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.labels.context import PAUSE, phone_contexts, spell
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.generation import Timeline, spoken_phones
from pulsewright.speaking.model.streams import PITCH, SPECTRUM

_CEPSTRA = 13  # Speech recognition has long used this many, as the rest say more of the speaker.
# A frame costs half its squared distance in standard deviations. Against that, these costs keep
# voiced frames from voiceless states, and phones about as long as they are in speech.
_VOICING_COST, _PHONE_COST = 10.0, 15.0
_LOUD_PERCENTILE = 95  # Levels are compared from that of the vowels, so that gain does not matter.


def recognised(parameters: Parameters, model: AcousticModel) -> Timeline:
    """Return the likeliest phones, with the frames of each of their states."""
    names = model.phones or [PAUSE]
    costs = _costs(parameters, model, names)
    phones, states, starts_phone = _best_path(costs.reshape(len(costs), len(names), -1))
    durations = np.zeros((starts_phone.sum(), costs.shape[1] // len(names)), dtype=np.int64)
    np.add.at(durations, (starts_phone.cumsum() - 1, states), 1)
    said = [names[phone] for phone in phones[starts_phone]]
    contexts = phone_contexts(said)
    return Timeline(model.matcher.answers(contexts), durations, spoken_phones(contexts), contexts)


def _costs(parameters: Parameters, model: AcousticModel, names: list[str]) -> Floats:
    """Return (frames, states) for the states of these phones, each without any neighbours."""
    answers = model.matcher.answers([f"x^x-{spell(name)}+x=x@" for name in names])
    states = model.streams[SPECTRUM].predict(answers)
    means = states.means[:, 0, :_CEPSTRA].astype(np.float64)
    frames = parameters.streams[SPECTRUM][:, : means.shape[1]].copy()
    for each in (means, frames):
        each[:, 0] -= np.percentile(each[:, 0], _LOUD_PERCENTILE)
    deviations = np.sqrt(np.median(states.variances[:, 0, :_CEPSTRA], axis=0))
    voicing = model.streams[PITCH].predict(answers).msd_weights[:, 0]
    mismatch = abs((parameters.f0_hz > 0)[:, None] - voicing)
    return squared_distances(frames / deviations, means / deviations) / 2 + _VOICING_COST * mismatch


def _best_path(costs: Floats) -> tuple[Ints, Ints, Bools]:
    """Return each frame's phone and state, and whether a phone starts in that frame."""
    totals, entering = costs[0].copy(), np.empty_like(costs[0])
    totals[:, 1:] = np.inf
    has_entered, ended = np.ones(costs.shape, dtype=bool), np.zeros(len(costs), dtype=np.int64)
    for frame in range(1, len(costs)):
        ended[frame] = totals[:, -1].argmin()
        entering[:, 0], entering[:, 1:] = totals[ended[frame], -1] + _PHONE_COST, totals[:, :-1]
        has_entered[frame] = entering < totals
        totals = np.minimum(totals, entering) + costs[frame]
    (phone, state), path = divmod(int(totals.argmin()), costs.shape[2]), []
    for frame in reversed(range(len(costs))):
        enters = has_entered[frame, phone, state]
        path.append((phone, state, enters and state == 0))
        if enters:
            phone, state = (phone, state - 1) if state else (ended[frame], costs.shape[2] - 1)
    phones, states, starts_phone = np.array(path[::-1]).T
    return phones, states, starts_phone.astype(bool)
