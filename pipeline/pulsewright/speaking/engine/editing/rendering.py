"""A program's parameters are checked, fitted to the voice, and rendered as generated ones are."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.speaking.engine.editing.checking import checked, checked_clusters
from pulsewright.speaking.engine.editing.completion import completed, with_mcep_edits_followed
from pulsewright.speaking.engine.editing.conversion import converted
from pulsewright.speaking.engine.editing.joining import parted, still_fit, trees_digest
from pulsewright.speaking.engine.options import RenderingKeywords, options_of
from pulsewright.speaking.engine.speech import TIERS, Speech
from pulsewright.speaking.engine.waveform import Renderer
from pulsewright.speaking.excitation.parameters import Origin, Parameters
from pulsewright.speaking.excitation.timbre import Timbre
from pulsewright.speaking.model.streams import TRACT
from pulsewright.speaking.voice.data import VoiceData


def render(voice: VoiceData, given: Parameters, keywords: dict[str, Any]) -> Speech:
    for name in keywords.keys() - RenderingKeywords.__optional_keys__:
        raise TypeError(f"render() takes no '{name}'. Give it to generate(), or edit the streams.")
    parameters, origin = checked(given, voice), given.origin or Origin()
    timbre = {each.name: getattr(given.options, each.name) for each in fields(Timbre)}
    options = options_of(keywords, excitation=origin.excitation, seed=origin.seed, **timbre)
    renderer = Renderer(voice, options)

    if TRACT in renderer.streams:
        parameters = with_mcep_edits_followed(parameters, origin.spectra)
    is_own_voice = origin.trees in (None, trees_digest(voice))
    clusters = checked_clusters(given.clusters if is_own_voice else None, parameters, voice)
    wishes = options.for_rendering(given.options.enhance, given.options.speed_up)
    parameters = converted(replace(parameters, clusters=clusters, options=wishes), voice)
    has_times = still_fit(origin.excerpts, parameters)
    excerpts = origin.excerpts if has_times and given.given_marks is None else ()

    pieces: list[Signal] = []
    for part in parted(parameters, excerpts):
        scale = voice.sample_rate / given.sample_rate
        placement = part.placement._replace(gap_samples=round(scale * part.placement.gap_samples))
        outline = part.outline and completed(part.outline, voice, renderer.excitation)
        pieces += renderer.pieces(part._replace(placement=placement, outline=outline))
    speech = Speech(np.concatenate(pieces), voice.sample_rate)
    if not np.isfinite(speech.samples).all():
        raise InputError("The parameters describe no speech. Check the units of each stream.")
    for tier in TIERS if has_times else ():
        setattr(speech, tier, [*getattr(given, tier)])
    return speech
