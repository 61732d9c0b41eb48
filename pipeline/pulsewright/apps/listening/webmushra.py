"""Write a test as a configuration for webMUSHRA. Listeners can fetch it, so it is blind too."""

import html
import json
import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import soundfile

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.kinds import NATURAL
from pulsewright.base.atomic import atomic_file, write_bytes, write_text
from pulsewright.building.reporting.spreadsheets import csv_bytes
from pulsewright.dsp.wavfile import read_wav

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
_FINISH = {"type": "finish", "showResults": False, "writeResults": True, "showErrors": True}
_LANGUAGES = ("en", "de", "fr")  # webMUSHRA does not start with a language that it lacks.
# YAML takes these for the end of a line or refuses them, and yaml.js misreads their escapes.
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


def write_webmushra(design: Design, folder: Path) -> None:
    """Write `webmushra/configs`, and beside that folder the key to its blind names."""
    recipe, words = design.recipe, design.recipe.wording
    root, name = folder / "webmushra", f"pulsewright-{design.id[:8]}"
    blind = {s: "c" + design.stimuli[s][design.practice].name[:8] for s in design.systems}
    is_mushra = design.kind.shape == "all"
    scale = [{"value": v, "label": _html(text)} for v, text in sorted(design.choices.items())]

    def pages(sentence: str, page_id: str, index: int, heading: str) -> list[Mapping[str, object]]:
        sounds = {blind[s]: read_wav(folder / design.stimuli[s][sentence].file) for s in blind}
        paths = {key: f"configs/resources/{name}/{index}-{key}.wav" for key in sorted(sounds)}
        longest = max(map(len, sounds.values()))
        for key, sound in sounds.items():
            # A page's sounds must be equally long, and a mono file plays in the left ear alone.
            padded = np.pad(sound, (0, longest - len(sound))) if is_mushra else sound
            with atomic_file(root / paths[key]) as file:
                soundfile.write(file, np.c_[padded, padded], design.sample_rate, format="WAV")
        page = {"id": page_id, **_texts(heading, recipe.question)}
        if is_mushra:
            reference = paths.pop(blind[NATURAL])  # webMUSHRA adds the hidden one itself.
            return [{**page, **_MUSHRA, "reference": reference, "stimuli": paths}]
        return [{**page, **_LIKERT, "stimuli": {k: paths[k]}, "response": scale} for k in paths]

    # Trials are shuffled, so a number in their heading would not say how far the listener is.
    trials: list[object] = ["random"]
    key = [("reference" if is_mushra and s == NATURAL else blind[s], s) for s in blind]
    for index, sentence in enumerate(design.sentences, 1):
        trials += pages(sentence, f"trial{index}", index, recipe.title)
        key.append((f"trial{index}", sentence))
    # The questionnaire is all that tells one listener's rows from another's.
    questions = [
        {"type": "text", "name": "listener", "label": _html(words.participant)},
        {"type": "long_text", "name": "comment", "label": _html(words.comment), "optional": True},
    ]
    language = recipe.language.lower().partition("-")[0]
    config = {
        "testname": recipe.title,  # This alone is shown as text, and not as HTML.
        "testId": name,
        "language": language if language in _LANGUAGES else "en",
        "bufferSize": 2048,
        "stopOnErrors": True,
        "showButtonPreviousPage": False,
        "remoteService": "service/write.php",
        "pages": [
            {"type": "generic", "id": "start", **_texts(recipe.title, recipe.instructions)},
            pages(design.practice, "practice", 0, words.practice)[0],
            trials,
            {**_FINISH, **_texts(words.thanks, words.send_answers), "questionnaire": questions},
        ],
    }
    write_text(root / "configs" / f"{name}.yaml", format_yaml(config))
    header = ("name in webMUSHRA", "system or sentence")
    write_bytes(folder / "webmushra-key.csv", csv_bytes(header, key))


def format_yaml(config: Mapping[str, object]) -> str:
    """Write each value as JSON, since webMUSHRA's parser, yaml.js, misreads what PyYAML writes."""
    lines = (f"{key}: {json.dumps(value, ensure_ascii=False)}\n" for key, value in config.items())
    return _UNPRINTABLE.sub(" ", "".join(lines))


def _texts(heading: str, content: str | None) -> dict[str, str]:
    return {"name": _html(heading), "content": _html(content or "")}


def _html(text: str) -> str:
    return "<bdi>" + html.escape(text).replace("\n", "<br>") + "</bdi>"
