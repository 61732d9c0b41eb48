"""Several commands share these options."""

from argparse import ArgumentTypeError
from pathlib import Path
from typing import Annotated

from pulsewright.base.bundled import find_voice
from pulsewright.base.outputs import names_folder
from pulsewright.cli.parsing import Argument, Option, whole_number


def file_name(typed: str) -> Path:
    """Parse the name of a file that is to be written."""
    if names_folder(typed):
        raise ArgumentTypeError(f"'{typed}' is a folder. Give the name of a file.")
    return Path(typed)


port_number = whole_number(0, 65535)
PwvArgument = Annotated[
    Path, Argument(metavar="VOICE", type=find_voice, help="A .pwv file, or `en`.")
]
JsonFlag = Annotated[bool, Option("--json", help="Print JSON.")]
SetOption = Annotated[
    list[str] | None, Option("--set", metavar="KEY=VALUE", help="Change a recipe key.")
]
OutOption = Annotated[str, Option("-o", "--out", metavar="OUT", help="A WAV file, or a folder.")]
OverwriteFlag = Annotated[
    bool, Option("--overwrite", help="Also replace files that this command did not make.")
]
RateOption = Annotated[float, Option(metavar="FACTOR", help="2 is twice as fast.")]
PitchOption = Annotated[float, Option(metavar="SEMITONES", help="Shift the melody.")]
SeedOption = Annotated[int, Option(metavar="N", type=whole_number(0), help="Chooses the noise.")]
EncodingOption = Annotated[str | None, Option(metavar="NAME", help="Of text that is not Unicode.")]
FormantOption = Annotated[float, Option(metavar="FACTOR", help="Above 1 is a smaller speaker.")]
WarpOption = Annotated[str | None, Option(metavar="HZ:HZ,...", help="Move frequencies.")]
EqualiseOption = Annotated[str | None, Option(metavar="HZ:DB,...", help="Change the balance.")]
LoudnessOption = Annotated[float, Option(metavar="DB", help="Louder and brighter, or softer.")]
BreathOption = Annotated[float, Option(metavar="DB", help="More noise in voiced speech.")]
