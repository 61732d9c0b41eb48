from pulsewright.speaking.text.frontend import espeak_advice as espeak_advice  # noqa: F401  # moved
