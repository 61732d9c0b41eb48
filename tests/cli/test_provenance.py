import hashlib
import json
from pathlib import Path

import numpy as np
import pytest
import yaml

from pulsewright import InputError, __version__
from pulsewright.building.workflow.loading import built_recipe, load_recipe, recipe_text
from pulsewright.building.workflow.recipe import default_values
from tests.running import EXCITATIONS, build


def test_the_provenance_names_the_voice_and_the_software_but_no_path(built):
    text = (built.out / "provenance.json").read_text()
    stored = json.loads(text)
    assert hashlib.sha256(built.voice.read_bytes()).hexdigest()[:24] == stored["voice_digest"]
    assert stored["versions"].items() >= {("pulsewright", __version__), ("numpy", np.__version__)}
    assert stored["kernels"] in ("avx2", "baseline")
    assert "/" not in text


@pytest.mark.parametrize("name", ["default", "papers", "demo"])
def test_a_full_recipe_has_every_key_and_loads_as_it_was(name, tmp_path):
    corpus = Path("no \u201c010\u201d,\u00a0\t{x}: #\u010d")
    recipe = load_recipe(name, ["controlled=true", "speaker='null'"], corpus, tmp_path)
    (path := tmp_path / "kept.yaml").write_text(recipe_text(recipe))
    assert yaml.safe_load(path.read_text()).keys() == default_values().keys()
    assert load_recipe(str(path), out=tmp_path) == recipe


def test_a_builds_recipe_builds_in_the_folder_where_it_lies(built, copy):
    assert "Nothing to do" in build(copy.out / "recipe.yaml").stdout
    expected = load_recipe("default", EXCITATIONS[1:], built.corpus, copy.out, "none")
    assert load_recipe(str(copy.out / "recipe.yaml")) == built_recipe(copy.out) == expected


def test_a_recipe_and_a_provenance_of_the_users_are_kept(copy):
    (mine := copy.out / "recipe.yaml").write_text("seed: 5  # mine\n")
    said = build(mine, *copy.arguments, "--until", "corpus", "--overwrite").stderr
    assert "full-recipe.yaml" in said
    assert mine.read_text() == "seed: 5  # mine\n"
    assert built_recipe(copy.out).seed == 5

    (copy.out / ".pulsewright/made/provenance.json.json").unlink()
    with pytest.raises(InputError, match=r"provenance\.json: was not made by this command"):
        build(*copy.arguments)
