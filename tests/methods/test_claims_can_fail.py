"""Each method is broken on purpose, and the test of its paper's claim must then fail."""

from importlib import import_module

import numpy as np
import pytest

from tests.building.resynth import test_claims
from tests.methods import (
    test_multipulse,
    test_pulse_library,
    test_source_models,
    test_state_filter,
    test_unit_renderers,
    test_unit_selection,
)
from tests.methods.planted import planted_filters


def first(value, *_):
    return value


def all_voiced(analyse):
    def without_noise(signal, marks, rate):
        spectra = analyse(signal, marks, rate)
        return spectra._replace(
            voiced=np.exp(1j * np.angle(spectra.voiced)), unvoiced=0 * spectra.unvoiced
        )

    return without_noise


# Each has what is replaced, its stand-in given the original, and the test that must notice.
BREAKS = {
    "Maia: the pulses are not moved": (
        "state_filter.training.analysis_kernels:optimise_pulses",
        lambda _: first,
        lambda: test_state_filter.test_planted_filters_are_recovered(planted_filters.__wrapped__()),
    ),
    "Maia: the noise is not high-passed": (
        "state_filter.excitation:high_pass",
        lambda _: lambda *_: np.ones(1),
        lambda: test_state_filter.test_coloured_noise_is_high_and_swells_at_the_pulses(
            planted_filters()
        ),
    ),
    "Maia: the noise is not modulated": (
        "state_filter.excitation:triangular_envelope",
        lambda _: lambda *_: 1,
        lambda: test_state_filter.test_coloured_noise_is_high_and_swells_at_the_pulses(
            planted_filters()
        ),
    ),
    "Maia: the sequences are not spoken": (
        "multipulse.excitation:_grains",
        lambda grains: lambda *given: 0 * grains(*given),
        test_multipulse.test_a_sequence_planted_in_the_noise_is_learned_and_spoken,
    ),
    "Raitio: the library speaks with impulses": (
        "glottal.excitation:PulseLibrary._train",
        lambda _: lambda _, parameters, __: parameters.impulses(),
        lambda: test_pulse_library.test_the_speech_has_the_shape_of_the_glottal_pulse(
            "pulse-library"
        ),
    ),
    "Raitio: the single pulse is an impulse": (
        "glottal.excitation:_stretched",
        lambda _: lambda _, parameters: parameters.impulses(),
        lambda: test_pulse_library.test_the_speech_has_the_shape_of_the_glottal_pulse(
            "single-pulse"
        ),
    ),
    "Raitio: there is no target cost": (
        "glottal.excitation:PulseLibrary._weights",
        lambda weights: lambda *given: 0 * weights(*given),
        test_pulse_library.test_pulses_come_from_the_cluster_and_without_one_from_wherever_the_pitch_fits,
    ),
    "Raitio: there is no join cost": (
        "glottal.excitation:Lattice",
        lambda lattice: lambda *given: lattice(*given[:3], 0.0, given[4]),
        test_pulse_library.test_the_join_cost_makes_neighbours_more_alike,
    ),
    "Raitio: formants are not enhanced": (
        "glottal.excitation:enhanced",
        lambda _: first,
        test_pulse_library.test_enhancement_deepens_the_valleys_between_formants,
    ),
    "Acero: a voiced epoch has no noise": (
        "frequency_mixed.vocoder:analyse",
        all_voiced,
        test_claims.test_the_top_of_a_stretched_voiced_fricative_stays_noise,
    ),
    "Acero: every epoch has the same noise": (
        "frequency_mixed.excitation:noise_grains",
        lambda _: lambda periods, size, _: np.sqrt(periods)[:, None] * np.ones(size // 2 + 1),
        lambda: (
            test_claims.test_a_stretched_fricative_buzzes_under_psola_and_not_under_frequency_mixed(
                0
            )
        ),
    ),
    "Acero: joins are not smoothed": (
        "frequency_mixed.excitation:EpochSpectra.smoothed",
        lambda _: first,
        test_unit_renderers.test_smoothing_softens_a_bad_join,
    ),
    "Cabral: the rest of a period is not regenerated": (
        "uniform.excitation:regenerate",
        lambda own: lambda *given: (noise_like(own(*given)[0]), own(*given)[1]),
        test_source_models.test_above_4_khz_the_rest_of_a_period_is_noise,
    ),
    "Cabral: there is no noise above 4 kHz": (
        "uniform.excitation:FIXED_BOUNDARY_HZ",
        lambda _: 16000,
        test_source_models.test_above_4_khz_the_rest_of_a_period_is_noise,
    ),
    "Galas and Rodet: a burst is not singular": (
        "events.vocoder:find_bursts",
        lambda _: lambda *_: np.zeros(0),
        lambda: test_claims.test_a_burst_is_neither_doubled_nor_lost(0.2),
    ),
    "Galas and Rodet: everything is stretched alike": (
        "events.vocoder:as_spoken",
        lambda _: first,
        lambda: test_claims.test_the_voice_onset_time_changes_less_than_the_rest(0.5),
    ),
    "Galas and Rodet: a unit's burst is left out": (
        "events.excitation:put_in",
        lambda _: first,
        lambda: test_unit_renderers.test_a_singular_event_of_a_unit_is_spoken_once(1),
    ),
    "units: all speech is generated": (
        "units.splicing:is_real",
        lambda _: lambda sources: np.zeros(len(sources), dtype=bool),
        lambda: test_unit_renderers.test_units_keep_the_waveform_of_their_periods("units-psola"),
    ),
    "units: there is no target cost": (
        "units.selection:_sound_costs",
        lambda costs: lambda *given: 0 * costs(*given),
        test_unit_selection.test_a_phone_that_the_corpus_lacks_or_that_fits_badly_is_generated,
    ),
}


def noise_like(rows):
    return np.random.default_rng(0).standard_normal(rows.shape)


@pytest.mark.parametrize("name", BREAKS)
def test_the_claim_fails_without_its_method(name, monkeypatch):
    place, stand_in, claim = BREAKS[name]
    module, path = place.split(":")
    owner, (*classes, attribute) = import_module(f"pulsewright.methods.{module}"), path.split(".")
    owner = getattr(owner, classes[0]) if classes else owner
    monkeypatch.setattr(owner, attribute, stand_in(getattr(owner, attribute)))
    with pytest.raises(AssertionError):
        claim()
