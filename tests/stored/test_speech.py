"""Each stored voice must go on speaking as it did. `make arm` runs these tests too."""

import json
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

from pulsewright import Voice
from pulsewright.speaking.text.pronunciation.stand_ins import StandIns
from tests.stored.features import TEXT, features_of

pytestmark = pytest.mark.filterwarnings("ignore:.*never heard .f.")
HERE = Path(__file__).parent
# These files have the features of each voice's speech, under its name and the excitation's.
SPEECH = {
    case: features
    for path in sorted(HERE.glob("speech*.json"))
    for case, features in json.loads(path.read_text()).items()
}


def differences(case, **options):
    """Name what differs from the stored speech by more than another processor's rounding could.

    A pitch that is off by a ten-thousandth of a semitone, which is far more than rounding, moves
    the bands by at most 0.03 dB on average and 1.6 dB in one frame, and F0 by 1 cent.
    """
    name, excitation = case.split()
    voice = Voice.load(HERE / name)
    # When this speech was stored, a voice that reads letters left out a word that it had no
    # letter of, and the one that reads by espeak-ng had no stand-ins for its phones.
    reading = voice.data.reading
    has_word = "xyz" in voice.data.lexicon or reading.pack or name == "format3.pwv"
    text = TEXT if has_word else TEXT.removeprefix("Xyz ")
    replaced = (lambda _, phones: phones) if name == "format3.pwv" else StandIns.replaced
    with patch.object(StandIns, "replaced", replaced):
        speech = voice.say(text, excitation=excitation, **options)
    stored, found = SPEECH[case], features_of(speech)
    if found["samples"] != stored["samples"]:
        return {"length"}
    decibels = abs(np.subtract(found["bands_db"], stored["bands_db"]))
    is_voiced = np.array(stored["periodicity"]) > 0.6
    cents = abs(1200 * np.log2(np.divide(found["f0_hz"], stored["f0_hz"])))[is_voiced]
    limits = {"bands": decibels.mean() < 0.1 and decibels.max() < 3, "f0": cents.max() < 10}
    return {what for what, holds in limits.items() if not holds}


def test_there_is_stored_speech_for_every_voice_and_excitation():
    voices = {path.name: Voice.load(path) for path in HERE.glob("*.pwv")}
    assert {f"{n} {each}" for n, voice in voices.items() for each in voice.excitations} == {*SPEECH}


@pytest.mark.parametrize("case", SPEECH)
def test_a_stored_voice_speaks_as_it_did(case):
    assert differences(case) == set()
    assert differences(case, pitch=1e-4) == set()


@pytest.mark.parametrize("case", ["format1.pwv mixed", "format3.pwv mixed-phase"])
@pytest.mark.parametrize(
    ("change", "noticed"),
    [
        ({"rate": 0.99}, "length"),
        ({"pitch": 0.15}, "f0"),
        ({"volume": -0.3}, "bands"),
        ({"formant": 1.02}, "bands"),
        ({"breath": 6}, "bands"),
        ({"variance": "none"}, "bands"),
    ],
)
def test_a_slight_change_of_the_speech_is_noticed(case, change, noticed):
    assert noticed in differences(case, **change)
