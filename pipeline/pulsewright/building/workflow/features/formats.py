"""A sentence is written as NumPy's arrays, or as the raw floats that SPTK, HTS and Merlin read."""

import io
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np

from pulsewright.base.version import VERSION
from pulsewright.building.workflow.features.sentences import MeasuredSentence
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.units import FRAME_MS, FULL_SCALE_16_BIT, frame_seconds, samples_per_frame
from pulsewright.dsp.wavfile import wav_bytes
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.labelfile import Labels, format_labels
from pulsewright.speaking.labels.timings import state_label
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import EPOCHS, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

FORMAT = 1
FileFormat = Literal["npz", "sptk"]
_UNVOICED = -1e10  # HTS and Merlin know an unvoiced frame by this log F0.
_CLUSTERS = "clusters"


def suffixes(streams: Iterable[str], file_format: FileFormat) -> list[str]:
    """Return the endings of each sentence's files."""
    if file_format == "npz":
        return ["wav", "npz"]
    return ["wav", "lab", *map(_raw_suffix, (*streams, EPOCHS, _CLUSTERS))]


def contents(sentence: MeasuredSentence, rate: int, file_format: FileFormat) -> dict[str, bytes]:
    """Return the content of each of a sentence's files, by its suffix."""
    files = {"wav": wav_bytes(limit(sentence.samples, rate), rate)}
    arrays: dict[str, Any] = {**sentence.streams, EPOCHS: sentence.epochs}
    arrays[_CLUSTERS] = sentence.clusters
    if file_format == "sptk":
        for name, values in arrays.items():
            files[_raw_suffix(name)] = np.nan_to_num(values, nan=_UNVOICED).astype("<f4").tobytes()
        return files | {"lab": _state_labels(sentence).encode()}
    starts, stops = sentence.boundaries[:-1], sentence.boundaries[1:]
    arrays |= {
        "labels": np.array(sentence.contexts),
        "phones": np.array([*map(phone_of, sentence.contexts)]),
        "state_starts": starts.reshape(-1, STATES),
        "state_ends": stops.reshape(-1, STATES),
        "state_clusters": sentence.state_clusters.astype(np.int64),
    }
    np.savez(archive := io.BytesIO(), **arrays)
    return files | {"npz": archive.getvalue()}


def _raw_suffix(name: str) -> str:
    """HTS and Merlin call the file `mgc`, as mel-cepstra are mel-generalised ones of gamma 0."""
    return "mgc" if name == SPECTRUM else name


def _state_labels(sentence: MeasuredSentence) -> str:
    """Return HTS's state-level labels, whose times are whole multiples of the frame shift."""
    names = (state_label(label, state) for label in sentence.contexts for state in range(STATES))
    seconds = frame_seconds(sentence.boundaries[-1] + 1)[sentence.boundaries]
    return format_labels(Labels(tuple(names), tuple(seconds.tolist())))


def description(voice: VoiceData, file_format: FileFormat) -> dict[str, Any]:
    """Return what a program must know to read the files. docs/features.md explains each key."""
    return {
        "format": FORMAT,
        "written_with": VERSION,
        "files": file_format,
        "sample_rate": voice.sample_rate,
        "frame_shift_ms": FRAME_MS,
        "frame_shift_samples": samples_per_frame(voice.sample_rate),
        "warping": voice.warping,
        "order": voice.model.dimensions[SPECTRUM] - 1,
        "c0_offset_for_16_bit": float(np.log(FULL_SCALE_16_BIT)),
        "unvoiced_lf0": _UNVOICED if file_format == "sptk" else "NaN",
        "dimensions": voice.model.dimensions,
        "states": STATES,
        "clusters": voice.model.streams[SPECTRUM].trees.leaf_count,
    }
