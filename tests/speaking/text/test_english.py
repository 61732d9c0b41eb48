import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.bundled import bundled
from pulsewright.base.errors import InputError
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.phrasing.contexts import STANDARD, word_contexts
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import marked

ENGLISH = make_front_end(Reading("english"))


def read(text, front_end=ENGLISH):
    return front_end.read(text)


def sounds(text, front_end=ENGLISH):
    return [" ".join(marked(word.pronunciations[0])) for word in read(text, front_end)]


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("1,024 and 3.14", "one thousand twenty four and three point one four."),
        ("-5, .5, 007", "minus five, point five, zero zero seven."),
        ("21st 102nd", "twenty first one hundred second."),
        ("in 1905, 2007 and the '80s", "in nineteen oh five, two thousand seven and the eighties."),
        ("1939–1945", "nineteen thirty nine to nineteen forty five."),
        ("2 3/4 or 1½", "two and three quarters or one and a half."),
        ("$1 $3.50 $0.01", "one dollar three dollars and fifty cents one cent."),
        ("£2.5 million, 5 €", "two point five million pounds, five euros."),
        ("Jan. 5th, 1999", "january fifth nineteen ninety nine."),
        ("the 4th of July 1776", "the fourth of july seventeen seventy six."),
        ("12/25/2020", "december twenty fifth twenty twenty."),
        ("25/12/2020", "december twenty fifth twenty twenty."),
        ("2020-12-25", "december twenty fifth twenty twenty."),
        ("3:05 p.m. or 10:00", "three oh five P M or ten o'clock."),
        ("1 km, 5kg, 50%, 6 ft", "one kilometer, five kilograms, fifty percent, six feet."),
        ("555-0100", "five five five, zero one zero zero."),
        ("Dr. Lee of Elm Dr. left", "doctor lee of elm drive left."),
        ("St. Paul is on Baker St. We are not.", "saint paul is on baker street. we are not."),
        ("No. 5? No. Mr. J. Hill!", "number five? no. mister J hill!"),
        ("cats, e.g. lions, etc. So", "cats, for example lions, etc. so."),
        ("NASA, the US and two CDs", "nasa, the U S and two C D's."),
        ("IT IS ALL OF US", "it is all of us."),
        ("Henry VIII in Act IV", "henry the eighth in act four."),
        ("A plan A", "a plan A."),
        ("jo@example.org & me", "jo at example dot org and me."),
        ("“Don’t!” she said—twice (no, thrice)…", "don't, she said, twice, no, thrice."),
    ],
)
def test_what_is_written_becomes_what_is_said(written, said):
    assert " ".join(t.spelling + t.punctuation for t in ENGLISH.tokens(written)) == said


@pytest.mark.parametrize(
    ("text", "at", "expected"),
    [
        ("the record", 1, "r ˈeh k er d"),
        ("to record", 1, "r ih k ˈao r d"),
        ("I have read", 2, "r ˈeh d"),
        ("a nice day", 1, "n ˈay s"),
        ("the apple", 0, "dh iy"),
        ("the pear", 0, "dh ax"),
        ("for you", 0, "f er"),
        ("what for?", 1, "f ˈao r"),
        ("naïve", 0, "n ˌay ˈiy v"),
        ("the walrus's", 1, "w ˈao l r ax s ih z"),
        ("waddled", 0, "w ˈaa d ax l d"),
        ("birches", 0, "b ˈer ch ih z"),
        ("blick", 0, "b l ˈih k"),
        ("frobbing", 0, "f r ˈaa b ih ng"),
    ],
)
def test_pronunciations(text, at, expected):
    assert sounds(text)[at] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("extra", "eh k . s t r ax"),
        ("hundred", "hh ah n d . r ih d"),
        ("only", "ow n . l iy"),
        ("city", "s ih t . iy"),
        ("lion", "l ay . ax n"),
    ],
)
def test_syllables_are_divided_as_festival_divides_them(text, expected):
    [word] = read(text)
    assert " . ".join(" ".join(s.phones) for s in word.pronunciations[0]) == expected


def test_the_users_lexicon_comes_before_every_rule(tmp_path):
    lines = ["tomato T AH0 M AA1 T OW2", "C++ s iy p l ah s", "SQL /ˈsikwəl/", "Dr. d aa k"]
    (tmp_path / "mine").write_text("\n".join(lines))
    mine = make_front_end(Reading("english"), None, tmp_path / "mine")
    assert sounds("Tomato's (C++), Dr. SQL.", mine) == [
        "t ax m ˈaa t ˌow z",
        "s ˈiy p l ah s",
        "d ˈaa k",
        "s ˈiy k w ax l",
    ]
    assert [token.punctuation for token in mine.tokens("Dr. SQL")] == ["", "."]
    (tmp_path / "mine").write_text("fine F AY1 N\nbad B QQ D")
    with pytest.raises(InputError, match="mine, line 2: 'bad' has 'QQ'"):
        make_front_end(Reading("english"), None, tmp_path / "mine")


def test_a_long_sentence_pauses_before_a_conjunction_and_is_spoken_in_pieces():
    clause = "the little yellow submarine went slowly down the river"
    words = with_pauses(read(f"{clause} and {clause}"))
    assert [at for at, word in enumerate(words) if word.paused] == [8, 18]
    pieces = [each.words for each in TextReader(ENGLISH).read("word " * 1000)]
    assert max(map(len, pieces)) < 110
    assert [word.span[0] for piece in pieces for word, _, _ in piece] == [*range(0, 5000, 5)]


@given(st.text("aAIVXsthmp019 .,:/-$£%'\"?!½²٣é\n@", max_size=40) | st.text(max_size=20))
def test_any_text_gives_standard_labels_or_no_words(text):
    if words := with_pauses(read(text)):
        labels = word_contexts(words)
        assert all(STANDARD.fullmatch(label) for label in labels)
        assert set(map(phone_of, labels)) <= {*PHONES, "pau"}


def test_the_demos_prompts_have_every_phone_many_times():
    prompts = (bundled("data") / "prompts.txt").read_text().splitlines()
    phones = [phone for prompt in prompts for word in read(prompt) for phone in word.phones]
    assert len(set(prompts)) == len(prompts) >= 400
    assert min(map(phones.count, PHONES)) >= 15
    assert not [
        t for p in prompts for t in ENGLISH.tokens(p) if ENGLISH.pronouncer.must_guess(t.spelling)
    ]
