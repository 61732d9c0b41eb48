"""This module makes voices known to one user's Speech Dispatcher, and unknown again.

A catalogue lists the installed voices, so that none has to be opened in order to offer it.
"""

import hashlib
import json
import os
import re
import shlex
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from pulsewright.apps.serve.names import voice_name
from pulsewright.apps.speechd.configuration import MODULE, SIGNATURE, Configuration
from pulsewright.base.atomic import atomic_file, write_json
from pulsewright.base.bundled import as_typed
from pulsewright.base.errors import InputError, suggest

_SCRIPT_START = f"#!/bin/sh\n{SIGNATURE}exec "
_OUR_SCRIPT = re.compile(re.escape(_SCRIPT_START) + r".* -m pulsewright speechd-module .*\n")
_CATALOGUE, FORMAT = "voices.json", 1


class InstalledVoice(NamedTuple):
    """The `file` lies beside the catalogue, and was copied from `source`, a path or `en`."""

    file: str
    language: str | None
    digest: str | None
    source: str | None
    source_digest: str | None


class Installation:
    def __init__(self, data: Path, configuration: Configuration) -> None:
        self.configuration = configuration
        self._folder = data / "pulsewright" / "voices"
        # The server looks here for a user's modules.
        self._script = data.parent / "libexec/speech-dispatcher-modules" / f"sd_{MODULE}"

    @classmethod
    def of_this_user(cls) -> "Installation":
        data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
        config = os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config"
        configuration = Configuration(Path(config, "speech-dispatcher/speechd.conf"))
        return cls(Path(data).resolve(), configuration)

    def add(self, path: Path, *, for_firefox: bool | None = None, overwrite: bool = False) -> str:
        """Install a voice and return its name. Firefox stays as it is if `for_firefox` is None."""
        # The output module reads the catalogue, and must not wait for these.
        from pulsewright.apps.serve.voices import LoadedVoice
        from pulsewright.speaking.voice.pwv import copy_voice

        language, name = LoadedVoice(path).language, _installed_name(path)
        voices, copy = read_catalogue(self._folder), self._folder / f"{name}.voice"
        if not overwrite and self._script.exists() and not self._has_own_script():
            raise InputError(
                f"{self._script}: was not made by this command, or has been changed since, and "
                "would be lost. Move it away, or give --overwrite."
            )
        if not overwrite and copy.exists() and not _is_installed_as(path, copy, voices.get(name)):
            raise InputError(
                f"{copy}: is another voice called '{name}', and would be lost. To have both, copy "
                f"{path} to a file of another name and install that. To replace it, give "
                "--overwrite."
            )
        # The voice is copied, so that tidying up a build cannot silence a computer.
        if not (copy.exists() and copy.samefile(path)):
            copy_voice(path, copy)
        tag, source = language and re.sub(r"[^\w-]|_", "-", language), as_typed(path.resolve())
        voices[name] = InstalledVoice(copy.name, tag, _digest(copy), source, _digest(path))
        _write_catalogue(self._folder, voices)
        self._write_script()
        if for_firefox is None:
            for_firefox = self.configuration.serves_firefox
        self.configuration.update(self._script, for_firefox=for_firefox)
        return name

    def remove(self, path: Path) -> str:
        """Remove a voice by its name, or by the path that it came from, which need not exist."""
        voices, typed = read_catalogue(self._folder), as_typed(path)
        name = typed if typed in voices else _installed_name(path)
        if name not in voices:
            raise InputError(f"No voice '{name}' is installed. {suggest(name, voices)}")
        copy = self._folder / (installed := voices.pop(name)).file
        if typed != name and path.is_file() and not _is_installed_as(path, copy, installed):
            raise InputError(
                f"{path}: is not the voice that is installed as '{name}'. To remove that one, "
                f"run: pulsewright install {shlex.quote(name)} --remove"
            )
        _write_catalogue(self._folder, voices)
        if copy.is_file() and _digest(copy) == installed.digest:
            copy.unlink()
        if not voices:
            self.configuration.update(None)
            (self._folder / _CATALOGUE).unlink()
            if self._has_own_script():
                self._script.unlink()
            for folder in (self._script.parent, self._folder):
                with suppress(OSError):
                    folder.rmdir()
                    folder.parent.rmdir()
        return name

    def _has_own_script(self) -> bool:
        script = self._script
        return script.is_file() and bool(_OUR_SCRIPT.fullmatch(os.fsdecode(script.read_bytes())))

    def _write_script(self) -> None:
        command = [sys.executable, "-P", "-m", "pulsewright", "speechd-module", str(self._folder)]
        script = self._script.resolve()
        mode = script.stat().st_mode | 0o100 if script.exists() else 0o755
        with atomic_file(script) as file:
            file.write(os.fsencode(f"{_SCRIPT_START}{shlex.join(command)}\n"))
        script.chmod(mode)


def _installed_name(path: Path) -> str:
    """The server's own protocol ends a voice's name at a space."""
    return "_".join(voice_name(path).split())


def _is_installed_as(path: Path, copy: Path, installed: InstalledVoice | None) -> bool:
    """Tell whether `copy` is the voice at `path`, or an earlier build from the same place."""
    wanted, present = _digest(path), _digest(copy)
    if installed is None or present not in (None, installed.digest):
        return present == wanted
    return wanted in (present, installed.source_digest) or installed.source == as_typed(
        path.resolve()
    )


def read_catalogue(folder: Path) -> dict[str, InstalledVoice]:
    """Return the voices by name, in the order in which they were installed."""
    if not (path := folder / _CATALOGUE).exists():
        return {}
    try:
        if (content := json.loads(path.read_bytes()))["format"] <= FORMAT:
            return {name: _upgraded(row, folder) for name, row in content["voices"].items()}
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(f"{path}: is damaged. Delete it, and install the voices again.") from error
    raise InputError(f"{path}: is from a newer release. Install that one.")


def _upgraded(row: dict[str, Any], folder: Path) -> InstalledVoice:
    """An older row has no source and no digests, so its file is taken to be unchanged."""
    file, sources = Path(row["file"]).name, map(row.get, ("source", "source_digest"))
    digest = row.get("digest") or _digest(folder / file)
    return InstalledVoice(file, row["language"], digest, *sources)


def _write_catalogue(folder: Path, voices: dict[str, InstalledVoice]) -> None:
    rows = {name: each._asdict() for name, each in voices.items()}
    write_json(folder / _CATALOGUE, {"format": FORMAT, "voices": rows})


def _digest(path: Path) -> str | None:
    """Return the SHA-256 of a file, or None if there is no such file."""
    if not path.is_file():
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
