"""This module decides whether labels, text or both are used, and makes the manifest's entries."""

import warnings
from collections import Counter
from dataclasses import replace
from os.path import relpath

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.manifest import Entry
from pulsewright.building.corpus.utterances.facts import LabelFacts
from pulsewright.building.corpus.utterances.inspection import Chapter, Inspected
from pulsewright.speaking.text.frontend import FrontEnd, choose_front_end, choose_reading
from pulsewright.speaking.text.sentences.splitting import MAX_SENTENCE_CHARACTERS
from pulsewright.speaking.text.settings import FrontEndName, Reading, TextSettings
from pulsewright.speaking.text.words import bare

# Labels may have a few phones of their own, such as noises, and still be a front end's.
_LEAST_KNOWN_PHONES = 0.9
# So much text is enough to show which phones a front end writes.
_SAMPLE_TEXTS, _SAMPLE_CHARACTERS = 100, 1000
# This is about twice as fast as a brisk reader.
_MOST_LETTERS_PER_SECOND = 35


def choose_sources(
    run: CheckRun, inspected: list[Inspected], chapters: list[Chapter], base: Reading | None
) -> tuple[FrontEnd | None, str | None]:
    """Return the front end, and the one form of labels that is used. Either may be None."""
    settings = run.corpus.text
    texts = [each.clip.text for each in inspected if each.clip.text]
    for text in dict.fromkeys(chapter.clip.text or "" for chapter in chapters):
        texts += filter(str.strip, text.split("\n"))
    labels = [each.labels for each in inspected if each.labels]
    front_end = _front_end(labels, texts, settings, base)
    for form, count in Counter(each.form for each in labels).most_common(1):
        with_text = sum(bool(e.clip.text) for e in inspected if e.labels and e.labels.form == form)
        alike = [each for each in labels if each.form == form]
        if form != "other" and _known_share(front_end, alike, texts) >= _LEAST_KNOWN_PHONES:
            lacks_words = form == "bare" and 2 * with_text < count and count >= len(texts)
            return front_end.for_bare_phones() if lacks_words else front_end, form
        name = front_end.reading.front_end
        unlike = f"{run.folder}: its labels are not what the {name} front end writes"
        if not chapters and count >= len(texts) - with_text:
            if texts or settings != TextSettings():
                run.warnings.append(
                    f"{unlike}, so the voice will speak labels only. To speak text, give a "
                    "text.lexicon with their phones, or set use_labels=false."
                )
            return None, form
        run.warnings.append(f"{unlike}, and most recordings have none, so they are not used.")
    if not (front_end.language or settings.front_end) and front_end.reading.front_end != "lexicon":
        run.warnings.append(
            f"{run.folder}: its text does not look English, so its letters are taken as its "
            "sounds. Name its language, as with --set text.language=de."
        )
    return front_end, None


def _front_end(
    labels: list[LabelFacts], texts: list[str], settings: TextSettings, base: Reading | None
) -> FrontEnd:
    """Choose the front end. Unless the recipe names one, it must have the labels' phones."""

    def front_end(name: FrontEndName | None, lexicon: str | None = settings.lexicon) -> FrontEnd:
        return choose_front_end(replace(settings, front_end=name, lexicon=lexicon), texts, base)

    if settings.front_end or not labels:
        return front_end(settings.front_end)
    if settings.lexicon:
        # A lexicon of any size serves, if it has phones that neither English nor the letters have.
        is_english = choose_reading(settings, texts, base).front_end == "english"
        without = front_end("english" if is_english else "graphemes", lexicon=None)
        if _known_share(without, labels, texts) < _LEAST_KNOWN_PHONES:
            lookup = front_end("lexicon")
            if not texts or _known_share(lookup, labels, texts) >= _LEAST_KNOWN_PHONES:
                return lookup
    chosen = front_end(None)
    if chosen.reading.front_end == "espeak":
        letters = front_end("graphemes")
        least = max(_LEAST_KNOWN_PHONES, _known_share(chosen, labels, texts))
        if _known_share(letters, labels, texts) >= least:
            return letters
    return chosen


