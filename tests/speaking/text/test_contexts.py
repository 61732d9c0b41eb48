import re

from pulsewright.speaking.labels.context import phone_contexts, phone_of
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.text.bare_phones import label_phones
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.phrasing.contexts import sentence_places, word_contexts
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Syllable, Word

ENGLISH = make_front_end(Reading("english"))
FIELDS = re.compile(
    r"@1_(\d+)/A.*/B:(\d)-(\d)-\d+@(\d+)-.*\|(\w+)/C.*/E:(\w+)\+\d+@(\d+)\+.*\|(.+)/I"
)


def read(text):
    return with_pauses(ENGLISH.read(text))


def structure(labels):
    """Return the phrases, words and syllables that Festival's labels describe."""
    phrases, words = [], []
    for label in labels:
        if phone_of(label) == "pau" and phrases:
            words[-1] = words[-1]._replace(paused=True)
        elif found := FIELDS.search(label):
            count, stressed, accented, in_word, vowel, word_class, in_phrase, tone = found.groups()
            if in_word == in_phrase == "1":
                phrases.append((words := [], tone))
            if in_word == "1":
                words.append(Word("", ([],), word_class=word_class))
            stress = 1 if accented == "1" else 2 if stressed == "1" else 0
            words[-1].pronunciations[0].append(Syllable(("?",) * int(count), vowel, stress))
    return phrases


def test_every_count_is_as_in_festivals_labels(slt):
    # Festival also accents some unstressed syllables, which no front end here does.
    paths = [p for p in sorted(slt.glob("lab/*.lab"))[::10] if "/B:0-1-" not in p.read_text()]
    assert len(paths) > 25
    for path in paths:
        labels = read_labels(path).contexts
        labels = labels[phone_of(labels[1]) == "pau" :]  # some start with two pauses
        assert list(sentence_places(structure(labels))) == [c[c.index("@") :] for c in labels], path


def test_a_short_sentence_in_full():
    assert word_contexts(read("Is it hot?"))[5] == (
        "ih^t-hh+aa=t@1_3/A:1_0_2/B:1-1-3@1-1&3-1#2-1$1-1!1-0;0-0|aa/C:0+0+0/D:content_1"
        "/E:content+1@3+1&2+0#1+0/F:0_0/G:0_0/H:3=3^1=1|H-H%/I:0=0/J:3+3-1"
    )
    assert "|L-L%" in word_contexts(read("What is it?"))[1]


def test_sentences_in_one_recording_are_counted_apart_and_share_a_pause():
    both, first, second = (
        word_contexts(read(t)) for t in ("Go home. No, stay.", "Go home.", "No, stay.")
    )
    assert [c.split("@", 1)[1] for c in both] == [c.split("@", 1)[1] for c in first + second[1:]]


def test_given_phones_get_the_words_of_the_text_and_keep_their_times():
    phones = "sil DH AH0 K AE1 T sil S AE1 AO1 N".split()  # the t of "sat" was not said
    given = Labels(tuple(phone_contexts(phones)), tuple(range(12)))
    labels, words = label_phones(given, read("The cat sat on."), ENGLISH)
    assert [(word.spelling, "".join(word.phones), word.paused) for word in words[:3]] == [
        ("the", "dhax", False),
        ("cat", "kaet", True),
        ("sat", "sae", False),
    ]
    assert " ".join(map(phone_of, labels.contexts)) == "pau dh ax k ae t pau s ae ao n"
    assert labels.boundaries_seconds == given.boundaries_seconds
    assert "/B:1-1-3@" in labels.contexts[4]
