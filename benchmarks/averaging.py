"""Why averaging keeps so little of the noise in Maia et al. 2011, and whether aligning helps.

python benchmarks/averaging.py OUT

OUT is a build with `multipulse`. For fewer states, build with a larger `streams.mcep.mdl_factor`.
"""

import argparse
from itertools import islice
from pathlib import Path

import numpy as np
from multipulse import SENTENCES, held_out_sentences, segmental_snrs, training_sentences
from numpy.lib.stride_tricks import sliding_window_view
from processes import print_rows
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.methods.state_filter.training.analysis import decompose

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.dsp.filters import convolve_rows, high_pass
from pulsewright.methods.multipulse.training import sequences
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.voice.pwv import read_voice

REACH_SECONDS, ROUNDS = 0.001, 4


def aligned(segments: Floats, weighting: Floats, reach: int) -> Floats:
    """One cluster's periods, each moved to where it is most like their mean, over and again."""
    weighted = convolve_rows(segments, weighting)
    plain, seen = (
        sliding_window_view(np.pad(each, ((0, 0), (reach, reach))), each.shape[1], axis=1)
        for each in (segments, weighted)
    )
    rows, lags = np.arange(len(segments)), np.full(len(segments), reach)
    for _ in range(ROUNDS):
        lags = (seen @ seen[rows, lags].mean(axis=0)).argmax(axis=1)
    return plain[rows, lags]


def sums_of(segments: Floats, clusters: Ints, count: int, weighting: Floats, reach: int) -> Floats:
    sums = np.zeros((count, segments.shape[1]))
    for cluster in np.unique(clusters):
        own = segments[clusters == cluster].astype(np.float64)
        sums[cluster] = (aligned(own, weighting, reach) if reach else own).sum(axis=0)
    return sums


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    out = parser.parse_args().out
    voice, manifest = read_voice(out / "voice.pwv"), Manifest.read(out / "manifest.json")
    learned, rate = voice.arrays_for("multipulse"), voice.sample_rate
    filters, period = Filters.of(learned), int(learned["normal_period"][0])
    trees, weighting = voice.model.streams[SPECTRUM].trees, high_pass(2000, rate // 500, rate)
    parts, owners = [], []
    for recording in training_sentences(out, manifest, voice):
        found = decompose(recording, filters)
        own = sequences.normalised_periods(found.noise, found.positions, found.periods, period)
        parts.append((own * np.hanning(2 * period + 1)).astype(np.float32))
        owners.append(found.clusters)
    clusters, count = np.concatenate(owners), trees.leaf_count
    energies = np.concatenate([(convolve_rows(own, weighting) ** 2).sum(axis=1) for own in parts])
    totals = {
        "onsets": np.bincount(clusters, minlength=count),
        "energies": np.bincount(clusters, energies, count),
    }
    segments, reach = np.concatenate(parts), round(REACH_SECONDS * rate)
    # With random signs, periods have nothing in common, and what is kept is kept by chance.
    unrelated = segments * np.random.default_rng(0).choice(np.float32([-1, 1]), (len(segments), 1))
    held_out, rows = list(islice(held_out_sentences(out, manifest, voice), SENTENCES)), []
    for title, own, own_reach in (
        ("as they are", segments, 0),
        ("random signs", unrelated, 0),
        ("aligned", segments, reach),
        ("random signs, aligned", unrelated, reach),
    ):
        statistics = totals | {"sums": sums_of(own, clusters, count, weighting, own_reach)}
        fitted = sequences.fit(
            statistics, filters, trees, weighting, learned["positions"].shape[1], 20
        )
        snrs = segmental_snrs(held_out, voice, learned | fitted, "multipulse", {"restore": 0.0})
        kept = np.average(fitted["energy_kept"], weights=fitted["onsets"])
        rows.append([title, f"{kept:.2%}", f"{np.mean(snrs):.2f} dB"])
    print(f"{len(clusters)} periods in {np.count_nonzero(totals['onsets'])} states")
    print_rows(["periods", "energy kept", "held-out SNR"], *rows)


if __name__ == "__main__":
    main()
