"""Every kernel has small arguments here, with sizes that fill no whole number of vector lanes."""

import numpy as np

from pulsewright.building.training.hsmm import Band, duration_terms
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.dsp.lpc_kernels import to_polynomials

RNG = np.random.default_rng(0)


def normal(*shape, kind=float):
    return RNG.standard_normal(shape).astype(kind)


def positive(*shape):
    return RNG.uniform(0.5, 2, shape)


def ones(*shape):
    return np.ones(shape, np.float32)


def below(stop, *shape):
    return RNG.integers(0, stop, shape)


def flags(*shape):
    return RNG.random(shape) < 0.5


def ints(*values):
    return np.array(values)


LSF = np.arange(1, 7) * np.pi / 7 + 0.1 * normal(18, 6)
POLYNOMIALS = to_polynomials(LSF)
COSINES = np.cos(np.outer(np.arange(4), np.linspace(0, np.pi, 30)))
ROWS, EDGES = ints(2, 0, 1), ints(0, 9, 22, 37)
STARTS = ints(-3, 5, 33)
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
    "analysis.switched": (normal(37), normal(3, 4), ROWS, EDGES, True),
    "analysis.whitened_responses": (normal(3, 9), STARTS, normal(3, 4), ROWS, EDGES),
    "dtw.dtw_path": (normal(5, 9), normal(7, 9)),
    "filter.collect": (normal(37), normal(3, 11), ROWS, STARTS, normal(3)),
    "filter.crossfaded": (normal(21), normal(3, 9), ROWS, 7.5),
    "filter.delays": (normal(2), 18),
    "filter.exponential_means": (normal(4, 5), positive(4, 5) / 2),
    "filter.mixed_rows": (normal(5, 9), normal(3)),
    "filter.prediction_error": (normal(28), normal(3, 4), 10),
    "filter.run_lattice": (normal(13), normal(6), 0.3 * normal(4, 5).clip(-3, 3), 5),
    "filter.run_section": (normal(7), 0.2 * normal(2, 3), 0.42, 2.5, 0.1 * positive(8)),
    "filter.spread": (normal(37), normal(3, 11), ROWS, STARTS, normal(3)),
    "filter.undo_lattice": (normal(13), normal(6), 0.3 * normal(4, 5).clip(-3, 3), 5),
    "filter.weighted_sums": (normal(37), ints(0, 5, 33), normal(11)),
    "filter.zero_input_response": (POLYNOMIALS[:2], normal(2, 3), 6),
    "hsmm.accumulate": (
        *(normal(3, 34), ROWS, ints(0, 1, 4), ints(0, 2, 5, 7), positive(7)),
        np.where(ints(0, 0, 0, 1, 0, 0)[:, None], np.nan, normal(6, 5)),
    ),
    "hsmm.add_densities": (
        *(normal(BAND.cells[-1]), BAND.earliest, BAND.cells),
        np.where(flags(12, 2, 1), np.nan, normal(12, 2, 9)),
        *(ROWS, normal(3, 2, 9), positive(3, 2, 9), normal(3, 2), normal(3, 2), 0.7),
    ),
    "hsmm.posterior": (*HSMM, False),
    "hsmm.with_dynamics": (np.where(ints(0, 0, 0, 1, 0)[:, None], np.nan, normal(5, 9)),),
    "lpc.autocorrelations": (normal(30), positive(19), 5, 3),
    "lpc.chebyshev_roots": (POLYNOMIALS[:2], COSINES),
    "lpc.levinson": (ints([1, 0.5, 0.1, -0.2], [0, 0, 0, 0]),),
    "lpc.reflection_coefficients": (POLYNOMIALS, 0.9),
    "lpc.to_polynomials": (LSF,),
    "lpc.with_deeper_valleys": (positive(2, 19), 0.3, 1),
    "mlpg.accumulate": (normal(2, 3, 5), positive(2, 3, 5), ints(0, 0, 1, 1), np.ones(4, bool)),
    "mlpg.solve_banded": (positive(3, 5, 5) * ints(9, 1, 1)[:, None, None], normal(5, 5)),
    "periods.band_correlations": (normal(2, 19), *normal(2, 2, 38), ints([0, 3, 19], [1, 12, 18])),
    "periods.band_means": (positive(2, 21), ints(2.3, 5.1)),
    "periods.chain_scores": (ints(0, 4, 9, 12, 21, 30), normal(6), 5 + positive(6), 30.0),
    "periods.instantaneous_f0": (np.sin(0.5 * np.arange(60)), ints(2, 30), ints(12.2, 13.1)),
    "periods.joined_harmonics": (positive(2, 9), ints(2.3, 5.1), positive(2, 21)),
    "periods.repeats": (normal(40), ints(2, 15, 38), 5 + positive(3)),
    "periods.smoothed_powers": (positive(2, 21), ints(3.3, 9.1)),
    "periods.three_periods": (normal(30), ints(1, 15, 28), 5 + positive(3), 25),
    "search.add_moments": (normal(3, 19), normal(4, 9), below(3, 4)),
    "search.pass_tokens": (
        ints(1, 0, 2, 2, 1),
        positive(5),
        ints(0, 3, 5),
        0,
        -positive(9, 3) / 9,
        -positive(9),
    ),
    "search.viterbi": (
        *(ints(0, 1, 2, 0), ints(-1, 0, 0, 1, 2), ints(0, 1, 2, 4, 5), positive(4), ints(2, 3)),
        *(normal(6, 3), ints(0, 0, 0, 1, 1, 1), 3),
    ),
    "selection.best_predecessors": (CANDIDATES, positive(3, 3), OUTLINES, 0.03, 2.0),
    "selection.nearest": (
        below(99, 3, 4),
        below(99, 4, 13),
        positive(4),
        ints([0, 11], [0, 11], [8, 13]),
        3,
    ),
    "synthesis.add_periodic_events": (
        *(normal(30), normal(30), ints(3.5, 14.2, 26.0), 9 + positive(3, 2)),
        *(ints(True, False, True), normal(3, 7), normal(3, 7)),
    ),
    "synthesis.continue_residual": (
        *normal(2, 3, 14),
        normal(3, 4),
        ints(14, 0, 6),
        positive(3),
        6,
    ),
    "synthesis.run_tracts": (normal(3, 14), POLYNOMIALS[:3], ints(14, 0, 6)),
    "tree.add_to_leaves": (
        normal(4, 9, kind="f4"),
        normal(4),
        below(4, 3, 2),
        normal(3, 9),
        ROWS,
    ),
    "tree.grow": (
        *ANSWERS,
        np.column_stack([np.ones(14), normal(14, 15)]),
        np.arange(13),
        0.1,
        2.0,
        0.8,
        12345,
    ),
    "tree.split_gains": (2 + positive(23), positive(4, 23), 9 * positive(2, 5), 1.0, 1e-4),
    "tree.sum_sides": (
        *(below(3, 7, 2), ints(0, 0, 1, 4), below(4, 4)),
        *(normal(9, 5), below(9, 7), ints(1, -1, -1, 0)),
    ),
    "grain.bursts": (normal(3, 21), ints(2.5, 10, 14.2), 12, 25),
    "grain.overlap_add": (normal(30, kind=np.float32), normal(3, 19), ints(-4, 3, 20)),
    "grain.shape_spectra": (
        *(normal(2, 38, kind=np.float32), normal(5, 2, 19) * ints(1, 9, 9, 1, 5)[:, None, None]),
        *(5 + positive(2), ints(True, False), positive(19) / 5, positive(19) / 2),
    ),
    "matching.answered": (
        *(ints(1, 2, 1, 3, 1, 2, 4), ints(0, 4, 7), ints(1, 2, 1, 2, 4, 1, 3), ints(0, 2, 5, 7)),
        *(np.searchsorted([66, 66, 67], np.arange(4097)), ints(0, 3, 1, 2), ints(0, 2, 3, 4), 4),
    ),
    "network.standardise": (normal(2, 19), normal(19), positive(19), 1.5, ones(2, 21)),
    "network.surroundings": (normal(4, 9), ints(-0.5, 1.2, 3), ints(-2, 1), ones(3, 28)),
    # The words fall inside a layer, in a wedge, and in the tail.
    "noise.ziggurat": (
        ints(
            7 | 99 << 9, 5 | -9 << 9, 4 << 20, 1 << 8 | -9 << 9, -1, 1 << 9, 1 << 20, 1 << 30, 9, 9
        ),
        *(positive(256) / 2**23, np.full(256, 2**22), positive(256) / 9, 3.6, ones(10)),
    ),
    "trees.descend": (ints(0, ~3), ints(1, 2), ints(~0, 1, ~1, ~2), flags(19, 3)),
    "trees.slope_sums": (below(99, 11, 37), below(5, 11), flags(4, 5)),
}
