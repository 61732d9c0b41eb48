"""A pack's examples pass, and each mistake is named with its line, its cause and its cure."""

import re

import pytest

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.examples import misread_examples
from pulsewright.speaking.text.packs import language
from pulsewright.speaking.text.packs.packfile import read_pack
from tests.running import ROOT

SHIPPED = sorted((language.SHIPPED.parents[1] / "packs").glob("*.yaml"))
DOCUMENTED = re.findall(r"(?s)```yaml\n(.*?)```", (ROOT / "docs/packs.md").read_text("utf-8"))
HEAD = "format: 1\nlanguage: es\n"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "my.yaml").write_text(text, "utf-8")
        return read_pack(tmp_path / "my.yaml", **options)

    return read


@pytest.mark.parametrize(
    "path",
    [*SHIPPED, *sorted(ROOT.glob("examples/packs/*.yaml"))],
    ids=lambda path: f"{path.parents[1].name}/{path.stem}",
)
def test_a_pack_passes_its_own_examples(path):
    pack = read_pack(path)
    assert pack.examples or path.stem == language.EVERY_LANGUAGE
    assert [*misread_examples(pack)] == []


@pytest.mark.parametrize("block", DOCUMENTED, ids=lambda block: block.partition(":")[0])
def test_the_manual_shows_valid_packs(read, block):
    code = "ru" if "genitive" in block else "es"
    pack = read(block if block.startswith("format") else HEAD.replace("es", code) + block)
    assert pack.sections
    assert [*misread_examples(pack)] == []


def pattern(rule):
    return f"patterns:\n  - {{written: x, said: y}}\n  - {{{rule}}} #!"


def table(section, entry):
    return f"{section}:\n  # A comment counts as a line.\n  {entry} #!"


def number_rule(rule):
    return f"numbers:\n  cardinal:\n    1: uno\n    {rule} #!"


