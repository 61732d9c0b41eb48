"""Making voices known to one user's Speech Dispatcher, and unknown again."""

import hashlib
import os
import re
import shlex
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pulsewright.apps.serve.names import voice_name
from pulsewright.apps.speechd.catalogue import Catalogue, Entry
from pulsewright.apps.speechd.configuration import MODULE, SIGNATURE, Configuration
from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError, suggest

_SCRIPT_START = f"#!/bin/sh\n{SIGNATURE}exec "
_OUR_SCRIPT = re.compile(re.escape(_SCRIPT_START) + r".* -m pulsewright speechd-module .*\n")


@dataclass(frozen=True)
class Installation:
    data: Path
    configuration: Configuration

    @classmethod
    def of_this_user(cls) -> "Installation":
        data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
        config = os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config"
        configuration = Configuration(Path(config, "speech-dispatcher/speechd.conf"))
        return cls(Path(data).resolve(), configuration)

    @property
    def _catalogue(self) -> Catalogue:
        return Catalogue(self.data / "pulsewright" / "voices")

    @property
    def _script(self) -> Path:
        """Where the server looks for a user's modules."""
        return self.data.parent / "libexec/speech-dispatcher-modules" / f"sd_{MODULE}"

    def add(self, path: Path, *, for_firefox: bool | None = None, overwrite: bool = False) -> str:
        """Install a voice and return its name. Firefox stays as it is if `for_firefox` is None.

        The voice is copied, so that tidying up a build cannot silence a computer.
        """
        from pulsewright.apps.serve.voices import LoadedVoice
        from pulsewright.speaking.voice.pwv import copy_voice

        voice, catalogue = LoadedVoice(path), self._catalogue
        name, entries = _installed_name(path), catalogue.entries()
        copy = catalogue.folder / f"{name}.voice"
        if not overwrite:
            self._refuse_to_lose(path, copy, entries.get(name))
        if not (copy.exists() and copy.samefile(path)):
            copy_voice(path, copy)
        language = voice.language and re.sub(r"[^\w-]|_", "-", voice.language)
        origin = str(path.resolve())
        entries[name] = Entry(copy.name, language, _digest(copy), origin, _digest(path))
        catalogue.write(entries)
        self._write_script()
        if for_firefox is None:
            for_firefox = self.configuration.serves_firefox
        self.configuration.update(self._script, for_firefox=for_firefox)
        return name

    def remove(self, path: Path) -> str:
        """By its name, or by the path that it was installed from, which need not exist any more."""
        catalogue = self._catalogue
        entries = catalogue.entries()
        name = str(path) if str(path) in entries else _installed_name(path)
        if name not in entries:
            raise InputError(f"No voice '{name}' is installed. {suggest(name, entries)}")
        copy = catalogue.folder / (entry := entries.pop(name)).file
        if str(path) != name and path.is_file() and not _is_installed_as(path, copy, entry):
            raise InputError(
                f"{path}: is not the voice that is installed as '{name}'. To remove that one, "
                f"run: pulsewright install {shlex.quote(name)} --remove"
            )
        catalogue.write(entries)
        if copy.exists() and _is_unchanged(copy, entry):
            copy.unlink()
        if not entries:
            self.configuration.update(None)
            catalogue.path.unlink()
            if self._has_own_script():
                self._script.unlink()
            for folder in (self._script.parent, catalogue.folder):
                with suppress(OSError):
                    folder.rmdir()
                    folder.parent.rmdir()
        return name

    def _refuse_to_lose(self, path: Path, copy: Path, entry: Entry | None) -> None:
        """Raise `InputError` unless all that would be replaced is from installing this voice."""
        if self._script.exists() and not self._has_own_script():
            raise InputError(
                f"{self._script}: was not made by this command, or has been changed since, and "
                "would be lost. Move it away, or give --overwrite."
            )
        if copy.exists() and not _is_installed_as(path, copy, entry):
            raise InputError(
                f"{copy}: is another voice called '{copy.stem}', and would be lost. To have both, "
                f"copy {path} to a file of another name and install that. To replace it, give "
                "--overwrite."
            )

    def _has_own_script(self) -> bool:
        script = self._script
        return script.is_file() and bool(_OUR_SCRIPT.fullmatch(os.fsdecode(script.read_bytes())))

    def _write_script(self) -> None:
        folder = str(self._catalogue.folder)
        command = shlex.join([sys.executable, "-P", "-m", "pulsewright", "speechd-module", folder])
        script = self._script.resolve()
        mode = script.stat().st_mode | 0o100 if script.exists() else 0o755
        with atomic_file(script) as file:
            file.write(os.fsencode(f"{_SCRIPT_START}{command}\n"))
        script.chmod(mode)


def _installed_name(path: Path) -> str:
    """The server's own protocol ends a voice's name at a space."""
    return "_".join(voice_name(path).split())


def _is_installed_as(path: Path, copy: Path, entry: Entry | None) -> bool:
    """Tell whether `copy` is the voice at `path`, or an earlier build from the same place."""
    digest = _digest(path)
    if copy.exists() and _digest(copy) == digest:
        return True
    if entry is None or (copy.exists() and not _is_unchanged(copy, entry)):
        return False
    return entry.source == str(path.resolve()) or entry.source_digest == digest


def _is_unchanged(copy: Path, entry: Entry) -> bool:
    return entry.digest in (None, _digest(copy))


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
