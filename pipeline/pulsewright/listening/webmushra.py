"""A test as a configuration for webMUSHRA. Listeners can fetch it, so it is blind too."""

import html
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from pulsewright.base.atomic import write_text
from pulsewright.base.errors import InputError
from pulsewright.dsp.wavfile import read_wav, write_wav
from pulsewright.listening.design import Design
from pulsewright.listening.kinds import KINDS, NATURAL
from pulsewright.listening.spreadsheet import write_csv

FOLDER = "webmushra"
KEY = "webmushra-key.csv"
_MUSHRA = {
    "type": "mushra",
    "showWaveform": False,
    "enableLooping": False,
    "createAnchor35": False,
    "createAnchor70": False,
    "randomize": True,
    "showConditionNames": False,
    "strict": False,
}
_LIKERT = {"type": "likert_single_stimulus", "mustRate": True, "mustPlayback": "ended"}
_FINISH = {
    "type": "finish",
    "name": "Thank you",
    "content": "Please send your answers.",
    "showResults": False,
    "writeResults": True,
}


def check_kind(kind: str) -> None:
    if KINDS[kind].shape == "pair":
        raise InputError(
            f"webMUSHRA has no page for a {kind} test. Use mushra or mos, or `listen serve`."
        )


def write_webmushra(design: Design, folder: Path) -> None:
    """`webmushra/configs` goes into webMUSHRA's own. The key to the blind names stays outside."""
    recipe, root, name = design.recipe, folder / FOLDER, f"pulsewright-{design.id[:8]}"
    blind = {s: "c" + design.stimuli[s][design.practice].name[:8] for s in design.systems}

    def files(sentence: str, index: int) -> dict[str, str]:
        """In the order of their blind names, and padded: a page's sounds must be equally long."""
        sounds = {s: read_wav(folder / design.stimuli[s][sentence].file) for s in blind}
        longest, paths = max(map(len, sounds.values())), {}
        for system in sorted(blind, key=blind.__getitem__):
            paths[blind[system]] = path = f"configs/resources/{name}/{index}-{blind[system]}.wav"
            room = (longest - len(sounds[system])) * (design.kind.shape == "all")
            write_wav(root / path, np.pad(sounds[system], (0, room)), design.sample_rate)
        return paths

    def pages(sentence: str, index: int) -> list[dict[str, Any]]:
        stimuli = files(sentence, index)
        page = {"name": "Trial" if index else "Practice", "content": _html(recipe.question)}
        page["id"] = f"trial{index}" if index else "practice"
        if design.kind.shape == "all":
            reference = stimuli.pop(blind[NATURAL])  # webMUSHRA adds the hidden one
            return [{**page, **_MUSHRA, "reference": reference, "stimuli": stimuli}]
        scale = [{"value": v, "label": _html(text)} for v, text in sorted(design.choices.items())]
        return [
            {**page, **_LIKERT, "stimuli": {key: path}, "response": scale}
            for key, path in list(stimuli.items())[: None if index else 1]
        ]

    title, numbered = _html(recipe.title), list(enumerate(design.sentences, 1))
    config = {
        "testname": title,
        "testId": name,
        "bufferSize": 2048,
        "stopOnErrors": True,
        "showButtonPreviousPage": False,
        "remoteService": "service/write.php",
        "pages": [
            {
                "type": "generic",
                "id": "start",
                "name": title,
                "content": _html(recipe.instructions),
            },
            *pages(design.practice, 0),
            ["random", *(page for index, each in numbered for page in pages(each, index))],
            _FINISH,
        ],
    }
    write_text(
        root / "configs" / f"{name}.yaml",
        yaml.dump(config, Dumper=_Plain, sort_keys=False, allow_unicode=True, width=10**6),
    )
    if design.kind.shape == "all":
        blind[NATURAL] = "reference"
    rows = [*((key, s) for s, key in blind.items()), *((f"trial{i}", s) for i, s in numbered)]
    write_csv(folder / KEY, ("name in webMUSHRA", "system or sentence"), rows)


class _Plain(yaml.SafeDumper):
    """Writes no anchors, so that the simplest YAML parser will do."""

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _html(text: str | None) -> str:
    return html.escape(text or "").replace("\n", "<br>")
