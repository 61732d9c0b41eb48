"""The excitations that speak from real units share all but the way in which an epoch is stored."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Signal, runs, with_gaps_closed
from pulsewright.base.bounds import Between
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.filters import without_rumble
from pulsewright.dsp.spectra import frame_powers
from pulsewright.dsp.units import per_sample, sample_frame, samples_in
from pulsewright.methods.baselines.excitation import Mixed
from pulsewright.methods.units import splicing
from pulsewright.methods.units.inventory import VOICING, Inventory, States, Unit, unit_bounds
from pulsewright.methods.units.selection import Search
from pulsewright.speaking.excitation.departures import those_that_hold
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB

# Below this share of the lowest pitch is the room's rumble, which moved periods make flutter.
_RUMBLE_SHARE = 0.7
_LEAST_VOICING = 0.3  # A unit is voiceless if none of its states is voiced for this share.
_FADE_FRAMES = 3  # Real and generated speech are cross-faded over a period or two.
_MARGIN_FRAMES = 6  # The filter of generated speech settles in this time.
_LEVEL_MS = 20  # A level is measured over two periods of a low voice.
_LAST_RESORT = 1000  # At this cost, only what the corpus lacks is generated.
MOST_GAIN = 2  # Where two blended sounds cancel, a larger gain would only raise their noise.
Megabytes = Annotated[float, Between(0.1, 400)]
Milliseconds = Annotated[float, Between(0, 100)]
Voiceless = Literal["real", "generated"]


class UnitSelection(Excitation):
    needs = ("epochs", "hnr", "phones")
    holds_recordings = can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        """docs/excitations.md explains each of these."""

        unit: Unit = "half-phone"
        examples: Annotated[int, Between(1, 100)] | None = None
        megabytes: Megabytes = 40.0
        join_weight: Annotated[float, Between(0, 1e6)] = 6.0
        generated_cost: Annotated[float, Between(0, 1e6)] = 4.0
        correction: Annotated[float, Between(0, 1)] = 1.0
        own_pitch: Annotated[float, Between(0, 1)] = 1.0
        voiceless: Voiceless = "real"
        join_ms: Milliseconds = 15.0

    first_used_in = dict.fromkeys(vars(Settings()), "render")
    first_used_in |= {"unit": "gather", "examples": "fit", "megabytes": "fit"}

    def filter_name(self) -> str:
        return "the recorded units' own spectra"

    def own_enhancement(self, variance: str) -> str | None:
        return "a correction towards the prediction" if self.settings.correction else None

    def departures(self) -> list[str]:
        own = self.settings
        return those_that_hold(
            {
                "Our model chooses the units, and predicts their prosody.": True,
                "Units are corrected towards the predicted spectrum.": own.correction,
                "Units keep some of their own pitch.": own.own_pitch,
                "Generated speech replaces units that fit badly.": own.generated_cost
                < _LAST_RESORT,
                "Pauses and voiceless consonants are generated.": own.voiceless == "generated",
                f"Joins are smoothed over up to {own.join_ms:g} ms.": own.join_ms,
            }
        )

    @abstractmethod
    def speak(self, splice: splicing.Splice, learned: Arrays, rng: np.random.Generator) -> Signal:
        """Return the waveform of the spliced units."""

    def choose(self, target: States, inventory: Inventory) -> Ints:
        """Return a state of the inventory, or `GENERATED`, for each state of the target."""
        bounds = unit_bounds(len(target.frames), self.settings.unit)
        voiceless = np.maximum.reduceat(target.means[:, VOICING], bounds[:-1]) < _LEAST_VOICING
        generated = voiceless & (self.settings.voiceless == "generated")
        search = Search(inventory, self.settings.join_weight, self.settings.generated_cost)
        return search.best_states(target, bounds, generated)

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        inventory, target = Inventory.of(learned), States.of(parameters)
        chosen = self.choose(target, inventory)
        bounds = unit_bounds(len(chosen), self.settings.unit)
        sources = splicing.sources_of(inventory, target, chosen, bounds)
        correction = self.settings.correction * splicing.lacking(inventory, target, chosen)
        periods = splicing.melody(inventory, parameters, sources, self.settings.own_pitch)
        marks = splicing.epoch_times(inventory, sources, periods, self.sample_rate)
        planned = {splicing.SOURCES: sources, splicing.CORRECTION: correction}
        return replace(parameters.with_streams(planned), given_marks=marks)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        if splicing.SOURCES not in parameters.streams:
            parameters = self.planned(parameters, learned)
        real = splicing.is_real(parameters.streams[splicing.SOURCES])
        speech: Signal = np.zeros(parameters.sample_count)
        if real.any() and len(parameters.pitch_marks) > 1:
            speech = self.speak(splicing.Splice.of(Inventory.of(learned), parameters), learned, rng)
        speech = _with_generated(speech, real, parameters, rng)
        below_hz = _RUMBLE_SHARE * bridge_unvoiced(parameters.f0_hz).min()
        return without_rumble(speech, below_hz, self.sample_rate)


def _with_generated(
    speech: Signal, is_real: Bools, parameters: Parameters, rng: np.random.Generator
) -> Signal:
    """Let `mixed` speak the other frames, with its pulses at the marks of the units' epochs."""
    rate, marks = parameters.sample_rate, parameters.pitch_marks
    mixed = Mixed(Mixed.Settings(), rate)
    is_voiced = parameters.f0_hz[parameters.frames_at(marks)] > 0
    pulses = replace(parameters, given_marks=marks[is_voiced])
    padded = np.pad(1.0 * ~is_real, _FADE_FRAMES // 2, mode="edge")
    shares = np.convolve(padded, np.ones(_FADE_FRAMES), mode="valid") / _FADE_FRAMES
    whole = speech.copy()
    for start, stop in runs(with_gaps_closed(~is_real, 2 * _MARGIN_FRAMES)):
        frames = slice(sample_frame(max(0, start - _MARGIN_FRAMES), rate), stop + _MARGIN_FRAMES)
        generated = mixed.render(pulses.excerpt(frames.start, frames.stop), {}, rng)
        own = whole[samples_in(frames.start, rate) :][: len(generated)]
        own[:] = _crossfaded(own, generated, shares[frames], rate)
    return whole


def _crossfaded(real: Signal, generated: Signal, shares: Floats, rate: int) -> Signal:
    """The two differ in phase, so their mix is brought back to the mean of their powers."""
    count, share = len(real), per_sample(shares, len(real), rate)
    mix = real + share * (generated - real)
    powers = [frame_powers(each, rate, len(shares), _LEVEL_MS) for each in (real, generated, mix)]
    gains = np.sqrt((powers[0] + shares * (powers[1] - powers[0])) / powers[2]).clip(1, MOST_GAIN)
    return mix * per_sample(np.where(shares % 1, gains, 1), count, rate)
