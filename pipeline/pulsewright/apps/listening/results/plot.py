"""Draw a test's findings as the papers do, as means with their intervals."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings
from pulsewright.building.reporting.estimates import Estimate
from pulsewright.building.reporting.plots import ACCENT, WARM

_LONGEST_NAME = 40  # A longer label would leave no room for the plot.
_MOST_PAIRS = 45  # Ten systems make this many pairs.


def plot(design: Design, findings: Findings) -> Figure:
    if findings.scores:
        figure = Figure(figsize=(5.5, 0.9 + 0.35 * len(findings.scores)), layout="constrained")
        axis, values = figure.subplots(), design.kind.values
        _draw(axis, findings.scores.keys(), [*findings.scores.values()])
        margin = (max(values) - min(values)) / 40
        axis.set(xlim=(min(values) - margin, max(values) + margin), xlabel=design.kind.title)
        return figure
    pairs = findings.comparisons[:_MOST_PAIRS]
    figure = Figure(figsize=(5.5, 0.5 + 1.1 * len(pairs)), layout="constrained")
    axes = figure.subplots(len(pairs), sharex=True, squeeze=False)[:, 0]
    for axis, pair in zip(axes, pairs, strict=True):
        means = [share.mean for share in pair.shares]
        axis.barh(range(3), means, 0.7, color=(ACCENT, WARM, "#aab1bb"), alpha=0.55)
        _draw(axis, (pair.first, pair.second, "no preference"), pair.shares)
    axes[-1].set(xlim=(0, 100), xlabel="per cent of answers")
    return figure


def _draw(axis: Axes, names: Iterable[str], estimates: Sequence[Estimate]) -> None:
    means = np.array([each.mean for each in estimates])
    ends = np.array([each.interval or (each.mean, each.mean) for each in estimates])
    places = range(len(means))
    axis.errorbar(means, places, xerr=abs(ends.T - means), fmt="o", ms=4, capsize=3, c="#1d2430")
    axis.set_yticks(places, [name[:_LONGEST_NAME] for name in names])
    axis.set_ylim(len(means) - 0.4, -0.6)
    axis.grid(axis="x", color="#e6e9ed")
    axis.set_axisbelow(True)
