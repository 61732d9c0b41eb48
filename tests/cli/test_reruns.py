import numpy as np
import pytest
import soundfile

from pulsewright import Voice
from pulsewright.base.archive import read_arrays
from pulsewright.building.workflow.flow import STAGES
from tests.running import build, snapshot, would_run

SPEAKING = ["voice", "samples", "report"]
LEARNING = ["train", "excite", *SPEAKING]
TRAINING = ["align", "cluster", *LEARNING]


@pytest.mark.parametrize(
    ("setting", "stages"),
    [
        ("seed=3", ["samples", "report"]),
        ("generation.variance=postfilter", SPEAKING),
        ("excitations=[pulse-noise]", SPEAKING),
        ("training.tied_rounds=2", LEARNING),
        ("ensemble.size=0", LEARNING),
        ("features.hnr.bands=4", ["extract", *LEARNING]),
        ("streams.mcep.mdl_factor=2", TRAINING[1:]),
        ("streams.hnr.weight=1", TRAINING),
        ("features.mcep.order=24", ["extract", *TRAINING]),
    ],
)
def test_a_setting_reruns_exactly_what_depends_on_it(copy, setting, stages):
    # The copy's corpus has moved, which only the manifest records.
    assert would_run(*copy.arguments, "--set", setting) == ["corpus", *stages]


def test_a_file_reruns_exactly_what_depends_on_it(copy, tmp_path):
    build(*copy.arguments)
    before = snapshot(copy.out)
    assert "Nothing to do" in build(*copy.arguments).stdout
    assert snapshot(copy.out) == before

    (copy.corpus / "wav/take_01.wav").touch()
    labels = copy.corpus / "lab/take_01.lab"
    labels.write_bytes(labels.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert would_run(*copy.arguments) == []
    (copy.corpus / "lab/take_13.lab").write_text("0 1 aa")
    assert would_run(*copy.arguments) == ["corpus", "label", "samples", "report"]
    (tmp_path / "q.hed").write_text('QS "C-aa" {*-aa+*}')
    asked = would_run(*copy.arguments, "--set", f"questions={tmp_path / 'q.hed'}")
    assert asked == ["corpus", "label", *TRAINING[1:]]
    labels.write_text("0 1 aa")
    assert would_run(*copy.arguments) == ["corpus", "label", *TRAINING]
    samples, rate = soundfile.read(copy.corpus / "wav/take_02.wav")
    soundfile.write(copy.corpus / "wav/take_02.wav", samples / 2, rate)
    assert would_run(*copy.arguments) == ["corpus", "label", "extract", *TRAINING]


def test_from_and_until(copy, built):
    before = snapshot(copy.out)
    build(*copy.arguments, "--from", "train", "--until", "voice")
    changed = {name for name, time in snapshot(copy.out).items() if before[name] != time}
    assert {"stages/train/trees.npz", "voice.pwv"} <= changed
    assert not [name for name in changed if name.startswith(("samples", "stages/cluster"))]
    assert (copy.out / "voice.pwv").read_bytes() == built.voice.read_bytes()


def test_a_dry_run_of_a_new_build_leaves_nothing(built, tmp_path):
    arguments = ["--corpus", built.corpus, "--until", "extract"]
    assert would_run(*arguments, cwd=tmp_path) == ["corpus", "label", "extract"]
    assert list(tmp_path.iterdir()) == []


def test_one_setting_gives_the_classic_single_trees(built, copy):
    build(*copy.arguments, "--set", "ensemble.size=0", "--until", "voice")
    classic, usual = (read_arrays(out / "voice.pwv") for out in (copy.out, built.out))
    added = {
        "/".join(name.split("/")[-3:-1]) for name in usual.keys() - classic if "values" in name
    }
    streams = ("mcep", "lf0", "hnr", "energy", "tract-lsf", "durations")
    assert added == {*(f"{name}/ensemble" for name in streams), "lf0/voicing"}
    assert all(np.array_equal(a, usual[name]) for name, a in classic.items() if "/leaves/" in name)
    assert Voice.load(copy.out / "voice.pwv").say(labels=built.labels).samples.std() > 0.01


@pytest.mark.parametrize("stage", ["label", "excite"])
def test_from_reruns_every_job_of_that_stage_and_of_the_later_ones(copy, stage):
    logs = [path.stem.split("_")[0] for path in copy.out.glob("logs/*.log")]
    lines = build(*copy.arguments, "--from", stage, "--dry-run").stdout.splitlines()[1:]
    planned = {name: int(count) for name, count, _ in map(str.split, lines)}
    assert planned == {
        name: logs.count(name) for name in ("corpus", *STAGES[STAGES.index(stage) :])
    }


def test_only_the_excitation_that_changed_is_spoken_and_scored_again(copy):
    before = snapshot(copy.out)
    build(*copy.arguments, "--set", "mixed.hnr_offset_db=-6")
    changed = {name for name, time in snapshot(copy.out).items() if before[name] != time}
    assert {name.split("/")[1] for name in changed if name.startswith("samples/")} == {
        *("mixed", ".origins.json", ".snakemake_timestamp")
    }
    scored = [name for name in changed if name.startswith("logs/report_scores")]
    assert scored == ["logs/report_scores_mixed_000.log"]
