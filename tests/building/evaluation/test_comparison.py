"""Systems are paired by sentence, measured alike, and tested as scipy would test them."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest
import soundfile
import soxr
from hypothesis import given
from hypothesis import strategies as st
from playwright.sync_api import expect
from scipy import stats
from scipy.signal import lfilter

from pulsewright.base.errors import InputError
from pulsewright.building.evaluation.comparison import compare
from pulsewright.building.evaluation.differences import paired_differences
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.origins import voice_origin, write_origins
from tests.pages import check_page
from tests.running import in_process
from tests.synthetic import sentence

ODD = "=<b>a#b"


def measured(**systems):
    return {
        name: {str(at): {"mcd_db": float(value)} for at, value in enumerate(values)}
        for name, values in systems.items()
    }


@pytest.fixture(scope="module")
def sounds(tmp_path_factory):
    """`near` is a little duller than the recordings, and `far` is much duller."""
    folder, rng = tmp_path_factory.mktemp("sounds"), np.random.default_rng(0)
    for number in range(4):
        speech = sentence(rng)[0]
        for name, pole in (("natural", 0), ("near", 0.2), ("far", 0.8)):
            (folder / name).mkdir(exist_ok=True)
            dull = lfilter([1 - pole], [1, -pole], speech)
            soundfile.write(folder / name / f"s{number}.wav", dull, 16000)
    return folder


@pytest.fixture
def here(sounds, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(sounds, tmp_path, dirs_exist_ok=True))
    return tmp_path


def test_a_difference_that_overlapping_intervals_hide_is_found_as_scipy_finds_it():
    rng = np.random.default_rng(0)
    base = rng.normal(6, 1, 20)
    values = {"a": base, "b": base + rng.normal(0.05, 0.03, 20), "c": base + rng.normal(0, 0.1, 20)}
    found = paired_differences(measured(**values), [("a", "b"), ("a", "c")])
    for each, factor, closer in zip(found, (2, 1), ("a", None), strict=True):
        test = stats.ttest_rel(values[each.first], values[each.second])
        assert (each.p, each.corrected_p) == pytest.approx((test.pvalue, factor * test.pvalue))
        assert each.plain.interval == pytest.approx(test.confidence_interval())
        assert each.corrected.interval == pytest.approx(test.confidence_interval(1 - 0.05 / factor))
        assert each.closer == closer


@given(st.integers(0, 10**6), st.integers(2, 12))
def test_a_corrected_interval_leaves_out_zero_exactly_when_its_test_is_significant(seed, count):
    rng = np.random.default_rng(seed)
    values = {name: rng.normal(0.7 * at, 1, count) for at, name in enumerate("abcde")}
    pairs = [(a, b) for a in values for b in values if a < b]
    for each in paired_differences(measured(**values), pairs):
        low, high = each.corrected.interval
        assert each.is_significant == (not low <= 0 <= high)


def test_differences_without_spread_have_an_answer():
    systems = measured(a=[0.1, 0.7, 5], b=[0.1, 0.7, 5], c=[1.1, 1.7, 6])
    same, shifted = paired_differences(systems, [("a", "b"), ("a", "c")])
    assert (same.p, same.corrected.interval, same.closer) == (1, (0, 0), None)
    assert (shifted.p, shifted.corrected.interval, shifted.closer) == (0, (-1, -1), "a")


@pytest.mark.parametrize(("a", "b", "closer"), [(0.5, 0.8, "b"), (1.1, 1.4, "a"), (0.9, 1.2, None)])
def test_a_variance_ratio_is_closer_when_it_is_nearer_to_1(a, b, closer):
    systems = {name: {k: {"variance_ratio": v} for k in "xy"} for name, v in (("a", a), ("b", b))}
    assert paired_differences(systems, [("a", "b")])[0].closer == closer


def test_folders_of_any_form_are_measured_alike_and_the_page_can_be_moved(here, page):
    (other := here / ODD / "near").mkdir(parents=True)
    for number in range(3):
        samples = 0.2 * soxr.resample(
            np.pad(soundfile.read(f"near/s{number}.wav")[0], 8000), 16000, 44100
        )
        soundfile.write(other / f"s{number}.WAV", np.c_[samples, samples], 44100, "PCM_24")
    (here / "mine").mkdir()
    shutil.move("near", "mine")
    said = in_process("compare", "natural", "mine/near", other, "far", "-o", "out").stdout
    assert f"missing from {ODD}/near: s3." in said
    assert "measured up to 7200 Hz" in said

    table = pd.read_csv("out/comparison.csv").query("score == 'mcd_db'")
    assert table[["first", "second"]].to_numpy().tolist() == [
        ["mine/near", f"'{ODD}/near"],
        ["mine/near", "far"],
        [f"'{ODD}/near", "far"],
    ]
    assert abs(table.difference.iloc[0]) < 0.02
    assert (table.closer.iloc[1], table.sentences.iloc[1]) == ("mine/near", 3)
    each = pd.read_csv("out/comparison-sentences.csv").pivot_table("mcd_db", "sentence", "system")
    assert table.p.iloc[1] == pytest.approx(stats.ttest_rel(each["mine/near"], each["far"]).pvalue)

    moved = shutil.move("out", here / "moved")
    for name in ("natural", "mine", ODD, "far"):
        shutil.rmtree(name)
    page.goto((moved / "comparison.html").as_uri())
    check_page(page)
    assert here.name not in page.content()
    expect(page.locator(".differences")).to_contain_text(f"{ODD}/near")
    assert page.evaluate("[...document.images].map(it => it.naturalWidth > 0)") == [True] * 5
    (player := page.locator(".play").last).click()
    page.wait_for_function(
        "it => it.nextElementSibling.currentTime > 0", arg=player.element_handle()
    )


def test_a_comparison_replaces_only_its_own_files(here):
    compare(["near", "far"], here / "out", reference=here / "natural")
    (mine := here / "out/comparison-audio/mine.wav").write_text("mine")
    found = compare(["recordings=natural", "a=near", "b=near"], here / "out")
    assert {each.corrected_p for each in found.differences} == {1}
    assert len([*mine.parent.iterdir()]) == 1 + 2 * 4
    (here / "out/comparison.csv").write_text("edited")
    with pytest.raises(InputError, match=r"comparison\.csv: was not made by this command"):
        compare(["natural", "near", "far"], here / "out")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("near far", "no recordings to measure .* --reference"),
        ("natural near", "two or more systems"),
        ("natural near near", "'near' is taken"),
        ("natural near one", r"2 or more sentences .* there is 1 \(.*one has 1, such as s0"),
        ("near far --reference near/s0.wav", "is no folder"),
        ("natural near far --baseline nera", "is none of the systems: near, far"),
        ("natural near far -o near/s0.wav", "is a file"),
    ],
)
def test_bad_input_is_named_and_leaves_nothing(arguments, message, here):
    (here / "one").mkdir()
    shutil.copy("far/s0.wav", "one")
    with pytest.raises(InputError, match=message):
        in_process("compare", "-o", "out", *arguments.split())
    assert not (here / "out").exists()


@pytest.fixture
def sweep(built, tmp_path):
    """This has the products of two variants, which differ in the samples of `mixed`."""
    for name in ("k=1", "k=2"):
        shutil.copytree(built.out, tmp_path / name, ignore=shutil.ignore_patterns("stages", "logs"))
    samples = tmp_path / "k=2/samples"
    shutil.copytree(samples / "uniform", samples / "mixed", dirs_exist_ok=True)
    write_origins(samples, dict.fromkeys(samples.glob("*/*.wav"), voice_origin(built.voice)))
    content = {"format": 1, "key": "k", "variants": ["k=1", "k=2"]}
    (tmp_path / "sweep.json").write_text(json.dumps(content))
    return tmp_path


def test_a_build_is_compared_by_its_own_scores_with_the_facts_of_each_system(
    built, tmp_path, monkeypatch
):
    calls, analyse = [], Analyser.__call__
    monkeypatch.setattr(Analyser, "__call__", lambda *given: calls.append(1) or analyse(*given))
    found = compare([built.out], tmp_path)
    assert len(calls) == 1 + len(found.systems), "only the pictured sentence is analysed"
    assert found.measured == json.loads((built.out / "scores.json").read_text())["by_sentence"]
    table = pd.read_csv(tmp_path / "comparison.csv").set_index(["score", "first", "second"])
    assert table.controlled["mcd_db", "mixed", "pulse-noise"]
    row = table.loc["mcd_db", "mixed", "pulse-library"]
    assert (row.controlled, row.split, row.second_voice) == (False, "test", "out")
    assert row.second_voice_digest == voice_origin(built.voice)
    assert "Viterbi" in row.second_departures
    assert "Departures from Raitio" in (tmp_path / "comparison.html").read_text()


def test_a_sweep_gives_unchanged_systems_once_and_no_score_of_other_files(sweep):
    found = compare([sweep], sweep, baseline="uniform")
    assert [*found.systems][:3] == ["k=1/mixed", "k=2/mixed", "mixed-phase"]
    assert found.measured["k=2/mixed"] == found.measured["uniform"] != found.measured["k=1/mixed"]
    assert {each.second for each in found.differences} == {"uniform"}


def test_a_listening_test_takes_a_sweep_and_names_its_voices(sweep):
    systems = "--set=systems=[k=1/mixed,k=2/mixed,pulse-noise]"
    in_process("listen", "make", "ab", sweep, "-o", sweep / "test", systems, "--set=sentences=2")
    facts = json.loads((sweep / "test/test.json").read_text())["facts"]
    assert [each["voice"] for each in facts.values()] == ["k=1", "k=2", "k=1"]


def test_builds_that_cannot_be_compared_are_refused(sweep):
    one, other, out = sweep / "k=1", sweep / "k=2", sweep / "out"
    (other / "manifest.json").unlink()
    shutil.copy(other / "natural/take_12.wav", other / "natural/take_13.wav")
    with pytest.raises(InputError, match=r"take_13\.wav: is not the same recording as"):
        compare([one, other], out)
    shutil.copy(other / "natural/take_12.wav", other / "samples/mixed")
    with pytest.raises(InputError, match=r"mixed: does not hold just the samples that"):
        compare([one, other], out)
