"""A region's code selects its own pronunciations, and a stored voice keeps those it learned."""

from dataclasses import replace

import pytest

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.languages import common_tag
from pulsewright.speaking.text.settings import Reading, reads_alike
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.running import ROOT

STORED = ROOT / "tests/stored/format2-small.pwv"


def phones(reading, text):
    front_end = make_front_end(reading)
    return [word.phones for word in front_end.read(text)]


@pytest.mark.parametrize(
    ("codes", "same", "other", "text"),
    [
        ("es-AR es-US es_CO es-Latn-MX es-013", "es-419", "es", "cinco zapatos"),
        ("es-ES es-GQ", "es", "es-419", "cinco zapatos"),
        ("zh-HK zh-MO zh-Hant-HK zh-yue", "yue", "cmn", "你好 12"),
        ("zh zh-TW zh-Hant cmn-HK", "cmn", "yue", "你好 12"),
        ("en-CA en-PH en-Latn-US", "en-us", "en-gb", "water dance"),
        ("en-AU en-IN", "en-gb", "en-us", "water dance"),
        ("en-JM en-TT", "en-029", "en-gb", "this thing"),
        ("pt-Latn-BR", "pt-br", "pt", "leite quente"),
        ("pt-AO", "pt", "pt-br", "leite quente"),
        ("ca-ES-valencia", "ca-va", "ca", "una casa"),
    ],
)
def test_a_region_gets_the_nearest_voice_of_espeak(codes, same, other, text):
    wanted, wrong = (phones(Reading("espeak", v, espeak_voice=v), text) for v in (same, other))
    assert wanted != wrong
    for code in codes.split():
        assert phones(Reading("espeak", code), text) == wanted, code


@pytest.mark.parametrize(
    ("language", "learned", "text"), [("es-AR", "es", "cinco"), ("zh-HK", "cmn", "你好")]
)
def test_a_stored_voice_keeps_the_pronunciations_that_it_learned(language, learned, text, tmp_path):
    released = {"front_end": "espeak", "language": language, "contexts": "words"}
    old, copy, new = (tmp_path / name for name in ("old.pwv", "copy.pwv", "new.pwv"))
    write_archive(old, read_arrays(STORED), read_header(STORED) | {"reading": released})
    write_voice(copy, read_voice(old))
    write_voice(new, replace(read_voice(old), reading=Reading("espeak", language)))
    expected = phones(Reading("espeak", learned), text)
    assert [phones(read_voice(path).reading, text) for path in (old, copy)] == [expected] * 2
    assert phones(read_voice(new).reading, text) != expected


def test_dialects_read_alike_but_cantonese_and_mandarin_do_not():
    assert reads_alike(Reading("espeak", "es-AR"), Reading("espeak", "es"))
    assert reads_alike(Reading("espeak", "zh-HK"), Reading("espeak", "yue"))
    assert not reads_alike(Reading("espeak", "zh-HK"), Reading("espeak", "zh"))


def test_other_programs_get_the_tags_that_they_know():
    given = "cmn yue eng deu_at ger pt_br sr-latn-rs es-419 en-gb-scotland arb gsw"
    wanted = "zh zh-HK en de-AT de pt-BR sr-Latn-RS es-419 en-GB ar gsw"
    assert [*map(common_tag, given.split())] == wanted.split()
