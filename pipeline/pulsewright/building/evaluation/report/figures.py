"""Draw the plots of the report and of a comparison. Each is returned as a URL that holds it.

Sizes and places are in points.
"""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise

import numpy as np
from PIL import Image

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.spectrum import frame_spectra
from pulsewright.building.evaluation.differences import Difference
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.evaluation.scores import SCORES
from pulsewright.building.reporting.drawing import (
    ACCENT,
    GREY,
    MUTED,
    WARM,
    Bitmap,
    Drawing,
    Line,
    Text,
    data_url,
    text_width,
)
from pulsewright.building.reporting.plots import LEADING, Panel, limits_of, ticks_within
from pulsewright.dsp.units import frame_seconds
from pulsewright.speaking.excitation.interface import Illustration

# A spectrogram shows the harmonics and the formants, down to about the noise of a quiet room.
_WINDOW_MS = 20
_RANGE_DB = 75
_HIGHEST_HZ = 8000
# From quiet to loud, the colours run from black through purple and orange to cream.
_SHADES = ((0, 0, 4), (80, 18, 122), (182, 55, 121), (252, 137, 97), (252, 253, 190))
_PIXELS = (560, 240)  # A spectrogram is sharp on a screen with two pixels to a point.
_MOST_PAIRS = 45  # Ten systems make this many pairs.
_USUAL_F0_HZ = (50, 450)  # The axis shows the range of speech where no frame is voiced.
Picture = tuple[str, str, str]  # A picture has a title, a URL and a caption.


def likelihood_plot(phases: Mapping[str, Sequence[float]]) -> str:
    values, drawing = [*chain(*phases.values())], Drawing(360, 200)
    panel = Panel(drawing, 54, 8, 298, 158, limits_of([1, len(values)]), limits_of(values))
    ticks = ticks_within(panel.x_limits, 10)
    panel.x_axis(ticks[ticks % 1 == 0], "round")
    panel.y_axis(ticks_within(panel.y_limits, 7), "log likelihood per frame")
    colours, done = (MUTED, WARM, ACCENT)[-len(phases) :], 0
    # The legend keeps clear of the last rounds. In a small corpus they may lie below the first.
    ends_low = bool(values) and values[-1] < np.mean(panel.y_limits)
    legend_x = 345 - max(map(text_width, phases))
    legend_y = 8 if ends_low else 155 - LEADING * len(phases)
    for (name, own), colour in zip(phases.items(), colours, strict=True):
        rounds = range(done + 1, done + 1 + len(own))
        panel.line(rounds, own, colour)
        for point in zip(rounds, own, strict=True):
            panel.dot(*point, colour)
        done, legend_y = done + len(own), legend_y + LEADING
        drawing.lines.append(Line([(legend_x - 20, legend_y), (legend_x - 6, legend_y)], colour, 2))
        drawing.texts.append(Text(legend_x, legend_y + 3, name, "start"))
    return drawing.url()


def differences_plot(differences: Sequence[Difference]) -> str:
    """Draw a panel for each score, with a row for each pair. Significant differences stand out."""
    pairs = [*dict.fromkeys((each.first, each.second) for each in differences)][:_MOST_PAIRS]
    shown = [each for each in differences if (each.first, each.second) in pairs]
    scores = [*dict.fromkeys(each.score for each in shown)]
    names = [f"{first}\n\N{MINUS SIGN} {second}" for first, second in pairs]
    left = 12 + max(text_width(line) for name in names for line in name.splitlines())
    width, height, gap = 690 / len(scores), 30 * len(pairs), 18
    drawing = Drawing(left + width * len(scores), 20 + height + 36)
    for column, score in enumerate(scores):
        own = [each for each in shown if each.score == score]
        ends = (each.corrected.interval or [each.corrected.mean] for each in own)
        limits = limits_of([0, *chain(*ends)]), (len(pairs) - 0.5, -0.5)
        panel = Panel(drawing, left + width * column, 20, width - gap, height, *limits)
        panel.title(SCORES[score].title)
        unit = "" if SCORES[score].ideal == 1 else SCORES[score].unit
        panel.x_axis(ticks_within(panel.x_limits, 3), unit)
        panel.line(0, panel.y_limits, MUTED, 0.8)
        for each in own:
            row = pairs.index((each.first, each.second))
            colour = ACCENT if each.is_significant else "#9aa3ae"
            panel.line(each.corrected.interval or (), row, colour, 2)
            panel.dot(each.corrected.mean, row, colour, 6)
        if column == 0:
            panel.name_rows(range(len(pairs)), names)
    return drawing.url()


