"""Get speech from `pulsewright serve` with nothing but Python's own library.

python examples/ask_the_server.py http://127.0.0.1:8765 "Any text." speech.mp3
"""

import json
import shutil
import sys
import urllib.request
from pathlib import Path


def main(server: str, text: str, out: str) -> None:
    body = json.dumps({"input": text, "response_format": Path(out).suffix[1:]}).encode()
    headers = {"Content-Type": "application/json"}
    request = urllib.request.Request(f"{server}/v1/audio/speech", body, headers)
    with urllib.request.urlopen(request) as answer, Path(out).open("wb") as file:
        shutil.copyfileobj(answer, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
