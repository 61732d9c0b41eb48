"""Filling in HTML templates. Whatever is put into one stays text."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from werkzeug.wrappers import Response

_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


def templates(folder: Path) -> Environment:
    """Those in `folder`, which may include the shared `style.css`."""
    return Environment(
        loader=FileSystemLoader([folder, Path(__file__).parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def with_private_headers(response: Response) -> Response:
    """A served page loads nothing from elsewhere, is not kept, and tells nobody its address."""
    response.headers.update(_HEADERS)
    return response
