"""Small arguments for every kernel, with sizes that fill no whole number of vector lanes."""

import numpy as np

from pulsewright.building.training.hsmm import Band, duration_terms
from pulsewright.building.training.hsmm_kernels import forward_pass
from pulsewright.building.training.regression_tree import SparseAnswers, label_rows
from pulsewright.dsp.lsf import flat_lsf
from pulsewright.dsp.lsf_kernels import to_polynomials

RNG = np.random.default_rng(0)


def normal(*shape, kind=float):
    return RNG.standard_normal(shape).astype(kind)


def positive(*shape):
    return RNG.uniform(0.5, 2, shape)


def below(stop, *shape):
    return RNG.integers(0, stop, shape)


def flags(*shape):
    return RNG.random(shape) < 0.5


def ints(*values):
    return np.array(values)


LSF = flat_lsf(6) + 0.1 * normal(18, 6)
POLYNOMIALS = to_polynomials(LSF)
COSINES = np.cos(np.outer(np.arange(4), np.linspace(0, np.pi, 30)))
ROWS, EDGES = ints(2, 0, 1), ints(0, 9, 22, 37)
STARTS = ints(-3, 5, 33)
WORDS = (below(4, 9), ints(0, 4, 9), below(5, 10), ints(0, 6, 10), positive(101))
BAND = Band.around(ints(0, 3, 7, 12), 2)
HSMM = (normal(BAND.cells[-1]), BAND.earliest, BAND.latest, duration_terms(*positive(2, 3) + 2))
ANSWERS = SparseAnswers.of(flags(14, 4))
CANDIDATES, OUTLINES = below(7, 3, 3), below(100, 7, 5) - 50

