from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.building.reporting.drawing import INK, Drawing
from pulsewright.building.reporting.plots import Panel, limits_of, ticks_within


@pytest.fixture
def panel():
    return Panel(Drawing(200, 100), 50, 10, 100, 80, (0, 10), (-1, 1))


def test_a_line_is_placed_by_the_limits_and_breaks_at_gaps_and_beyond_them(panel):
    panel.line([0, 1, 2, 3, 4, 5, 9, 10], [-1, 0, np.nan, 0, 1, 7, 0.5, 0.5], INK)
    assert [each.points for each in panel.drawing.lines] == [
        [(50, 90), (60, 50)],
        [(80, 50), (90, 10)],
        [(140, 30), (150, 30)],
    ]


def test_numbers_and_names_stand_by_their_ticks_and_stay_text(panel):
    panel.y_axis(ticks_within((-0.25, 0.25), 6))
    panel.title("<script>&\x07 Анна")
    texts = [*ElementTree.fromstring(panel.drawing.svg()).iterfind(".//{*}text")]
    assert [each.text for each in texts] == [
        *("−0.2", "−0.1", "0", "0.1", "0.2"),
        "<script>& Анна",
    ]
    heights = [each.y for each in panel.drawing.texts[:5]]
    assert heights == pytest.approx([58, 54, 50, 46, 42], abs=3.5)


@given(st.lists(st.floats(-1e9, 1e9) | st.sampled_from([np.nan, np.inf]), max_size=3))
def test_any_values_get_limits_around_them_and_a_few_ticks(values):
    least, most = limits = limits_of(values)
    assert all(least < each < most for each in values if np.isfinite(each))
    ticks = ticks_within(limits, 3)
    assert 2 <= len(ticks) <= 5
    assert least <= ticks[0] < ticks[-1] <= most
