"""Whether a corpus is built from its labels, its text or both, and how the voice will read."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pulsewright.building.corpus.utterances.inspection import Inspected
from pulsewright.speaking.text.pronunciation.advice import espeak_advice
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.registry import choose_front_end
from pulsewright.speaking.text.settings import Reading, TextSettings
from pulsewright.speaking.text.words import bare

_LEAST_KNOWN_PHONES = 0.9
_SAMPLE_TEXTS = 100
_SAMPLE_CHARACTERS = 1000


class Sources(NamedTuple):
    front_end: FrontEnd | None
    """None if the labels have phones or a format that no front end writes."""
    label_form: str | None
    """Labels of any other form are not used."""
    warnings: list[str]


def choose_sources(
    corpus: Path, found: Sequence[Inspected], chapters: Sequence[str], settings: TextSettings
) -> Sources:
    """`chapters` are the texts of the recordings that are yet to be cut."""
    texts = [each.files.text for each in found if each.files.text]
    texts += [line for text in chapters for line in text.split("\n") if line.strip()]
    front_end = _front_end([each for each in found if each.labels], texts, settings)
    reading = front_end.reading
    forms = Counter(each.labels.form for each in found if each.labels)
    if not forms:
        return Sources(front_end, None, _if_by_letters(corpus, reading, settings))

    form, count = forms.most_common(1)[0]
    labelled = [each for each in found if each.labels and each.labels.form == form]
    with_text = sum(bool(each.files.text) for each in labelled)
    if form != "other" and _knows_phones(front_end, labelled, texts):
        if form == "bare" and 2 * with_text < count and count >= len(texts):
            front_end.reading = replace(reading, contexts="phones")
        return Sources(front_end, form, [])
    unlike = f"{corpus}: its labels are not what the {reading.front_end} front end writes"
    if chapters or count < len(texts) - with_text:
        unused = f"{unlike}, and most recordings have none, so they are not used."
        return Sources(front_end, None, [unused, *_if_by_letters(corpus, reading, settings)])
    warning = (
        f"{unlike}, so the voice will speak labels only. To speak text, give a text.lexicon with "
        "their phones, or set use_labels=false."
    )
    return Sources(None, form, [warning] if texts or settings != TextSettings() else [])


def _front_end(labelled: Sequence[Inspected], texts: list[str], settings: TextSettings) -> FrontEnd:
    """A lexicon of any size sets the phones if it has those of the labels, and nothing else has."""
    if labelled and settings.lexicon and not settings.front_end:
        without = choose_front_end(replace(settings, lexicon=None), texts)
        if not _knows_phones(without, labelled, texts):
            lookup = choose_front_end(replace(settings, front_end="lexicon"), texts)
            if not texts or _knows_phones(lookup, labelled, texts):
                return lookup
    return choose_front_end(settings, texts)


def _knows_phones(front_end: FrontEnd, labelled: Sequence[Inspected], texts: list[str]) -> bool:
    sample = [text[:_SAMPLE_CHARACTERS] for text in texts[:: len(texts) // _SAMPLE_TEXTS + 1]]
    known = front_end.inventory(sample)
    phones: Counter[str] = Counter()
    for each in labelled:
        phones.update(each.labels.phones if each.labels else {})
    fitting = sum(n for phone, n in phones.items() if bare(front_end.own_phone(phone)) in known)
    return fitting >= _LEAST_KNOWN_PHONES * phones.total()


def _if_by_letters(corpus: Path, reading: Reading, settings: TextSettings) -> list[str]:
    if settings.front_end or reading.front_end != "graphemes":
        return []
    if settings.language:
        better = espeak_advice(settings.language)
        return [f"{corpus}: {better}"] if better else []
    return [
        f"{corpus}: its text does not look English, so its letters are taken as its sounds. Set "
        "text.language, and for a language with irregular spelling text.lexicon or text.front_end."
    ]
