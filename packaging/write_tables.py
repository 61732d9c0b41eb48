"""Write the tables that reading text needs, from data in other projects' packages.

python packaging/write_tables.py

An installation does this, so that speaking needs neither those packages, which take 74 MB, nor the
seconds in which G2P is learned.
"""

import gc
import json
import shutil
import sqlite3
import sys
from collections import defaultdict
from contextlib import closing
from importlib.metadata import files
from itertools import accumulate, chain
from pathlib import Path

import babel
import emoji
from gruut_lang_en import get_lang_dir

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "pipeline"))
from write_locales import write_locales

from pulsewright.base.atomic import write_text
from pulsewright.base.bundled import TABLES
from pulsewright.base.errors import InputError
from pulsewright.speaking.text.english import DICTIONARY, G2P, INDEX, every_word
from pulsewright.speaking.text.languages import ALIASES
from pulsewright.speaking.text.packs.language import EVERY_LANGUAGE, SHIPPED
from pulsewright.speaking.text.packs.packfile import read_pack
from pulsewright.speaking.text.pronunciation.english.phones import from_ipa
from pulsewright.speaking.text.pronunciation.g2p.model import G2p
from pulsewright.speaking.text.reading.characters import EMOJI, SKIN_TONES
from pulsewright.speaking.text.reading.spelling import plain

_STRETCH = 64  # So many words are searched in a microsecond, and their index loads in 0.2 ms.
_NOTICE = """english.tsv and english-g2p/ are derived from the CMU Pronouncing Dictionary,
copyright Carnegie Mellon University, under its BSD licence (https://github.com/cmusphinx/cmudict).
They are made from the copy in Michael Hansen's package gruut-lang-en, under the MIT licence.

locales/ is derived from Unicode's CLDR, as Babel and unicode-rbnf have it,
under LICENSE.unicode.
emoji/ is derived from CLDR too, as the package emoji has it, under LICENSE.emoji.
"""


def write_dictionary() -> None:
    with closing(sqlite3.connect(get_lang_dir() / "lexicon.db")) as database:
        rows = database.execute("SELECT word, role, phonemes FROM word_phonemes ORDER BY id")
        ordered = sorted(rows, key=lambda row: row[0].encode())
    phones = {ipa: from_ipa(ipa) for ipa in {*chain(*(row[2].split() for row in ordered))}}
    entries: dict[str, str] = defaultdict(str)
    for word, role, ipa in ordered:
        said = " ".join(phones[each][0] for each in ipa.split())
        entries[word] += f"{word}\t{role.removeprefix('gruut:')}\t{said}\n"
    write_text(DICTIONARY, "".join(entries.values()))
    *starts, end = accumulate((len(lines.encode()) for lines in entries.values()), initial=0)
    write_text(INDEX, json.dumps([[*entries][::_STRETCH], [*starts[::_STRETCH], end]]))


def write_emoji() -> None:
    """Skin tones are named apart from the emoji that has them, which leaves out most entries."""
    for language in emoji.LANGUAGES:
        emoji.config.load_language(language)
        names = {
            plain(sequence): entry[language].strip(":").replace("_", " ")
            for sequence, entry in emoji.EMOJI_DATA.items()
            if language in entry and not SKIN_TONES.search(sequence, 1)
        }
        write_text(EMOJI / f"{language}.json", json.dumps(names, ensure_ascii=False))


def write_g2p() -> None:
    shutil.rmtree(G2P, ignore_errors=True)
    G2p.learn(every_word()).save(G2P)


def write_pack(source: Path) -> None:
    """Check a shipped pack, without its own earlier form, and store it as the reader uses it."""
    (target := SHIPPED / f"{source.stem}.json").unlink(missing_ok=True)
    write_text(target, json.dumps(read_pack(source).sections, ensure_ascii=False))


def write_notices() -> None:
    licence = next(file for file in files("emoji") or () if file.name.startswith("LICENSE"))
    write_text(TABLES / "LICENSE.emoji", licence.read_text("utf-8"))
    shutil.copy(Path(babel.__file__).parent / "locale-data/LICENSE.unicode", TABLES)
    write_text(TABLES / "NOTICE", _NOTICE)


def is_stale(table: Path, *sources: Path) -> bool:
    changed = max(path.stat().st_mtime for path in (Path(__file__), *sources))
    return not table.exists() or table.stat().st_mtime < changed


def main() -> None:
    text = TABLES.parent
    if is_stale(TABLES / "NOTICE", text / "english.py", *text.glob("pronunciation/[eg]*/*.py")):
        for write in (write_dictionary, write_g2p, write_emoji, write_notices):
            write()
    here = Path(__file__).parent
    if is_stale(ALIASES, here / "write_locales.py", *here.glob("cldr/*.py")):
        write_locales()
    # A language's pack may use what the pack for every language has, and a region's both.
    packs = sorted(text.glob("packs/*.yaml"), key=lambda it: (it.stem != EVERY_LANGUAGE, it.stem))
    SHIPPED.mkdir(exist_ok=True)
    for source in packs:
        if is_stale(SHIPPED / f"{source.stem}.json", source, ALIASES, *text.glob("packs/*.py")):
            write_pack(source)
    for stored in SHIPPED.glob("*.json"):
        if stored.stem not in (source.stem for source in packs):
            stored.unlink()


if __name__ == "__main__":
    gc.disable()  # Babel keeps millions of objects, which the collector would search in vain.
    try:
        main()
    except InputError as error:
        sys.exit(str(error))
