"""The recorder judges takes and rooms, and puts the prompts in order."""

from collections import Counter
from functools import cache
from itertools import islice

import numpy as np
import pytest
from scipy.signal import resample_poly

from pulsewright.apps.direction import direction_of, usual_direction
from pulsewright.apps.recorder.checks import check_take, room_report
from pulsewright.apps.recorder.prompts import Prompt, by_coverage, candidates, coverage
from pulsewright.building.corpus.acoustics.endpoints import loud_spans
from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading
from tests.apps.recorder.rig import RATE, in_a_room, slt_sentences
from tests.synthetic import sentence


@cache
def english():
    return make_front_end(Reading("english", "en"))


def kinds(text, samples, rate=RATE, front_end=None, earlier=()):
    return check_take(text, samples, rate, front_end or english(), earlier).faults


@pytest.mark.parametrize("front_end", ["english", "graphemes"])
def test_good_takes_pass_and_other_sentences_do_not(slt, front_end):
    reads, sentences = make_front_end(Reading(front_end, "en")), slt_sentences(slt, 30)
    texts, takes = [*sentences], [resample_poly(in_a_room(s), 3, 1) for s in sentences.values()]
    right, wrong = (
        [kinds(text, take, 3 * RATE, reads) for text, take in zip(order, takes, strict=True)]
        for order in (texts, texts[1:] + texts[:1])
    )
    assert right.count([]) >= (30 if front_end == "english" else 20)
    assert wrong.count(["wrong"]) >= 27


def without(speech, start, stop):
    """Return the speech less the part between these shares of it."""
    spans = loud_spans(speech, RATE)
    first, last = np.interp([start, stop], [0, 1], [spans[0][0], spans[-1][1]]) * RATE // 100
    return np.delete(speech, slice(int(first), int(last) if stop < 1 else None))


@pytest.mark.parametrize("part", [(0.75, 1), (0.5, 1), (0.15, 1), (0, 0.25), (0.35, 0.6)])
def test_a_take_that_lacks_a_part_of_its_sentence_is_caught(slt, part):
    takes = slt_sentences(slt, 12).items()
    found = [kinds(text, in_a_room(without(speech, *part))) for text, speech in takes]
    assert sum(each in (["partial"], ["wrong"]) for each in found) >= 11


def test_the_click_of_the_key_is_no_part_of_the_sentence(slt):
    click = 0.2 * np.random.default_rng(0).standard_normal(1600) * np.exp(-np.arange(1600) / 240)
    for text, speech in slt_sentences(slt, 8).items():
        whole, half = (
            np.append(in_a_room(said), in_a_room(click, 0, 0.02))
            for said in (speech, without(speech, 0.6, 1))
        )
        assert kinds(text, whole) == []
        assert kinds(text, half) in (["partial"], ["wrong"])


def loudest(speech):
    return int(np.convolve(speech**2, np.ones(1600), "same").argmax())


SPOILT = {
    "clipped": lambda speech: in_a_room(8 * speech).clip(-1, 1),
    "quiet": lambda speech: 0.05 * in_a_room(speech),
    "noisy": lambda speech: in_a_room(speech, noise_db=-40),
    "late": lambda speech: in_a_room(speech[loudest(speech) - 800 :], before=0),
    "early": lambda speech: in_a_room(speech[: loudest(speech) + 800], after=0),
    "silent": lambda speech: in_a_room(0 * speech, noise_db=-50),
}


@pytest.mark.parametrize("fault", SPOILT)
def test_each_fault_is_named(slt, fault):
    for text, speech in slt_sentences(slt, 6).items():
        # Half a sentence is also not the sentence.
        also = {"wrong", "partial"} if fault in ("late", "early") else set()
        assert {*kinds(text, SPOILT[fault](speech))} - also == {fault}


@pytest.mark.parametrize("seconds", [0.05, 0.3, 2])
def test_a_beep_or_a_burst_of_noise_is_no_good_take(seconds):
    times, rng = np.arange(round(seconds * RATE)) / RATE, np.random.default_rng(0)
    beep, hiss = 0.3 * np.sin(2 * np.pi * 880 * times), 0.1 * rng.standard_normal(len(times))
    for sound in (beep, hiss, np.concatenate([beep, hiss[:400], beep]), np.sign(beep) / 3):
        assert {"silent", "wrong", "partial"} & {*kinds("Bring pen and paper.", in_a_room(sound))}


def test_a_script_of_unknown_sounds_is_judged_by_its_pace():
    thai = make_front_end(Reading("graphemes", "th"))
    speech = in_a_room(sentence(np.random.default_rng(0))[0])
    assert kinds("สวัสดีตอนเช้า", speech, front_end=thai) == []
    assert kinds("สวัสดีตอนเช้า " * 8, speech, front_end=thai) == ["wrong"]
    earlier = [check_take("สวัสดีตอนเช้า", speech, RATE, thai, ()).fit] * 5
    assert kinds("สวัสดีตอนเช้า", speech, front_end=thai, earlier=earlier) == []
    assert kinds("สวัสดีตอนเช้า " * 2, speech, front_end=thai, earlier=earlier) == ["partial"]