def _known_share(front_end: FrontEnd, labels: list[LabelFacts], texts: list[str]) -> float:
    """Return the share of the labels' phones that the front end also writes."""
    sample = [text[:_SAMPLE_CHARACTERS] for text in texts[:: len(texts) // _SAMPLE_TEXTS + 1]]
    known, own = front_end.inventory(sample), front_end.pronouncer.own_phone
    phones = sum((Counter(each.phones) for each in labels), Counter[str]())
    fitting = sum(count for phone, count in phones.items() if bare(own(phone)) in known)
    return fitting / phones.total() if phones else 1


def make_entries(
    run: CheckRun, inspected: list[Inspected], front_end: FrontEnd | None, label_form: str | None
) -> tuple[list[Entry], Counter[str]]:
    """Return the entries, and how often each word occurs whose sounds are guessed."""
    entries, guessed = [], Counter[str]()
    for each in inspected:
        clip, audio = each.clip, each.audio
        labels = each.labels if each.labels and each.labels.form == label_form else None
        if label_form and not labels and not (front_end and clip.text):
            problem = f"has no labels. Add {clip.audio.stem}.lab, like the others."
            if clip.labels:
                problem = "is of another form than most labels. Convert it."
            run.leave_out(clip.audio, problem, clip.labels)
            continue
        try:
            text = _text_to_use(each, labels, front_end, guessed) if front_end else None
        except InputError as error:
            run.leave_out(clip.audio, error)
            continue
        entry = Entry(
            clip.id,
            str(clip.audio.relative_to(run.folder)),
            str(clip.labels.relative_to(run.folder)) if labels and clip.labels else None,
            text,
            audio.seconds,
            audio.sample_rate,
            audio.digest,
            labels.digest if labels else None,
            audio.acoustics,
            start=clip.start,
            recording=clip.recording,
            source=relpath(clip.source, run.folder) if clip.source and text else None,
            line=clip.line if text else None,
            has_wrong_times=labels is not None and each.has_wrong_times,
            speaker=each.speaker,
            channel=clip.channel,
            unused_text=None if text else clip.text,
        )
        entries.append(entry)
    return entries, guessed


def _text_to_use(
    utterance: Inspected, labels: LabelFacts | None, front_end: FrontEnd, guessed: Counter[str]
) -> str | None:
    """Return the transcript, unless the labels say all. An unfit one is refused if it is needed."""
    text = utterance.clip.text
    if labels and (not text or labels.form != "bare" or front_end.reading.contexts == "phones"):
        return None
    try:
        guessed.update(filter(front_end.pronouncer.must_guess, _spellings(utterance, front_end)))
    except InputError as error:
        if not labels:
            raise
        warnings.warn(f"{error} Only its labels are used.", InputWarning, stacklevel=1)
        return None
    return text


def _spellings(utterance: Inspected, front_end: FrontEnd) -> list[str]:
    """Return the words of a transcript. Raise `InputError` if they cannot be what was said."""
    clip, seconds = utterance.clip, utterance.audio.seconds
    if clip.text is None:
        cure = f"Write what was said in {clip.audio.stem}.txt."
        raise InputError(f"{clip.audio}: has no text or labels. {cure}")
    about = f"{clip.text_place}: the text of '{clip.id}'"
    if len(clip.text) > MAX_SENTENCE_CHARACTERS:
        cure = "Cut the recording into sentences."
        raise InputError(f"{about} has more than {MAX_SENTENCE_CHARACTERS:,} characters. {cure}")
    if not (spellings := [token.spelling for token in front_end.tokens(clip.text)]):
        raise InputError(f"{about} has no words. Write what was said.")
    for spelling in spellings:
        if not front_end.pronouncer.can_read(spelling):
            cure = _cure_for(spelling, front_end)
            raise InputError(f"{about} has '{spelling[:40]}', which cannot be pronounced. {cure}")
    if sum(map(len, spellings)) > _MOST_LETTERS_PER_SECOND * seconds:
        problem = f"is too long to say in the {seconds:.2f} s of {utterance.name}."
        raise InputError(f"{about} {problem} Check that the two belong together.")
    return spellings


def _cure_for(spelling: str, front_end: FrontEnd) -> str:
    if not any(map(str.isdecimal, spelling)):
        return front_end.pronouncer.cure_for(spelling)
    if not front_end.language:
        return "Write it out, set text.language, or give number words in a pack with text.pack."
    return "Write it out, or give the words for it in a language pack, with text.pack."
