"""Natural glottal pulses drive all-pole filters of source and tract (Raitio et al. 2011).

`pulse-library` chooses a pulse for each period (section 2.2). `single-pulse` is the paper's
baseline, which stretches one pulse to every period.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, Spectra
from pulsewright.base.bounds import Between
from pulsewright.dsp.filters import convolve_rows, high_passed, smoothed
from pulsewright.dsp.formants import enhanced, reshaped
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.lpc import all_pole_filter, noise_gains, stable_polynomials
from pulsewright.dsp.marks import stretches
from pulsewright.dsp.spectra import energy_db, fast_length
from pulsewright.dsp.units import per_sample, rounded
from pulsewright.methods.baselines.excitation import with_noise
from pulsewright.methods.glottal import pulses as stored
from pulsewright.methods.glottal.pulses import Lattice, Pulses
from pulsewright.methods.glottal.selection_kernels import nearest
from pulsewright.speaking.excitation.departures import VoiceFacts, those_that_hold
from pulsewright.speaking.excitation.interface import MEL_CEPSTRAL, Excitation, Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import ENERGY, HARMONICS, HNR, SHARPENING, SOURCE, TRACT

_OVERSAMPLING = 64  # A spectrum this fine can be read at its nearest bin, for any period.
_STEADY_SECONDS = 0.025  # Steadying averages the pulses of about one frame of analysis.
_LEVEL_HZ = 65  # It restores the level over this width, which is less than a harmonic's spacing.
# A low voice is dulled if more of its harmonics are steadied than a high one has below the limit.
_STEADY_HARMONICS = 5
_PAPERS_SIZE = 23000
Weight = Annotated[float, Between(0, 1000)]


class Glottal(Excitation):
    """These speak through their own all-pole filters, unless `filter` asks for the MLSA filter."""

    needs = ("epochs", ENERGY, HNR, HARMONICS, SOURCE, TRACT)
    can_stream = True
    paper = "Raitio et al. 2011"
    controlled_settings: ClassVar = {"filter": "mlsa", "valley_gain": 1.0}

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        valley_gain: Annotated[float, Between(0.05, 1)] = 0.3
        """Formant enhancement scales the power away from the peaks by this."""
        follows_variance: bool = True
        """Any variance but `scale` sharpens the tract itself, in place of that enhancement."""
        filter: Literal["all-pole", "mlsa"] = "all-pole"

    def __init__(self, settings: Any, sample_rate: int) -> None:
        super().__init__(settings, sample_rate)
        self.uses_mcep = settings.filter == "mlsa"

    def is_controlled(self) -> bool:
        return self.uses_mcep

    def filter_name(self) -> str:
        return MEL_CEPSTRAL if self.uses_mcep else "all-pole filters of source and tract"

    def own_enhancement(self, variance: str) -> str | None:
        if self.uses_mcep:
            return None
        if variance != "scale" and self.settings.follows_variance:
            return None if variance == "none" else f"the sharpening of the variance '{variance}'"
        gain = self.settings.valley_gain
        return None if gain == 1 else f"formant enhancement of {gain:g}"

    def departures(self) -> list[str]:
        return those_that_hold(
            {
                "Flattened pulses drive the MLSA filter, not all-pole filters.": self.uses_mcep,
                "F0 is measured in the speech, not in the glottal source.": True,
                "The vocal tract and the harmonics are measured every 10 ms, not every 5.": True,
            }
        )

    def departures_in(self, voice: VoiceFacts) -> list[str]:
        follows = self.settings.follows_variance and voice.generation.variance != "scale"
        is_plain = self.uses_mcep or follows or self.settings.valley_gain == 1
        is_passive = voice.training and not {*self.needs[1:]} <= {*voice.training.steering}
        own = {
            "It lacks the paper's formant enhancement.": is_plain and not voice.is_copy,
            "Not all of its streams steer the alignment.": is_passive,
        }
        return super().departures_in(voice) + those_that_hold(own) + voice.departures_from_hts()

    def speech(self, flat: Signal, parameters: Parameters, natural: Signal | float = 0) -> Signal:
        """Give `flat` the source's spectrum, add what has it already, and apply the tract."""
        streams, rate = parameters.streams, self.sample_rate
        if self.uses_mcep:
            # The mel-cepstra hold the spectra of both source and tract, and the level.
            return parameters.filter(high_passed(flat + natural, rate))
        source, tract = all_pole_filter(flat, streams[SOURCE], rate) + natural, streams[TRACT]
        if SHARPENING in streams and self.settings.follows_variance:
            tract = reshaped(tract, streams[SHARPENING], rate)
        elif SHARPENING in streams or parameters.options.enhance:
            tract = enhanced(tract, self.settings.valley_gain, rate)
        return at_level(source, streams[SOURCE], tract, streams[ENERGY][:, 0], rate)


