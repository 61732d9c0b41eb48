"""Draw the plots of the report and of a comparison. Each is returned as a URL that holds it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.spectrum import frame_spectra
from pulsewright.building.evaluation.differences import Difference
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.evaluation.scores import SCORES
from pulsewright.building.reporting.plots import ACCENT, MUTED, WARM, data_url
from pulsewright.dsp.units import frame_seconds
from pulsewright.speaking.excitation.interface import Illustration

# A spectrogram shows the harmonics and the formants, down to about the noise of a quiet room.
_WINDOW_MS = 20
_RANGE_DB = 75
_HIGHEST_HZ = 8000
_MOST_PAIRS = 45  # Ten systems make this many pairs.
_LONGEST_NAME = 50  # A longer label would leave no room for the plot.
Picture = tuple[str, str, str]  # A picture has a title, a URL and a caption.


def likelihood_plot(phases: Mapping[str, Sequence[float]]) -> str:
    figure = Figure(figsize=(5, 2.8))
    figure.subplots_adjust(left=0.15, right=0.98, top=0.97, bottom=0.16)
    axis, done = figure.subplots(), 0
    colours = (MUTED, WARM, ACCENT)[-len(phases) :]
    for (name, values), colour in zip(phases.items(), colours, strict=True):
        axis.plot(done + 1 + np.arange(len(values)), values, "o-", ms=4, color=colour, label=name)
        done += len(values)
    axis.set(xlabel="round", ylabel="log likelihood per frame")
    axis.xaxis.set_major_locator(MaxNLocator(integer=True))
    axis.legend(loc="lower right")
    return data_url(figure)


def differences_plot(differences: Sequence[Difference]) -> str:
    """Draw a panel for each score, with a row for each pair. Significant differences stand out."""
    pairs = [*dict.fromkeys((each.first, each.second) for each in differences)][:_MOST_PAIRS]
    scores = [*dict.fromkeys(each.score for each in differences)]
    figure = Figure(figsize=(11, 0.9 + 0.4 * len(pairs)), layout="constrained")
    axes = dict(zip(scores, figure.subplots(1, len(scores), squeeze=False)[0], strict=True))
    for each in differences:
        if (pair := (each.first, each.second)) in pairs:
            row, colour = pairs.index(pair), ACCENT if each.is_significant else "#9aa3ae"
            axes[each.score].plot(each.corrected.interval or (), [row, row], color=colour, lw=2)
            axes[each.score].plot(each.corrected.mean, row, "o", color=colour, ms=5)
    for score, axis in axes.items():
        axis.axvline(0, color=MUTED, lw=0.8)
        axis.set_title(SCORES[score].title, fontsize=9)
        axis.set(ylim=(len(pairs) - 0.5, -0.5), yticks=[])
        axis.set_xlabel("" if SCORES[score].ideal == 1 else SCORES[score].unit)
        axis.xaxis.set_major_locator(MaxNLocator(3))
        axis.spines["left"].set_visible(False)
    labels = [f"{a[-_LONGEST_NAME:]}\n\N{MINUS SIGN} {b[-_LONGEST_NAME:]}" for a, b in pairs]
    axes[scores[0]].set_yticks(range(len(pairs)), labels)
    return data_url(figure)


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
    figure = Figure(figsize=(4.2, 2.8))
    margins = {"left": 0.13, "right": 0.99, "top": 0.97, "bottom": 0.16, "hspace": 0.1}
    above, below = figure.subplots(2, sharex=True, height_ratios=(2, 1), gridspec_kw=margins)
    blocks = frame_spectra(samples, rate, np.arange(len(f0_hz)), _WINDOW_MS)
    level_db = 10 * np.log10(np.vstack([power for _, power in blocks]) + 1e-20)
    seconds, top_db = frame_seconds(len(f0_hz)), level_db.max()
    extent = (0, len(samples) / rate, 0, rate / 2000)
    shading = {"cmap": "magma", "vmin": top_db - _RANGE_DB, "vmax": top_db}
    above.imshow(level_db.T, origin="lower", aspect="auto", extent=extent, **shading)
    above.set(ylabel="kHz", ylim=(0, min(rate / 2, _HIGHEST_HZ) / 1000))
    below.plot(seconds, np.where(natural_hz > 0, natural_hz, np.nan), color="#b4bbc4", lw=3)
    below.plot(seconds, np.where(f0_hz > 0, f0_hz, np.nan), color=ACCENT, lw=1.3)
    below.set(xlabel="seconds", ylabel="F0, Hz")
    if natural_hz.any():
        below.set_ylim(np.percentile(natural_hz[natural_hz > 0], [2, 98]) * [0.8, 1.2])
    return data_url(figure, "jpg")


def learned_plot(illustration: Illustration, phones: Sequence[str]) -> str:
    panels, x = illustration.panels, illustration.x
    figure, side = Figure(figsize=(4.2, 3)), 1 + (len(panels) > 1)
    # A layout that is worked out would draw every figure twice.
    figure.subplots_adjust(left=0.13, right=0.97, top=0.91, bottom=0.17, wspace=0.12, hspace=0.35)
    axes = figure.subplots(side, side, sharex=True, sharey=True, squeeze=False).ravel()
    for axis, curves, phone in zip(axes, panels, phones, strict=False):
        if illustration.as_stems:
            axis.vlines(x[curves[0] != 0], 0, curves[0][curves[0] != 0], color=ACCENT, lw=1)
        else:
            axis.plot(x, curves.T, color=ACCENT, lw=1, alpha=len(curves) ** -0.5)
        axis.set_title(phone[:20] if len(panels) == len(phones) else "")
    for axis in axes[len(panels) :]:
        axis.set_visible(False)
    figure.supxlabel(illustration.x_label, fontsize=9, color=MUTED)
    return data_url(figure)
