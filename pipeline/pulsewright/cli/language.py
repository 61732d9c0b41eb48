"""`pulsewright language` starts a language pack, tests it, and puts it into a voice."""

import json
import warnings
from importlib.util import find_spec
from pathlib import Path
from shlex import quote
from typing import Annotated

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.cli import options as shared
from pulsewright.cli.parsing import Argument, Group, Option

_PACK_SUFFIXES = (".yaml", ".yml")


def new(
    code: Annotated[str, Argument(metavar="CODE", help="The language, such as ml or pt-BR.")],
    out: Annotated[
        Path, Option("-o", "--out", metavar="FILE", type=shared.file_name, help="A .yaml file.")
    ],
    corpus: Annotated[
        Path | None, Option(metavar="DIR_OR_TABLE", help="List the letters of these transcripts.")
    ] = None,
    encoding: shared.EncodingOption = None,
    overwrite: shared.OverwriteFlag = False,
) -> None:
    """Write a pack to fill in, which shows how the language is read now."""
    from pulsewright.base.atomic import write_text
    from pulsewright.base.outputs import Output, claim_outputs
    from pulsewright.speaking.text.frontend import LANGUAGE_CODE
    from pulsewright.speaking.text.starter import is_unedited, starting_pack

    if not LANGUAGE_CODE.fullmatch(code):
        cure = "Use one like `de`, `yue` or `pt-BR`, or `qaa` for a language that has none."
        raise InputError(f"'{code[:40]}' is no language code. {cure}")
    if out.suffix.lower() not in _PACK_SUFFIXES:
        raise InputError(f"{out}: is not the name of a .yaml file. Give one with -o.")
    # A pack is made to be edited, so typing its name is not enough to replace it.
    claim_outputs([Output(out, is_unedited)], [corpus], overwrite=overwrite)
    write_text(out, starting_pack(code, _transcripts(corpus, encoding) if corpus else ()))
    print(f"Wrote {out}. Fill it in, and then run: pulsewright language test {quote(str(out))}")


def _transcripts(corpus: Path, encoding: str | None) -> list[str]:
    if not find_spec("pulsewright.cli.building"):
        raise InputError("pulsewright-speak cannot read a corpus. Leave out --corpus.")
    from pulsewright.building.corpus.check import transcripts_of
    from pulsewright.building.workflow.loading import load_recipe

    recipe = load_recipe("default", [f"text.encoding={json.dumps(encoding)}"], corpus)
    if not (texts := transcripts_of(recipe.as_corpus())):
        cure = "`pulsewright check` says why. Leave out --corpus to go on without it."
        raise InputError(f"{corpus}: has no recording with a text. {cure}")
    return texts


def check_pack(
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


def apply(
    file: Annotated[Path, Argument(metavar="FILE", help="A pack (.yaml), or else a lexicon.")],
    voice: shared.PwvArgument,
    out: Annotated[
        Path, Option("-o", "--out", metavar="VOICE", type=shared.file_name, help="A .pwv file.")
    ],
    encoding: shared.EncodingOption = None,
) -> None:
    """Put a pack or a lexicon into a voice, without training it again."""
    from dataclasses import replace

    from pulsewright.base.outputs import Output, claim_outputs
    from pulsewright.speaking.text.frontend import has_sound_rules, make_front_end
    from pulsewright.speaking.text.packs.packfile import read_pack
    from pulsewright.speaking.voice.pwv import read_voice, write_voice

    if out.suffix.lower() != ".pwv":
        raise InputError(f"{out}: is not the name of a .pwv file. Give one with -o.")
    claim_outputs([Output(out)], [file])
    data = read_voice(voice)
    if (reading := data.reading) is None:
        raise InputError(f"{voice}: speaks labels only: {data.why_no_text}.")
    if file.suffix.lower() in _PACK_SUFFIXES:
        own = reading.spoken_language
        pack = read_pack(file, encoding, own)
        if has_sound_rules(pack.stored) and reading.front_end in ("english", "espeak"):
            problem = f"its `sounds` are not used by a voice with the {reading.front_end} front end"
            cure = "To use them, build with --set text.front_end=graphemes and this pack."
            warnings.warn(f"{file}: {problem}. {cure}", InputWarning, stacklevel=1)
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


LANGUAGE = Group(
    "Teach a voice to read its language.", {"new": new, "test": check_pack, "apply": apply}
)
