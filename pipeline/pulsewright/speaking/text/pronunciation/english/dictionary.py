from pulsewright.speaking.text.english import every_word as every_word  # noqa: F401  # moved
from pulsewright.speaking.text.frontend import looks_english as looks_english  # noqa: F401  # moved
