"""`pulsewright info`."""

import json
from pathlib import Path

from pulsewright.speaking.engine.voice import Voice

RECORDINGS = "real units: pieces of the recordings, from which anyone can hear what was read"


def show_info(path: Path, *, as_json: bool) -> None:
    info = Voice.load(path).info()
    if as_json:
        print(json.dumps(info, indent=2))
        return
    default = info["default_excitation"]
    minutes = (info["training_seconds"] or 0) / 60
    reads = ", ".join(filter(None, (info["front_end"], info["language"])))
    notes = " of synthetic speech" * info["synthetic"] + ", from a base" * info["adapted"]
    rows = {
        "sample rate": f"{info['sample_rate']} Hz",
        "excitations": ", ".join(n + " (default)" * (n == default) for n in info["excitations"]),
        "trained on": f"{info['training_utterances']} utterances, {minutes:.1f} minutes{notes}",
        "holds": RECORDINGS,
        "speaks": f"text ({reads}) and labels" if info["front_end"] else "labels only",
        "variance": info["variance"],
        "leaves": ", ".join(f"{name} {count}" for name, count in info["leaves"].items()),
        "phones": " ".join(info["phones"]),
        "built with": f"Pulsewright {info['built_with']}",
    }
    if info["built_with"] is None:
        del rows["trained on"], rows["built with"]
    if not info["holds_recordings"]:
        del rows["holds"]
    for name, value in rows.items():
        print(f"{name:<12} {value}")