class SinglePulse(Glottal):
    uses_clusters = False
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 4

    @dataclass(frozen=True)
    class Settings(Glottal.Settings):
        hnr_offset_db: Annotated[float, Between(-40, 40)] = 5.0

    first_used_in = dict.fromkeys(vars(Settings()), "render")

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        return Pulses.of(learned).are_consistent(dimensions) and len(Pulses.of(learned)) <= 1

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        hnr_db = parameters.streams[HNR] + self.settings.hnr_offset_db - parameters.options.breath
        pulse = Pulses.of(learned)
        train = _stretched(pulse, parameters) if len(pulse) else parameters.impulses()
        return self.speech(with_noise(train, hnr_db, parameters, rng), parameters)


def _stretched(pulse: Pulses, parameters: Parameters) -> Signal:
    """Return a train of the one pulse, made flat and interpolated to each period."""
    length = int(pulse.lengths[0])
    spectrum = np.multiply(*pulse.spectra(_OVERSAMPLING * _size_for(length)))[0]
    # Read on past the Nyquist frequency, so that a longer period leaves no band empty.
    circle = np.concatenate([spectrum, spectrum[-2:0:-1].conj()])
    marks, periods = parameters.pitch_marks, parameters.periods
    train = np.zeros(parameters.sample_count)
    for span in stretches(marks, periods):
        cycles = np.fft.rfftfreq(_size_for(2 * periods[span].max()))
        bins = np.outer(2 * periods[span] / length, cycles * len(circle))
        spectra = circle[rounded(bins) % len(circle)]
        add_spectra(train, _at_unit_power(spectra, periods[span]), marks[span])
    return train


class PulseLibrary(Glottal):
    breath_range_db = (0, MAX_DB)
    preference = 6

    @dataclass(frozen=True)
    class Settings(Glottal.Settings):
        size: Annotated[int, Between(1, 1_000_000)] | None = None
        """Unless it is given, the trainer chooses a size, which is smaller for long pulses."""
        candidates: Annotated[int, Between(1, 1000)] = 50
        search: Literal["viterbi", "three-pulse"] = "viterbi"
        f0_weight: Weight = 5.0
        energy_weight: Weight = 3.0
        hnr_weight: Weight = 2.0
        harmonics_weight: Weight = 1.0
        source_weight: Weight = 1.0
        join_weight: Weight = 3.5
        repeat_cost: Weight = 10.0
        match_source: bool = True
        steady_below_hz: Annotated[float, Between(0, 4000)] = 1000.0

    first_used_in = dict.fromkeys(vars(Settings()), "render")
    first_used_in |= {"size": "gather", "candidates": "fit"}

    def departures(self) -> list[str]:
        own = self.settings
        return super().departures() + those_that_hold(
            {
                "Each pulse is given the predicted source spectrum.": own.match_source,
                "Low harmonics are averaged over neighbouring pulses.": own.steady_below_hz,
                "The search is Viterbi's, not one over three pulses.": own.search == "viterbi",
                "Repeating a pulse has a cost.": own.repeat_cost,
                f"It searches {own.candidates} pulses for a period, not the whole library.": True,
                "The library is not of the paper's size, 23,000 pulses.": own.size != _PAPERS_SIZE,
                "Pulses come from all over the corpus, and broken ones are left out.": True,
            }
        )

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        pulses = Pulses.of(learned)
        forms = {
            "deviations": Form(np.number, pulses.descriptions.shape[1:], (1, np.inf)),
            "pools": Form(np.integer, (cluster_count, 2), (0, len(pulses) + 1)),
        }
        return (
            pulses.are_consistent(dimensions)
            and have_forms(learned, forms)
            and np.diff(learned["pools"]).min() >= min(self.settings.candidates, len(pulses))
        )

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        energy = stored.relative_energy(parameters, parameters.pitch_marks)
        return super().planned(parameters.with_streams({stored.RELATIVE_ENERGY: energy}), learned)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        noise = parameters.with_aspiration(parameters.unvoiced_noise(rng), rng)
        if len(learned["lengths"]) == 0:
            return self.speech(parameters.impulses() + noise, parameters)
        if self.settings.match_source:
            return self.speech(self._train(parameters, learned) + noise, parameters)
        return self.speech(noise, parameters, self._train(parameters, learned))

    def choose(self, parameters: Parameters, learned: Arrays) -> Ints:
        """Return the index of a pulse for each pitch mark."""
        settings, pulses, marks = self.settings, Pulses.of(learned), parameters.pitch_marks
        # The last row is for the cluster -1, of frames that no label describes.
        ranges = np.vstack([learned["pools"], [0, len(pulses)]])[parameters.clusters_at(marks)]
        weights = (self._weights(parameters) / learned["deviations"] ** 2).astype(np.float32)
        count = min(settings.candidates, len(pulses))
        join_costs = settings.join_weight / stored.OUTLINE_STEPS, float(settings.repeat_cost)
        targets, chosen = stored.describe(parameters, marks), np.zeros(len(marks), dtype=np.int64)
        points = np.ascontiguousarray(pulses.descriptions.T)
        for span in stretches(marks, parameters.periods):
            found, costs = nearest(targets[span], points, weights, ranges[span], count)
            lattice = Lattice(found, costs, pulses.outlines, *join_costs)
            search = lattice.viterbi if settings.search == "viterbi" else lattice.three_pulse_search
            chosen[span] = found[np.arange(len(found)), search()]
        return chosen

    def _weights(self, parameters: Parameters) -> Floats:
        """Share each stream's weight among its dimensions."""
        s = self.settings
        weights = (s.f0_weight, s.energy_weight, s.hnr_weight, s.harmonics_weight, s.source_weight)
        dimensions = [parameters.streams[name].shape[1] for name in stored.DESCRIPTION_STEPS]
        return np.repeat(np.divide(weights, dimensions), dimensions)

    def _train(self, parameters: Parameters, learned: Arrays) -> Signal:
        """Overlap-add the chosen pulses at their own lengths, made flat if `match_source`."""
        pulses = Pulses.of(learned).take(self.choose(parameters, learned))
        train, marks = np.zeros(parameters.sample_count), parameters.pitch_marks
        periods, below_hz = parameters.periods, self.settings.steady_below_hz
        for span in stretches(marks, periods):
            spectra, whiteners = pulses.spectra(_size_for(pulses.lengths[span].max()), span)
            even = _at_unit_power(spectra * whiteners, periods[span])
            grains = steadied(even, periods[span], below_hz, parameters.sample_rate)
            if not self.settings.match_source:
                grains = grains / whiteners
                if self.uses_mcep:
                    grains = _less_predicted_source(grains, parameters, span)
            add_spectra(train, grains, marks[span])
        return train


