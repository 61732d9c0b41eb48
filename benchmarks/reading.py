"""Measure how often text is read rightly, and how much of a voice's time the reading takes.

python benchmarks/reading.py [VOICE ...]

Each row of readings.tsv has a language, a sentence, its right readings, the kind of thing that it
tests, and the harm of a mistake: another `value`, or only a poor `style`. A model wrote the rows
without seeing the reader. Keep them for measuring, and put new cases among a pack's examples.
"""

import csv
import sys
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from statistics import median
from time import process_time
from typing import NamedTuple

from pulsewright import Voice
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.languages import is_same_language
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.settings import Reading

RUNS = 5


class Row(NamedTuple):
    language: str
    written: str
    readings: str
    kind: str
    harm: str


@cache
def reader_of(language: str) -> TextReader:
    front_end = "english" if language == "en" else "graphemes"
    return TextReader(make_front_end(Reading(front_end, language)))


def letters(text: str) -> str:
    """Capitals, spaces and punctuation are not heard, and Russian may write its yo without dots."""
    return "".join(filter(str.isalnum, text.casefold().replace("\u0451", "\u0435")))


def is_right(row: Row) -> bool:
    reader, readings = reader_of(row.language), row.readings.split(" | ")
    sentences = [*reader.sentences(reader.plain_document(row.written, row.written))]
    said = "".join(word.spelling for sentence in sentences for word in sentence.words)
    inner_ends = sum(readings[0].count(f"{mark} ") for mark in ".?!")
    is_divided = row.kind != "sentence-end" or len(sentences) == inner_ends + 1
    return is_divided and letters(said) in map(letters, readings)


def seconds(work: Callable[[], Iterable[object]]) -> float:
    start = process_time()
    list(work())
    return process_time() - start


def reading_share(voice: Voice, rows: list[Row]) -> tuple[float, float]:
    """Return the shares of speaking's time that go to finding the words, and to all of reading."""
    reader = voice.reader()
    language, tokens = reader.front_end.normaliser.language or "", reader.front_end.tokens
    text = " ".join(row.written for row in rows if is_same_language(row.language, language))
    steps = (lambda: tokens(text), lambda: reader.read(text), lambda: voice.say(text))
    times = [[seconds(step) for step in steps] for _ in range(RUNS)]
    words, labels, speech = map(median, zip(*times, strict=True))
    return words / speech, labels / speech


def main() -> None:
    warnings.simplefilter("ignore")
    with Path(__file__).with_name("readings.tsv").open(encoding="utf-8", newline="") as file:
        rows = [Row(*cells) for cells in csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]
    results = defaultdict(list)
    for row in rows:
        for group in (row.language, f"harm: {row.harm}", "all"):
            results[group].append(is_right(row))
    for group, each in sorted(results.items()):
        print(f"{group:12} {sum(each)} of {len(each)}")
    for path in sys.argv[1:]:
        words, labels = reading_share(Voice.load(path), rows)
        print(f"{path}: words take {words:.1%} of speaking's time, and labels {labels:.1%}.")


if __name__ == "__main__":
    main()
