"""Put the report together. It needs no network, and links only to the build's own audio."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import numpy as np

from pulsewright.building.corpus.findings import some_of
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.corpus.selection.advice import ADVISED_MINUTES, WITHOUT_A_BASE
from pulsewright.building.corpus.settings import SPLITS
from pulsewright.building.evaluation.differences import Comparison, Difference
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.report import figures
from pulsewright.building.evaluation.report.paths import without_absolute_paths
from pulsewright.building.evaluation.report.trees import summarise_trees, typical_clusters
from pulsewright.building.evaluation.scores import SCORES
from pulsewright.building.reporting.pages import templates
from pulsewright.building.reporting.significance import shown_p
from pulsewright.dsp.wavfile import read_wav
from pulsewright.speaking.excitation.registry import find_excitation, make_trainer
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.voice.data import VoiceData

_MOST_SENTENCES = 100  # A page with more players is slow to open.
_PICTURED_SECONDS = 3  # A sentence of this length is legible in a small plot.
_SENTENCES_OF_GROUP = 3  # The rest can be heard further up the page.
_Row = tuple[str, str, list[str | None]]  # A sentence has its id, its text and its sounds' URLs.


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


class _Group(NamedTuple):
    """These systems are set side by side, since the first is `compared_with` the rest."""

    names: list[str]
    differences: list[Difference]
    plot: str
    rows: list[_Row]


def render_report(
    build: BuildFacts, comparison: Comparison, natural: Path, samples: Path, analyser: Analyser
) -> str:
    """Return the page. `natural` and `samples` are the folders of audio beside it."""
    manifest, voice = build.manifest, build.voice
    default, *others = comparison.systems
    tested = [entry for entry in manifest.entries if entry.id in build.sentences]
    scored = [each for each in tested if each.id in comparison.measured[default]]
    pictured = min(scored, key=lambda each: abs(each.seconds - _PICTURED_SECONDS), default=None)

    def rows(folders: Sequence[Path], count: int) -> list[_Row]:
        return [
            (each.id, build.text_of(each), [_url(at, each.id, natural.parent) for at in folders])
            for each in tested[:count]
        ]

    groups = []
    for names in _side_by_side(voice):
        if own := [
            each for each in comparison.differences if {each.first, each.second} <= {*names}
        ]:
            heard = rows([natural, *(samples / name for name in names)], _SENTENCES_OF_GROUP)
            groups.append(_Group(names, own, figures.differences_plot(own), heard))
    folders = {"the recording": natural}
    folders |= {name: samples / name for name in comparison.systems if name in voice.excitations}
    speech = []
    if pictured:
        sounds = ((name, read_wav(at / f"{pictured.id}.wav")) for name, at in folders.items())
        speech = [*figures.speech_plots(sounds, analyser)]
    learned, likelihood = [*_learned(build)], figures.likelihood_plot(build.likelihoods)
    corpus, pages = Path(manifest.folder), templates(Path(__file__).parent)
    pages.filters["without_paths"] = partial(without_absolute_paths, corpus=corpus)
    pages.filters["some"] = some_of
    return pages.get_template("report.html").render(
        heading=corpus.name,
        build=build,
        comparison=comparison,
        groups=groups,
        advised_minutes=ADVISED_MINUTES,
        without_a_base=WITHOUT_A_BASE,
        splits=SPLITS,
        labels=[default, "recording", *others],
        rows=rows([samples / default, natural, *(samples / n for n in others)], _MOST_SENTENCES),
        definitions=SCORES,
        shown_p=shown_p,
        pictured=pictured,
        speech=speech,
        learned=learned,
        likelihood=likelihood,
        trees=summarise_trees(voice.model, build.contexts),
    )


def _url(folder: Path, sentence: str, build: Path) -> str | None:
    path = folder / f"{sentence}.wav"
    return quote(path.relative_to(build).as_posix()) if path.is_file() else None


def _side_by_side(voice: VoiceData) -> Iterator[list[str]]:
    for name in voice.excitations:
        if rivals := [
            each for each in find_excitation(name).compared_with if each in voice.excitations
        ]:
            yield [name, *rivals]


def _learned(build: BuildFacts) -> Iterator[figures.Picture]:
    voice = build.voice
    clusters = typical_clusters(voice.model, build.contexts)
    for name in voice.learned:
        method = make_trainer(name, voice.excitations.get(name, {}), voice.sample_rate)
        for each in method.illustrate(voice.arrays_for(name), np.array([*clusters.values()])):
            yield name, figures.learned_plot(each, [*clusters]), each.caption