@pytest.mark.parametrize(
    ("sentence", "others", "language", "direction"),
    [
        ("Google היא חברה גדולה.", [], None, "rtl"),
        ("Google Chrome Enterprise זה טוב.", [], "he", "rtl"),
        ("Microsoft Windows نظام.", ["ذهب الولد إلى المدرسة في الصباح."], "xx-yy", "rtl"),
        ("Hello there.", [], "he", "ltr"),
        ("שלום is how they greet you.", [], "en", "ltr"),
        ("שלום לכולם.", ["Most of this text is in English."], "en", "rtl"),
    ],
)
def test_a_sentence_runs_as_its_language_does(sentence, others, language, direction):
    assert (
        direction_of(sentence, usual_direction(" ".join([sentence, *others]), language))
        == direction
    )


def test_the_room_is_judged_by_its_noise():
    hum = 0.02 * np.sin(2 * np.pi * 50 * np.arange(3 * RATE)[:, None] / RATE * [1, 2, 3]).sum(
        axis=1
    )
    for samples, is_good, words in (
        (in_a_room(0 * hum, noise_db=-70), True, "-70 dB"),
        (in_a_room(0 * hum, noise_db=-40), False, "-40 dB"),
        (in_a_room(hum, 0, 0), False, "hums at 50 Hz"),
        (0 * hum, False, "no sound at all"),
    ):
        assert room_report(samples, RATE)[0] == is_good
        assert words in room_report(samples, RATE)[1]


def test_any_first_part_covers_more_than_as_much_speech_by_chance():
    pool, rng = candidates("\n".join(english_prompts()), english()), np.random.default_rng(0)
    ordered, offered = [*by_coverage(pool)], Counter(p for each in pool for p in each.diphones)
    assert sorted(ordered) == sorted(pool)
    assert coverage(ordered[:5], offered)["phones"] == len({p for e in pool for p in e.phones})
    assert coverage(pool, offered)["diphone_percent"] == 100
    for count in (5, 20, 60):
        first = [pair for prompt in ordered[:count] for pair in prompt.diphones]
        for _ in range(10):
            by_chance = [pair for at in rng.permutation(len(pool)) for pair in pool[at].diphones]
            assert len({*first}) > len({*by_chance[: len(first)]})
    assert [*islice(by_coverage(pool, ordered[:20]), 40)] == ordered[20:60]


@pytest.mark.parametrize(("count", "times", "diphone_percent"), [(10, 2, 50), (20, 4, 66)])
def test_the_first_prompts_are_short_and_have_every_sound(count, times, diphone_percent):
    texts = english_prompts("first-prompts.txt")[:count]
    first, general = (
        [Prompt.of(t, english()) for t in it] for it in (texts, english_prompts()[:400])
    )
    phones = Counter(phone for prompt in first for phone in prompt.phones)
    assert (len({*texts}), len(phones)) == (count, 40)
    assert min(phones.values()) >= times
    syllables = [s for text in texts for w in english().read(text) for s in w.pronunciations[0]]
    stressed = Counter(each.vowel for each in syllables if each.stress)
    assert len(stressed.keys() - {"ax"}) == 15
    assert min(stressed[vowel] for vowel in stressed.keys() - {"ax"}) >= 1 + count // 10
    assert {each.vowel for each in syllables if not each.stress} >= {"ax", "ih", "iy", "er", "ow"}
    offered = Counter(pair for prompt in general for pair in prompt.diphones)
    assert coverage(first, offered)["diphone_percent"] >= diphone_percent
    assert len({prompt.phones[-1] for prompt in first}) >= 0.7 * count
    assert sum(text.endswith("?") for text in texts) == count // 10
    assert max(len(prompt.phones) for prompt in first) < 40


def test_prompts_are_the_easy_sentences_of_any_text():
    text = (
        "Kapitel 1\n\nDer Hund läuft über die große Wiese, und die Katze schaut ihm dabei\n"
        "vom Fenster aus zu. Ja. Er wog 12 kg (ohne Leine). Später regnete es. Später regnete es."
    )
    german = make_front_end(Reading("graphemes", "de"))
    assert [prompt.text for prompt in candidates(text, german)] == [
        "Der Hund läuft über die große Wiese, und die Katze schaut ihm dabei vom Fenster aus zu.",
        "Später regnete es.",
    ]
    assert [prompt.text for prompt in candidates("Ja.\nNein.", german)] == ["Ja.", "Nein."]
    japanese = make_front_end(Reading("graphemes", "ja"))
    assert [each.text for each in candidates("今日は雨です。あしたははれです。", japanese)] == [
        "あしたははれです。"
    ]
