"""This module makes a corpus by having Piper's neural voices read sentences aloud."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from pulsewright.base.atomic import write_text
from pulsewright.base.bundled import bundled
from pulsewright.base.errors import InputError
from pulsewright.base.extras import install_command
from pulsewright.base.folders import visible
from pulsewright.base.workers import Workers
from pulsewright.dsp.wavfile import write_wav

# These voices were trained on recordings in the public domain.
PiperVoiceName = Literal["en_US-john-medium", "en_US-ljspeech-medium", "en_GB-cori-high"]
_REPOSITORY = "rhasspy/piper-voices"
DEMO_FILE = "prompts.txt"
# This volume keeps the peaks clear of full scale.
_LEVEL = 0.7
_README = "README.md"
_NOTICE = f"This speech is synthetic. Voices from {_REPOSITORY} read Pulsewright's sentences.\n"


def english_prompts(*files: str) -> list[str]:
    """Return Pulsewright's own sentences: those of the named files in `data`, or else all."""
    paths = (bundled("data") / name for name in files or (DEMO_FILE, "more-prompts.txt"))
    return [line for path in paths for line in path.read_text("utf-8").splitlines()]


def make_synthetic_corpus(folder: Path, voices: Sequence[PiperVoiceName], workers: Workers) -> None:
    """Have the voices take turns at the English prompts, each into a folder of its own."""
    if folder.exists() and not _holds(folder / _README, _NOTICE.strip()) and [*visible(folder)]:
        raise InputError(
            f"{folder}: is not empty, and this recipe writes its corpus there. "
            "Name a new folder with --corpus, or set piper_voices=[]."
        )
    write_text(folder / _README, _NOTICE)
    numbered = [*enumerate(english_prompts(), start=1)]
    for at, voice in enumerate(voices):
        texts = {f"{voice}_{number:03}": text for number, text in numbered[at :: len(voices)]}
        read_aloud(texts, folder / voice, voice, workers)


def piper_files(voice: PiperVoiceName) -> tuple[str, str]:
    """Fetch one of Piper's voices, and return the paths of its model and its configuration."""
    from huggingface_hub import hf_hub_download

    name = f"en/{voice.replace('-', '/')}/{voice}.onnx"
    try:
        return hf_hub_download(_REPOSITORY, name), hf_hub_download(_REPOSITORY, f"{name}.json")
    except Exception as error:
        raise InputError(
            f"Piper's {voice} could not be fetched from Hugging Face: {error}. Check the network."
        ) from error


def read_aloud(
    texts: Mapping[str, str], folder: Path, voice: PiperVoiceName, workers: Workers
) -> None:
    """Write each text and its reading under its name. What is there already stays."""
    recorded = (name for name in texts if (folder / f"{name}.wav").exists())
    done = {name for name in recorded if _holds(folder / f"{name}.txt", texts[name])}
    if not (missing := {name: text for name, text in texts.items() if name not in done}):
        return
    try:
        from piper import PiperVoice, SynthesisConfig

        piper = PiperVoice.load(*piper_files(voice))
    except ImportError as error:
        command = install_command("demo")
        raise InputError(
            f"This corpus is read by Piper, which is missing. Run: {command}"
        ) from error
    rate, steady = piper.config.sample_rate, SynthesisConfig(normalize_audio=False, volume=_LEVEL)
    for name, text in workers.track(missing.items(), f"Piper's {voice} is reading"):
        speech = np.concatenate([c.audio_float_array for c in piper.synthesize(text, steady)])
        write_wav(folder / f"{name}.wav", speech, rate)
        write_text(folder / f"{name}.txt", f"{text}\n")


def _holds(path: Path, text: str) -> bool:
    return path.exists() and path.read_text("utf-8", "replace").strip() == text
