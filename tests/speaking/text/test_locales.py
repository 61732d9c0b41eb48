"""The table of locales is held against Babel, from which it is written at installation."""

import babel
import pytest
from babel.numbers import get_currency_name
from babel.units import format_unit

from pulsewright.speaking.text.languages import locale_of


@pytest.mark.parametrize("code", ["ar", "cy", "de_CH", "fr", "lv", "pl", "ru", "sr_Latn", "zh_TW"])
def test_names_agree_with_their_numbers_as_in_cldr(code):
    ours, theirs = locale_of(code.replace("_", "-").lower()), babel.Locale.parse(code)
    assert ours[:4] == (
        *(theirs.language, theirs.script, theirs.territory),
        theirs.number_symbols["latn"]["decimal"],
    )
    for count in (*range(25), 101, 111, 2_000_000, None):
        number = 1.5 if count is None else count
        assert ours.measure("€", count) == get_currency_name("EUR", number, theirs).replace(
            "EUR", ""
        )
        percent = format_unit(number, "concentr-percent", "long", locale=theirs)
        assert [*filter(str.isalpha, ours.measure("%", count))] == [*filter(str.isalpha, percent)]
