"""A voice is cut down to what its graph needs, and shrunk until the graph has the size wanted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import onnx

from pulsewright.base.errors import InputError
from pulsewright.base.plugins import all_plugins, find_plugin
from pulsewright.building.export.piper.graph.prediction import stored_bytes
from pulsewright.building.export.piper.graph.synthesis import synthesiser
from pulsewright.building.export.piper.symbols import Symbols
from pulsewright.building.export.small import shrunk
from pulsewright.speaking.excitation.registry import by_preference, find_excitation
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

# At this size, a voice from an hour of speech loses hardly anything.
USUAL_MEGABYTES = 8
# This leaves room for the metadata, and for what `stored_bytes` does not count.
_SPARE_BYTES = 10_000


def onnx_model(
    voice: VoiceData, symbols: Symbols, labels: Sequence[str], megabytes: float
) -> onnx.ModelProto:
    """Return the graph in at most so many megabytes. Typical `labels` show which leaves matter."""
    voice = for_graph(voice)
    render = find_plugin("graphs", voice.default_excitation)
    model, most = synthesiser(voice, symbols, render), megabytes * 1e6 - _SPARE_BYTES
    if model.ByteSize() > most:
        room = most - (model.ByteSize() - _bytes_of(voice)) - _SPARE_BYTES
        model = synthesiser(shrunk(voice, labels, _bytes_of, room), symbols, render)
    if model.ByteSize() > most:
        least = ((model.ByteSize() + _SPARE_BYTES) // 10_000 + 1) / 100
        raise InputError(f"does not fit in {megabytes:g} MB as a graph. Allow at least {least:g}.")
    return model


def for_graph(voice: VoiceData) -> VoiceData:
    """Keep one excitation that has a graph, and the streams that it needs.

    It is the voice's own default if it can be, and otherwise the best, even if the voice lacks it.
    """
    graphs = all_plugins("graphs")
    name = voice.default_excitation
    name = name if name in graphs else by_preference(graphs)[0]
    needs = {SPECTRUM, PITCH, *find_excitation(name).needs}
    streams = {each: stream for each, stream in voice.model.streams.items() if each in needs}
    return replace(
        voice,
        model=replace(voice.model, streams=streams).without_unasked_questions(),
        excitations={name: voice.excitations.get(name, {})},
        learned={name: voice.arrays_for(name) if name in voice.excitations else {}},
        default_excitation=name,
    )


def differences(voice: VoiceData, symbols: Symbols) -> Iterator[str]:
    """Say how the graph's speech will differ from the voice's own."""
    name = for_graph(voice).default_excitation
    if name not in voice.excitations:
        yield f"It speaks with {name}, untrained. A build with that excitation would sound better."
    elif name != voice.default_excitation:
        yield f"It speaks with {name}, since {voice.default_excitation} has no graph."
    if voice.generation.variance != "scale":
        yield f"It restores variance by scale, and not by {voice.generation.variance}."
    if not symbols.espeak_voice:
        yield "It is given bare letters, so write numbers, symbols and abbreviations out as words."
    if voice.lexicon:
        yield "The host reads the text, so the voice's lexicon is not used."


def _bytes_of(voice: VoiceData) -> int:
    streams = sum(stored_bytes(each, is_single=False) for each in voice.model.streams.values())
    return streams + stored_bytes(voice.model.durations, is_single=True)
