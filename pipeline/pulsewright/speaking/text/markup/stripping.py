from pulsewright.speaking.text.markup.plain import is_open as is_open  # noqa: F401  # moved
from pulsewright.speaking.text.markup.plain import without_markup as without_markup  # noqa: F401  # moved
from pulsewright.speaking.text.markup.plain import without_terminal_codes as without_terminal_codes  # noqa: F401  # moved
