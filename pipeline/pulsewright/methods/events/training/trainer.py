"""Events are found and described (Galas and Rodet 1990, section 3), and averaged by cluster."""

from collections.abc import Iterable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import uniform_filter

from pulsewright.base.arrays import Arrays, Floats, Signal, Spectra, runs
from pulsewright.building.analysis.glottal import Harmonics
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums, marks_of
from pulsewright.dsp.filters import without_rumble
from pulsewright.dsp.grains import HANN_POWER, cut, cut_spectra
from pulsewright.dsp.lpc import all_zero_filter, fit_all_pole, from_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import NOISE_FLOOR
from pulsewright.dsp.units import even_samples, rounded, samples_per_frame, within_rows
from pulsewright.methods.events import excitation as events
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.trees import Trees

_BURST_HZ = 1500  # Above this, a stop's closure is quiet even if it is voiced.
# A burst this long is compared with the closure before it, across a gap that allows for its rise.
_BURST_MS, _GAP_MS, _CLOSURE_MS = 4, 3, 20
_RISE_DB, _RISE_WHERE_VOICED_DB = 12, 18  # Glottal pulses leap too, so a burst there must do more.
_BELOW_LOUDEST_DB = 40  # A fainter click belongs to the background.
_PERIODS, _NOISE_MS = 3, 20  # Sections 3.6 and 3.7 give the windows these lengths.
_NOISE_SPACING_HZ = 200  # Noise has no partials, so its envelope is read at these steps.
_PERIOD_HZ = (32, 2000)  # Three longer periods would not fit a transform, and no voice is higher.
_VOICING_HZ = (1500, 3000)  # Lower down, what is not harmonic is the voice moving, not noise.
_NEIGHBOURS = (3, 41)  # A degree of voicing is judged from so many events and bins.
# In a Hann window of three periods, a partial has half of its band's noise, and most of a tone.
_SHARES = (0.5, 0.95)
_MOST_SHARE = 2  # One chance peak must not outweigh its neighbours.
_QUEFRENCY_MS = 2  # The cepstrum ends below the period of a high voice.
# Between a high voice's partials the curve would otherwise swing freely (Cappé and Moulines 1996).
_SMOOTHNESS = 0.15
_PARENT_BURSTS = 5  # Bursts are far rarer than periods, so a cluster borrows fewer from its parent.


def find_bursts(samples: Signal, marks: Marks, sample_rate: int) -> Floats:
    """Find the samples at which the upper band leaps above all that it had in the 20 ms before."""
    step = sample_rate // 1000
    upper = without_rumble(samples, _BURST_HZ, sample_rate)
    powers = np.add.reduceat(upper**2, np.arange(0, len(upper), step)) / step + NOISE_FLOOR
    lead = _CLOSURE_MS + _GAP_MS
    padded = np.pad(powers, (lead, _BURST_MS), constant_values=powers[0])
    levels = 10 * np.log10(sliding_window_view(padded, _BURST_MS).mean(axis=1))
    now = levels[lead:][: len(powers)]
    before = sliding_window_view(levels, _CLOSURE_MS - _BURST_MS + 1).max(axis=1)[: len(now)]
    voiced = np.interp(np.arange(len(now)) * step, marks.times, marks.voiced) == 1
    leaps = now - before > np.where(voiced, _RISE_WHERE_VOICED_DB, _RISE_DB)
    bursts: list[int] = []
    for start, stop in runs(leaps & (now > now.max() - _BELOW_LOUDEST_DB)):
        if not bursts or start - bursts[-1] > events.APART_MS:
            bursts.append(start + int(powers[start : stop + _BURST_MS].argmax()))
    return (np.array(bursts) + 0.5) * step


def describe(
    samples: Signal, marks: Marks, bursts: Floats, rate: int, voicing: events.Voicing
) -> tuple[Floats, events.EventSpectra, Floats]:
    """Return each mark's LSFs, each mark's spectra of the residual, and each burst's waveform."""
    emphasised, models = np.convolve(samples, events.emphasis(rate))[:-1], []
    for some in in_blocks(len(marks)):
        _, _, partials = _event_spectra(emphasised, marks, some, rate)
        fundamentals = np.pi * partials.spacings / (partials.bins - 1)
        cepstra = discrete_cepstra(partials.powers, fundamentals, even_samples(_QUEFRENCY_MS, rate))
        envelopes = np.exp(np.fft.rfft(cepstra, 2 * (partials.bins - 1)).real)
        models.append(fit_all_pole(envelopes, events.order_at(rate)))
    lsf = from_polynomials(np.vstack(models))
    residual = all_zero_filter(emphasised, marks.by_frame(lsf, len(samples), rate), rate)
    singular, rest = events.taken_out(residual, bursts, rate)
    return lsf, analyse(rest, marks, rate, voicing), singular


def discrete_cepstra(powers: Floats, fundamentals: Floats, terms: int) -> Floats:
    """Fit a cosine series to the log powers at multiples of each fundamental (section 3.2).

    The fundamentals are in radians. A power of 0 stands for a partial that does not exist.
    """
    present, lags = powers > 0, np.arange(terms)
    radians = np.outer(fundamentals, np.arange(1, powers.shape[1] + 1)).astype(np.float32)
    cosines = np.cos(radians[:, :, None] * lags.astype(np.float32)) * present[:, :, None]
    turned = cosines.transpose(0, 2, 1).astype(np.float64)
    roughness = np.diag(_SMOOTHNESS * (32 * lags / terms) ** 2 * terms / 8 + 1e-9)
    right = turned @ np.log(np.where(present, powers, 1))[:, :, None]
    return np.linalg.solve(turned @ cosines + roughness, right)[:, :, 0]


