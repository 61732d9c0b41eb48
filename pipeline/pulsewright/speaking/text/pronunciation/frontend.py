from pulsewright.speaking.text.frontend import FrontEnd as FrontEnd  # noqa: F401  # moved
