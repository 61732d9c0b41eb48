"""The quick checks that spare a pattern's compilation must pass over nothing that it matches."""

from functools import partial

import pytest

from pulsewright.speaking.text.letters import match_at
from pulsewright.speaking.text.packs.language import language_of
from pulsewright.speaking.text.reading.patterns import _Pattern


@pytest.mark.parametrize("tag", ["en", "pt"])
def test_whatever_a_pattern_matches_passes_its_quick_checks(tag):
    language, matches = language_of(tag), 0
    months = [*language["months"]]
    dates = [f"{day}, {months[0]} 3" for day in language["weekdays"]]
    for form in ("{} 2020", "{} 3", "3 {}", "3 de {} de 2020"):
        dates += map(form.format, months)
    for pattern in (_Pattern(rule, language) for rule in language["patterns"]):
        matches_whole = partial(match_at, pattern.expression)
        for text in filter(matches_whole, [*dates, *map(str.upper, dates)]):
            assert match_at(pattern.outline, text), (pattern.rule["written"], text)
            assert text.lower().startswith(pattern.openings), (pattern.rule["written"], text)
            matches += 1
        if pattern.needs_digit:
            assert not any(map(matches_whole, [*months, "XIV", "Monday, May"]))
    assert matches > len(months)
