"""Whatever a pack holds, it is refused with a message, or else the reader reads on with it."""

import json
import time
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import pytest
import yaml
from hypothesis import event, given, settings
from hypothesis import strategies as st

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.packs.packfile import read_pack
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.running import ROOT

PACK = """
format: 1
language: xx
numbers:
  cardinal: {0: nul, 1: un, 2: du, 3: tri, 9: nau, 10: "dek[ >>]", 20: "<<dek[ >>]"}
  cardinal-feminine: {1: una, 2: =%cardinal=}
  ordinal: {1: =%cardinal=a}
phrases: {minus: min, point: pun, range: al,
  per: "{measure} po {unit}", round: "{number} de {unit}"}
decimals: {2: "{whole} {point} {part:padded}"}
units: {km: "kilo, kiloj", h: {other: "hor {0}", per: "{0} hore"}, a: {same as: km}}
currencies: {$: {name: dolar, part: cend}}
scales: {M: miliono}
lists: {nouns: "b, -a"}
agreement: [{form: feminine, before: "{nouns}", for: cardinal, count: one}]
declension: [{form: feminine, from: other, endings: {-o: -a}}]
patterns:
  - {written: "{day}(.|/){month}", said: "{day:ordinal} {month}", closing: yes, not after: "{name}"}
contractions: {de a: da}
abbreviations: {a.: ab}
symbols: {"&": kaj}
words: {b: ba}
suffixes: {a: ""}
spellings: {x: ks}
sounds: [{letters: a, said: e, before: "{edge}"}]
stand-ins: {f: p}
"""
EVERY_KIND = "Ba 1 km/h, 1 b & -2.35 a. 3/2. $1.20 2 M$ 1-3 21a x 1000000 km 0 ½ 1:00 IV."
PIECES = [
    *"a b x 0 1 007 20/20 00/10 . , - % $ & ' { } [ ] ( ) | << >> >>> == $( )$ \u0301 ½".split(),
    *"=%cardinal= =%ordinal= <%ordinal< {0} {day} {month} {whole} {part} {point} {number}".split(),
    *"{roman} {weekday} {nouns} {word} {unit} {measure} {whole:km} {day:digits} (a|) (|)".split(),
    *"km h nouns word other one per name part plain feminine cardinal before after said".split(),
    *(" ", ", ", "same as", "{month name}", "$(cardinal,one{a})$", "a" * 20),
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=3).map("".join)
VALUES = TEXTS | st.lists(TEXTS, max_size=2) | st.dictionaries(TEXTS, TEXTS, max_size=2)
# Reading any of these takes a tenth of this, and a reader that backtracks takes hours.
PATIENCE_SECONDS = 5


def places(value):
    """Yield each list or mapping within a pack, with each of its keys."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


@st.composite
def mutated_packs(draw, values=VALUES):
    pack = yaml.load(PACK, yaml.CBaseLoader)
    for _ in range(draw(st.integers(1, 2))):
        owner, key = draw(st.sampled_from([*places(pack)][2:]))
        change = draw(st.sampled_from(["replace", "extend", "rename", "delete"]))
        if change == "delete":
            del owner[key]
        elif change == "rename" and isinstance(owner, dict):
            owner[draw(TEXTS)] = owner.pop(key)
        elif change == "extend" and isinstance(owner[key], str):
            owner[key] += draw(TEXTS)
        else:
            owner[key] = draw(values)
    return pack


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("packs") / "my.yaml"


@pytest.fixture(scope="module")
def stored_voice():
    return read_voice(ROOT / "tests/stored/format4.pwv")


def phones(reading, text):
    start = time.process_time()
    found = [phone for word in make_front_end(reading).read(text) for phone in word.phones]
    assert time.process_time() - start < PATIENCE_SECONDS
    return found


def read_with(path, content, text):
    path.write_text(content, "utf-8")
    pack = read_pack(path)
    return phones(Reading("graphemes", pack.language, pack=pack.stored), text)


def test_the_pack_that_is_mutated_is_valid(path):
    assert "".join(read_with(path, PACK, "1 b 2 km/h")) == "unebedukilojhore"


@settings(max_examples=300)
@given(mutated_packs(), TEXTS)
def test_a_mutated_pack_is_refused_or_read(path, pack, text):
    with suppress(InputError):
        read_with(path, json.dumps(pack, ensure_ascii=False, indent=1), f"{EVERY_KIND} {text}")
        event("read")


@given(
    st.integers(0, len(PACK)),
    st.integers(0, 9),
    st.text(":-#{}[]\"'\t\n\\ &*!|>%\x01é", max_size=3),
)
def test_a_mistyped_file_is_refused_or_read(path, at, length, typed):
    with suppress(InputError):
        read_with(path, PACK[:at] + typed + PACK[at + length :], EVERY_KIND)


@settings(max_examples=40)
@given(pack=mutated_packs(VALUES | st.none() | st.integers() | st.booleans()))
def test_a_damaged_pack_in_a_voice_is_refused_or_read(stored_voice, path, pack):
    reading = Reading("graphemes", "xx", pack=json.dumps(pack))
    write_voice(file := path.with_suffix(".pwv"), replace(stored_voice, reading=reading))
    try:
        reading = read_voice(file).reading
    except InputError as error:
        refusal = str(error)
    else:
        refusal = None
        phones(reading, EVERY_KIND)
    assert refusal is None or refusal.startswith(f"{file}: is damaged")


def chain(count, link):
    names = ["w" + "".join(chr(ord("a") + int(digit)) for digit in str(n)) for n in range(count)]
    return {name: link(following) for name, following in pairwise(names)}


COSTLY = {
    "spaces": {"patterns": [{"written": "a " * 49 + "b", "said": "c"}]},
    "choices": {"patterns": [{"written": "(|a|aa|aaa|aaaa)" * 6 + "b", "said": "c"}] * 1000},
    "forms": {"patterns": [{"written": ["a"] * 100_000, "said": "c"}]},
    "contractions": {"symbols": {"&": "wa"}, "contractions": chain(60, lambda w: f"{w} {w} {w}")},
    "spellings": {"spellings": {"a": "&" * 20, "b": "b" * 20, " ": ""}, "symbols": {"&": "b" * 99}},
    "same as": {"units": chain(20_000, lambda word: {"same as": word})},
    "numbers": {"numbers": {"cardinal": {"0": "a" * 300, "1": ">>" * 150}}},
    "doubling": {"numbers": chain(60, lambda w: {"0": f"=%{w}==%{w}="}) | {"wfj": {"0": "a"}}},
    "lists": {
        "lists": {"l": ", ".join(f"-{n}" for n in range(9999))},
        "agreement": [{"form": "plain", "before": ["{l}"] * 9999}],
    },
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_costly_pack_is_refused_or_quick(path, name):
    content = json.dumps({"format": "1", "language": "xx", **COSTLY[name]})
    with suppress(InputError):
        assert read_with(path, content, "a" * 60 + "c b & 1 b")
