"""These sentences of the formant synthesiser are aligned, as those that units are cut from."""

from dataclasses import replace
from functools import cache

import numpy as np

from pulsewright import Parameters, Recording
from pulsewright.building.analysis.catalogue import FeatureSettings, Subject, measure_all
from pulsewright.building.analysis.pitch import own_f0
from pulsewright.dsp.contour import to_log_f0
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.states import phone_codes, phone_frames
from tests.synthetic import sentence

RATE, SENTENCES = 16000, 8


def aligned(samples, phones, edges_seconds):
    """Return a recording in which each phone is cut into five states of about equal length."""
    known = {"lf0": to_log_f0(own_f0(samples, RATE))}
    streams = measure_all(
        Subject(samples, RATE, known), ["mcep", "hnr", "epochs"], FeatureSettings()
    )
    sign, epochs = np.split(streams.pop("epochs"), [1])
    bounds = np.interp(np.arange(5 * len(phones) + 1) / 5, range(len(edges_seconds)), edges_seconds)
    streams["phones"] = phone_frames(
        phone_codes(phones), np.diff(np.rint(200 * bounds)).astype(int)
    )
    parameters = Parameters(RATE, 0.41, streams, np.zeros(len(streams["lf0"]), int))
    return Recording(parameters, epochs, None, lambda: sign * samples)


@cache
def recording(number):
    return aligned(*sentence(np.random.default_rng(number), f0_hz=120 + 3 * number))


def corpus():
    return [*map(recording, range(SENTENCES))]


def learn(name, recordings, **settings):
    method, learned = make_trainer(name, settings, RATE), {}
    while not (learned and method.has_settled(learned)):
        shards = [
            method.gather(each, None, learned) for each in (recordings[:3], [], recordings[3:])
        ]
        learned = method.fit(method.merge(shards), None, learned)
    return learned


@cache
def inventory(name):
    return learn(name, corpus())


def spoken(name, parameters, learned=None, **settings):
    method = make_trainer(name, {"voiceless": "real"} | settings, RATE)
    return method.render(parameters, learned or inventory(name), np.random.default_rng(0))


def changed(parameters, rate=1.0, **streams):
    frames = np.arange(0, len(parameters.clusters), rate).astype(int)
    own = {name: each[frames] for name, each in (parameters.streams | streams).items()}
    return replace(parameters, streams=own, clusters=parameters.clusters[frames])
