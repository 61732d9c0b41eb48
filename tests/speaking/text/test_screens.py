"""Each kind of text that screens have is held against a plain way to write it."""

import pytest

from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading
from tests.speaking.text import reading

ENGLISH = make_front_end(Reading("english"))


def words(text, front_end=ENGLISH):
    return reading.words(front_end, text)


def phones(text, front_end=ENGLISH):
    return " ".join(phone for word in words(text, front_end) for phone in word.phones)


# Each line has what is written, and what is said.
READINGS = """
Uptime is 2d 4h 5m. | Uptime is two days four hours five minutes
It ran 1min 20s. | It ran one minute twenty seconds
Lag is 250ms. | Lag is two hundred fifty milliseconds
Posted 5m ago. | Posted five minutes ago
ETA: 00:04:35 | E T A, four minutes thirty five seconds
It took 1:30:00. | It took one hour thirty minutes
Retry in 30s. | Retry in thirty seconds
Music of the 80s. | Music of the eighties
Then 12 - 5 = 7. | Then twelve minus five equals seven
So 6 * 7 = 42. | So six times seven equals forty two
And 8 / 2 = 4. | And eight divided by two equals four
If x^2 >= 9, stop. | If X squared greater than or equal to nine, stop
See pages 10-15. | See pages ten to fifteen
Tickets are £20-£35. | Tickets are twenty to thirty five pounds
It pays $40k-$60k. | It pays forty thousand to sixty thousand dollars
Lunch is 11:30am-1pm. | Lunch is eleven thirty AM to one PM
Closed 2-4pm. | Closed two to four PM
Buy a 5 kg bag of 5 kg. | Buy a five kilogram bag of five kilograms
It was a $20 bill. | It was a twenty dollar bill
Use a 6-ft cable. | Use a six foot cable
Gusts of 12 km/h. | Gusts of twelve kilometers per hour
It is -3°C. | It is minus three degrees Celsius
A room of 14 m² or 14 ㎡. | A room of fourteen square meters or fourteen square meters
(202) 555-0187 | two zero two, five five five, zero one eight seven
+44 20 7946 0018 | plus four four two zero seven nine four six zero zero one eight
Dial 112 or count 112 sheep. | Dial one one two or count one hundred twelve sheep
Austin, TX 78701 is far. | Austin, Texas seven eight seven zero one is far
Write to LS1 4AP. | Write to L S one, four [[EY1]] P
10.0.0.25:8080 | one zero dot zero dot zero dot two five colon eighty eighty
Try fe80::1 next. | Try F E eight zero colon colon one next
Mail jo@example.org today. | Mail jo at example dot org today
Get version 2.14.1. | Get version two point fourteen point one
DO NOT TELL US IT IS THE USB PORT. | Do not tell us it is the USB port
Please STOP IT now. | Please stop it now
Plan A is a start. | Plan [[EY1]] is a start
Type a, b or c. | Type [[EY1]], B or C
I GOT AN A IN IT. | I got an [[EY1]] in it
Fine :-) w/o .NET | Fine smiley without dot net
Mm-hmm. | [[M HH M]]
Shhh, hmm, psst. | [[SH SH]] [[HH M M]] [[P S S T]]
It is sooo goood. | It is so good
Call setTimeout or max_size. | Call set timeout or max size
Press Alt+F4 or Esc. | Press alt plus F four or escape
A **bold** and _small_ `word`. | A bold and small word
See ![a cat](cat.png) and [it][1]. | See a cat and it
<p>One <a href="x">link</a></p> | One link
Tom &amp; Jo&#39;s&nbsp;cat. | Tom and Jo's cat
A<script>let b</script> cat<!--c--> | A cat
\x1b[1;31mError:\x1b[0m no file. | Error: no file
Good night 🌙 | Good night crescent moon
We are 👨‍👩‍👧 in 🇫🇷 | We are family man woman girl in France
Nice 👋🏽 | Nice waving hand, medium skin tone
Go → there ✓ | Go right arrow there check mark
Rated ★★★★★ | Rated five black star
"""


@pytest.mark.parametrize("line", READINGS.strip().splitlines(), ids=lambda line: line[:24])
def test_a_text_is_read_as_its_plain_form_is(line):
    written, said = line.split("|")
    assert phones(written) == phones(said)


def test_markdown_blocks_are_sentences_without_their_signs():
    text = (
        "# Title\n\n- one thing\n- two\n\n> quoted\n\n| cat | dog |\n|---|---|\n\n```sh\nrun\n```"
    )
    sentences = reading.sentences(ENGLISH, text)
    assert [" ".join(word.spelling for word in each) for each in sentences] == [
        "title",
        "one thing",
        "two",
        "quoted",
        "cat dog",
        "run",
    ]


@pytest.mark.parametrize(
    ("text", "word"), [("If a <b and c> d", "less"), ("Take 2 * 3 * 4", "times"), ("a_b_c", "b")]
)
def test_what_only_looks_like_markup_is_read(text, word):
    assert word in [each.spelling for each in words(text)]


@pytest.mark.parametrize(
    ("word", "one", "its_phones", "other"),
    [
        ("read", "I will read it", "r iy d", "It was read aloud"),
        ("read", "They read every day", "r iy d", "He read the paper"),
        ("live", "We live in Leeds", "l ih v", "Watch the live stream"),
        ("live", "Where do you live", "l ih v", "The show is live"),
        ("lives", "She lives here", "l ih v z", "It changed their lives"),
        ("close", "Close the window", "k l ow z", "That was close"),
        ("record", "Please record it", "r ih k ao r d", "Delete the record"),
        ("use", "You can use it", "y uw z", "It is of no use"),
        ("used", "We used the key", "y uw z d", "We used to walk"),
        ("wind", "Wind the clock", "w ay n d", "The wind is cold"),
        ("lead", "They lead the team", "l iy d", "A pipe made of lead"),
        ("tear", "Do not tear it", "t eh r", "A tear ran down her cheek"),
        ("object", "We object to it", "ax b jh eh k t", "Select an object"),
        ("present", "I will present it", "p r ih z eh n t", "Open your present"),
        ("minute", "Wait a minute", "m ih n ih t", "In minute detail"),
        ("content", "Skip to the content", "k aa n t eh n t", "She is quite content"),
        ("wound", "He wound it up", "w aw n d", "Clean the wound"),
    ],
)
def test_a_homograph_follows_its_grammar(word, one, its_phones, other):
    first, second = (
        next(" ".join(each.phones) for each in words(text) if each.spelling == word)
        for text in (one, other)
    )
    assert first == its_phones != second


@pytest.mark.parametrize(
    ("language", "written", "said"),
    [
        ("es", "Bien 👍", "Bien pulgar hacia arriba"),
        ("de", "**Gut** 🐈", "Gut Katze"),
        ("es", "[[/kasa/]]", "[[k a s a]]"),
    ],
)
def test_other_languages_have_markup_phones_and_their_own_names_for_emoji(language, written, said):
    front_end = make_front_end(Reading("graphemes", language))
    assert phones(written, front_end) == phones(said, front_end)
