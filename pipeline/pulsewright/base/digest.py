"""A digest is a short fingerprint that changes when, and only when, content does."""

import hashlib
import json
from dataclasses import asdict
from typing import Any


def digest(content: Any) -> str:
    """Return the digest of bytes, or of anything made of JSON values and dataclasses."""
    if not isinstance(content, bytes):
        content = json.dumps(content, sort_keys=True, default=asdict).encode()
    return hashlib.sha256(content).hexdigest()[:24]
