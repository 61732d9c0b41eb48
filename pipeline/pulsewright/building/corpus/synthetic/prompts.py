"""Pulsewright's own English sentences."""

from pulsewright.base.bundled import bundled
from pulsewright.base.textfile import read_text

DEMO_FILE = "prompts.txt"


def english_prompts(*files: str) -> list[str]:
    """Of those files in `data`; or else of both."""
    paths = (bundled("data") / name for name in files or (DEMO_FILE, "more-prompts.txt"))
    return [line for path in paths for line in read_text(path, 1).splitlines()]