CASES = {
    "analysis.add_autocorrelations": (normal(37), normal(3, 4), ROWS, EDGES),
    "analysis.optimise_pulses": (
        normal(30, kind="f4"),
        *(normal(2, 9), ints([2, 5], [17, 21]), ints(3, 20), positive(2)),
    ),
    "analysis.split_periods": (normal(60), ints(0, 20, 41, 59), 3, 5),
    "analysis.through_partials": (normal(2, 34), ints(2.3, 7.7)),
    "analysis.whitened_responses": (normal(3, 9), STARTS, normal(3, 4), ROWS, EDGES),
    "autocorrelation.best_predecessors": (normal(5, 3), normal(5, 3), 1.2, 0.5),
    "dtw.dtw_path": (normal(5, 9), normal(7, 9)),
    "fir.crossfaded": (normal(21), normal(3, 9), ROWS, 7.5),
    "fir.switched": (normal(37), normal(3, 4), ROWS, EDGES),
    "fir.switched_transposed": (normal(37), normal(3, 4), ROWS, EDGES),
    "formants.with_deeper_valleys": (positive(2, 19), 0.3, 1),
    "gci.chain_scores": (ints(0, 4, 9, 12, 21, 30), normal(6), 5 + positive(6), 30.0),
    "gci.nearest_minima": (normal(20), ints(0, 9, 19), ints(3, 3, 3)),
    "gci.repeats": (normal(40), ints(2, 15, 38), 5 + positive(3)),
    "grains.collect": (normal(37), normal(3, 11), ROWS, STARTS, normal(3)),
    "grains.delays": (normal(2), 18),
    "grains.spread": (normal(37), normal(3, 11), ROWS, STARTS, normal(3)),
    "graphones.best_shares": WORDS,
    "graphones.expected_counts": (*WORDS, 1),
    "harmonics.band_means": (positive(2, 21), ints(2.3, 5.1)),
    "harmonics.joined_harmonics": (positive(2, 9), ints(2.3, 5.1), positive(2, 21)),
    "hnr.band_correlations": (normal(2, 19), *normal(2, 2, 38), ints([0, 3, 19], [1, 12, 18])),
    "hsmm.add_densities": (
        *(normal(BAND.cells[-1]), BAND.earliest, BAND.cells),
        np.where(flags(12, 2, 1), np.nan, normal(12, 2, 9)),
        *(normal(3, 2, 9), positive(3, 2, 9), normal(3, 2), normal(3, 2), 0.7),
    ),
    "hsmm.backward_pass": (*HSMM, forward_pass(*HSMM, False)),
    "hsmm.forward_pass": (*HSMM, False),
    "hsmm.trace_back": (*HSMM, forward_pass(*HSMM, True)),
    "hsmm.trimmed": (positive(37) * flags(37), EDGES),
    "lattice.add_moments": (normal(3, 19), normal(4, 9), below(3, 4)),
    "lattice.reflection_coefficients": (POLYNOMIALS, 0.9),
    "lattice.run_lattice": (normal(13), normal(6), 0.3 * normal(4, 5).clip(-3, 3), 5, False),
    "lattice.viterbi": (
        *(ints(0, 1, 2, 0), ints(-1, 0, 0, 1, 2), ints(0, 1, 2, 4, 5), positive(4), ints(2, 3)),
        *(normal(6, 3), ints(0, 0, 0, 1, 1, 1), 3),
    ),
    "lengths.align_lengths": (
        *(ints(0, 9, 20, 24, 40), normal(5), normal(4), 9 * positive(3), positive(3)),
        *(2, 2.5, 5.0, 0.02),
    ),
    "lpc.autocorrelations": (normal(30), positive(19), 5, 3),
    "lpc.levinson": (ints([1, 0.5, 0.1, -0.2], [0, 0, 0, 0]),),
    "lpc.prediction_error": (normal(28), normal(3, 4), 10),
    "lpc.zero_input_response": (POLYNOMIALS[:2], normal(2, 3), 6),
    "lsf.chebyshev_roots": (POLYNOMIALS[:2], COSINES),
    "lsf.moved_apart": (LSF[:3, ::-1], 0.1 * flat_lsf(6), 2.5),
    "lsf.to_polynomials": (LSF,),
    "mdl_tree.sum_sides": (flags(9, 4), flags(4), normal(9, 5), below(9, 7), ints(3, 0)),
    "mlpg.accumulate": (normal(2, 3, 5), positive(2, 3, 5), ints(0, 0, 1, 1), np.ones(4, bool)),
    "mlpg.solve_banded": (positive(3, 5, 5) * ints(9, 1, 1)[:, None, None], normal(5, 5)),
    "mlsa.run_section": (normal(7), 0.2 * normal(2, 3), 0.42, 2.5, 0.1 * positive(8)),
    "regression_tree.grow": (
        *(ANSWERS.dense, ANSWERS.starts, ANSWERS.questions, label_rows(1, normal(14, 3))),
        *(np.arange(13), 0.1, 2.0, 0.8, 12345),
    ),
    "regression_tree.rare_answers": (flags(3, 37), flags(37)),
    "sampling.cut_pulses": (normal(30), ints(0, 17), ints(5.5, 6.2), ints(11, 13), 6),
    "selection.best_predecessors": (CANDIDATES, positive(3, 3), OUTLINES, 0.03, 2.0),
    "selection.join_costs": (CANDIDATES[:2], OUTLINES, 0.03, 2.0),
    "selection.nearest": (
        below(99, 3, 4),
        below(99, 4, 13),
        positive(4),
        ints([0, 11], [0, 11], [8, 13]),
        3,
    ),
    "smoothing.exponential_means": (normal(4, 5), positive(4, 5) / 2),
    "smoothing.mixed_rows": (normal(3, 9), below(3, 5), normal(3)),
    "smoothing.weighted_sums": (normal(37), ints(0, 5, 33), normal(11)),
    "spectra.add_periodic_events": (
        *(normal(30), normal(30), ints(3.5, 14.2, 26.0), 9 + positive(3, 2)),
        *(ints(True, False, True), normal(3, 7), normal(3, 7)),
    ),
    "spotting.pass_tokens": (
        *(ints(1, 0, 2, 2, 1), positive(5), ints(0, 3, 5), 0, -positive(9, 3) / 9, -positive(9)),
        *(0, 3.0, 0.1),
    ),
    "statistics.accumulate": (
        *(normal(3, 23), ROWS, ints(0, 1, 4), ints(0, 2, 5, 7), positive(7)),
        np.where(flags(6, 2, 1), np.nan, normal(6, 2, 5)),
    ),
    "statistics.add_to_leaves": (
        normal(4, 9, kind="f4"),
        normal(4),
        below(4, 3, 2),
        normal(3, 9),
        ROWS,
    ),
    "statistics.misfits": (positive(3, 23), 9 * positive(2, 5), 1e-6),
    "statistics.with_dynamics": (np.where(ints(0, 0, 0, 1, 0)[:, None], np.nan, normal(5, 9)),),
    "synthesis.continue_residual": (
        *normal(2, 3, 14),
        normal(3, 4),
        ints(14, 0, 6),
        positive(3),
        6,
    ),
    "synthesis.run_tracts": (normal(3, 14), POLYNOMIALS[:3], ints(14, 0, 6)),
    "trees.descend": (ints(0, ~3), ints(1, 2), ints([~0, 1], [~1, ~2]), flags(9, 3)),
    "trees.leaf_sums": (below(99, 4, 37), below(4, 2, 3)),
    "trees.slope_sums": (below(99, 4, 37), flags(2, 4)),
}
