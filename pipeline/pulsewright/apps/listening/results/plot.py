"""Draw a test's findings as the papers do, as means with their intervals."""

from collections.abc import Sequence

import numpy as np

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings
from pulsewright.building.reporting.drawing import ACCENT, GREY, INK, WARM, Drawing, text_width
from pulsewright.building.reporting.estimates import Estimate
from pulsewright.building.reporting.plots import Limits, Panel, limits_of, ticks_within

_MOST_PAIRS = 45  # Ten systems make this many pairs.
# In points, these make a figure of about the width of a paper's text.
_PLOT_WIDTH, _ROW, _MARGIN, _FOR_AXIS = 290, 24, 12, 36
_GRID = "#e6e9ed"
Rows = Sequence[tuple[str, Estimate]]


def plot(design: Design, findings: Findings) -> Drawing:
    if findings.scores:
        return _draw([[*findings.scores.items()]], limits_of(design.kind.values), design.kind.title)
    groups = [
        [*zip((pair.first, pair.second, "no preference"), pair.shares, strict=True)]
        for pair in findings.comparisons[:_MOST_PAIRS]
    ]
    return _draw(groups, (0, 100), "per cent of answers", bars=(ACCENT, WARM, GREY))


def _draw(groups: Sequence[Rows], limits: Limits, label: str, bars: Sequence[str] = ()) -> Drawing:
    """Draw a panel for each group. All groups have as many rows."""
    names = [[name for name, _ in rows] for rows in groups]
    left = _MARGIN + max(text_width(name) for each in names for name in each)
    count, ticks = len(groups[0]), ticks_within(limits, 8)
    height = _ROW * count
    drawing = Drawing(left + _PLOT_WIDTH + _MARGIN, (_MARGIN + height) * len(groups) + _FOR_AXIS)
    for number, rows in enumerate(groups):
        top, is_last = _MARGIN + (_MARGIN + height) * number, number == len(groups) - 1
        panel = Panel(drawing, left, top, _PLOT_WIDTH, height, limits, (count - 0.5, -0.5))
        for tick in ticks:
            panel.line(tick, panel.y_limits, _GRID, 0.8)
        for row, (_, estimate) in enumerate(rows):
            if bars:
                panel.line([0, estimate.mean], row, bars[row], 0.7 * _ROW, 0.55, is_rounded=False)
            _draw_estimate(panel, row, estimate)
        panel.name_rows(np.arange(count), names[number])
        panel.x_axis(ticks, label if is_last else "", is_numbered=is_last)
    return drawing


def _draw_estimate(panel: Panel, row: int, estimate: Estimate) -> None:
    if estimate.interval:
        ends = np.clip(estimate.interval, *panel.x_limits)
        panel.line(ends, row, INK)
        for end in ends:
            panel.line(end, [row - 0.12, row + 0.12], INK, 1)
    panel.dot(estimate.mean, row, INK)
