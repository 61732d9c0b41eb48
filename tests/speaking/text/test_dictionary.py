import sqlite3
from contextlib import closing

from gruut_lang_en import get_lang_dir

from pulsewright.speaking.text import english


def test_every_pronunciation_is_found_by_the_index():
    with closing(sqlite3.connect(get_lang_dir() / "lexicon.db")) as database:
        counts = dict(database.execute("SELECT word, count(*) FROM word_phonemes GROUP BY word"))
    assert {word: len(english.entries(word)) for word in counts} == counts
    assert len(dict(english.every_word())) == len(counts) > 100_000
    assert not any(map(english.is_word, ["", "!", "mqz", "zzzzzz", "日本"]))
