"""The recipe's schema has every key, its default and its range. docs/recipes.md explains them."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Ge, Le, MinLen
from pydantic import BaseModel, ConfigDict

from pulsewright.base.bundled import as_typed
from pulsewright.building.analysis.catalogue import MEASURES, FeatureSettings
from pulsewright.building.corpus.settings import ALL_SPEAKERS, Clean, Corpus, TableSettings
from pulsewright.building.corpus.synthetic import PiperVoiceName
from pulsewright.building.recipes.reading import STRICT
from pulsewright.building.training.settings import (
    EnsembleSettings,
    StreamSettings,
    TrainingSettings,
    TreeSettings,
)
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.excitation.registry import excitation_names, find_excitation
from pulsewright.speaking.model.generation import GenerationSettings
from pulsewright.speaking.model.streams import NOT_STREAMS, PITCH, SPECTRUM
from pulsewright.speaking.text.settings import TextSettings

FORMAT = 1
# These are the values of `base` that name no voice. A loaded recipe has None for the second.
AUTOMATIC_BASE, NO_BASE = "auto", "none"
_DEFAULT_EXCITATIONS = ["pulse-noise", "mixed", "pulse-library", "mixed-phase"]

Text = Annotated[str, MinLen(1)]


class Recipe(BaseModel):
    model_config = STRICT | ConfigDict(frozen=True)

    format: Annotated[int, Ge(1), Le(FORMAT)] = 1
    corpus: Text | None = None
    out: Text | None = None
    base: Text | None = AUTOMATIC_BASE
    piper_voices: list[PiperVoiceName] = []
    sample_rate: Annotated[int, Ge(MIN_SAMPLE_RATE), Le(MAX_SAMPLE_RATE)] | None = None
    seed: Annotated[int, Ge(0)] = 0
    score_on: Literal["test", "dev"] = "test"
    hold_out: bool = True
    shard_minutes: Annotated[float, Ge(0.1), Le(120)] = 15
    batch_hours: Annotated[float, Ge(0.001), Le(1000)] = 4
    use_labels: bool = True
    speaker: Text | None = None
    table: TableSettings = TableSettings()
    clean: Clean = "auto"
    text: TextSettings = TextSettings()
    questions: Text | None = None
    phone_table: Text | None = None
    excitations: Annotated[list[str], MinLen(1)] = _DEFAULT_EXCITATIONS
    default_excitation: str | None = None
    excitation_settings: dict[str, dict[str, Any]] = {}
    controlled: bool = False
    copy_synthesis: bool = False
    features: FeatureSettings = FeatureSettings()
    streams: dict[str, StreamSettings] = {
        name: StreamSettings(weight=float(name in (SPECTRUM, PITCH)))
        for name in (SPECTRUM, PITCH, *MEASURES)
        if name not in NOT_STREAMS
    }
    durations: TreeSettings = TreeSettings(min_occupancy=5)
    training: TrainingSettings = TrainingSettings()
    ensemble: EnsembleSettings = EnsembleSettings()
    model_megabytes: Annotated[float, Ge(0.1), Le(1000)] = 13
    generation: GenerationSettings = GenerationSettings()

    @property
    def out_path(self) -> Path:
        assert self.out is not None, "Loading a recipe gives it a folder."
        return Path(self.out)

    @property
    def corpus_path(self) -> Path:
        assert self.corpus is not None, "Loading a recipe makes sure that it has a corpus."
        return Path(self.corpus)

    @property
    def named_files(self) -> list[Path]:
        named = (self.questions, self.phone_table, self.text.lexicon, self.text.pack)
        return [Path(name) for name in (*named, self._base_file) if name]

    @property
    def base_name(self) -> str:
        """This is `base` as it is stored, which holds no path of the installation."""
        return as_typed(self.base) if self.base else NO_BASE

    @property
    def _base_file(self) -> Path | None:
        return Path(self.base) if self.base and self.base != AUTOMATIC_BASE else None

    @property
    def _may_adapt(self) -> bool:
        """Tell whether the base is left to the build, and would undo nothing that is asked for."""
        # A base brings its own ensembles and questions, and aligns by its own two streams.
        shapes_trees = self.ensemble.size == 0 or self.questions or self.phone_table
        has_own_rounds = self.training.monophone_rounds != TrainingSettings().monophone_rounds
        shapes_alignment = has_own_rounds or self.weights.keys() - {SPECTRUM, PITCH}
        # An experiment and an average voice must learn from their corpus alone.
        stands_alone = self.controlled or self.speaker == ALL_SPEAKERS
        is_ruled_out = shapes_trees or shapes_alignment or stands_alone
        return self.base == AUTOMATIC_BASE and not is_ruled_out

    def with_automatic_base(self, base: Path | None) -> "Recipe":
        """Return the recipe with this base, if it leaves the choice to the build."""
        chosen = {"base": base and str(base)} if self.base == AUTOMATIC_BASE else {}
        return self.model_copy(update=chosen)

    @property
    def weights(self) -> dict[str, float]:
        """These are the weights of the streams that steer the alignment."""
        return {name: each.weight for name, each in self.streams.items() if each.weight > 0}

    def as_corpus(self) -> Corpus:
        return Corpus(
            self.corpus_path,
            self.text,
            self.use_labels,
            spared=self.named_files,
            table=self.table,
            speaker=self.speaker,
            clean=self.clean,
            base=self._base_file,
            sample_rate=self.sample_rate,
            may_adapt=self._may_adapt,
            hold_out=self.hold_out,
        )


def default_values() -> dict[str, Any]:
    """Return every key that a recipe may have, as a tree with the defaults at its leaves."""
    settings = {name: asdict(find_excitation(name).Settings()) for name in excitation_names()}
    return Recipe().model_dump() | {"excitation_settings": settings}
