"""In a screen reader every character says something, and hardly any two say the same."""

import json
import unicodedata
from collections import defaultdict
from dataclasses import replace

import pytest

from pulsewright.apps.serve.voices import LoadedVoice
from pulsewright.apps.speechd.keys import translated_key
from pulsewright.apps.speechd.protocol import Manner, Message
from pulsewright.apps.speechd.rendering import events
from pulsewright.speaking.text.document import Document, Traced
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.reading.naming import Verbosity
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.running import ROOT
from tests.speaking.text.test_sounds import HEARD, MALAYALAM

pytestmark = pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
BLOCKS = {
    "ml": range(0xD00, 0xD80),
    "hi": range(0x900, 0x980),
    "bn": range(0x980, 0xA00),
    "ta": range(0xB80, 0xC00),
    "si": range(0xD80, 0xE00),
    "am": range(0x1200, 0x1380),
    "ka": range(0x10D0, 0x1100),
    "fa": range(0x600, 0x6D0),
    "th": range(0xE00, 0xE80),
    "yo": range(0xDF, 0x100),
}
KEYBOARD = [each for each in map(chr, range(0x20, 0x7F)) if not each.isupper()]


def reader_of(language, name="graphemes", pack=""):
    front_end = make_front_end(Reading(name, language, pack=pack))
    text = " ".join(f"{each} {HEARD[language][10]}{each}" for each in HEARD[language])
    phones = HEARD[language] if name == "graphemes" else front_end.inventory([text])
    return TextReader(front_end, {*phones})


def name_of(reader, character):
    document = Document()
    document.blocks = [document.named(Traced.of(character))]
    [sentence] = reader.sentences(document, Verbosity(unreadable=True))
    return tuple(phone for word in sentence.words for phone in word.phones)


@pytest.mark.parametrize(
    ("language", "name"), [*((each, "graphemes") for each in BLOCKS), ("ml", "espeak")]
)
def test_every_character_of_a_block_and_of_the_keyboard_has_a_name(language, name):
    reader, alike = reader_of(language, name), defaultdict(set)
    block = [each for each in map(chr, BLOCKS[language]) if unicodedata.name(each, "")]
    for character in (*block, *KEYBOARD):
        # A script's own digits are the same numbers, and some letters have two encodings.
        meaning = unicodedata.decimal(character, unicodedata.normalize("NFC", character))
        alike[name_of(reader, character)].add(meaning)
    assert () not in alike
    confused = [each for each in alike.values() if len(each) > 1]
    # These voices lack many sounds, so a few rare letters cannot be told from others.
    assert sum(map(len, confused)) <= 0.1 * len(block + KEYBOARD), confused


def test_a_sign_is_named_by_the_pack_or_said_on_a_consonant():
    reader = reader_of("ml", pack=MALAYALAM.stored)
    names = ["".join(name_of(reader, each)) for each in "ാആ്5 "]
    assert names == ["കാ", "ആ", "ചന്ദ്രക്കല", "അന്ച്", "സ്പേസ്"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Return", "intro"),
        ("BackSpace", "borrar"),
        ("Page_Up", "repág"),
        ("left shift", "izquierda mayús"),
        ("Shift_L", "izquierda mayús"),
        ("Left arrow", "izquierda"),
        ("return home", None),
        ("", None),
    ],
)
def test_the_names_of_keys_become_those_of_the_pack(name, said):
    keys = {"enter": "intro", "backspace": "borrar", "page up": "repág", "shift": "mayús"}
    assert translated_key(name, keys | {"left": "izquierda"}) == said


@pytest.mark.parametrize(
    ("kind", "name", "said"),
    [
        ("KEY", "shift_kp-enter", "masa sume mesu"),
        ("KEY", "prior", "musa"),
        ("CHAR", "space", "suma"),
        ("SPEAK", "<speak>Return</speak>", "mesu"),
    ],
)
def test_the_screen_reader_says_keys_by_the_pack_of_its_voice(kind, name, said, tmp_path):
    keys = {"shift": "masa", "keypad": "sume", "enter": "mesu", "page up": "musa", "space": "suma"}
    stored = read_voice(ROOT / "tests/stored/format2-small.pwv")
    reading = replace(stored.reading, language="ml", pack=json.dumps({"keys": keys}))
    write_voice(tmp_path / "a.pwv", replace(stored, reading=reading))
    voice, manner = LoadedVoice(tmp_path / "a.pwv"), Manner("a", 1, 0, 1, 1, "none", False, "none")
    heard = [*events(voice, Message(kind, name, manner))]
    assert heard == [*events(voice, Message("SPEAK", said, manner))] != []
