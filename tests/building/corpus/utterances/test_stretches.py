"""One long recording, and files that say when each of its sentences is said."""

import json

import numpy as np
import pytest
import soundfile

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.audio import upright
from pulsewright.building.corpus.manifest import read_entries
from pulsewright.speaking.labels.praat import format_textgrid
from tests.building.corpus.checking import SENTENCES, check, reasons
from tests.synthetic import sentence

RATE, GAP_SECONDS = 16000, 4.0
SOUNDS = [sentence(np.random.default_rng(seed))[0] for seed in range(len(SENTENCES))]
STARTS = np.cumsum([0, *(len(each) / RATE + GAP_SECONDS for each in SOUNDS)]).round(3).tolist()
SPANS = [
    (a, round(b - GAP_SECONDS, 3), t)
    for a, b, t in zip(STARTS, STARTS[1:], SENTENCES, strict=False)
]


def clock(seconds, point="."):
    return f"00:{int(seconds // 60):02}:{seconds % 60:06.3f}".replace(".", point)


def lines(form, spans=SPANS):
    return "".join(
        form.format(
            n=n, a=a, b=b, t=t, A=clock(a), B=clock(b), ms=round(1e3 * a), MS=round(1e3 * b)
        )
        + "\n"
        for n, (a, b, t) in enumerate(spans, start=1)
    )


def srt(spans):
    return "".join(
        f"{n}\n{clock(a, ',')} --> {clock(b, ',')}\n{t}\n\n" for n, (a, b, t) in enumerate(spans, 1)
    )


def in_words(spans):
    for a, b, text in spans:
        edges = np.linspace(a, b, len(text.split()) + 1).round(3).tolist()
        yield from zip(edges, edges[1:], text.split(), strict=False)


FORMS = {
    "SubRip": {"talk.srt": srt(SPANS)},
    "SubRip in italics, with a language": {
        "talk.en.srt": srt((a, b, f"<i>{t}</i>") for a, b, t in SPANS)
    },
    "SubRip that breaks within sentences": {"talk.srt": srt(in_words(SPANS))},
    "SubRip beside the plain text": {"talk.srt": srt(SPANS), "talk.txt": " ".join(SENTENCES)},
    "WebVTT": {"talk.vtt": "WEBVTT\n\n" + lines("cue-{n}\n{A} --> {B} align:start\n<v Ann>{t}\n")},
    "SubViewer": {"talk.sbv": lines("{A},{B}\n{t}\n")},
    "Audacity": {"talk.txt": lines("{a}\t{b}\t{t}\n\\\t100\t200")},
    "Audacity under its own name": {
        "Label Track.txt": lines("{a}\t{b}\t{t}").replace("5.", "5,", 1)
    },
    "Audacity through a spreadsheet": {"talk.txt": lines('{a:.3f};{b:.3f};"{t}"')},
    "a TextGrid of sentences": {"talk.TextGrid": format_textgrid({"ann": SPANS}, STARTS[-1])},
    "a TextGrid of words": {
        "talk.TextGrid": format_textgrid({"words": [*in_words(SPANS)]}, STARTS[-1])
    },
    "Whisper's table": {"talk.tsv": "start\tend\ttext\n" + lines("{ms}\t{MS}\t{t}")},
    "Whisper's JSON": {
        "talk.json": json.dumps(
            {
                "text": "all",
                "segments": [{"start": a, "end": b, "text": f" {t}"} for a, b, t in SPANS],
            }
        )
    },
    "a table without headings": {"cuts.txt": lines("talk.wav|{A}|{B}|{t}")},
    "offsets and durations": {
        "m.jsonl": "\n".join(
            json.dumps({"audio": "talk.wav", "offset": a, "duration": b - a, "text": t})
            for a, b, t in SPANS
        )
    },
    "Kaldi's segments": {
        "wav.scp": "rec-1 talk.wav",
        "segments": lines("ann-{n} rec-1 {a} {b}"),
        "text": lines("ann-{n} {t}"),
    },
}


def write(folder, files):
    gap = 2e-4 * np.random.default_rng(0).normal(size=int(GAP_SECONDS * RATE))
    soundfile.write(folder / "talk.wav", np.concatenate([np.r_[s, gap] for s in SOUNDS]), RATE)
    for name, content in files.items():
        (folder / name).write_text(content)
    return folder


@pytest.mark.parametrize("form", FORMS)
def test_each_stretch_is_an_entry(tmp_path, form):
    manifest = check(write(tmp_path, FORMS[form]))
    assert ([entry.text for entry in manifest.entries], manifest.skipped) == (SENTENCES, [])
    times = [(entry.start, entry.start + entry.seconds) for entry in manifest.entries]
    np.testing.assert_allclose(times, [span[:2] for span in SPANS], atol=0.1)


def test_stretches_are_read_as_the_sentences_were_in_any_order(tmp_path):
    manifest = check(write(tmp_path, FORMS["a table without headings"]))
    order = [3, 4, 11, 0, 5]
    read = read_entries(manifest, [manifest.entries[at] for at in order])
    for at, (_, samples) in zip(order, read, strict=True):
        np.testing.assert_allclose(samples, upright(SOUNDS[at] - SOUNDS[at].mean()), atol=1e-4)


def test_subtitles_that_come_late_are_moved_into_the_pauses(tmp_path):
    manifest = check(write(tmp_path, {"talk.srt": srt((a + 0.4, b - 0.3, t) for a, b, t in SPANS)}))
    for entry, (start, end, _) in zip(manifest.entries, SPANS, strict=True):
        assert entry.start < start + 0.13 < end - 0.13 < entry.start + entry.seconds


def test_times_that_cannot_be_right_are_named_by_their_line(tmp_path):
    spans = [*SPANS[:8], (50, 49, "Backwards."), (900, 902, "Beyond the end.")]
    manifest = check(write(tmp_path, {"talk.txt": lines("{a}\t{b}\t{t}", spans) + "3 ? Lost."}))
    assert [entry.text for entry in manifest.entries] == SENTENCES[:8]
    assert "talk.txt, line 11: is not `start end text`" in manifest.warnings[0]
    assert "talk.txt, line 9: runs from 0:50.0 to 0:49.0" in reasons(manifest)
    assert "talk.txt, line 10: goes on to 15:02.0, past the end" in reasons(manifest)


@pytest.mark.parametrize(
    "files",
    [
        {"talk.TextGrid": format_textgrid({"ann": SPANS[::2], "ben": SPANS[1::2]}, STARTS[-1])},
        {
            "talk.srt": srt(
                (a, b, f"{('ANN', 'BEN')[n % 2]}: {t}") for n, (a, b, t) in enumerate(SPANS)
            )
        },
    ],
)
def test_a_dialogue_is_not_merged(tmp_path, files):
    with pytest.raises(InputError, match="names 2 speakers"):
        check(write(tmp_path, files))
    assert [entry.text for entry in check(tmp_path, speaker="ben").entries] == SENTENCES[1::2]


def test_a_list_holds_out_one_stretch_or_a_whole_recording(tmp_path):
    write(tmp_path, FORMS["SubRip"]).joinpath("etc").mkdir()
    (tmp_path / "etc/dev.txt").write_text("talk.wav")
    (tmp_path / "etc/test.txt").write_text("talk-0002")
    assert [entry.split for entry in check(tmp_path).entries] == ["dev", "test", *["dev"] * 10]
