"""`pulsewright export`."""

from pathlib import Path

from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError
from pulsewright.cli.progress import progress_bar
from pulsewright.export.festival import check_festival, write_festival
from pulsewright.export.htsvoice import htsvoice_bytes, losses
from pulsewright.voice.pwv import read_training_labels, read_voice


def run_export(source: Path, out: Path, festival: Path | None, cores: int) -> None:
    if out.suffix.lower() != ".htsvoice" or out.is_dir():
        raise InputError(f"{out}: is not the name of an .htsvoice file. Give one with -o.")
    voice = read_voice(source)
    if festival:
        check_festival(voice, source, festival)
    with progress_bar(cores) as workers:
        content = htsvoice_bytes(voice, read_training_labels(source), workers)
    with atomic_file(out) as file:
        file.write(content)
    print(f"Wrote {out}, {len(content) / 1e6:.1f} MB.")
    if festival:
        write_festival(content, festival)
        print(f"Wrote {festival}. Copy it into Festival's voices/english/ folder.")
    if lost := list(losses(voice)):
        print("The format cannot carry", *(f"  {each}" for each in lost), sep="\n")
