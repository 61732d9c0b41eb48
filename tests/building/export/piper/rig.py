"""These helpers run a step of the graph, or a whole exported voice, in onnxruntime."""

from dataclasses import replace
from functools import cache

import numpy as np
import onnxruntime

from pulsewright.building.export.piper.graph import serialising
from pulsewright.building.export.piper.symbols import BOS, EOS, PAD
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import ROOT

STORED = ROOT / "tests/stored"
BY_ESPEAK, BY_LETTERS = STORED / "format3.pwv", STORED / "format2.pwv"
ENGLISH = tuple(sorted(PHONES))


def session_of(content):
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(content, options)


def compiled(step, **examples):
    """Return a function that runs `step` on arrays like the examples, for its named results."""
    kinds = {"b": np.bool_, "i": np.int64, "f": np.float32}
    types = {name: kinds[np.asarray(each).dtype.kind] for name, each in examples.items()}
    inputs = {
        name: serialising.argument(types[name], *(f"{name}{n}" for n in range(np.ndim(each))))
        for name, each in examples.items()
    }
    # An output must be a value of its own, with a known number of axes.
    outputs = {f"out_{name}": each[None] for name, each in step(**inputs).items()}
    session = session_of(serialising.model_of(inputs, outputs).SerializeToString())

    def run(**arrays):
        found = session.run(None, {name: np.asarray(arrays[name], types[name]) for name in types})
        return {name[4:]: each[0] for name, each in zip(outputs, found, strict=True)}

    return run


def evaluate(step, **arrays):
    return compiled(step, **arrays)(**arrays)


def ids_of(ids, symbols, pad_after_bos=True):
    padded = [each for symbol in symbols for each in (ids[symbol], ids[PAD])]
    return [ids[BOS], *[ids[PAD]] * pad_after_bos, *padded, ids[EOS]]


def speak(session, ids, length_scale=1.0):
    """Return the audio, and the samples that each id lasts."""
    inputs = {"input": np.array([ids], np.int64), "input_lengths": np.array([len(ids)])}
    audio, lengths = session.run(None, inputs | {"scales": np.float32([0.6, length_scale, 0.8])})
    return audio.ravel(), lengths.ravel()


@cache
def voice_that_heard(phones=ENGLISH, front_end="english", language="en"):
    """Return a voice whose front end has these phones. Its model knows nothing of them."""
    voice = read_voice(BY_ESPEAK)
    model = replace(voice.model, phones=[*phones, "pau"])
    return replace(voice, model=model, reading=Reading(front_end, language), pauses=None)
