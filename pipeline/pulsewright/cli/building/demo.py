"""The corpus of `make demo`: data/prompts.txt, read by Piper.

python -m pulsewright.cli.building.demo FOLDER
"""

import sys
from pathlib import Path

from pulsewright.base.atomic import write_text
from pulsewright.base.bundled import bundled
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.cli.progress import progress_bar
from pulsewright.dsp.wavfile import write_wav

_REPOSITORY = "rhasspy/piper-voices"
_MODEL = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
_LEVEL = 0.7


def prompts() -> dict[str, str]:
    lines = numbered_lines(read_text(bundled("data") / "prompts.txt", 1))
    return {f"demo_{number:03}": line for number, (_, line) in enumerate(lines, start=1)}


def make_corpus(folder: Path) -> None:
    """Recordings that are there already stay, so an interrupted run goes on."""
    missing = {
        name: text
        for name, text in prompts().items()
        if not ((folder / f"{name}.wav").exists() and _holds(folder / f"{name}.txt", text))
    }
    if missing:
        read_aloud(missing, folder)


def read_aloud(texts: dict[str, str], folder: Path) -> None:
    """Write each text, and Piper's reading of it, under its name."""
    import numpy as np
    from huggingface_hub import hf_hub_download
    from piper import PiperVoice, SynthesisConfig

    try:
        model, config = (hf_hub_download(_REPOSITORY, name) for name in (_MODEL, f"{_MODEL}.json"))
    except Exception as error:
        sys.exit(f"Piper's voice could not be fetched from Hugging Face: {error}")
    piper = PiperVoice.load(model, config)
    rate, steady = piper.config.sample_rate, SynthesisConfig(normalize_audio=False, volume=_LEVEL)
    with progress_bar() as workers:
        for name, text in workers.track(texts.items(), "Piper is reading the prompts"):
            speech = np.concatenate([c.audio_float_array for c in piper.synthesize(text, steady)])
            write_wav(folder / f"{name}.wav", speech, rate)
            write_text(folder / f"{name}.txt", f"{text}\n")


def _holds(path: Path, text: str) -> bool:
    return path.exists() and read_text(path, 1).strip() == text


if __name__ == "__main__":
    make_corpus(Path(sys.argv[1]))
