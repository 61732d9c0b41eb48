from dataclasses import replace

import pytest

from pulsewright.building.evaluation.differences import pairs_of
from pulsewright.building.evaluation.facts import SystemFacts, conditions, is_controlled

PLAIN = SystemFacts("v", "0" * 24, "a", False, "dev", "mlsa", "scaled", True, True, None, [])
OTHER = replace(PLAIN, excitation="b")
COPY = replace(PLAIN, copy_synthesis=True, enhancement="none")
OWN = replace(PLAIN, excitation="c", filter="all-pole", has_common_filter=False)


@pytest.mark.parametrize(
    ("one", "other", "words"),
    [
        (PLAIN, OTHER, "is controlled"),
        (PLAIN, COPY, "is controlled"),
        (OWN, OWN, "is controlled"),
        (PLAIN, replace(OTHER, enhancement="global"), "but another enhancement: other."),
        (PLAIN, OWN, "to take the common filter and enhancement: other."),
        (OWN, replace(OWN, excitation="d"), "filter and enhancement: one, other."),
        (PLAIN, replace(OWN, can_be_controlled=False), "cannot take the common filter"),
        (PLAIN, None, "Nothing is known of the filter of other."),
    ],
)
def test_a_comparison_says_what_keeps_it_from_being_controlled(one, other, words):
    split, control, *_ = conditions({"one": one, "other": other})
    assert "dev split" in split
    assert words in control
    assert is_controlled(one, other) == (words == "is controlled")


def test_copy_synthesis_is_not_paired_with_the_speech_of_another_excitation():
    assert pairs_of({"a": PLAIN, "b": OTHER, "a-copy": COPY}) == [("a", "b"), ("a", "a-copy")]
