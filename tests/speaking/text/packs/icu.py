"""ICU's own rule-based number format is called through its C interface."""

import ctypes
import ctypes.util
from functools import cache

from tests.running import require

_SPELLOUT, _BY_RULES = 5, 9  # These are styles of UNumberFormat.
_DEFAULT_RULE_SET = 6  # This is a UNumberFormatTextAttribute.
_MOST_CHARACTERS = 2000


@cache
def _function(name):
    """ICU puts its major version after the name of each function."""
    file = ctypes.util.find_library("icui18n")
    require(file, "ICU (libicu)")
    return getattr(ctypes.CDLL(file), f"{name}_{file.partition('.so.')[2].split('.')[0]}")


class IcuError(Exception):
    """The message is ICU's UErrorCode."""


def _called(name, *arguments, returns=ctypes.c_int):
    function, status = _function(name), ctypes.c_int(0)
    function.restype = returns
    result = function(*arguments, ctypes.byref(status))
    if status.value > 0:
        raise IcuError(status.value)
    return result


def _utf16(text):
    encoded = text.encode("utf-16-le")
    return encoded, len(encoded) // 2


class Icu:
    """This spells numbers by the text of some `rules`, or else by those that ICU has."""

    def __init__(self, locale, rules=""):
        style = _BY_RULES if rules else _SPELLOUT
        arguments = (style, *_utf16(rules), locale.encode(), None)
        self._format = ctypes.c_void_p(_called("unum_open", *arguments, returns=ctypes.c_void_p))
        self._buffer = ctypes.create_string_buffer(2 * _MOST_CHARACTERS)

    def words(self, number, rule_set):
        _called("unum_setTextAttribute", self._format, _DEFAULT_RULE_SET, *_utf16(f"%{rule_set}"))
        arguments = (ctypes.c_int64(number), self._buffer, _MOST_CHARACTERS, None)
        length = _called("unum_formatInt64", self._format, *arguments)
        return ctypes.string_at(self._buffer, 2 * length).decode("utf-16-le")
