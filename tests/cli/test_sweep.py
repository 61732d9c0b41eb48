import csv
import json
import shutil
from types import SimpleNamespace

import pytest

import pulsewright
from pulsewright import InputError
from tests.running import build, snapshot

KEY = "mixed.hnr_offset_db"
SETTINGS = ("--set", "excitations=pulse-noise", "--set", "ensemble.size=0")


@pytest.fixture(scope="module")
def swept(built, tmp_path_factory):
    """The recipe lacks the excitation whose setting is swept, and the corpus has no dev split."""
    out = tmp_path_factory.mktemp("sweep") / "out"
    arguments = ["--corpus", built.corpus, *SETTINGS]
    said = build(*arguments, "--out", out, "--sweep", f"{KEY}=0,-9")
    return SimpleNamespace(out=out, arguments=arguments, said=said, variant=out / f"{KEY}=-9")


@pytest.fixture
def again(swept, tmp_path):
    """This is a copy of that sweep to change, with the arguments that build it."""
    out = shutil.copytree(swept.out, tmp_path / "out")
    return SimpleNamespace(out=out, arguments=[*swept.arguments, "--out", out])


def splits(folder):
    entries = json.loads((folder / "manifest.json").read_bytes())["entries"]
    return {entry["id"]: entry["split"] for entry in entries}


def test_variants_are_compared_on_dev_sentences_that_come_from_training(built, swept):
    dev = {name for name, split in splits(swept.variant).items() if split == "dev"}
    assert [splits(built.out)[name] for name in dev] == ["train"] * 3
    assert {path.stem for path in swept.out.rglob("take_*.wav")} == dev
    assert "3 of its 12 training sentences are held out" in swept.said.stderr
    with (swept.out / "comparison.csv").open(encoding="utf-8-sig") as file:
        rows = {(row["first"], row["second"], row["split"]) for row in csv.DictReader(file)}
    assert (f"{KEY}=0/mixed", f"{KEY}=-9/mixed", "dev") in rows
    counts = [len([*swept.out.glob(f"logs/{job}_*")]) for job in ("train_hsmm", "samples_speak")]
    assert counts == [1, 3]


def test_a_variants_recipe_gives_the_same_voice_in_an_ordinary_build(swept, tmp_path):
    recipe = swept.variant / "recipe.yaml"
    with pytest.raises(InputError, match="only the sweep builds there"):
        build(recipe)
    build(recipe, "--out", tmp_path, "--until", "voice")
    for name in ("voice.pwv", "provenance.json", "recipe.yaml"):
        assert (tmp_path / name).read_bytes() == (swept.variant / name).read_bytes()


def test_a_further_value_from_python_builds_only_that_value(built, again):
    before, settings = snapshot(again.out), {"excitations": ["pulse-noise"], "ensemble.size": 0}
    with pytest.warns(pulsewright.InputWarning):
        voices = pulsewright.build(
            corpus=built.corpus, out=again.out, settings=settings, sweep={KEY: [6, 0, -9]}
        )
    stored = {value: voice.data.excitations["mixed"] for value, voice in voices.items()}
    assert [each["hnr_offset_db"] for each in stored.values()] == [*stored] == [6, 0, -9]
    changed = {name for name, time in snapshot(again.out).items() if before.get(name) != time}
    changed = {name for name in changed if ".pulsewright" not in name}
    assert not [name for name in changed if name.startswith((f"{KEY}=0", f"{KEY}=-9"))]
    jobs = {name[5:].rpartition("_")[0] for name in changed if name.startswith("logs/")}
    speaking = {"voice", "samples_speak_mixed", "samples", "report_scores_mixed_000"}
    assert jobs == {*speaking, "report_gather", "report"}


def test_a_sweep_of_another_key_shares_what_comes_before_that_key(again):
    before = snapshot(again.out)
    sweep = ["--sweep", "streams.mcep.mdl_factor=1,2", "--until", "cluster", "--dry-run"]
    planned = build(*again.arguments, *sweep).stdout.split()
    # One job grows the trees that are new, and each variant has one to gather its files.
    assert planned[2:] == ["cluster", "3", "jobs"]
    assert snapshot(again.out) == before


@pytest.mark.parametrize("name", [f"{KEY}=0/voice.pwv", "comparison.csv", "sweep.json"])
def test_an_edited_result_is_kept(again, name):
    (again.out / name).write_text("mine")
    with pytest.raises(InputError, match=f"{name}: was not made by this command"):
        build(*again.arguments, "--sweep", f"{KEY}=0,3")
    assert not (again.out / f"{KEY}=3").exists()


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        ("seed", "two values or more"),
        ("seed=1", "two values or more"),
        ("seed=1,,2", "'' cannot be a value"),
        ("seed=1,01", "'01' repeats '1'"),
        ("seed=1,x", "--sweep seed=x: 'seed' cannot be 'x'"),
        ("=1,2", "is no key"),
        ("multipulse.puls=1,2", "Did you mean 'excitation_settings.multipulse.pulses'"),
        ("training=1,2", "Its keys are"),
        ("base=../a.pwv,b.pwv", "give its name alone"),
        ("text.language=en,$(x)", "cannot be a value"),
        ("corpus=a,b", "cannot be swept"),
        ("seed=1,2 --sweep clean=true,false", "takes one key"),
        ("seed=1,2 --from voice", "cannot go with"),
        ("streams.energy.mdl_factor=1,2 --dry-run", "every value gives the same speech"),
    ],
)
def test_a_bad_sweep_is_refused_before_any_work(built, tmp_path, sweep, message):
    with pytest.raises(InputError, match=message):
        build("--corpus", built.corpus, *SETTINGS, "--sweep", *sweep.split(), cwd=tmp_path)
    assert [*tmp_path.iterdir()] == []


@pytest.mark.parametrize(
    "keywords", [{"sweep": "seed=1,2"}, {"sweep": {"seed": 1}}, {"settings": ["a"]}, {"cores": 0}]
)
def test_python_names_an_argument_of_the_wrong_form(keywords):
    with pytest.raises(InputError, match=f"^{next(iter(keywords))}: "):
        pulsewright.build(corpus="anna", **keywords)
