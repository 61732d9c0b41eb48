from pulsewright.speaking.text.document import Break as Break  # noqa: F401  # moved
from pulsewright.speaking.text.document import Cue as Cue  # noqa: F401  # moved
from pulsewright.speaking.text.document import Document as Document  # noqa: F401  # moved
from pulsewright.speaking.text.document import Mark as Mark  # noqa: F401  # moved
from pulsewright.speaking.text.document import Prosody as Prosody  # noqa: F401  # moved
from pulsewright.speaking.text.document import ProsodySpan as ProsodySpan  # noqa: F401  # moved
from pulsewright.speaking.text.markup.plain import plain_document as plain_document  # noqa: F401  # moved