def _event_spectra(
    signal: Signal, marks: Marks, some: slice, sample_rate: int
) -> tuple[Spectra, Floats, Harmonics]:
    """Return spectra in which partials are densities, the power by bin, and that by partial."""
    size, voiced = even_samples(events.SIZE_MS, sample_rate), marks.voiced[some]
    f0_hz = np.where(voiced, sample_rate / marks.periods[some], _NOISE_SPACING_HZ).clip(*_PERIOD_HZ)
    periods = sample_rate / f0_hz
    lengths = np.where(voiced, _PERIODS * periods, even_samples(_NOISE_MS, sample_rate))
    reaches = np.minimum(lengths / 2, size / 2 - 1)
    spectra = cut_spectra(signal, marks.times[some], reaches, size)
    power = (spectra.real**2 + spectra.imag**2) / (HANN_POWER * reaches[:, None]) + 1e-16
    partials = spectra * (np.sqrt(periods) / reaches)[:, None]
    return partials, power, Harmonics.of(power, f0_hz, sample_rate)


def analyse(
    residual: Signal, marks: Marks, sample_rate: int, voicing: events.Voicing
) -> events.EventSpectra:
    """Return the spectra of the residual's periodic events and noise (sections 3.6, 3.7 and 7)."""
    hz, parts = np.fft.rfftfreq(even_samples(events.SIZE_MS, sample_rate), 1 / sample_rate), []
    for some in in_blocks(len(marks)):
        spectra, power, bands = _event_spectra(residual, marks, some, sample_rate)
        log_magnitudes, phases = _through_partials(spectra, bands.spacings[:, None])
        total, voiced = bands.envelope(), marks.voiced[some, None]
        shares = np.minimum(np.exp(2 * log_magnitudes) / total, _MOST_SHARE)
        on_partials = uniform_filter(shares, _NEIGHBOURS, mode="nearest").clip(0.1, 1)
        blend = np.interp(hz, _VOICING_HZ, [0, 1 if voicing == "by-frequency" else 0])
        noisy = blend * np.interp(on_partials, _SHARES, [0.999, 0])
        log_magnitudes += np.log((1 - noisy) / (1 + blend * (on_partials - 1))) / 2
        parts.append((log_magnitudes, phases, np.sqrt(np.where(voiced, noisy * total, power))))
    return events.EventSpectra(*map(np.vstack, zip(*parts, strict=True)))


def _through_partials(spectra: Spectra, spacings: Floats) -> tuple[Floats, Floats]:
    """Return log magnitudes and phases that are straight between partials `spacings` bins apart."""
    bins, rows = spectra.shape[1], np.arange(len(spectra))[:, None]
    counts = np.maximum(1, np.floor((bins - 1) / spacings - 0.5))
    numbers = np.minimum(1 + np.arange(counts.max()), counts)
    partials = within_rows(spectra, rows, numbers * spacings)
    places = np.arange(bins) / spacings - 1
    log_magnitudes = within_rows(np.log(abs(partials) + 1e-16), rows, places)
    return log_magnitudes, within_rows(np.unwrap(np.angle(partials)), rows, places)


class EventsTrainer(events.Events):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums = ClusterSums(clusters)
        for recording in recordings:
            assert recording.residual is not None
            marks = marks_of(recording)
            found = analyse(recording.residual, marks, self.sample_rate, "by-frequency")
            log_magnitudes, phases, noise = (part[:, :: events.BIN_STEP] for part in found)
            where, voiced = recording.parameters.clusters_at(marks.times), marks.voiced
            magnitudes = np.exp(log_magnitudes[voiced])
            spectra, breath = magnitudes * np.exp(1j * phases[voiced]), noise[voiced] ** 2
            sums.add("periodic", where[voiced], spectrum=spectra, power=magnitudes**2, noise=breath)
            sums.add("noise", where[~voiced], power=noise[~voiced] ** 2)
            bursts = find_bursts(recording.samples, marks, self.sample_rate)
            _add_bursts(sums, bursts, recording.residual, recording.parameters)
        return sums.arrays

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        periodic, noise, visits = (
            ClusterSums.means(statistics, group, clusters, PARENT_PERIODS)
            for group in ("periodic", "noise", "visits")
        )
        bursts = ClusterSums.means(statistics, "bursts", clusters, _PARENT_BURSTS)
        total = periodic["power"] + periodic["noise"] + 1e-12
        prototypes = {
            "phases": np.angle(periodic["spectrum"]),
            "noisy_share": periodic["noise"] / total,
            "noise": np.sqrt(noise["power"] + (noise["power"] == 0)),
            "burst": bursts["waveform"],
            "burst_noise": np.sqrt(np.maximum(bursts["power"] - bursts["waveform"] ** 2, 0)),
            "burst_place": bursts["place"][:, 0],
            "burst_chance": visits["bursts"][:, 0],
        }
        halves = {name: each.astype(np.float16) for name, each in prototypes.items()}
        return halves | {"states": clusters.leaf_trees().astype(np.int8)}


def _add_bursts(sums: ClusterSums, times: Floats, residual: Signal, parameters: Parameters) -> None:
    starts, stops, visited = events.state_visits(parameters.clusters)
    during = np.searchsorted(starts, parameters.frames_at(times), side="right") - 1
    sums.add("visits", visited, bursts=np.isin(np.arange(len(visited)), during)[:, None] * 1.0)
    reach = len(events.singular_window(parameters.sample_rate)) // 2
    waveforms = cut(residual, rounded(times), reach)
    frames = times / samples_per_frame(parameters.sample_rate) + 0.5
    places = ((frames - starts[during]) / (stops - starts)[during]).clip(0, 1)[:, None]
    sums.add("bursts", visited[during], waveform=waveforms, power=waveforms**2, place=places)
