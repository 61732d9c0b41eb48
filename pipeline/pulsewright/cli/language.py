"""`pulsewright language` starts a language pack, tests it, and puts it into a voice."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from pulsewright.base.errors import InputError
from pulsewright.cli import options as shared

language = typer.Typer(no_args_is_help=True, help="Teach a voice to read its language.")
_PACK_SUFFIXES = (".yaml", ".yml")


@language.command()
def test(
    file: Annotated[Path, Argument(metavar="FILE", help="A language pack.")],
    encoding: shared.EncodingOption = None,
) -> None:
    """Check a pack, and read its examples."""
    from pulsewright.speaking.text.examples import misread_examples
    from pulsewright.speaking.text.packs.packfile import read_pack

    pack = read_pack(file, encoding)
    mistakes = [
        f"{file}, line {each.line}: {each.written}\n  should be: {each.said}\n  is read:   {read}"
        for each, read in misread_examples(pack)
    ]
    if mistakes:
        count = f"{len(mistakes)} of {len(pack.examples)} examples are read otherwise."
        raise InputError("\n".join([*mistakes, f"{count} Correct the rules, or those examples."]))
    if pack.examples:
        print(f"{file}: its {len(pack.examples)} examples are read as they should be.")
    else:
        print(f"{file}: has no mistake, and no `examples` to read.")


@language.command()
def apply(
    file: Annotated[Path, Argument(metavar="FILE", help="A pack (.yaml), or else a lexicon.")],
    voice: Annotated[Path, Argument(metavar="VOICE", help="A .pwv file.")],
    out: Annotated[
        Path, Option("-o", "--out", metavar="VOICE", parser=shared.file_name, help="A .pwv file.")
    ],
    encoding: shared.EncodingOption = None,
) -> None:
    """Put a pack or a lexicon into a voice, without training it again."""
    from dataclasses import replace

    from pulsewright.base.outputs import Output, claim_outputs
    from pulsewright.speaking.text.frontend import make_front_end
    from pulsewright.speaking.text.packs.packfile import read_pack
    from pulsewright.speaking.voice.pwv import read_voice, write_voice

    if out.suffix.lower() != ".pwv":
        raise InputError(f"{out}: is not the name of a .pwv file. Give one with -o.")
    claim_outputs([Output(out)], [file])
    data = read_voice(voice)
    if (reading := data.reading) is None:
        raise InputError(f"{voice}: speaks labels only: {data.why_no_text}.")
    if file.suffix.lower() in _PACK_SUFFIXES:
        own = reading.language or ("en" if reading.front_end == "english" else None)
        pack = read_pack(file, encoding, own)
        data = replace(
            data, reading=replace(reading, language=own or pack.language, pack=pack.stored)
        )
        done = f"with {file} in place of its earlier pack" if reading.pack else f"with {file}"
    else:
        lexicon = make_front_end(reading, data.lexicon, file, encoding).lexicon
        changed = sum(data.lexicon.get(word) != entry for word, entry in lexicon.items())
        data, done = replace(data, lexicon=lexicon), f"with {changed} new or changed pronunciations"
    write_voice(out, data)
    print(f"Wrote {out}, {done}.")