def _less_predicted_source(spectra: Spectra, parameters: Parameters, span: slice) -> Spectra:
    """Divide pulses by the predicted source spectrum, so that each keeps only how it differs."""
    sources = parameters.streams[SOURCE][parameters.frames_at(parameters.pitch_marks[span])]
    whiteners = np.fft.rfft(stable_polynomials(sources), 2 * (spectra.shape[1] - 1))
    return _at_unit_power(spectra * whiteners, parameters.periods[span])


def steadied(spectra: Spectra, periods: Floats, below_hz: float, sample_rate: int) -> Spectra:
    """Average the low harmonics of one stretch's flat pulses with their neighbours'.

    Pulses from different places differ there more than neighbours in a recording do, and that is
    heard as roughness. Higher up the differences are the breath noise, and are kept.
    """
    if below_hz == 0:
        return spectra
    below_hz = min(below_hz, _STEADY_HARMONICS * sample_rate / periods.mean())
    hz = np.linspace(0, sample_rate / 2, spectra.shape[1])
    own = spectra[:, hz < 4 * below_hz]
    neighbours = _STEADY_SECONDS * sample_rate / periods.mean()
    mean, power = (smoothed(each, neighbours, "symmetric") for each in (own, abs(own) ** 2))
    had, left = (smoothed(p.T, _LEVEL_HZ / hz[1], "reflect").T for p in (power, abs(mean) ** 2))
    share = 1 / (1 + (hz[: own.shape[1]] / below_hz) ** 4)
    low = own + share * (mean * np.sqrt(had / (left + 1e-3 * had + 1e-30)) - own)
    return np.hstack([low, spectra[:, own.shape[1] :]])


def _size_for(longest: float) -> int:
    """Return a transform's size with room for a pulse of this length, off centre and ringing."""
    return 2 * fast_length(int(0.7 * longest) + 32)


def _at_unit_power(spectra: Spectra, periods: Floats) -> Spectra:
    return spectra * np.sqrt(periods / ((abs(spectra) ** 2).mean(axis=1) + 1e-30))[:, None]


def at_level(source: Signal, colours: Floats, tract: Floats, level_db: Floats, rate: int) -> Signal:
    """Filter a source that is as strong as unit noise with its `colours`, and set its level.

    The gain is first worked out from the filters, and then matched in a pass over the output.
    """

    def gains(own_db: Floats) -> Signal:
        return np.exp(per_sample((level_db - own_db) * np.log(10) / 20, len(source), rate))

    both = convolve_rows(stable_polynomials(colours), stable_polynomials(tract))
    scaled = source * gains(10 * np.log10(noise_gains(both)))
    speech = high_passed(all_pole_filter(scaled, tract, rate), rate)
    return speech * gains(energy_db(speech, rate, len(level_db))[:, 0])
