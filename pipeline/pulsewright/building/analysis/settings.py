"""What a recipe can say about each feature."""

from dataclasses import dataclass
from typing import Annotated, Literal

from annotated_types import Ge, Le

Envelope = Literal["refined", "world"]


@dataclass(frozen=True)
class PitchSettings:
    tracker: Literal["rapt", "dio", "harvest", "autocorrelation"] = "rapt"
    floor_hz: Annotated[float, Ge(30), Le(1000)] | None = None
    """Found from the corpus unless given, as is the ceiling."""
    ceiling_hz: Annotated[float, Ge(100), Le(1600)] | None = None


@dataclass(frozen=True)
class SpectrumSettings:
    order: Annotated[int, Ge(8), Le(79)] | None = None
    """Follows from the sample rate unless given."""
    envelope: Envelope = "refined"


@dataclass(frozen=True)
class HnrSettings:
    bands: Annotated[int, Ge(1), Le(12)] = 5


@dataclass(frozen=True)
class FeatureSettings:
    lf0: PitchSettings = PitchSettings()
    mcep: SpectrumSettings = SpectrumSettings()
    hnr: HnrSettings = HnrSettings()
