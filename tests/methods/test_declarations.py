"""What an excitation declares of its filter, its enhancement and its paper is so."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import welch

from pulsewright import Excitation, InputError
from pulsewright.base.plugins import bundled_plugins
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.evaluation.distances import distances
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.voice.description import describe
from pulsewright.speaking.voice.pwv import read_voice
from tests.building.evaluation.test_scores import ANALYSER
from tests.running import would_run

NAMES = list(bundled_plugins("excitations"))
GLOTTAL = "excitation_settings.pulse-library"


def recipe(*settings, name="default"):
    return load_recipe(str(name), settings, Path("corpus"))


def with_settings(voice, *settings):
    own = recipe("excitations=all", *settings).excitation_settings
    return replace(voice, excitations={name: own[name] for name in voice.excitations})


@pytest.fixture(scope="module")
def voice(every):
    return read_voice(every.voice)


@pytest.fixture(scope="module")
def controlled(voice):
    return with_settings(voice, "controlled=true")


@pytest.fixture(scope="module")
def sentence(voice, every):
    samples = read_speech(every.corpus / "wav" / f"{every.labels.stem}.wav", 16000)
    return HeldOut(voice, read_labels(every.labels).contexts, samples, ANALYSER)


def rendered(voice, name, parameters):
    method, learned = voice.excitation(name), voice.arrays_for(name)
    return method.render(method.planned(parameters, learned), learned, np.random.default_rng(0))


def predicted_and_flat(voice, name, sentence):
    """Return parameters that ask for enhancement, and the same with a flat spectrum."""
    own = replace(sentence.parameters(voice.excitation(name).needs), options=RenderOptions())
    return own, own.with_streams({"mcep": 0 * own.streams["mcep"]})


@pytest.mark.parametrize("name", NAMES)
def test_just_the_controlled_ones_are_a_source_through_the_mlsa_filter(
    voice, controlled, sentence, name
):
    own, flat = predicted_and_flat(voice, name, sentence)
    for each in (
        [voice] if voice.excitations[name] == controlled.excitations[name] else [voice, controlled]
    ):
        speech, filtered = rendered(each, name, own), own.filter(rendered(each, name, flat))
        error = np.std(speech - filtered) / np.std(speech)
        # `mixed-phase` applies the filter's response period by period, by FFT.
        tolerance = 0.2 if name == "mixed-phase" else 1e-6
        plain = rendered(each, name, replace(own, options=RenderOptions(enhance=False)))
        is_so = error < tolerance and np.array_equal(speech, plain)
        assert is_so == describe(each, name).is_controlled


def test_all_but_the_units_can_be_controlled_and_then_share_one_chain(voice, controlled):
    found = {name: describe(controlled, name) for name in NAMES if not name.startswith("units")}
    assert {(each.is_controlled, each.chain) for each in found.values()} == {
        (True, "the mel-cepstral filter, with scaled variance")
    }
    for name in ("pulse-library", "mixed-phase", "units-psola"):
        assert describe(voice, name).chain != found["mixed"].chain


@pytest.mark.parametrize(
    ("name", "is_matched"),
    [("single-pulse", True), ("pulse-library", True), ("pulse-library", False)],
)
def test_glottal_pulses_are_whitened_for_the_mlsa_filter(voice, sentence, name, is_matched):
    voice = with_settings(voice, "controlled=true", f"{GLOTTAL}.match_source={is_matched}")
    _, flat = predicted_and_flat(voice, name, sentence)
    source = rendered(voice, name, flat)[flat.voiced_share() > 0.99]
    density = welch(source, nperseg=32, detrend=False)[1][1:-2] / 2
    assert abs(10 * np.log10(density)).max() < 3


def test_controlling_a_build_trains_nothing(copy):
    stages = would_run(*copy.arguments, "--set", "controlled=true", "--until", "voice")
    assert {*stages} - {"corpus"} == {"voice"}


@pytest.mark.parametrize("setting", ["valley_gain=0.5", "valley_gain=0.3", "filter=all-pole"])
def test_a_setting_that_contradicts_it_is_refused(setting):
    with pytest.raises(InputError, match=f"{setting}: .* with `controlled: true`.* Leave out"):
        recipe("controlled=true", f"{GLOTTAL}.{setting}")


def test_an_option_controls_a_recipe_that_lists_the_defaults(tmp_path):
    path, defaults = tmp_path / "full.yaml", f"{GLOTTAL}: {{filter: all-pole, valley_gain: 0.3}}\n"
    path.write_text(defaults)
    settings = recipe("controlled=true", name=path).excitation_settings
    assert settings["pulse-library"]["filter"] == "mlsa"
    path.write_text(defaults + "controlled: true")
    with pytest.raises(InputError, match=r"full\.yaml, line 1: .*filter' cannot be"):
        recipe(name=path)


def test_a_plug_in_that_declares_nothing_is_not_called_controlled():
    class Silent(Excitation):
        def render(self, parameters, learned, rng):
            return np.zeros(parameters.sample_count)

    method = Silent(Silent.Settings(), 16000)
    assert not method.is_controlled()
    assert (method.filter_name(), method.departures()) == ("an undeclared filter", [])


@pytest.mark.parametrize("name", NAMES)
def test_a_copy_is_in_time_with_its_recording_and_close_to_it(sentence, name):
    copy = sentence.copy_synthesis(name, 0)
    assert abs(len(copy) - len(sentence.samples)) <= 80
    envelopes = [
        np.convolve(abs(each), np.hanning(400))[: len(copy)] for each in (copy, sentence.samples)
    ]
    assert np.corrcoef(envelopes)[0, 1] > 0.9
    found = distances(sentence.analysis, ANALYSER(copy))
    assert found["f0_error_cents"] < 40


@pytest.mark.parametrize("name", ["pulse-library", "mixed-phase"])
def test_a_copy_is_not_enhanced_and_follows_its_seed(voice, sentence, name):
    keys = (f"{GLOTTAL}.valley_gain=1", "excitation_settings.mixed-phase.formant_contrast=1")
    other = HeldOut(with_settings(voice, *keys), sentence.contexts, sentence.samples, ANALYSER)
    copy = sentence.copy_synthesis(name, 1)
    np.testing.assert_array_equal(copy, other.copy_synthesis(name, 1))
    assert not np.array_equal(copy, sentence.copy_synthesis(name, 2))


def test_a_recording_too_short_to_align_is_copied_too(voice, sentence):
    short = HeldOut(voice, sentence.contexts, sentence.samples[8000:10000], ANALYSER)
    assert short.boundaries is None
    assert all(short.copy_synthesis(name, 0).std() > 0.001 for name in NAMES)


def test_the_papers_multipulse_is_built_beside_ours_and_is_never_the_default(voice, sentence):
    loaded = recipe("excitations=[multipulse,pulse-noise]")
    assert loaded.excitations == ["multipulse", "multipulse-paper", "pulse-noise"]
    assert recipe("excitations=[multipulse-paper,multipulse]").default_excitation == "multipulse"
    assert "multipulse-paper" not in voice.learned
    plain = with_settings(voice, "excitation_settings.multipulse.restore=0")
    papers = rendered(voice, "multipulse-paper", sentence.parameters())
    np.testing.assert_allclose(papers, rendered(plain, "multipulse", sentence.parameters()))
    assert not np.allclose(papers, rendered(voice, "multipulse", sentence.parameters()))


def test_departures_follow_the_settings_of_an_excitation_its_base_and_its_voice(voice):
    ours, papers = (describe(voice, n).departures for n in ("multipulse", "multipulse-paper"))
    assert 90 < float(ours[0].split()[0]) < 100
    assert "is ours" in ours[0]
    assert ours[2:] == papers
    learners = voice.training.settings | {"multipulse": {"pulses": 7}}
    alone = replace(
        voice,
        excitations={"multipulse-paper": {}},
        training=replace(voice.training, settings=learners),
    )
    found = describe(alone, "multipulse-paper").departures
    assert found == ["A sequence has 7 pulses, not 41.", *papers]
    assert all(words in " ".join(found) for words in ("filters lean", "Ensembles", "refined"))
    copied = describe(voice, "multipulse-paper", is_copy=True)
    assert copied.enhancement == "no enhancement"
    assert [line for line in papers if line not in copied.departures] == papers[-4:-1]
    assert "too old" in " ".join(describe(replace(voice, training=None), "multipulse").departures)
