"""These tests go from recordings and text to speech, in a language that is written as it sounds."""

import json
import shutil
import tracemalloc
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile
from praatio import textgrid

from pulsewright import InputWarning, Voice
from pulsewright.building.alignment.cepstra import coarse_cepstra
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.building.workflow.flow import STAGES
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.praat import format_textgrid
from tests.running import build, in_process, pulsewright, snapshot, would_run
from tests.synthetic import (
    FORMANTS_HZ,
    LETTERS,
    ROOM_NOISE,
    glottal_source,
    resonate,
    vowel,
    write_flat_corpus,
)

ODD = "<b>$(x) {y} 'é\""


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """It has two texts swapped, long and digital silences, a phone heard once, and an odd name."""
    folder = tmp_path_factory.mktemp("text")
    corpus, out = folder / "corpus", folder / "out"
    truth = write_flat_corpus(corpus, count=30)
    (corpus / "take_00.txt").write_text(truth["take_01"][0])
    (corpus / "take_01.txt").write_text(truth["take_00"][0])
    samples, rate = soundfile.read(corpus / "take_02.wav")
    room = ROOM_NOISE * np.random.default_rng(0).normal(size=20 * rate)
    soundfile.write(corpus / "take_02.wav", np.r_[room, samples, room], rate)
    samples, _ = soundfile.read(corpus / "take_03.wav")
    soundfile.write(corpus / "take_03.wav", np.r_[samples, np.zeros(rate), samples], rate)
    (corpus / "take_03.txt").write_text(f"{truth['take_03'][0]} {truth['take_03'][0]}")
    rare = resonate(glottal_source(np.full(2400, 120), rate)[0], (400, 1500, 2100), rate)
    samples, _ = soundfile.read(corpus / "take_04.wav")
    soundfile.write(
        corpus / "take_04.wav",
        np.r_[samples, room[:4000], 0.1 * rare / rare.std() + room[-2400:], room[:2400]],
        rate,
    )
    (corpus / "take_04.txt").write_text(f"{truth['take_04'][0]} Ø.")
    for path in corpus.glob("take_29.*"):
        path.rename(path.with_stem(ODD))
    (corpus / "etc").mkdir()
    (corpus / "etc/test.txt").write_text(ODD)
    before = snapshot(corpus)
    result = build("--corpus", corpus, "--out", out)
    assert snapshot(corpus) == before
    return SimpleNamespace(
        corpus=corpus, out=out, voice=out / "voice.pwv", truth=truth, said=result
    )


def tier(made, name, tier_name):
    path = made.out / "alignments" / f"{name}.TextGrid"
    return textgrid.openTextgrid(str(path), False).getTier(tier_name).entries


def test_the_alignments_find_the_true_boundaries(made):
    errors = []
    for name, (text, phones, edges) in list(made.truth.items())[5:-1]:
        found = tier(made, name, "phones")
        assert [each.label for each in found] == [LETTERS.get(p, p) for p in phones]
        assert [each.label for each in tier(made, name, "words")] == text[:-1].split()
        errors += [each.start - edge for each, edge in zip(found[1:], edges[1:], strict=False)]
    assert np.mean(np.abs(errors) <= 0.025) > 0.9
    assert abs(tier(made, "take_02", "words")[0].start - 20 - made.truth["take_02"][2][1]) < 0.04
    gap = tier(made, "take_03", "phones")[11]
    assert (gap.label, round(gap.end - gap.start, 1)) == ("pau", 1.3)


def test_wrong_texts_are_named_and_left_out(made):
    left_out = [line for line in made.said.stderr.splitlines() if line.startswith("Left out")]
    assert len(left_out) == 2
    assert "take_00.wav: does not match its text" in left_out[0]
    assert "so the voice will be rough" in made.said.stderr
    assert Voice.load(made.voice).info()["training_utterances"] == 27
    page = (made.out / "report.html").read_text()
    assert "take_01.wav: does not match" in page
    assert "<b>$(x)" not in page
    assert 'src="samples/mixed/%3Cb%3E%24%28x%29' in page
    assert (made.out / "samples/mixed" / f"{ODD}.wav").exists()


