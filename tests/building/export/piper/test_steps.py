"""Each numerical step of the graph is compared with the engine's own."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import fftconvolve, welch

from pulsewright import Voice
from pulsewright.base.arrays import nest
from pulsewright.building.export.piper.graph import mlpg, waveform
from pulsewright.building.export.piper.graph.prediction import predict
from pulsewright.building.export.piper.graph.pronunciation import pronounce
from pulsewright.building.export.piper.graph.synthesis import (
    labels_of,
    parameters_of,
    spoken_phones,
)
from pulsewright.building.export.piper.graph.trajectories import Parameters
from pulsewright.building.export.piper.model import for_graph
from pulsewright.building.export.piper.symbols import symbols_of
from pulsewright.dsp.contour import pitch_marks
from pulsewright.dsp.limiter import CEILING
from pulsewright.dsp.units import samples_in
from pulsewright.methods.mixed_phase import graph, network, room
from pulsewright.methods.mixed_phase.excitation import MixedPhase
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.excitation import interface
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.model.acoustic import Gaussians
from pulsewright.speaking.model.mlpg import normal_equations
from pulsewright.speaking.voice.pwv import read_voice
from tests.building.export.piper.rig import BY_LETTERS, STORED, compiled, evaluate, ids_of


@pytest.mark.parametrize("name", ["format1", "format2", "format2-small"])
def test_trees_and_ensembles_predict_alike(name):
    model = read_voice(STORED / f"{name}.pwv").model
    streams = {"durations": model.durations, **model.streams}
    answers = np.random.default_rng(0).random((40, len(model.questions))) < 0.3

    def step(said):
        every = predict(streams, said, "durations").items()
        return {f"{n} {k}": v for n, each in every for k, v in each._asdict().items() if v}

    found = evaluate(step, said=answers.T.astype(float))
    for stream, own in streams.items():
        expected = own.predict(answers)
        np.testing.assert_allclose(found[f"{stream} means"], expected.means, atol=1e-4)
        np.testing.assert_allclose(found[f"{stream} variances"], expected.variances, rtol=0.01)
        assert (found[f"{stream} present"] == (expected.msd_weights[:, 0] > 0.5)).all()


@pytest.fixture(scope="module")
def most_likely():
    return compiled(
        lambda **arrays: {"found": mlpg.most_likely(**arrays)},
        means=np.ones((1, 1, 1)),
        precisions=np.ones((1, 1, 1)),
        has_dynamics=np.ones((1, 1)),
    )


@pytest.mark.parametrize("frames", [1, 2, 3, 5, 64, 255, 256, 257, 1500])
def test_cyclic_reduction_gives_the_engines_trajectory(most_likely, frames):
    rng = np.random.default_rng(frames)
    means = rng.normal(size=(frames, 3, 4)) * np.array([1, 0.05, 0.02])[:, None]
    variances = rng.uniform(0.3, 3, means.shape) * np.array([1, 0.01, 0.003])[:, None]
    states = Gaussians(means, variances, np.ones((frames, 3)))
    inside = (np.arange(frames) % max(1, frames - 1) > 0)[:, None]
    found = most_likely(
        means=means.swapaxes(0, 1), precisions=1 / variances.swapaxes(0, 1), has_dynamics=inside
    )
    expected = normal_equations(states, np.ones(frames, int)).solve()
    np.testing.assert_allclose(found["found"], expected, atol=1e-3)


@pytest.fixture(scope="module")
def generate():
    voice = for_graph(read_voice(BY_LETTERS))
    symbols = symbols_of(voice)

    def step(ids, rate):
        labels = labels_of(voice, pronounce(ids, symbols, spoken_phones(voice)))
        timeline, parameters = parameters_of(voice, labels, rate)
        return {**parameters.streams, "voiced": parameters.voiced, **timeline._asdict()}

    run = compiled(step, ids=[0], rate=1.0)
    return lambda text, rate: run(ids=ids_of(symbols.ids, text), rate=rate)


@pytest.mark.parametrize("text", ["sume mesa, usame sema.", "masa mume?"])
@pytest.mark.parametrize("rate", [0.4, 1, 1.3, 2.5, 5])
def test_durations_and_trajectories_are_the_engines_at_any_rate(generate, text, rate):
    voice, options = Voice.load(BY_LETTERS), SynthesisOptions(rate=rate)
    [utterance] = voice.reader().read(text)
    timeline, found = timeline_of(voice.data, utterance.labels, options), generate(text, rate)
    assert found["durations"].tolist() == timeline.durations.ravel().tolist()
    np.testing.assert_allclose(found["heard"], timeline.heard_durations.ravel(), rtol=0.01)

    trajectories = Trajectories(voice.data, timeline, options, ("mcep", "lf0", "hnr"))
    outline = trajectories.outline
    assert found["speed_up"] == pytest.approx(outline.options.speed_up, abs=1e-3)
    assert (found["voiced"] == (outline.f0_hz > 0)).all()
    voiced = found["voiced"]
    np.testing.assert_allclose(found["lf0"][voiced], outline.streams["lf0"][voiced], atol=0.003)
    np.testing.assert_allclose(found["hnr"], trajectories.local_streams(10**6)["hnr"], atol=0.2)
    # The graph has the gains of fast speech in the first cepstrum.
    mcep = outline.streams["mcep"].copy()
    mcep[:, 0] += outline.streams["gain"][:, 0] * np.log(10) / 20
    np.testing.assert_allclose(found["mcep"], mcep, atol=0.03)


@pytest.mark.parametrize("rate", [8000, 22050])
def test_voiced_marks_are_the_engines_and_others_fill_the_gaps(rate):
    # This is over a minute, where single precision would no longer hold a fraction of a sample.
    voiced = np.tile(np.repeat([0, 1, 0, 1, 0, 1], [9, 40, 1, 30, 20, 33]), 120) > 0
    f0_hz = np.full(len(voiced), 137.0)
    marks = evaluate(
        lambda **a: waveform.all_marks(**a, sample_rate=rate)._asdict(), f0_hz=f0_hz, voiced=voiced
    )
    times = marks["starts"] + marks["delays"].astype(float)
    expected = pitch_marks(f0_hz * voiced, samples_in(len(voiced), rate) + 1, rate)
    np.testing.assert_allclose(times[marks["voiced"]], expected, atol=0.05)
    is_gap = ~marks["voiced"][:-1]
    np.testing.assert_allclose(np.diff(times)[is_gap], marks["periods"][:-1][is_gap], rtol=0.01)
    assert 0.004 < np.median(marks["periods"][:-1][is_gap]) / rate < 0.008


def as_if_fitted(rng, rate):
    """Return random arrays of the kinds that a trainer learns, in half precision as it has them."""
    shapes = nest("network", network.shapes(25, 5)) | {"contrast": (2, 51, 25)}
    shapes["room"] = room.stand_in(rate).shape
    arrays = {name: rng.normal(0, 0.003, shape) for name, shape in shapes.items()}
    arrays["room"][0], arrays["network/deviations"] = 0, 1 + arrays["network/deviations"]
    return {name: each.astype(np.float16).astype(np.float32) for name, each in arrays.items()}


def rendered(rate, f0_hz, hnr_db, speed_up=0.0, is_fitted=True):
    """Return the engine's waveform and the graph's, for five seconds of a changing spectrum."""
    rng, frames, warping = np.random.default_rng(0), 1000, 0.41
    mcep = np.repeat(rng.normal(0, 0.5, (frames // 20, 25)) / np.arange(1, 26), 20, axis=0)
    mcep[:, 0] -= 3
    streams = {"mcep": mcep, "lf0": np.full((frames, 1), np.log(f0_hz or 100))}
    streams["hnr"] = np.full((frames, 5), hnr_db) - 3.0 * np.arange(5)
    learned = {"phase": np.sin(np.linspace(0, 5, 99))}
    learned |= as_if_fitted(rng, rate) if is_fitted else {}
    method = MixedPhase(MixedPhase.Settings(attack_contrast=0.4), rate)
    own = interface.Parameters(
        rate, warping, streams, np.zeros(frames), None, RenderOptions(speed_up=speed_up)
    )
    own = own if f0_hz else replace(own, streams=streams | {"lf0": streams["lf0"] * np.nan})
    if f0_hz:
        own = replace(own, given_marks=np.arange(-rate / 400, 5 * rate, rate / f0_hz))

    def step(voiced, speed_up, **streams):
        parameters = Parameters(rate, warping, streams, {"mcep": 25, "hnr": 5}, voiced, speed_up)
        return {"speech": graph.render(parameters, method.settings, learned)}

    found = evaluate(step, voiced=np.full(frames, f0_hz > 0), speed_up=speed_up, **streams)
    return method.render(own, learned, rng)[rate // 5 : -rate // 5], found["speech"][
        rate // 5 : -rate // 5
    ]


@pytest.mark.parametrize(
    ("rate", "speed_up", "is_fitted"), [(16000, 0.0, False), (16000, 0.0, True), (22050, 0.6, True)]
)
def test_without_noise_the_waveform_is_the_engines(rate, speed_up, is_fitted):
    expected, found = rendered(rate, 153.125, 120.0, speed_up, is_fitted)
    assert 20 * np.log10(expected.std() / (found - expected).std()) > 50


@pytest.mark.parametrize("f0_hz", [0, 153.125])
def test_the_noise_has_the_engines_spectrum(f0_hz):
    spectra = [welch(each, nperseg=32)[1][1:] for each in rendered(16000, f0_hz, hnr_db=-10.0)]
    assert abs(10 * np.log10(np.divide(*spectra))).max() < 0.7


def test_a_signal_is_convolved_whatever_its_length():
    rng = np.random.default_rng(0)
    response = rng.normal(size=403)
    run = compiled(lambda signal: {"found": waveform.convolved(signal, response)}, signal=[0.0])
    for signal in (rng.normal(size=count) for count in (1, 50, 51, 52, 1000)):
        expected = fftconvolve(signal, response)[: len(signal)]
        np.testing.assert_allclose(run(signal=signal)["found"], expected, atol=1e-4)


def test_the_limiter_turns_down_only_what_is_near_a_peak():
    signal = 0.5 * np.sin(np.arange(8000) * 0.1)
    signal[4000:4010] = 3
    found = evaluate(lambda signal: {"found": waveform.limit(signal, 16000)}, signal=signal)[
        "found"
    ]
    assert abs(found).max() == pytest.approx(CEILING, abs=1e-4)
    np.testing.assert_allclose(found[:3400], signal[:3400], atol=1e-6)
    assert abs(np.diff(found[1:] / signal[1:])).max() < 0.01
