"""Put the report together. It needs no network, and links only to the build's own audio."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.building.corpus.findings import some_of
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.corpus.selection.advice import ADVISED_MINUTES
from pulsewright.building.corpus.settings import SPLITS
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.evaluation.report import figures
from pulsewright.building.evaluation.report.paths import without_absolute_paths
from pulsewright.building.evaluation.report.trees import summarise_trees, typical_clusters
from pulsewright.building.evaluation.scores import SCORES
from pulsewright.building.reporting.pages import templates
from pulsewright.building.reporting.plots import styled
from pulsewright.dsp.wavfile import read_wav
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.voice.data import VoiceData

_MOST_SENTENCES = 100  # A page with more players is slow to open.
_PICTURED_SECONDS = 3  # A sentence of this length is legible in a small plot.
Picture = tuple[str, str, str]  # A picture has a title, a URL and a caption.


@dataclass(frozen=True)
class BuildFacts:
    """`contexts` are the training labels, and `sentences` has those of each test sentence."""

    manifest: Manifest
    left_out: Sequence[str]
    voice: VoiceData
    voice_bytes: int
    contexts: Sequence[str]
    sentences: Mapping[str, Sequence[str]]
    likelihoods: Mapping[str, Sequence[float]]
    stage_seconds: Mapping[str, float]
    scores: Mapping[str, Any]

    def text_of(self, entry: Entry) -> str:
        """Return a test sentence's transcript, or its phones if the corpus has only labels."""
        phones = map(phone_of, self.sentences[entry.id])
        return entry.text or entry.unused_text or " ".join(filterfalse(is_silence, phones))

    def count_phones(self) -> dict[str, int]:
        """Count the training phones, commonest first, down to those that are needed but unheard."""
        counts, reading = Counter(map(phone_of, self.contexts)), self.voice.reading
        wanted = {phone_of(context) for each in self.sentences.values() for context in each}
        wanted |= PHONES if reading and reading.front_end == "english" else set()
        phones = sorted(wanted | set(counts), key=lambda phone: (-counts[phone], phone))
        return {phone: counts[phone] for phone in phones if not is_silence(phone)}


def render_report(build: BuildFacts, natural: Path, samples: Path, analyser: Analyser) -> str:
    """Return the page. `natural` and `samples` are the folders of audio beside it."""
    manifest, voice = build.manifest, build.voice
    excitations = list(dict.fromkeys([voice.default_excitation, *voice.excitations]))
    tested = [entry for entry in manifest.part("test") if entry.id in build.sentences]
    scored = [each for each in tested if each.id in build.scores["by_sentence"][excitations[0]]]
    pictured = min(scored, key=lambda each: abs(each.seconds - _PICTURED_SECONDS), default=None)
    folders = {"the recording": natural} | {name: samples / name for name in excitations}
    with styled():
        speech = [*_speech(folders, f"{pictured.id}.wav", analyser)] if pictured else []
        learned, likelihood = [*_learned(build)], figures.likelihood_plot(build.likelihoods)
    corpus, pages = Path(manifest.folder), templates(Path(__file__).parent)
    pages.filters["without_paths"] = partial(without_absolute_paths, corpus=corpus)
    pages.filters["some"] = some_of
    return pages.get_template("report.html").render(
        heading=corpus.name,
        build=build,
        excitations=excitations,
        advised_minutes=ADVISED_MINUTES,
        splits=SPLITS,
        shown=tested[:_MOST_SENTENCES],
        natural=natural.name,
        samples=samples.name,
        definitions=SCORES,
        pictured=pictured,
        speech=speech,
        learned=learned,
        likelihood=likelihood,
        trees=summarise_trees(voice.model, build.contexts),
    )


def _speech(folders: Mapping[str, Path], file: str, analyser: Analyser) -> Iterator[Picture]:
    """Draw one sentence from each folder. The first folder has its recording."""
    wanted = None
    for title, folder in folders.items():
        made = analyser(samples := read_wav(folder / file))
        wanted = wanted or made
        own, other = dtw_path(wanted.cepstra, made.cepstra)
        warped_hz = wanted.f0_hz[own[np.searchsorted(other, np.arange(len(made.f0_hz)))]]
        yield title, figures.speech_plot(samples, analyser.sample_rate, made.f0_hz, warped_hz), ""


def _learned(build: BuildFacts) -> Iterator[Picture]:
    voice = build.voice
    clusters = typical_clusters(voice.model, build.contexts)
    for name in voice.learned:
        method = make_trainer(name, voice.excitations.get(name, {}), voice.sample_rate)
        for each in method.illustrate(voice.arrays_for(name), np.array([*clusters.values()])):
            yield name, figures.learned_plot(each, [*clusters]), each.caption