def test_the_voice_says_the_vowels_that_it_is_given(made):
    def shape(samples):
        loud = np.convolve(samples**2, np.hanning(2000), "same").argmax()
        mcep = mel_cepstra(samples[loud - 400 : loud + 400], 16000, np.full(10, 130.0), 24, 0.41)
        return coarse_cepstra(mcep, 16000)[2, 1:]

    vowels, voice = [phone for phone in FORMANTS_HZ if phone != "m"], Voice.load(made.voice)
    known = np.array(
        [shape(vowel(130, 16000, phone=p)[0][4000:8000] * np.hanning(4000)) for p in vowels]
    )
    for at, phone in enumerate(vowels):
        said = shape(voice.say(f"s{LETTERS[phone]}s{LETTERS[phone]}").samples)
        assert np.linalg.norm(known - said, axis=1).argmin() == at


def test_a_sentence_a_file_standard_input_and_python_agree(made, tmp_path):
    text = "Masa ší mesu.\nSuma, mí!"
    (tmp_path / "book.txt").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    pulsewright("say", made.voice, text, "-o", tmp_path / "a.wav")
    pulsewright("say", made.voice, "--file", tmp_path / "book.txt", "-o", tmp_path)
    pulsewright("say", made.voice, "-o", tmp_path / "c.wav", input=text)
    Voice.load(made.voice).say(text).save(tmp_path / "d.wav")
    assert len({(tmp_path / f"{n}.wav").read_bytes() for n in ("a", "c", "d")}) == 1
    assert np.array_equal(*(soundfile.read(tmp_path / f"{n}.wav")[0] for n in ("a", "book")))
    assert 2 < soundfile.info(tmp_path / "a.wav").duration < 4


def test_sentences_do_not_run_into_each_other(made):
    sounding = np.flatnonzero(abs(Voice.load(made.voice).say("Masa. Mesu.").samples) > 0.02)
    assert 0.35 < np.diff(sounding).max() / 16000 < 0.55


def test_label_prints_what_say_speaks(made, tmp_path):
    (tmp_path / "a.lab").write_text(pulsewright("label", "Masa ší.", "--voice", made.voice).stdout)
    voice = Voice.load(made.voice)
    assert np.array_equal(voice.say(labels=tmp_path / "a.lab")[0], voice.say("Masa ší.")[0])
    english = pulsewright("label", "2nd").stdout.split()
    assert " ".join(map(phone_of, english)) == "pau s eh k ax n d pau"
    assert pulsewright("label", "--words", input="Hello").stdout == "hello\thh eh l . ˈow\n"


def test_a_book_takes_no_more_memory_than_a_page(made, tmp_path):
    def peak(sentences):
        (tmp_path / "book").write_text("Masa ší mesu. " * sentences)
        tracemalloc.start()
        files = ["--file", tmp_path / "book", "-o", tmp_path / "book.wav"]
        in_process("say", made.voice, *files, "--excitation", "pulse-noise")
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)
    page, book = peak(5), peak(150)
    assert book - page < (tmp_path / "book.wav").stat().st_size / 10


