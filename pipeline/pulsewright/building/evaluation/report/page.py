"""Putting the page together. It needs no network, and links only to the build's own audio."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.building.corpus.manifest import SPLITS
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.evaluation.report.build import RARE_BELOW, Build
from pulsewright.building.evaluation.report.figures import (
    learned_plot,
    likelihood_plot,
    speech_plot,
)
from pulsewright.building.evaluation.report.paths import without_absolute_paths
from pulsewright.building.evaluation.report.steps import next_steps
from pulsewright.building.evaluation.report.trees import summarise_trees, typical_clusters
from pulsewright.building.evaluation.scores import SCORES
from pulsewright.building.reporting.pages import templates
from pulsewright.building.reporting.plots import styled
from pulsewright.dsp.wavfile import read_wav
from pulsewright.speaking.excitation.registry import make_trainer

_MOST_SENTENCES = 100
_PICTURED_SECONDS = 3


class Picture(NamedTuple):
    title: str
    url: str
    caption: str = ""


def render_report(build: Build, natural: Path, samples: Path, analyser: Analyser) -> str:
    """`natural` and `samples` are the folders of audio beside the page."""
    manifest = build.manifest
    scored = build.scores["by_sentence"][build.voice.default_excitation]
    tested = [entry for entry in manifest.part("test") if entry.id in build.sentences]
    pictured = min(
        (entry for entry in tested if entry.id in scored),
        key=lambda entry: abs(entry.seconds - _PICTURED_SECONDS),
        default=None,
    )
    with styled():
        speech = [*_speech(build, pictured.id, natural, samples, analyser)] if pictured else []
        learned, likelihood = [*_learned(build)], likelihood_plot(build.likelihoods)
    corpus, pages = Path(manifest.folder), templates(Path(__file__).parent)
    pages.filters["without_paths"] = partial(without_absolute_paths, corpus=corpus)
    return pages.get_template("report.html").render(
        name=corpus.name,
        build=build,
        voice=build.voice,
        steps=[*next_steps(build)],
        splits={split: manifest.part(split) for split in SPLITS},
        shown=tested[:_MOST_SENTENCES],
        natural=natural.name,
        samples=samples.name,
        definitions=SCORES,
        pictured=pictured,
        speech=speech,
        learned=learned,
        likelihood=likelihood,
        trees=summarise_trees(build.voice.model, build.contexts),
        rare_below=RARE_BELOW,
    )


def _speech(
    build: Build, name: str, natural: Path, samples: Path, analyser: Analyser
) -> Iterator[Picture]:
    rate = build.voice.sample_rate
    recording = read_wav(natural / f"{name}.wav")
    wanted = analyser(recording)
    yield Picture("the recording", speech_plot(recording, rate, wanted.f0_hz, wanted.f0_hz))
    for excitation in build.excitations:
        spoken = read_wav(samples / excitation / f"{name}.wav")
        made = analyser(spoken)
        own, other = dtw_path(wanted.shape, made.shape)
        warped_hz = wanted.f0_hz[own[np.searchsorted(other, np.arange(len(made.f0_hz)))]]
        yield Picture(excitation, speech_plot(spoken, rate, made.f0_hz, warped_hz))


def _learned(build: Build) -> Iterator[Picture]:
    voice = build.voice
    clusters = typical_clusters(voice.model, build.contexts)
    for name in voice.learned:
        method = make_trainer(name, voice.excitations.get(name, {}), voice.sample_rate)
        for each in method.illustrate(voice.arrays_for(name), np.array([*clusters.values()])):
            yield Picture(name, learned_plot(each, [*clusters]), each.caption)
