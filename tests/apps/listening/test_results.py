"""The listeners here are simulated."""

import csv
import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from pulsewright.apps.listening.results.inference import infer, screen
from pulsewright.apps.listening.results.plot import plot
from pulsewright.apps.listening.results.tables import Table, as_latex
from pulsewright.apps.listening.results.writing import write_results
from pulsewright.building.evaluation.facts import SystemFacts
from pulsewright.building.reporting.significance import holm, signed_rank_p
from tests.apps.listening.rig import KINDS, QUALITY, make, simulated

THREE = ("xenon", "yttrium", "zircon")


def panel(design, size, rng, lead=0):
    """Each listener has a taste of their own for each system, so their answers hang together."""

    def listener(number):
        taste = {name: 50 + rng.normal(0, 10) + lead * (name == "xenon") for name in QUALITY}
        return simulated(design, number, lambda name: taste[name] + rng.normal(0, 10))

    return [listener(number) for number in range(1, size + 1)]


def by_listener(listeners, value):
    rows = ([value(t) for t in each.turns if t.trial.role == "test"] for each in listeners)
    return np.array([np.mean([v for v in row if v is not None]) for row in rows])


def assert_is_scipys(estimate, values):
    assert estimate.mean == pytest.approx(values.mean())
    assert estimate.interval == pytest.approx(stats.ttest_1samp(values, 0).confidence_interval())


def test_opinion_scores_agree_with_scipy(systems, tmp_path):
    design = make(systems, tmp_path, "mos", "sentences=8")
    listeners = panel(design, 15, np.random.default_rng(0), lead=8)
    x, y = (
        by_listener(listeners, lambda t, n=name: t.answer[0] if t.trial.systems == (n,) else None)
        for name in ("xenon", "yttrium")
    )
    findings = infer(design, listeners)
    assert_is_scipys(findings.scores["xenon"], x)
    assert_is_scipys(findings.comparisons[0].lead, x - y)
    assert findings.comparisons[0].p == pytest.approx(stats.wilcoxon(x, y).pvalue)


def test_the_plot_tells_apart_long_names_that_differ_only_at_their_ends(systems, tmp_path):
    design = make(systems, tmp_path, "mos")
    findings = infer(design, panel(design, 2, np.random.default_rng(0)))
    scores = {
        f"generation.postfilter_strength=1.25/pulse-{n}": it for n, it in findings.scores.items()
    }
    findings.scores.clear()
    findings.scores.update(scores)
    assert {each.words for each in plot(design, findings).texts} >= scores.keys()


def test_results_name_the_voices_and_their_departures(systems, tmp_path):
    facts = SystemFacts(
        "anna", "ab" * 12, "units", True, "dev", "units", "none", False, False, "A", ["<i>"]
    )
    design = make(systems, tmp_path, "ab").model_copy(update={"facts": {"xenon": facts}})
    write_results(design, panel(design, 2, np.random.default_rng(0)), tmp_path, everyone=True)
    page = (tmp_path / "results.html").read_text()
    for words in (
        "anna",
        "ab" * 12,
        "&lt;i&gt;",
        "dev split",
        "Copy synthesis",
        "enhancement: xenon",
    ):
        assert words in page
    assert json.loads((tmp_path / "results.json").read_text())["systems"]["xenon"] == vars(facts)


def test_preferences_agree_with_scipy(systems, tmp_path):
    design = make(systems, tmp_path, "ab", "sentences=8")
    listeners = panel(design, 20, np.random.default_rng(1), lead=5)

    def chosen(turn):
        return {-1: turn.trial.systems[0], 0: None, 1: turn.trial.systems[1]}[turn.answer[0]]

    names = ("xenon", "yttrium", None)
    shares = [by_listener(listeners, lambda t, n=name: 100 * (chosen(t) == n)) for name in names]
    (comparison,) = infer(design, listeners).comparisons
    for estimate, values in zip(comparison.shares, shares, strict=True):
        assert_is_scipys(estimate, values)
    assert comparison.p == pytest.approx(stats.wilcoxon(shares[0], shares[1]).pvalue)


