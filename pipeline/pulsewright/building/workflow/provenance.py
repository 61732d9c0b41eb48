"""A build's provenance.json names the software that made its voice, and digests of its input."""

import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pulsewright.base.version import VERSION
from pulsewright.building.evaluation import dtw_kernels
from pulsewright.building.evaluation.origins import voice_origin
from pulsewright.speaking.text.pronunciation.espeak import espeak_version
from pulsewright.speaking.text.settings import Reading

FORMAT = 1
# These decode, resample, analyse or learn, so another version may change a voice's last digits.
_LIBRARIES = (
    *("numpy", "scipy", "pysptk", "pyworld", "hmmlearn", "scikit-learn"),
    *("soundfile", "miniaudio", "soxr", "snakemake"),
)


def provenance_of(
    voice: Path, reading: Reading | None, corpus_digest: str, base_digest: str | None
) -> dict[str, Any]:
    """Return the content of provenance.json, for a voice that this process has just written."""
    versions = {"pulsewright": VERSION, "python": platform.python_version()}
    versions |= {name: version(name) for name in _LIBRARIES}
    if reading and reading.front_end == "espeak":
        versions["espeak-ng"] = espeak_version()
    return {
        "format": FORMAT,
        "voice_digest": voice_origin(voice),
        "corpus_digest": corpus_digest,
        "base_digest": base_digest,
        "versions": versions,
        "platform": f"{platform.system()} {platform.machine()}",
        # A compiled kernel's file is named like `dtw_kernels.avx2.cpython-311-x86_64-linux-gnu.so`.
        "kernels": Path(dtw_kernels.__file__).name.split(".")[1],
    }
