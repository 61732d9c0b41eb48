from itertools import islice

import numpy as np

from pulsewright.speaking.text.english import every_word
from pulsewright.speaking.text.pronunciation.g2p.model import G2p, cached_g2p
from pulsewright.speaking.text.pronunciation.g2p.ngrams import EDGE, Ngrams

SPELLINGS = {"x": "k s", "ch": "tʃ", "m": "m", "t": "t", "a": "a", "ou": "u", "i": "i"}


def test_planted_spelling_rules_are_recovered():
    """One letter for two phones, two for one, and `c` that is soft before `i`."""
    rng, entries = np.random.default_rng(0), {}
    for _ in range(500):
        word, phones = "", []
        for _ in range(rng.integers(2, 5)):
            onset, vowel = rng.choice(["x", "ch", "m", "t", "c"]), rng.choice(["a", "ou", "i"])
            word += onset + vowel
            phones += [
                *SPELLINGS.get(onset, "s" if vowel == "i" else "k").split(),
                SPELLINGS[vowel],
            ]
        entries[word] = tuple(phones)
    pairs = list(entries.items())
    guesser = G2p.learn(pairs[50:])
    assert [guesser.guess(word) for word, _ in pairs[:50]] == [phones for _, phones in pairs[:50]]
    assert guesser.guess("TÁ") == ("t", "a")
    assert guesser.guess("ж") == ()


def test_held_out_english_words():
    entries = list(every_word())
    held_out = entries[::400]
    guesser = G2p.learn(entry for at, entry in enumerate(entries) if at % 400)
    assert np.mean([guesser.guess(word) == phones for word, phones in held_out]) > 0.6


def test_a_lexicon_of_one_word():
    assert G2p.learn([("a", ("ʔ", "a", "h"))]).guess("aa") == ("ʔ", "a", "h") * 2


def test_probabilities_sum_to_one_in_seen_and_unseen_states():
    rng = np.random.default_rng(0)
    words = [rng.integers(1, 5, rng.integers(1, 7)) for _ in range(40)]
    model = Ngrams.learn(np.concatenate([[EDGE], *([*word, EDGE] for word in words)]), order=4)
    state = model.start()
    for symbol in [*words[0], 4, 4, 4, 4, 1]:
        chances, following = model.advance(state.repeat(5, axis=0), np.arange(5))
        np.testing.assert_allclose(np.exp(chances).sum(), 1, rtol=1e-3)  # kept in half precision
        state = following[symbol : symbol + 1]


def test_a_large_lexicon_is_learned_once_if_there_is_a_place_to_keep_it(tmp_path, monkeypatch):
    entries = list(islice(every_word(), 0, None, 50))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    guess = cached_g2p(entries).guess("blorfing")
    [kept] = tmp_path.glob("pulsewright/g2p/*")
    (kept / "keys3.npy").write_bytes(b"")
    assert cached_g2p(entries).guess("blorfing") == guess
    monkeypatch.setenv("XDG_CACHE_HOME", str(kept / "keys3.npy"))
    assert cached_g2p(entries).guess("blorfing") == guess
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.delattr(G2p, "learn")
    assert cached_g2p(entries).guess("blorfing") == guess