def test_ccr_ranks_by_the_mean_lead_over_the_others(systems, tmp_path):
    design = make(systems, tmp_path, "ccr", "both_orders=true", "null_pairs=3", names=THREE)
    findings = infer(design, [simulated(design, number, QUALITY.get) for number in (1, 2)])
    assert [(n, each.mean) for n, each in findings.scores.items()] == [
        *zip(THREE, (2, -1, -1), strict=True)
    ]
    assert findings.null_share.mean == 100


def test_worked_cases():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.6, 0.7]) == [1, 1]
    assert signed_rank_p([1, 2, 3, 4, 5, 6]) == 2 / 2**6
    assert signed_rank_p([0, 0, 0]) == signed_rank_p([0.1 + 0.2, -0.3]) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_a_planted_preference_is_found(kind, systems, tmp_path):
    design = make(systems, tmp_path, kind, "sentences=8", names=THREE)
    findings = infer(design, panel(design, 24, np.random.default_rng(0), lead=20))
    winners = {(each.first, each.second): each.winner for each in findings.comparisons}
    assert winners["xenon", "yttrium"] == winners["xenon", "zircon"] == "xenon"


@pytest.mark.parametrize("kind", ["ab", "mos"])
def test_without_one_about_five_per_cent_are_significant(kind, systems, tmp_path):
    design, rng = (
        make(systems, tmp_path, kind, "sentences=4", names=THREE),
        np.random.default_rng(0),
    )
    people = panel(design, 3000, rng)
    panels = ([people[i] for i in rng.choice(3000, 20, replace=False)] for _ in range(400))
    runs = [infer(design, each).comparisons for each in panels]
    assert 0.03 < np.mean([each.p < 0.05 for run in runs for each in run]) < 0.07
    assert 0.015 < np.mean([any(each.winner for each in run) for run in runs]) < 0.075
    covered = [each.lead.interval[0] <= 0 <= each.lead.interval[1] for run in runs for each in run]
    assert 0.93 < np.mean(covered) < 0.97


@pytest.mark.parametrize("kind", KINDS)
def test_those_who_fail_the_checks_are_named_and_not_counted(kind, systems, tmp_path):
    design = make(systems, tmp_path, kind)
    good, careless = simulated(design, 1, QUALITY.get), simulated(design, 2, lambda name: 50)
    gone = simulated(design, 3, QUALITY.get)
    gone.turns[-1] = replace(gone.turns[-1], answer=None, answered=None)
    listeners = [good, careless, gone]
    assert [screen(design, each).status for each in listeners] == ["passed", "failed", "unfinished"]
    remarks, _ = write_results(design, listeners, tmp_path, everyone=False)
    assert "Failed the checks: listener 2. Did not finish: listener 3." in remarks[0]
    assert "with fewer than" in remarks[1]
    document = json.loads((tmp_path / "results.json").read_text())
    assert document["listeners"] == {"counted": [1], "failed": [2], "unfinished": [3]}
    assert document["comparisons"][0]["lead"]["interval"] is None
    assert (tmp_path / "plot.pdf").read_bytes().startswith(b"%PDF")

    assert write_results(design, [careless], tmp_path, everyone=True)[1]
    assert not write_results(design, [careless], tmp_path, everyone=False)[1]
    assert not (tmp_path / "plot.pdf").exists()


def test_text_stays_text_in_csv_and_latex(systems, tmp_path):
    design, comment = make(systems, tmp_path, "ccr"), ' @a,"b"\r\n=c 日本'
    write_results(
        design, [simulated(design, 1, QUALITY.get, "-2+3", comment)], tmp_path, everyone=False
    )

    def rows(name):
        with (tmp_path / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    assert [(row["name"], row["comment"]) for row in rows("listeners.csv")] == [
        ("'-2+3", f"'{comment}")
    ]
    tested = {
        (r["system"], r["against"], r["value"]) for r in rows("answers.csv") if r["role"] == "test"
    }
    assert tested == {("xenon", "yttrium", "2"), ("yttrium", "xenon", "-2")}
    assert r"{a\_b \& \textbackslash{}input\{c\} 5\%} \\" in as_latex(
        Table("", ["x"], [[r"a_b & \input{c} 5%"]])
    )
