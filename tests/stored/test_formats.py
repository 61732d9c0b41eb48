"""Files of every format that users have stored. They are never made again."""

from pathlib import Path

import pytest

from pulsewright import Voice
from pulsewright.workflow.loading import load_recipe

HERE = Path(__file__).parent


@pytest.mark.parametrize(
    ("excitation", "level"),
    [
        ("pulse-noise", 0.07715),
        ("mixed", 0.07733),
        ("state-filter-coloured", 0.07452),
        ("multipulse", 0.07425),
    ],
)
def test_a_voice_of_format_1_speaks_as_it_did(excitation, level):
    samples, rate = Voice.load(HERE / "format1.pwv").say("Xyz ší mesu.", excitation=excitation)
    assert (len(samples), rate) == (13120, 8000)
    assert samples.std() == pytest.approx(level, rel=0.01)


def test_a_recipe_of_format_1_means_what_it_did():
    recipe = load_recipe(str(HERE / "format1.yaml"))
    assert recipe.text.lexicon == str(HERE / "format1.txt")
    assert (recipe.use_labels, recipe.features.mcep.order) == (False, 12)
    assert recipe.excitation_settings["multipulse"]["pulses"] == 10
    assert recipe.streams["lf0"].mdl_factor == 5
