from pulsewright.speaking.text.bare_phones import label_phones as label_phones  # noqa: F401  # moved
from pulsewright.speaking.text.phrasing.contexts import label_words as label_words  # noqa: F401  # moved
