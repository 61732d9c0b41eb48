"""`install` adds some lines to a user's speechd.conf, and takes them out again."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from pulsewright.base.atomic import atomic_file

MODULE = "pulsewright"
SIGNATURE = "# Added by `pulsewright install`, which removes it again.\n"
# Firefox lists the voices of only one module, which is the default for its connection.
_FOR_FIREFOX = f'BeginClient "*:firefox:*"\nDefaultModule "{MODULE}"\nEndClient\n'
_OUR_LINES = re.compile(
    rf'\n?{re.escape(SIGNATURE)}(?P<include>Include .*\n)?(?:AddModule "{MODULE}".*\n)?'
    rf"(?P<firefox>{re.escape(_FOR_FIREFOX)})?"
)
_DIRECTIVE = re.compile(r"""(?im)^[ \t]*(AddModule|Include)[ \t]+(?:"([^"]*)"|'([^']*)'|(\S+))""")
# A file may include itself, so inclusion is followed only so deep.
_MOST_INCLUDES = 4


@dataclass(frozen=True)
class Configuration:
    user: Path
    system: Path = Path("/etc/speech-dispatcher/speechd.conf")

    @property
    def serves_firefox(self) -> bool:
        return any(found["firefox"] for found in _OUR_LINES.finditer(_read(self.user)))

    def update(self, script: Path | None, *, for_firefox: bool = False) -> None:
        """Make the server load the module's `script`, or with None undo that.

        The server finds modules by itself unless its configuration names any. Ours is therefore
        named only where others are, since a line for it alone would hide them all.
        """
        old = _read(self.user)
        found = _OUR_LINES.search(old)
        was_created = bool(found and found["include"] and found[0] == old)
        has_own = self.user.exists() and not was_created
        # A user who has added to the file that we created relies on its inclusion of the system's.
        own = _OUR_LINES.sub(_inclusion, old) if has_own else ""
        # Even in the user's file, the server takes a relative name to be in the system's folder.
        named = {*_modules(own if has_own else _read(self.system), self.system.parent)}
        ours = ""
        if script and named and MODULE not in named:
            ours += f'AddModule "{MODULE}" "{script}" ""\n'
        if script and for_firefox:
            ours += _FOR_FIREFOX
        if ours and not has_own and self.system.is_file():
            # A user's configuration takes the place of the system's.
            ours = f'Include "{self.system}"\n{ours}'
        new = f"{own}\n{SIGNATURE}{ours}" if ours else own
        if was_created and not new:
            self.user.resolve().unlink()
        elif new != old:
            with atomic_file(self.user.resolve()) as file:
                file.write(os.fsencode(new))


def _inclusion(ours: re.Match[str]) -> str:
    """Return what stays of our lines, without joining the lines around them."""
    is_last = ours.end() == len(ours.string)
    return "" if is_last and not ours["include"] else "\n" + (ours["include"] or "")


def _read(path: Path) -> str:
    """Read a file so that, whatever its encoding, it can be written back byte for byte."""
    return os.fsdecode(path.read_bytes()) if path.is_file() else ""


def _modules(config: str, folder: Path, depth: int = 0) -> Iterator[str]:
    """Yield the modules that are named, following `Include` as the dotconf library does."""
    for directive, *arguments in _DIRECTIVE.findall(config):
        argument = "".join(arguments)
        if directive.lower() == "addmodule":
            yield argument
        elif depth < _MOST_INCLUDES:
            # Only `*` and `?` are wildcards, and only in the file's own name.
            for path in (pattern := folder / argument).parent.glob("*"):
                if fnmatchcase(path.name, pattern.name.replace("[", "[[]")):
                    yield from _modules(_read(path), path.parent, depth + 1)
