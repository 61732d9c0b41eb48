"""The baselines are vocoders too, which render the streams that are measured in a recording."""

from pulsewright.building.resynth.parametric import Parametric


class PulseNoise(Parametric):
    """It has no noise in voiced speech that `--breath` could change."""


class Mixed(Parametric):
    takes = Parametric.takes | {"breath"}
