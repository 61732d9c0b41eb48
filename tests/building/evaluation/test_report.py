import base64
import hashlib
import json
import re
import shutil
from pathlib import PurePosixPath
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from pulsewright.building.evaluation.report import figures
from pulsewright.building.evaluation.report.paths import without_absolute_paths
from pulsewright.building.evaluation.report.trees import question_shares
from pulsewright.building.reporting.drawing import ACCENT
from pulsewright.building.workflow.job import done_line, log_line, stage_seconds
from pulsewright.speaking.model.acoustic import Gaussians, TiedStream
from pulsewright.speaking.model.trees import Trees
from tests.pages import Finger, check_page
from tests.running import in_process

ODD = "<b>a#b?c%20&d"
HEBREW = "שלום, עולם."


def test_the_report_works_offline_on_a_phone(copy, page, tmp_path):
    for folder, suffix in (("wav", "wav"), ("lab", "lab")):
        (copy.corpus / folder / f"take_13.{suffix}").rename(
            copy.corpus / folder / f"{ODD}.{suffix}"
        )
    (copy.corpus / "etc/test.txt").write_text(f"{ODD}\ntake_12\n")
    (copy.corpus / "wav/take_03.wav").write_text("not audio")
    rows = f"{tmp_path}/my notes/take_99.wav|Sue me.\ntake_12|{HEBREW}\n"
    (copy.corpus / "metadata.csv").write_text(rows)
    settings = ("excitations=mixed,multipulse,pulse-library", "text.front_end=english")
    in_process("build", *copy.arguments, *(part for each in settings for part in ("--set", each)))
    moved, requests = shutil.move(copy.out, tmp_path / "moved"), []
    shutil.rmtree(copy.corpus)
    page.on("request", lambda request: requests.append(request.url))
    page.goto((moved / "report.html").as_uri())

    check_page(page)
    expect(page.locator("main h2").first).to_have_text("What to do next")
    expect(page.locator(".steps li").first).to_contain_text("Mend 2 files")
    expect(page.locator("#left-out")).to_contain_text("wav/take_03.wav: is damaged")
    expect(page.locator("#left-out")).to_contain_text("metadata.csv, line 1: 'take_99.wav' has no")
    for name in ("report.html", "scores.json"):
        assert not re.search(f"{tmp_path.name}|my notes", (moved / name).read_text())

    listening = page.locator(".players").first
    phones, written = listening.locator("tbody th > :first-child").all_inner_texts()
    assert re.fullmatch(r"((s|sh|m) (aa|iy|uw|eh) ?){5}", phones)
    assert written == HEBREW
    assert page.get_by_text(HEBREW, exact=True).first.evaluate("it => it.matches(':dir(rtl)')")
    buttons = listening.locator("tbody tr").first.locator(".play")
    assert buttons.all_inner_texts()[:4] == ["pulse-library", "recording", "mixed", "multipulse"]
    assert listening.evaluate("it => it.scrollWidth <= it.clientWidth")
    assert page.evaluate("[...document.images].map(it => it.naturalWidth > 0)") == [True] * 11
    players = listening.get_by_role("row").filter(has_text=ODD).locator(".play").all()
    assert len(players) == 5
    finger = Finger(page)
    for player in players:
        finger.tap(*finger.aim(player))
        page.wait_for_function(
            "it => it.nextElementSibling.currentTime > 0.05", arg=player.element_handle()
        )
    assert all(url.startswith((moved.as_uri(), "data:")) for url in requests)

    expect(page.locator(".beside h3")).to_contain_text("multipulse beside pulse-library")
    expect(page.locator(".beside .differences tbody tr")).to_have_count(3)
    expect(page.locator(".about").nth(2)).to_contain_text("Departures from Maia et al. 2011")
    expect(page.locator("main")).to_contain_text("common filter and enhancement: pulse-library.")

    document = json.loads((moved / "scores.json").read_text())
    digest = hashlib.sha256((moved / "voice.pwv").read_bytes()).hexdigest()
    assert digest.startswith(document["systems"]["mixed"]["voice_digest"])
    assert (document["split"], document["controlled"]) == ("test", False)
    scores = document["excitations"]
    assert scores["mixed"].pop("segmental_snr_db")["note"].endswith("match the waveform")
    for score in (*scores["mixed"].values(), *scores["multipulse"].values()):
        assert score["interval"][0] <= score["mean"] <= score["interval"][1]
    assert scores["multipulse"]["segmental_snr_db"]["mean"] > 1


