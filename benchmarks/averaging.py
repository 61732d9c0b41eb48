"""Ask why averaging keeps so little of the noise in Maia et al. 2011, and if aligning helps.

python benchmarks/averaging.py OUT

OUT is a build with `multipulse`. For fewer states, build with a larger `streams.mcep.mdl_factor`.
"""

import argparse
from itertools import islice
from pathlib import Path

import numpy as np
from builds import Build
from multipulse import SENTENCES, held_out_sentences, segmental_snrs, training_sentences
from numpy.lib.stride_tricks import sliding_window_view
from processes import print_rows

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.filters import convolve_rows
from pulsewright.methods.multipulse.excitation import kept_share
from pulsewright.methods.multipulse.training.trainer import MultipulseTrainer, normalised_periods
from pulsewright.methods.state_filter.excitation import Filters
from pulsewright.methods.state_filter.training.trainer import decompose
from pulsewright.speaking.model.streams import SPECTRUM

REACH_SECONDS, ROUNDS = 0.001, 4


def aligned(segments: Floats, weighting: Floats, reach: int) -> Floats:
    """Move each of one cluster's periods to where it is most like their mean, in several rounds."""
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
    build = Build(parser.parse_args().out)
    voice, rate = build.voice, build.voice.sample_rate
    trainer = MultipulseTrainer(voice.excitation("multipulse").settings, rate)
    learned = voice.arrays_for("multipulse")
    filters, period = Filters.of(learned), int(learned["normal_period"][0])
    trees, weighting = voice.model.streams[SPECTRUM].trees, trainer.weighting
    parts, owners = [], []
    for recording in training_sentences(build):
        found = decompose(recording, filters)
        own = normalised_periods(found.noise, found.positions, found.periods, period)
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
    signs = np.random.default_rng(0).choice([-1, 1], (len(segments), 1))
    unrelated = segments * signs.astype(np.float32)
    held_out, rows = list(islice(held_out_sentences(build), SENTENCES)), []
    for title, own, own_reach in (
        ("as they are", segments, 0),
        ("random signs", unrelated, 0),
        ("aligned", segments, reach),
        ("random signs, aligned", unrelated, reach),
    ):
        statistics = totals | {"sums": sums_of(own, clusters, count, weighting, own_reach)}
        fitted = trainer.fit(statistics, trees, learned)
        snrs = segmental_snrs(held_out, voice, learned | fitted, "multipulse-paper", {})
        rows.append([title, f"{kept_share(fitted):.2%}", f"{np.mean(snrs):.2f} dB"])
    print(f"{len(clusters)} periods in {np.count_nonzero(totals['onsets'])} states")
    print_rows(["periods", "energy kept", "held-out SNR"], *rows)


if __name__ == "__main__":
    main()