def speech_plots(sounds: Iterable[tuple[str, Signal]], analyser: Analyser) -> Iterator[Picture]:
    """Draw one sentence under each of these titles. The first sound is its recording."""
    wanted = None
    for title, samples in sounds:
        made = analyser(samples)
        wanted = wanted or made
        own, other = dtw_path(wanted.cepstra, made.cepstra)
        warped_hz = wanted.f0_hz[own[np.searchsorted(other, np.arange(len(made.f0_hz)))]]
        yield title, _speech_plot(samples, analyser.sample_rate, made.f0_hz, warped_hz), ""


def _speech_plot(samples: Signal, rate: int, f0_hz: Floats, natural_hz: Floats) -> str:
    """Draw a spectrogram above its F0, with the recording's F0 behind that."""
    drawing, duration = Drawing(302, 202), (0, len(samples) / rate)
    highest_hz, box = min(rate / 2, _HIGHEST_HZ), (40, 6, 254, 104)
    drawing.bitmaps.append(Bitmap(*box, _spectrogram(samples, rate, len(f0_hz), highest_hz)))
    above = Panel(drawing, *box, duration, (0, highest_hz / 1000))
    above.y_axis(ticks_within(above.y_limits, 4), "kHz")
    both_hz, pitches = np.append(natural_hz, f0_hz), limits_of(_USUAL_F0_HZ)
    if both_hz.any():
        low, high = np.percentile(both_hz[both_hz > 0], [2, 98])
        pitches = (0.8 * low, 1.2 * high)
    below = Panel(drawing, 40, 117, 254, 52, duration, pitches)
    below.x_axis(ticks_within(duration, 7), "seconds")
    below.y_axis(ticks_within(pitches, 4), "F0, Hz")
    for contour_hz, colour, width in ((natural_hz, GREY, 3), (f0_hz, ACCENT, 1.3)):
        voiced_hz = np.where(contour_hz > 0, contour_hz, np.nan)
        below.line(frame_seconds(len(f0_hz)), voiced_hz, colour, width)
    return drawing.url()


def _spectrogram(samples: Signal, rate: int, frame_count: int, highest_hz: float) -> str:
    blocks = frame_spectra(samples, rate, np.arange(frame_count), _WINDOW_MS)
    level_db = 10 * np.log10(np.vstack([power for _, power in blocks]) + 1e-20)
    loudness = np.clip(1 + (level_db - level_db.max()) / _RANGE_DB, 0, 1)
    shown = loudness[:, np.linspace(0, rate / 2, loudness.shape[1]) <= highest_hz]
    image = Image.fromarray(np.rint(255 * shown.T[::-1]).astype(np.uint8)).resize(_PIXELS)
    ramps = [np.linspace(*ends, 256 // (len(_SHADES) - 1)) for ends in pairwise(_SHADES)]
    image.putpalette(np.vstack(ramps).astype(np.uint8).tobytes())
    image.convert("RGB").save(file := io.BytesIO(), "jpeg", quality=80)
    return data_url(file.getvalue(), "image/jpeg")


def learned_plot(illustration: Illustration, phones: Sequence[str]) -> str:
    x, side = illustration.x, 1 + (len(illustration.panels) > 1)
    panels, drawing = illustration.panels[: side**2], Drawing(302, 216)
    limits = limits_of(x), limits_of(np.append(panels, 0) if illustration.as_stems else panels)
    width, height = 262 / side, 184 / side
    for number, curves in enumerate(panels):
        row, column = divmod(number, side)
        box = (46 + width * column, 20 + height * row, width - 14, height - 22)
        panel = Panel(drawing, *box, *limits)
        panel.title(phones[number][:20] if len(panels) == len(phones) else "")
        panel.x_axis(ticks_within(limits[0], 8 // side), is_numbered=number + side >= len(panels))
        panel.y_axis(ticks_within(limits[1], 8 // side), is_numbered=column == 0)
        if illustration.as_stems:
            for at in np.flatnonzero(curves[0]):
                panel.line(x[at], [0, curves[0, at]], ACCENT, 1)
        else:
            for curve in curves:
                panel.line(x, curve, ACCENT, 1, opacity=len(curves) ** -0.5)
    drawing.texts.append(Text(170, 211, illustration.x_label))
    return drawing.url()
