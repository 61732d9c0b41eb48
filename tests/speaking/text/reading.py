"""These helpers read a text as a voice does."""

from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.reading.naming import Verbosity

USUAL = Verbosity()


def sentences(front_end, text, verbosity=USUAL, **voice):
    reader = TextReader(front_end, **voice)
    found = reader.sentences(reader.plain_document(text, "The text"), verbosity)
    return [with_pauses(sentence.words) for sentence in found]


def words(front_end, text, verbosity=USUAL, **voice):
    return [word for each in sentences(front_end, text, verbosity, **voice) for word in each]
