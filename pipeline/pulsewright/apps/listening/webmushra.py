"""A test as a configuration for webMUSHRA. Listeners can fetch it, so it is blind too."""

import html
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.kinds import KINDS, NATURAL
from pulsewright.apps.listening.spreadsheet import write_csv
from pulsewright.apps.listening.webmushra_yaml import block_yaml
from pulsewright.apps.listening.wording import Wording
from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import atomic_file, write_text
from pulsewright.base.errors import InputError
from pulsewright.dsp.wavfile import read_wav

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
# Those of its own buttons. With any other, it does not start.
_LANGUAGES = ("en", "de", "fr")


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
            _write_stereo(root / path, np.pad(sounds[system], (0, room)), design.sample_rate)
        return paths

    def pages(sentence: str, index: int) -> list[dict[str, Any]]:
        stimuli = files(sentence, index)
        # Trials are shuffled, so a number would say nothing of how far the listener is.
        heading = recipe.title if index else recipe.wording.practice
        page = {"name": _html(heading), "content": _html(recipe.question)}
        page["id"] = f"trial{index}" if index else "practice"
        if design.kind.shape == "all":
            reference = stimuli.pop(blind[NATURAL])  # webMUSHRA adds the hidden one
            return [{**page, **_MUSHRA, "reference": reference, "stimuli": stimuli}]
        scale = [{"value": v, "label": _html(text)} for v, text in sorted(design.choices.items())]
        return [
            {**page, **_LIKERT, "stimuli": {key: path}, "response": scale}
            for key, path in list(stimuli.items())[: None if index else 1]
        ]

    numbered, language = (
        list(enumerate(design.sentences, 1)),
        recipe.language.lower()[:3].strip("-"),
    )
    config = {
        "testname": recipe.title,  # it alone is shown as text, and not as HTML
        "testId": name,
        "language": language if language in _LANGUAGES else "en",
        "bufferSize": 2048,
        "stopOnErrors": True,
        "showButtonPreviousPage": False,
        "remoteService": "service/write.php",
        "pages": [
            {
                "type": "generic",
                "id": "start",
                "name": _html(recipe.title),
                "content": _html(recipe.instructions),
            },
            *pages(design.practice, 0),
            ["random", *(page for index, each in numbered for page in pages(each, index))],
            _finish(recipe.wording),
        ],
    }
    write_text(root / "configs" / f"{name}.yaml", block_yaml(config))
    if design.kind.shape == "all":
        blind[NATURAL] = "reference"
    rows = [*((key, s) for s, key in blind.items()), *((f"trial{i}", s) for i, s in numbered)]
    write_csv(folder / KEY, ("name in webMUSHRA", "system or sentence"), rows)


def _finish(wording: Wording) -> dict[str, Any]:
    """The questionnaire is all that tells one listener's rows from another's."""
    return {
        "type": "finish",
        "name": _html(wording.thanks),
        "content": _html(wording.send_answers),
        "showResults": False,
        "writeResults": True,
        "showErrors": True,
        "questionnaire": [
            {"type": "text", "name": "listener", "label": _html(wording.participant)},
            {
                "type": "long_text",
                "name": "comment",
                "label": _html(wording.comment),
                "optional": True,
            },
        ],
    }


def _write_stereo(path: Path, samples: Signal, sample_rate: int) -> None:
    """webMUSHRA plays a mono file in the left ear alone."""
    with atomic_file(path) as file:
        soundfile.write(
            file, np.column_stack([samples, samples]), sample_rate, "PCM_16", format="WAV"
        )


def _html(text: str | None) -> str:
    lines = html.escape(text or "").replace("\n", "<br>")
    return f"<bdi>{lines}</bdi>"