@pytest.mark.parametrize(
    ("arguments", "piped", "message"),
    [
        ([""], "", "The text is empty"),
        ([], " \n", "Standard input is empty"),
        (["?! ..."], "", "nothing to pronounce"),
        (["𒀀𒀁"], "", "cannot read '𒀀𒀁'"),
        ([], "Masa.\n\n" + "ma " * 7000, "line 3: has a sentence of more than 20,000"),
        ([], "Masa ší. " * 300_000, "all that a WAV file holds"),
        (["--file", "missing.txt"], "", "missing.txt"),
        (["masa", "--labels", "a.lab"], "", "not both"),
        (["masa", "--encoding", "klingon"], "", "no encoding 'klingon'"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_text_that_cannot_be_spoken_is_refused(made, tmp_path, arguments, piped, message):
    options = {"input": piped, "cwd": tmp_path, "status": 2}
    assert (
        message in pulsewright("say", made.voice, *arguments, "-o", "new/a.wav", **options).stderr
    )
    assert list(tmp_path.iterdir()) == []


def test_what_cannot_be_read_is_left_out_with_a_warning(made):
    voice = Voice.load(made.voice)
    with pytest.warns(InputWarning, match="cannot read '𒀀𒀁'"):
        assert np.array_equal(voice.say("Masa 𒀀𒀁 mesú")[0], voice.say("Masa mesu")[0])
    with pytest.warns(InputWarning, match="never heard 'k'"):
        assert len(voice.say("Maka").samples) < 2 * len(voice.say("Masa").samples)
    assert len(voice.say("Masø").samples) < 1.3 * len(voice.say("Masa").samples)


def test_check_says_what_a_build_would_use(made, tmp_path):
    found = json.loads(in_process("check", made.corpus, "--json").stdout)
    assert found == json.loads((made.out / "manifest.json").read_text())
    assert "29 sentences to train on" in in_process("check", made.corpus).stdout
    for path in made.corpus.glob("take_1[012].*"):
        shutil.copy(path, tmp_path)
    for command in (
        ["check", tmp_path],
        ["build", "--corpus", tmp_path, "--out", tmp_path.parent / "o"],
    ):
        assert "has 3 usable training sentences" in pulsewright(*command, status=2).stderr


def test_a_changed_text_reruns_no_extraction(made, tmp_path):
    corpus, out = (shutil.copytree(each, tmp_path / each.name) for each in (made.corpus, made.out))
    (corpus / "take_00.txt").write_text(made.truth["take_00"][0])
    stages = would_run("--corpus", corpus, "--out", out)
    assert stages == [stage for stage in STAGES if stage != "extract"]


def test_a_corpus_of_one_recording_that_lasts_minutes_and_fills_two_batches(tmp_path):
    truth = write_flat_corpus(tmp_path / "pieces", count=90)
    pieces = [soundfile.read(tmp_path / f"pieces/{name}.wav")[0] for name in truth]
    (tmp_path / "corpus").mkdir()
    soundfile.write(tmp_path / "corpus/all.flac", np.concatenate(pieces), 16000)
    (tmp_path / "corpus/all.txt").write_text("\n".join(text for text, _, _ in truth.values()))
    (tmp_path / "corpus/etc").mkdir()
    (tmp_path / "corpus/etc/test.txt").touch()
    halves = ["--set=shard_minutes=1.5", "--set=batch_hours=0.001", "--until=align"]
    build(
        "--corpus", "corpus", "--out", "out", *halves, "--set=excitations=pulse-noise", cwd=tmp_path
    )
    assert len(list(tmp_path.glob("out/logs/align_text*"))) == 2
    starts = np.cumsum([0, *map(len, pieces)]) / 16000
    expected = [
        start + edges[5] for start, (_, _, edges) in zip(starts, truth.values(), strict=False)
    ]
    assert len(list(tmp_path.glob("out/alignments/all-*.TextGrid"))) == 90
    second_words = tier(SimpleNamespace(out=tmp_path / "out"), "all", "words")[1::3]
    assert np.abs(np.array([word.start for word in second_words]) - expected).max() < 0.05


def test_a_lexicon_with_textgrids_untimed_labels_and_plain_text_together(tmp_path):
    corpus, lexicon = tmp_path / "corpus", tmp_path / "words.txt"
    sounds = dict(zip(LETTERS, ["ɑː", "i+", "ʊ", "ɛ̃", "m", "x", "ʃ-ʲ"], strict=True))
    by_letter, words = {LETTERS[phone]: sound for phone, sound in sounds.items()}, set()
    for number, (name, (text, phones, edges)) in enumerate(write_flat_corpus(corpus).items()):
        words |= {*text[:-1].lower().split()}
        named = [sounds.get(phone, "") for phone in phones]
        if number % 3 == 0:
            grid = format_textgrid(
                {"seg": [*zip(edges, edges[1:], named, strict=False)]}, edges[-1]
            )
            (corpus / f"{name}.TextGrid").write_text(grid)
        elif number % 3 == 1:
            (corpus / f"{name}.lab").write_text("\n".join(named))
    lexicon.write_text("".join(f"{w} {' '.join(map(by_letter.get, w))}\n" for w in sorted(words)))
    arguments = ["--corpus", corpus, "--out", tmp_path / "out", "--set", f"text.lexicon={lexicon}"]
    assert "Left out" not in build(*arguments, "--set=excitations=mixed", "--until=voice").stderr
    lexicon.unlink()
    voice = Voice.load(tmp_path / "out/voice.pwv")
    assert voice.info()["front_end"] == "lexicon"
    assert set(voice.info()["phones"]) == {*sounds.values(), "pau"}
    assert 0.9 < len(voice.say("šamasímu").samples) / 16000 < 1.8
