"""This makes the corpus of `make demo`, in which Piper reads data/prompts.txt.

python -m pulsewright.cli.building.demo FOLDER
"""

import sys
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.synthetic import (
    DEMO_FILE,
    PiperVoiceName,
    english_prompts,
    read_aloud,
)
from pulsewright.cli.progress import progress_bar

VOICE: PiperVoiceName = "en_US-ljspeech-medium"


def prompts() -> dict[str, str]:
    return {f"demo_{n:03}": line for n, line in enumerate(english_prompts(DEMO_FILE), start=1)}


def make_corpus(folder: Path) -> None:
    with progress_bar() as workers:
        read_aloud(prompts(), folder, VOICE, workers)


if __name__ == "__main__":
    try:
        make_corpus(Path(sys.argv[1]))
    except InputError as error:
        sys.exit(str(error))
