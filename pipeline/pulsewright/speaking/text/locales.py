from pulsewright.speaking.text.languages import common_tag as common_tag  # noqa: F401  # moved
from pulsewright.speaking.text.languages import two_letter_languages as two_letter_languages  # noqa: F401  # moved
