"""Compiling every module's regular expressions at import would delay a short command by 5 ms."""

import re
from typing import Any, AnyStr, cast


class _LazyRegex:
    def __init__(self, pattern: str | bytes, flags: int) -> None:
        self.pattern, self._flags = pattern, flags

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, found := getattr(re.compile(self.pattern, self._flags), name))
        return found


def lazy_regex(pattern: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """Do as `re.compile` does, but only once one of the expression's methods is called."""
    return cast("re.Pattern[AnyStr]", _LazyRegex(pattern, flags))