# `#!` marks the line that must be named, unless that is the first.
MISTAKES = [
    ("abreviations: #!\n  a: b", "no key 'abreviations' here. Did you mean 'abbreviations'"),
    ("words:\n  a: b\n\tc: d #!", "is not YAML.*Indent with spaces"),
    ('words:\n  a: "b #!\n  c: d\n  e: f', "is not YAML.*put quotes round"),
    ("words:\n  a: b\n  c d #!\n  e: f", "is not YAML.*expected ':'"),
    ("units:\n  a: {other: b #!\n  c: d\n  e: f", "is not YAML.*'}'"),
    (table("words", "a: b: c"), "is not YAML.*put quotes round a text that has :"),
    (table("symbols", "a: &b"), r"starts with \* or &. Put quotes"),
    (table("words", "a: !!python/object/apply:os.getcwd []"), "starts with !. Put quotes"),
    (table("words", "{a}: b"), r"starts with \{ or \[. Put quotes"),
    (table("words", "a: {b}"), "must be a text. Put quotes"),
    (table("words", "a: " + "[" * 9 + "]" * 9), "nested too deeply. Check its brackets"),
    ("words:\n  a: b\n  a: c #!", "'a' is also on line 4. Join"),
    ("words:\n  a: b\n  c, a: d #!", "'a' is listed twice. Keep one"),
    (table("words", '"": b'), "key of 0 characters. Write one"),
    (table("words", "a: " + "b" * 301), "more than 300 characters. Shorten"),
    ("words: a #!", "must have entries such as `key: value`"),
    ("patterns:\n  written: a #!", "must be a list of rules. Start each with a dash"),
    (number_rule("1,000: mil"), "'1,000' is no whole number. Write it as in `1000`"),
    (number_rule("20: veinte[ >]"), "sign that is not matched. Write `<<`"),
    (number_rule("20: veinte[ >>"), "sign that is not matched"),
    (number_rule("20: a >%cardnal>"), "no rule set 'cardnal'. Did you mean 'cardinal'"),
    (number_rule("20: a >cardinal>"), "'cardinal' between its signs. Name a rule set with `%`"),
    (number_rule("2: =%cardinal="), "go round in a circle. Let this rule say a part"),
    (table("units", "km: a, b, c, d, e"), "from one to four forms. Write"),
    (table("units", "km: {one: a}"), "lacks `other`. Add it"),
    (table("units", "km: {other: a, mny: b}"), "no key 'mny' here. Did you mean 'many'"),
    (table("units", 'km: "{number} a"'), r"a brace too many. Write `\{0\}` once"),
    (table("units", "x: {same as: kcall}"), "no entry 'kcall'. Did you mean 'kcal'"),
    ("units:\n  x: {same as: y} #!\n  y: {same as: x}", "in a circle. Give one its words"),
    (table("phrases", 'per: "{measure} por"'), r"not say \{unit\}, which would be lost. Add"),
    (table("phrases", 'per: "{measure:digits} {unit}"'), "each slot once, without a colon"),
    (table("decimals", '2: "{whole} {point:digits} {part}"'), "is no number. Take it out"),
    (table("contractions", "a: a a"), "more words than 'a'. Write those in the rule"),
    (table("spellings", "a: " + "a" * 21), "more than 20 characters. Shorten"),
    ('lists:\n  a: b\n  c: "{a}" #!', "'a' means nothing here"),
    (table("lists", 'word: "{word}"'), "is a kind of word already. Rename"),
    (pattern("written: a"), "lacks `said`. Add it"),
    (pattern('written: "{dai}", said: a'), r"no slot \{dai\}. There are: .*day"),
    (pattern('written: "{day", said: a'), "brace that is not matched. Write a slot"),
    (pattern('written: "{day}", said: a'), r"not say \{day\}, which would be lost. Add"),
    (pattern('written: "{day}", said: "{days}"'), "Did you mean 'day'"),
    (pattern('written: "{day}", said: "{day:ordnal}"'), "'ordnal'. Did you mean 'ordinal'"),
    (pattern('written: "{day}-{day}", said: "{day}"'), "a slot twice. Number the second"),
    (pattern('written: "(a|)", said: a'), "could match nothing at all. Write"),
    (pattern(f'written: "{"(a|b)" * 7}", said: a'), "more than 6 choices. Divide"),
    (pattern("written: a, said: b, closing: si"), "'si' means nothing here. Choose from: .*yes"),
    (pattern('written: a, said: b, after: "{noun}"'), "'noun' means nothing here"),
    (pattern('written: a, said: b, after: "{word"'), "brace that is not matched. Write"),
    (pattern("written: a, said: b, after: c d e f g"), "more than 4 words. Put commas"),
    (table("agreement", "- {form: femenine}"), "Did you mean 'feminine'"),
    (table("agreement", "- {form: feminine, for: cardnal}"), "Did you mean 'cardinal'"),
    (table("declension", "- {form: a, count: fev}"), "Did you mean 'few'"),
    (table("sounds", '- {letters: "", said: a}'), "has no letters. Write"),
    (table("examples", "a: [b]"), "must be the words that are said. Put quotes"),
]
WRONG_HEADS = [
    ("```yaml\n" + HEAD, "has a code fence. Take that line out"),
    ("hola #!", "is no language pack. One starts with `format: 1`"),
    ("language: es\nformat: 2 #!", "another format than 1.*Install a newer release"),
    ("format: 1\nlanguage: ../es #!", "must name its language by a code, as in"),
    ("format: 1\nlanguage: fr #!", "for 'fr', and the voice's language is 'es'. Correct"),
]


@pytest.mark.parametrize(
    ("text", "message"),
    [*((HEAD + text, message) for text, message in MISTAKES), *WRONG_HEADS],
    ids=[message[:40] for _, message in (*MISTAKES, *WRONG_HEADS)],
)
def test_a_mistake_is_named_with_its_line_and_its_cure(read, text, message):
    line = text.count("\n", 0, max(0, text.find("#!"))) + 1
    with pytest.raises(InputError, match=rf"my.yaml, line {line}: .*{message}"):
        read(text + "\n", language="es")


def test_every_value_is_a_text(read):
    words = read(HEAD + "words: {no: 010, null: 1e3, on: ~}").sections["words"]
    assert words == {"no": "010", "null": "1e3", "on": "~"}


def test_a_word_processor_does_not_change_a_pack(read):
    typed = 'words:\n  o\'clock: "en punto"\n'
    typeset = "words:\n\xa0\xa0o\u2019clock:\xa0\u201cen punto\u201d\n"
    assert read(HEAD + typeset).sections == read(HEAD + typed).sections


def test_same_as_may_name_another_that_is_the_same_as_a_third(read):
    units = "units: {a: {same as: b}, b: {same as: c}, c: {same as: m2}, d: {other: x, per: y}}\n"
    examples = "examples: {3 a: tres metros cuadrados, 2 m/d: dos metros y}"
    assert [*misread_examples(read(HEAD + units + examples))] == []


def test_a_voice_does_not_store_the_examples(read):
    assert "secreto" not in read(HEAD + "words: {a: b}\nexamples: {secreto: secreto}").stored
