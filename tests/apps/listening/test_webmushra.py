"""The export, read by webMUSHRA's own YAML parser."""

import csv
import json
import re
import shutil
import subprocess

import numpy as np
import pytest
import soundfile
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsewright.apps.listening.webmushra import format_yaml
from tests.apps.listening.rig import PITCHES, write_systems
from tests.running import BIN, in_process, require

PARSER = BIN.parent / "node_modules/yamljs"
SIGNS = "a #:-'\"\\[{,\n\té😀"
TITLE = '<b> "Hör" #1: \\ اختبار'
# What its documentation and its pages' source read.
KEYS = {
    "generic": "",
    "mushra": """showWaveform enableLooping strict reference createAnchor35 createAnchor70 randomize
        showConditionNames stimuli""",
    "likert_single_stimulus": "mustRate mustPlayback stimuli response",
    "finish": "showResults writeResults showErrors questionnaire",
}


def as_webmushra_reads(text):
    require(shutil.which("node") and PARSER.exists(), "npm, and run `make peers`")
    script = (
        "console.log(JSON.stringify(require(process.argv[1]).parse(fs.readFileSync(0, 'utf8'))))"
    )
    return json.loads(subprocess.check_output(["node", "-e", script, PARSER], input=text.encode()))


@settings(max_examples=15)
@given(st.lists(st.text(st.sampled_from(SIGNS) | st.characters(categories="LNPS")), min_size=10))
def test_any_text_comes_through_as_it_is(texts):
    tree = {"pages": [{"name": "first"}, ["random", *({"name": t, "n": 1} for t in texts)]]}
    assert as_webmushra_reads(format_yaml(tree)) == yaml.safe_load(format_yaml(tree)) == tree


def test_what_cannot_be_printed_is_a_space():
    assert as_webmushra_reads(format_yaml({"name": "a\x85b\u2028c"})) == {"name": "a b c"}


@pytest.mark.parametrize(("kind", "trials", "language"), [("mushra", 3, "de-AT"), ("mos", 9, "ar")])
def test_the_configuration_is_whole_and_blind(kind, trials, language, tmp_path):
    folder, test = write_systems(tmp_path / "systems"), tmp_path / "test"
    for path in (folder / "xenon").iterdir():
        soundfile.write(path, np.tile(soundfile.read(path)[0], 2), 16000)
    sources = [folder / name for name in ("xenon", "yttrium", "natural")]
    values = ["sentences=3", f"title={json.dumps(TITLE)}", f"language={language}"]
    options = [f"--set={each}" for each in [*values, "wording.participant=Nummer"]]
    in_process("listen", "make", kind, *sources, "-o", test, "--webmushra", *options)
    (path,) = (test / "webmushra/configs").glob("*.yaml")
    config = as_webmushra_reads(path.read_text())
    assert (config["testname"], config["language"]) == (TITLE, "de" if kind == "mushra" else "en")
    assert not re.search("xenon|yttrium|prompt|<b>", json.dumps(config["pages"]))
    start, practice, (random, *pages), finish = config["pages"]
    assert (random, len(pages)) == ("random", trials)
    for page in (start, practice, *pages, finish):
        assert page.keys() - {"type", "id", "name", "content"} == {*KEYS[page["type"]].split()}
    listener = finish["questionnaire"][0]
    assert finish["showErrors"] is True
    assert "Nummer" in listener["label"]
    assert not listener.get("optional")

    with (test / "webmushra-key.csv").open(encoding="utf-8-sig") as file:
        key = dict(csv.reader(file))
    for page in pages:
        files = page["stimuli"] | ({"reference": page["reference"]} if kind == "mushra" else {})
        sounds = {key[name]: soundfile.read(test / "webmushra" / f)[0] for name, f in files.items()}
        assert len({samples.shape for samples in sounds.values()}) == 1
        for system, (left, right) in ((name, each.T) for name, each in sounds.items()):
            np.testing.assert_array_equal(left, right)
            if system in ("xenon", "yttrium"):
                hz = abs(np.fft.rfft(left, 16000)).argmax()
                assert hz == pytest.approx(PITCHES[system] + 4 * int(key[page["id"]][-1]), abs=0.5)