def test_a_build_with_nothing_held_out_says_so(copy):
    (copy.corpus / "etc/test.txt").write_text("")
    in_process("build", *copy.arguments, "--set", "excitations=mixed")
    assert "Hold some sentences out" in (copy.out / "report.html").read_text()
    score = json.loads((copy.out / "scores.json").read_text())["excitations"]["mixed"]["mcd_db"]
    assert (score["mean"], score["sentences"]) == (None, 0)


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("/home/a b/anna: has 2 minutes.", "anna: has 2 minutes."),
        ("/home/a b/anna/a.lab ends after /home/a b/anna/w/a.wav.", "a.lab ends after w/a.wav."),
        ("/home/a b/anna2/a.txt, line 3: see lab/a.lab.", "a.txt, line 3: see lab/a.lab."),
        ("/mnt/home/a b/anna/a.txt: is empty.", "a.txt: is empty."),
        ("/x/O'Neil, Dr. A (2)/a.csv: differs from /y/b.csv.", "a.csv: differs from b.csv."),
        ("/home/a b/anna/../../me/t.csv, lines 1 to 4: off.", "t.csv, lines 1 to 4: off."),
        ("It is in ../../me/t.csv, line 2 (mismatch 3).", "It is in t.csv, line 2 (mismatch 3)."),
        ("t.csv: 'C:\\Users\\A B\\a.wav' is lost.", "t.csv: 'a.wav' is lost."),
        ("t.csv: 'me/cut off/at its start/a.wav' is lost.", "t.csv: 'a.wav' is lost."),
        ("Some are lost: /x/y/a.wav, /x/z/b.wav.", "Some are lost: a.wav, b.wav."),
        ("Add 'and/or' to etc/test.txt, with /s/ or 1 / 2.", None),
    ],
)
def test_a_message_names_its_files_without_saying_where_the_user_keeps_them(message, shown):
    assert without_absolute_paths(message, PurePosixPath("/home/a b/anna")) == (shown or message)


@pytest.mark.parametrize(("own_hz", "natural_hz", "lines"), [(100, 200, 1), (0, 200, 0), (0, 0, 0)])
def test_f0_is_drawn_however_far_from_the_recordings_and_never_on_a_negative_axis(
    own_hz, natural_hz, lines
):
    url = figures._speech_plot(np.ones(4000), 16000, np.full(50, own_hz), np.full(50, natural_hz))
    svg = ElementTree.fromstring(base64.b64decode(url.partition(",")[2]))
    assert len(svg.findall(f".//{{*}}path[@stroke='{ACCENT}']")) == lines
    assert "\N{MINUS SIGN}" not in "".join(svg.itertext())


@pytest.mark.parametrize("last", [100.5, 101, 104])
def test_the_legend_keeps_clear_of_the_last_rounds(last):
    url = figures.likelihood_plot({"monophones": [100, 104], "trees": [last, last]})
    svg = base64.b64decode(url.partition(",")[2]).decode()
    curve, *_, key = re.findall(rf',([\d.]+)" stroke="{ACCENT}"', svg)
    assert abs(float(curve) - float(key)) > 40


def test_questions_share_the_variance_among_the_leaves():
    trees = Trees(np.array([0]), np.array([2, 0]), np.array([[~0, 1], [~1, ~2]]))
    means = np.array([0.0, 3, 5]).reshape(3, 1, 1)
    stream = TiedStream(trees, Gaussians(means, np.ones((3, 1, 1)), np.ones((3, 1))))
    answers = np.array([[0, 0, 0], [1, 0, 0], [0, 0, 1], [1, 0, 1]], dtype=bool)
    assert question_shares(stream, answers) == pytest.approx([2 / 18, 0, 16 / 18])


def test_times_leave_out_failed_jobs_and_those_of_earlier_recipes(tmp_path):
    jobs = dict.fromkeys(["extract_lf0_000", "extract_lf0_001", "extract_hnr_000"], done_line(80))
    jobs["train"] = "x"
    for name, last in jobs.items():
        (tmp_path / f"{name}.log").write_text(f"{log_line(1, 'working')}\n{log_line(2.5, last)}\n")
    seconds = stage_seconds(tmp_path, ["lf0", "000", "001"])
    assert (seconds["extract"], seconds["train"]) == (5, 0)
