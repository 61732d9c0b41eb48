"""Which front end a corpus gets when the recipe names a lexicon."""

import pytest

from tests.building.corpus.checking import check
from tests.synthetic import write_corpus


@pytest.mark.parametrize(
    ("vowel", "entry", "front_end"),
    [("aa", "tomato T AH0 M AA1 T OW2", "english"), ("ɑː", "samesu s ɑː m eh sh uw iy", "lexicon")],
)
def test_a_lexicon_sets_the_phones_only_if_the_labels_need_it(tmp_path, vowel, entry, front_end):
    corpus = tmp_path / "corpus"
    write_corpus(corpus, count=8)
    for path in (corpus / "etc").iterdir():
        path.unlink()
    for path in (corpus / "lab").iterdir():
        path.write_text(path.read_text().replace("aa", vowel))
    (tmp_path / "words").write_text(entry)
    manifest = check(corpus, lexicon=str(tmp_path / "words"))
    assert manifest.reading.front_end == front_end
