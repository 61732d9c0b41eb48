"""`say` and `resynth` write one WAV file for each input, without losing any other file."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from pulsewright.base.arrays import Signal
from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind, id_of
from pulsewright.base.outputs import Output, claim_outputs, names_folder
from pulsewright.dsp.wavfile import is_signed_by, write_pieces


class SpeechTargets:
    """`paths` has the WAV file for each source of a command, given `-o` as it was typed.

    A file that the command names itself is signed, so that a rerun can tell it from a recording.
    """

    def __init__(self, command: str, out: str, given: Path, sources: Sequence[Path]) -> None:
        """`given` is the one file or the folder that the user gave, which holds the `sources`."""
        self._out = Path(out)
        self._signer = command if sources != [given] or names_folder(out) else None
        self.paths = _in_folder(self._out, sources) if self._signer else {given: _wav(self._out)}

    def claim(
        self, inputs: Iterable[Path | None], others: Sequence[Output], *, overwrite: bool
    ) -> None:
        """Refuse to lose any file, by writing the speech or the command's `others`."""
        is_own = partial(is_signed_by, self._signer) if self._signer else None
        outputs = [Output(path, is_own) for path in self.paths.values()]
        claim_outputs([*outputs, *others], [*self.paths, *inputs], overwrite=overwrite)
        if self._signer and self._out.is_dir() and not overwrite:
            # A build would take a new `a.wav` in the place of the `a.m4a` beside it.
            new = {id_of(path): path for path in self.paths.values() if not path.exists()}
            for recording in files_of_kind(self._out, AUDIO_SUFFIXES):
                if target := new.get(id_of(recording)):
                    raise InputError(
                        f"{recording}: is a recording, and {target.name} beside it would be taken "
                        "for it. Write elsewhere, or give --overwrite."
                    )

    def write(self, source: Path, pieces: Iterable[Signal], sample_rate: int) -> float:
        """Write the speech for `source`, and return its length in seconds."""
        return write_pieces(self.paths[source], pieces, sample_rate, self._signer) / sample_rate

    def report(self, seconds: float) -> None:
        first = next(iter(self.paths.values()))
        where = f"{len(self.paths)} files in {self._out}" if len(self.paths) > 1 else first
        print(f"Wrote {seconds:.1f} s of speech to {where}")


def _wav(out: Path) -> Path:
    """Insisting on .wav keeps a slip from replacing a voice or a text."""
    if out.suffix.lower() != ".wav" and (out.suffix or out.exists()):
        raise InputError(f"{out}: speech is written as WAV. Give -o a name that ends in .wav.")
    return out


def _in_folder(out: Path, sources: Sequence[Path]) -> dict[Path, Path]:
    if out.is_file() or (out.suffix.lower() == ".wav" and not out.is_dir()):
        raise InputError(f"{out}: is the name of a file, and a folder is needed. Give -o a folder.")
    stem, count = Counter(source.stem for source in sources).most_common(1)[0]
    if count > 1:
        raise InputError(f"{sources[0].parent}: has {count} files named '{stem}'. Keep one.")
    return {source: out / f"{source.stem}.wav" for source in sources}
