"""Give every plot one look, and turn it into a file's bytes. No window is ever opened."""

import base64
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

ACCENT, WARM, MUTED = "#0b6b6f", "#d9662b", "#566070"
_STYLE: Any = {
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#aab1bb",
    "axes.labelcolor": MUTED,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # Fitting a title around the labels would measure them all again.
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "legend.frameon": False,
    # Users' names are text, whatever dollar signs or script they hold.
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "",
    "pdf.fonttype": 42,
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_MEDIA = {"svg": "image/svg+xml", "jpg": "image/jpeg"}


@contextmanager
def styled() -> Iterator[None]:
    """Make and save figures within this, whatever the user's own matplotlibrc says."""
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def file_bytes(figure: Figure, suffix: str) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format=suffix, dpi=150, metadata=_UNDATED.get(suffix))
    return file.getvalue()


def data_url(figure: Figure, suffix: str = "svg") -> str:
    return f"data:{_MEDIA[suffix]};base64,{base64.b64encode(file_bytes(figure, suffix)).decode()}"
