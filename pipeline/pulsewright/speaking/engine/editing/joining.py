"""The utterances of a speech are joined into one `Parameters`, and parted again to be rendered.

The silence between them gets frames too, so that a frame's time is the time at which it is heard.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import samples_per_frame
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import TIERS, Schedule
from pulsewright.speaking.engine.waveform import FADES_SECONDS, Part
from pulsewright.speaking.excitation.parameters import (
    Excerpt,
    Origin,
    Parameters,
    Placement,
    spectra_of,
)
from pulsewright.speaking.excitation.registry import installed
from pulsewright.speaking.model.streams import PHONES, PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData


def every_stream(voice: VoiceData) -> set[str]:
    has_units = any(PHONES in kind.needs for kind in installed(voice.excitations).values())
    return {*voice.model.streams, PHONES} if has_units else {*voice.model.streams}


def trees_digest(voice: VoiceData) -> str:
    """Return what is the same for two voices only if their clusters have the same numbers."""
    trees = voice.model.streams[SPECTRUM].trees
    return digest([trees.roots.tolist(), trees.branches.tolist()])


def joined_parameters(
    voice: VoiceData, parts: Iterable[tuple[Part, Schedule]], options: SynthesisOptions
) -> Parameters:
    times: dict[str, Any] = {tier: [] for tier in (*TIERS, "states")}
    excerpts: list[Excerpt] = []
    spoken: list[tuple[slice, Parameters]] = []
    stop = 0
    for (placement, outline, local_streams), schedule in parts:
        for tier, timings in (*schedule.tiers().items(), ("states", schedule.states())):
            times[tier] += timings
        start = schedule.boundaries[0] + placement.gap_samples
        first = max(stop, round(start / samples_per_frame(voice.sample_rate)))
        stop = first + (outline.frame_count if outline else 0)
        excerpt = Excerpt(slice(first, stop), placement)
        if outline:
            streams = {**outline.streams, **local_streams(outline.frame_count)}
            speed_up, phones = outline.options.speed_up, streams.pop(PHONES, None)
            excerpt = excerpt._replace(speed_up=speed_up, phones=phones)
            spoken.append((excerpt.frames, replace(outline, streams=streams)))
        excerpts.append(excerpt)
    if not spoken:
        raise InputError("The text has nothing to say, and so has no parameters. Give it words.")
    whole, trees = _laid_out(spoken, stop), trees_digest(voice)
    origin = Origin(
        spectra_of(whole.streams), (*excerpts,), trees, options.excitation, options.seed
    )
    return replace(whole, origin=origin, **times)


def _laid_out(spoken: list[tuple[slice, Parameters]], frame_count: int) -> Parameters:
    """Put utterances at their frames. The silence repeats the last frame before it, unvoiced."""
    is_spoken = np.zeros(frame_count, dtype=bool)
    for frames, _ in spoken:
        is_spoken[frames] = True
    rows, every = (is_spoken.cumsum() - 1).clip(0), [each for _, each in spoken]
    streams: Arrays = {
        name: np.concatenate([each.streams[name] for each in every])[rows]
        for name in sorted(every[0].streams)
    }
    streams[PITCH][~is_spoken] = np.nan
    clusters = np.concatenate([each.clusters for each in every])[rows]
    return replace(every[0], streams=streams, clusters=clusters)


def still_fit(excerpts: tuple[Excerpt, ...], parameters: Parameters) -> bool:
    """Tell whether edits have kept the number of frames, and left the silences without sound."""
    if not excerpts or excerpts[-1].frames.stop != parameters.frame_count:
        return False
    stops, mcep = [0, *(each.frames.stop for each in excerpts)], parameters.streams[SPECTRUM]
    gaps = (mcep[stop : each.frames.start] for stop, each in zip(stops, excerpts, strict=False))
    return all(np.allclose(gap, gap[:1]) for gap in gaps)


def parted(parameters: Parameters, excerpts: tuple[Excerpt, ...]) -> Iterator[Part]:
    """Yield the utterances of the `excerpts`. Without any, all frames are one utterance."""
    if not excerpts:
        yield Part(Placement(fades_seconds=FADES_SECONDS), parameters)
    for frames, placement, speed_up, phones in excerpts:
        if frames.start == frames.stop:
            yield Part(placement)
            continue
        streams = {name: values[frames] for name, values in parameters.streams.items()}
        if phones is not None:
            streams[PHONES] = phones
        options, clusters = replace(parameters.options, speed_up=speed_up), parameters.clusters
        own = replace(parameters, streams=streams, clusters=clusters[frames], options=options)
        yield Part(placement, own)
