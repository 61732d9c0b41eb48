from pulsewright.speaking.text.document import Traced as Traced  # noqa: F401  # moved
