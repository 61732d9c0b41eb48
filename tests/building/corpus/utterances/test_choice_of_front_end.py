"""A build reads by espeak-ng where that is better, unless something else gives it its phones."""

import pytest

from pulsewright.speaking.text.frontend import choose_front_end
from pulsewright.speaking.text.settings import Reading, TextSettings
from tests.building.corpus.checking import check
from tests.synthetic import write_flat_corpus

TEXTS = ["Cecilia vive cerca de la plaza."]
PACK = '{"format": "1", "language": "es", "words": {"web": "güeb"}}'


def chosen(base=None, texts=TEXTS, **settings):
    return choose_front_end(TextSettings(**settings), texts, base).reading


@pytest.mark.parametrize(
    ("language", "base", "front_end"),
    [
        ("es", None, "espeak"),
        ("pt_BR", Reading("english", "en"), "espeak"),
        ("es", Reading("graphemes", "es"), "graphemes"),
        ("ar", Reading("espeak", "ar"), "espeak"),
        ("en", Reading("graphemes", "es"), "english"),
        ("yo", None, "graphemes"),
        ("fo", None, "graphemes"),
        (
            "hi",
            None,
            "graphemes",
        ),  # The text is in Latin letters, which espeak-ng takes for English.
    ],
)
def test_the_language_and_the_base_choose(language, base, front_end):
    assert chosen(base, language=language).front_end == front_end


def test_a_dictionary_or_rules_for_sounds_come_before_espeak(tmp_path):
    (lexicon := tmp_path / "words.txt").write_text("vive b i b e\n")
    assert chosen(language="es", lexicon=str(lexicon)).front_end == "espeak"
    assert chosen(texts=["Vive."], language="es", lexicon=str(lexicon)) == Reading("lexicon", "es")
    (pack := tmp_path / "es.yaml").write_text("format: 1\nlanguage: es\nsounds:\n")
    assert chosen(pack=str(pack)).front_end == "espeak"
    pack.write_text(f"{pack.read_text()}  - {{letters: v, said: b}}")
    assert chosen(pack=str(pack)).front_end == "graphemes"


def test_the_pack_of_a_base_is_kept_for_its_language_unless_another_is_given(tmp_path):
    base = Reading("espeak", "es", pack=PACK)
    assert (chosen(base, language="es-MX").pack, chosen(base, language="it").pack) == (PACK, "")
    (pack := tmp_path / "es.yaml").write_text("format: 1\nlanguage: es\n")
    assert "güeb" not in chosen(base, pack=str(pack)).pack


@pytest.mark.parametrize(("phones", "front_end"), [("c e c a", "graphemes"), ("θ e k a", "espeak")])
def test_labels_keep_the_front_end_that_has_their_phones(tmp_path, phones, front_end):
    for name in write_flat_corpus(corpus := tmp_path / "corpus", count=6):
        (corpus / f"{name}.txt").write_text("Ceca.")
        rows = enumerate(["pau", *phones.split(), "pau"])
        (corpus / f"{name}.lab").write_text(
            "".join(f"{n}000000 {n + 1}000000 {p}\n" for n, p in rows)
        )
    manifest = check(corpus, language="es")
    assert manifest.reading.front_end == front_end
    assert all(entry.labels for entry in manifest.entries)
