"""SSML's elements become words and cues. The tests of the engine listen to them."""

from math import log2

import pytest

from pulsewright import InputWarning
from pulsewright.speaking.text.document import Prosody
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.settings import Reading

pytestmark = pytest.mark.filterwarnings("error::pulsewright.InputWarning")
ENGLISH = Reading("english", "en"), PHONES
SPANISH = Reading("graphemes", "es"), "abcdefgijlmnopqrstuvyzáéíóú"


def utterances(ssml, voice=ENGLISH, passed_over=()):
    reader = TextReader(make_front_end(voice[0]), voice[1], pitch_hz=200)
    document, found = reader.ssml_document(ssml)
    assert found == [*passed_over]
    return [*reader.utterances(document)]


def labels(*arguments):
    return [each.labels.contexts for each in utterances(*arguments) if each.labels.contexts]


def say_as(kind, text, attributes=""):
    return f'<say-as interpret-as="{kind}" {attributes}>{text}</say-as>'


@pytest.mark.parametrize(
    ("ssml", "plain"),
    [
        (say_as("cardinal", "-5"), "minus five"),
        (say_as("cardinal", "\u22121,200.5"), "minus one thousand two hundred point five"),
        (say_as("cardinal", "+007"), "plus seven"),
        (say_as("cardinal", "1.200,5", 'format=","'), "one thousand two hundred point five"),
        (say_as("cardinal", "1.200", 'detail="."'), "one thousand two hundred"),
        (say_as("cardinal", "-5 degrees"), "minus five degrees"),
        (say_as("cardinal", "XIV"), "fourteen"),
        (say_as("ordinal", "IV"), "fourth"),
        (say_as("number", "2", 'format="ordinal"'), "second"),
        (say_as("digits", "-3.14"), "minus three point one four"),
        (say_as("telephone", "*69"), "star, six nine"),
        (say_as("cardinal", "1") + say_as("cardinal", "-2"), "one minus two"),
        (say_as("cardinal", "5") + "%", "five percent"),
        ('<sub alias="one">1</sub><sub alias="two">2</sub>men', "one two men"),
        ('a <sub alias="">silent</sub> cup', "a cup"),
        ('<lang xml:lang="en-GB">cup</lang>board', "cup board"),
        ('<prosody rate="medium">Go.</prosody><prosody rate="medium">Now</prosody>', "Go. Now"),
        ('<prosody rate="medium">Jo</prosody>\'s, <w>yes</w>!', "Jo's, yes!"),
        ('<w><prosody rate="medium">hap</prosody>py</w><token>days</token>', "happy days"),
        ('one<mark name="m"/>two', "one two"),
        ("<speak>\n  I\n  <w>\n    Really\n  </w>\n\n  Do\n</speak>", "I Really Do"),
        ("<s>I\nReally\n\nDo</s>", "I Really Do"),
        ("<speak>Heading\nText</speak>", "Heading. Text"),
        ('<meta name="a" content="b"><metadata>by <b/>me</metadata>Hi', "Hi"),
        (
            '<speak startmark="a" endmark="b">No <mark name="a"/>yes <mark name="b"/>no</speak>',
            "yes",
        ),
    ],
)
def test_ssml_is_read_as_its_plain_form_is(ssml, plain):
    assert labels(ssml) == labels(plain)


def test_screen_readers_marks_change_nothing():
    text = "Dr. Lee paid $3.50 for 1 000 pens, didn't he?\nYes &amp; no."
    marked = text.replace(" ", ' <mark name="4:7"/>').replace("Dr.", 'Dr.<mark name="__spd_0"/>')
    assert labels(f'<speak><mark name="0:3"/>{marked}</speak>') == labels(text)


def prosody(*elements):
    [utterance] = utterances("".join(f"<{element}>" for element in elements) + "One")
    return utterance.prosody[1] if utterance.prosody else Prosody()


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        (['pitch="10%"'], {"pitch": 12 * log2(1.1)}),
        (['pitch="-100%"'], {"pitch": -24}),
        (['pitch="+2st"', 'pitch="+3st"'], {"pitch": 5}),
        (['pitch="high"', 'pitch="400Hz"'], {"pitch": 12}),
        (['rate="200%"', 'rate="200%"'], {"rate": 2}),
        (['rate="50%"', 'rate="100%"'], {"rate": 1}),
        (['rate="+50%"', 'rate="+50%"'], {"rate": 1.5}),
        (['range="10%"'], {"pitch_range": 1.1}),
        (['range="0Hz"'], {"pitch_range": 0}),
        (['volume="-6dB"', 'volume="-6dB"'], {"volume": -12}),
        (['volume="10"', 'volume="100"'], {"volume": 0}),
        (['volume="silent"', 'volume="+90dB"'], {"volume": -120}),
    ],
)
def test_the_values_of_prosody(attributes, expected):
    found = prosody(*(f"prosody {each}" for each in attributes))
    assert found[:4] == pytest.approx(Prosody(**expected)[:4])


def test_the_innermost_emphasis_alone_holds_however_many_are_open():
    assert prosody(*["emphasis"] * 3000) == prosody("emphasis") != Prosody()
    assert prosody("emphasis", 'emphasis level="none"') == prosody('emphasis level="none"')
    assert prosody("emphasis", 'prosody rate="50%"').rate == prosody("emphasis").rate / 2
    [utterance] = utterances("<emphasis>" * 300 + "a" + "</emphasis>" * 299 + "b</emphasis>c")
    inner, outer, after = (utterance.prosody[first] for _, first, _ in utterance.words)
    assert inner == outer != after == Prosody()


def test_an_unclosed_sub_ends_at_the_next():
    assert labels('<sub alias="one">1 <sub alias="two">2') == labels("one two")


@pytest.mark.parametrize(
    ("voice", "ssml", "plain"),
    [
        (ENGLISH, 'Say <lang xml:lang="es">3</lang> or 3', "Say tres or three"),
        (ENGLISH, '<speak xml:lang="de"><s>3</s><s xml:lang="en">3</s></speak>', "Drei. Three"),
        (SPANISH, 'De <lang xml:lang="en-US">2 feet</lang>, 2', "De tu fit, dos"),
    ],
)
def test_another_language_is_read_by_its_rules_with_the_voices_sounds(voice, ssml, plain):
    def phones(text):
        return [label.split("@")[0] for each in labels(text, voice) for label in each]

    with pytest.warns(InputWarning, match="does not speak '(es|de|en-US)'"):
        assert phones(ssml) == phones(plain)


@pytest.mark.parametrize(
    ("failure", "plain", "report"),
    [
        ("ignoretext", "Say now", 'the text in "es"'),
        ("ignorelang", "Say three now", '<lang xml:lang="es">'),
    ],
)
def test_onlangfailure(failure, plain, report):
    ssml = f'<speak onlangfailure="{failure}">Say <lang xml:lang="es">3</lang> now</speak>'
    assert labels(ssml, ENGLISH, [report]) == labels(plain)


def test_a_region_has_its_own_numbers():
    assert labels('<s xml:lang="es-MX">1,000</s>', SPANISH) == labels("mil", SPANISH)
    assert labels(say_as("cardinal", "-1,5"), SPANISH) == labels("menos uno coma cinco", SPANISH)
