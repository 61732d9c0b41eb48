"""Making voices known to one user's Speech Dispatcher, and unknown again."""

import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from glob import glob
from pathlib import Path

from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError, suggest
from pulsewright.serve.names import voice_name
from pulsewright.serve.speechd.catalogue import Catalogue, Entry

MODULE = "pulsewright"
_OURS = "# Added by `pulsewright install`, which removes it again.\n"
_OUR_LINES = re.compile(rf'\n?{re.escape(_OURS)}(?:Include .*\n)?AddModule "{MODULE}".*\n')
_ADD_MODULE = re.compile(r'(?im)^[ \t]*AddModule\s+"?([^"\s]+)')
_INCLUDE = re.compile(r'(?im)^[ \t]*Include\s+"?([^"\n]+)')
_MOST_INCLUDES = 4


@dataclass(frozen=True)
class Installation:
    data: Path
    config: Path
    system_config: Path = Path("/etc/speech-dispatcher/speechd.conf")

    @classmethod
    def of_this_user(cls) -> "Installation":
        data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
        config = os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config"
        return cls(Path(data).resolve(), Path(config, "speech-dispatcher/speechd.conf"))

    @property
    def _catalogue(self) -> Catalogue:
        return Catalogue(self.data / "pulsewright" / "voices")

    @property
    def _script(self) -> Path:
        """Where the server looks for a user's modules."""
        return self.data.parent / "libexec/speech-dispatcher-modules" / f"sd_{MODULE}"

    def add(self, path: Path) -> str:
        """Returns its name. It is copied, so that tidying up a build cannot silence a computer."""
        from pulsewright.serve.voices import LoadedVoice

        voice, catalogue = LoadedVoice(path), self._catalogue
        # The server's own protocol ends a voice's name at a space.
        name, entries = "_".join(voice_name(path).split()), catalogue.entries()
        language = voice.language and re.sub(r"[^\w-]|_", "-", voice.language)
        entries[name] = Entry(f"{name}.voice", language)
        with path.open("rb") as source, atomic_file(catalogue.folder / entries[name].file) as copy:
            shutil.copyfileobj(source, copy)
        catalogue.write(entries)
        command = [
            sys.executable,
            "-P",
            "-m",
            "pulsewright",
            "speechd-module",
            str(catalogue.folder),
        ]
        with atomic_file(self._script) as script:
            script.write(os.fsencode(f"#!/bin/sh\n{_OURS}exec {shlex.join(command)}\n"))
        self._script.chmod(0o755)
        self._configure(is_installed=True)
        return name

    def remove(self, path: Path) -> str:
        """By its name, or by the path that it was installed from, which need not exist any more."""
        catalogue = self._catalogue
        entries = catalogue.entries()
        name = str(path) if str(path) in entries else "_".join(voice_name(path).split())
        if name not in entries:
            raise InputError(f"No voice '{name}' is installed. {suggest(name, entries)}")
        file = catalogue.folder / entries.pop(name).file
        catalogue.write(entries)
        file.unlink(missing_ok=True)
        if not entries:
            self._configure(is_installed=False)
            for each in (self._script, catalogue.path):
                each.unlink(missing_ok=True)
                with suppress(OSError):
                    each.parent.rmdir()
                    each.parent.parent.rmdir()
        return name

    def _configure(self, *, is_installed: bool) -> None:
        """The server finds modules by itself, unless its configuration names any.

        So ours is named only where others are: a line for it alone would hide them all.
        """
        config = self.config.resolve()
        old = _read(config)
        new = _OUR_LINES.sub("", old)
        has_own = config.exists() and (new == old or new != "")
        named = (
            {*_modules(new, config)}
            if has_own
            else {*_modules(_read(self.system_config), self.system_config)}
        )
        if is_installed and named and MODULE not in named:
            # A user's configuration takes the place of the system's.
            system = "" if has_own else f'Include "{self.system_config}"\n'
            new += f'\n{_OURS}{system}AddModule "{MODULE}" "{self._script}" ""\n'
        if new != old and new:
            with atomic_file(config) as file:
                file.write(os.fsencode(new))
        elif new != old:
            config.unlink()


def _read(path: Path) -> str:
    """Whatever its encoding, it is written back byte for byte."""
    return os.fsdecode(path.read_bytes()) if path.is_file() else ""


def _modules(config: str, path: Path, depth: int = 0) -> Iterator[str]:
    yield from _ADD_MODULE.findall(config)
    for pattern in _INCLUDE.findall(config) if depth < _MOST_INCLUDES else ():
        for name in glob(pattern.strip(), root_dir=path.parent):  # noqa: PTH207 (it may be absolute)
            yield from _modules(_read(path.parent / name), path.parent / name, depth + 1)
