"""`pulsewright export` writes a smaller .pwv file, or an .htsvoice file."""

from math import inf
from pathlib import Path

from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output, claim_outputs
from pulsewright.building.export.festival import check_festival, festival_outputs, write_festival
from pulsewright.building.export.htsvoice import htsvoice_bytes, losses
from pulsewright.building.export.small import small_voice
from pulsewright.building.export.typical_labels import typical_labels
from pulsewright.cli.commands import RECORDINGS
from pulsewright.cli.progress import progress_bar
from pulsewright.speaking.excitation.registry import holding_recordings
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import read_voice, write_voice


def run_export(
    source: Path,
    out: Path,
    festival: Path | None,
    megabytes: float | None,
    cores: int,
    *,
    overwrite: bool,
) -> None:
    is_htsvoice = out.suffix.lower() == ".htsvoice"
    if not is_htsvoice and out.suffix.lower() != ".pwv":
        raise InputError(f"{out}: is not the name of an .htsvoice or .pwv file. Give one with -o.")
    if is_htsvoice and megabytes is not None:
        raise InputError(f"{out}: an .htsvoice has no set size. For --megabytes, name a .pwv.")
    if festival and not is_htsvoice:
        raise InputError(f"{out}: Festival cannot open a .pwv. For --festival, name an .htsvoice.")
    if megabytes is not None and not megabytes > 0:
        raise InputError(f"--megabytes must be above 0, not {megabytes:g}.")
    others = festival_outputs(festival) if festival else []
    claim_outputs([Output(out), *others], [source], overwrite=overwrite)
    voice = read_voice(source)
    if festival:
        check_festival(voice, source, festival)
    labels = typical_labels(source, voice)
    try:
        if is_htsvoice:
            _write_htsvoice(voice, labels, out, festival, cores)
        else:
            _write_small(voice, labels, out, megabytes or inf)
    except InputError as error:
        raise InputError(f"{source}: {error}") from error


def _write_small(voice: VoiceData, labels: list[str], out: Path, megabytes: float) -> None:
    write_voice(out, small := small_voice(voice, labels, megabytes))
    print(f"Wrote {out}, {out.stat().st_size / 1e6:.2f} MB.")
    if lost := [name for name in voice.excitations if name not in small.excitations]:
        print(f"It speaks with {small.default_excitation}, and has no room for {', '.join(lost)}.")
    if holding_recordings(small.learned):
        print(f"It holds {RECORDINGS}.")


def _write_htsvoice(
    voice: VoiceData, labels: list[str], out: Path, festival: Path | None, cores: int
) -> None:
    with progress_bar(cores) as workers:
        content = htsvoice_bytes(voice, labels, workers)
    with atomic_file(out) as file:
        file.write(content)
    print(f"Wrote {out}, {len(content) / 1e6:.1f} MB.")
    if festival:
        write_festival(content, festival)
        print(f"Wrote {festival}. Copy it into Festival's voices/english/ folder.")
    if not all(phone[:1].isascii() for phone in voice.model.phones):
        print("hts_engine stops at a line that starts beyond ASCII. Put `0 0 ` before each label.")
    if lost := list(losses(voice)):
        print("The format cannot carry", *(f"  {each}" for each in lost), sep="\n")
