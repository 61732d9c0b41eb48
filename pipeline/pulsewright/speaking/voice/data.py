"""`VoiceData` holds all that a voice file says. It is all that passes from building to speaking."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import KW_ONLY, field, fields
from typing import Any, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats
from pulsewright.base.bounds import is_allowed
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.plugins import bundled_plugins
from pulsewright.base.records import frozen
from pulsewright.base.version import VERSION
from pulsewright.dsp.units import FRAME_MS
from pulsewright.speaking.excitation.departures import Training
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.registry import find_excitation, learners_of, make_excitation
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.generation import GenerationSettings
from pulsewright.speaking.model.streams import NOT_STREAMS, SPECTRUM
from pulsewright.speaking.text.phrasing.pauses import PauseModel
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Lexicon


@frozen
class VoiceData:
    """The positional fields are stored, and docs/voice-format.md describes each of them."""

    sample_rate: int
    warping: float
    model: AcousticModel
    generation: GenerationSettings
    excitations: dict[str, dict[str, Any]]
    learned: Mapping[str, Arrays]
    default_excitation: str
    training_utterances: int | None = None
    training_seconds: float | None = None
    reading: Reading | None = None
    lexicon: Lexicon = field(default_factory=dict)
    built_with: str | None = VERSION
    pauses: PauseModel | None = None
    bases: tuple[str, ...] = ()
    is_synthetic: bool = False
    training: Training | None = None
    credits: str = ""
    _: KW_ONLY
    file_name: str = "The voice"
    frame_ms: float = FRAME_MS
    phone_aliases: Mapping[str, str] = field(default_factory=dict)
    """This maps the front end's name for a phone to the voice's, where the two differ."""
    read_training_labels: Callable[[], list[str]] = list
    _checked: set[str] = field(default_factory=set, init=False, compare=False)
    why_no_text: ClassVar[str] = (
        "it was trained on labels that no front end writes. "
        "Give it labels, or build one with use_labels=false"
    )

    def usual_frames(self, means: Floats) -> Floats:
        """Return how long states with these mean durations last at the usual rate."""
        return means

    def excitation(self, name: str) -> Excitation:
        try:
            return make_excitation(name, self.excitations[name], self.sample_rate)
        except TypeError as error:
            problem = f"This voice has settings for '{name}' that are unknown here."
            raise InputError(f"{problem} Install a newer release.") from error

    def arrays_for(self, name: str) -> Arrays:
        """Return the arrays that an excitation renders from. The first call checks them."""
        with refused_if_damaged(self.file_name):
            groups = (self.learned.get(learner, {}) for learner in learners_of(name))
            arrays = {key: array for group in groups for key, array in group.items()}
            if name in self.excitations.keys() - self._checked and not self._fits(name, arrays):
                raise ValueError(f"what it stores for the excitation '{name}' does not fit it")
        self._checked.add(name)
        return arrays

    def _fits(self, name: str, arrays: Arrays) -> bool:
        """Tell whether an excitation finds its streams, its arrays, and settings in range."""
        kind, stored = find_excitation(name), self.excitations[name]
        known = {it.name: stored[it.name] for it in fields(kind.Settings) if it.name in stored}
        # Another package may store any kind of number, and annotate its settings in any way.
        is_bundled = name in bundled_plugins("excitations")
        clusters = self.model.streams[SPECTRUM].trees.leaf_count
        return (
            {*kind.needs} <= {*self.model.streams, *NOT_STREAMS}
            and are_finite(arrays, "if" if is_bundled else "biufc")
            and (not is_bundled or is_in_range(kind.Settings(**known)))
            and make_excitation(name, known, self.sample_rate).is_sound(
                arrays, clusters, self.model.dimensions
            )
        )


def are_finite(arrays: Arrays, kinds: str) -> bool:
    """Tell whether the arrays hold only finite numbers, of these `dtype.kind`s."""
    return all(
        array.dtype.kind in kinds and (array.dtype.kind == "i" or np.isfinite(array).all())
        for array in arrays.values()
    )


def is_in_range(settings: Any) -> bool:
    """Tell whether each field of a dataclass has a value that its annotation allows."""
    return all(is_allowed(getattr(settings, each.name), each.type) for each in fields(settings))


@contextmanager
def refused_if_damaged(file_name: object) -> Iterator[None]:
    """Blame the file for any error, since damage makes zipfile, json and numpy raise all kinds."""
    try:
        yield
    except (InputError, InputWarning):
        raise
    except Exception as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(
            f"{file_name}: is damaged or incomplete ({cause}). Copy it again, or rebuild the voice."
        ) from error


def model_digest(model: AcousticModel) -> str:
    arrays, header = model.to_archive()
    return digest([header, {name: digest(array.tobytes()) for name, array in arrays.items()}])


def lineage(voice: VoiceData) -> tuple[str, ...]:
    """Return the `bases` of a voice that is adapted or mixed from this one."""
    return (*voice.bases, model_digest(voice.model))
