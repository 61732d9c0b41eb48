"""The page that tells the user what went into a voice, and lets them hear it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pulsewright.corpus.manifest import Manifest


def render_report(manifest: Manifest, left_out: Sequence[str], voice: Mapping[str, Any]) -> str:
    """`voice` is its `info`. Links are relative to the build's folder."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined
    )
    return environment.get_template("report.html").render(
        name=Path(manifest.folder).name, manifest=manifest, left_out=left_out, voice=voice
    )
