"""`events`: each cluster's typical periodic event, its noise, and its burst if it has one."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.grains import cut
from pulsewright.dsp.marks import Marks, low_passed
from pulsewright.dsp.psola import stretches
from pulsewright.dsp.units import samples_per_frame
from pulsewright.excitation.events import spectra as sources
from pulsewright.excitation.events.labelling import find_bursts
from pulsewright.excitation.interface import Excitation, Parameters, Recording
from pulsewright.excitation.learning import PARENT_PERIODS, ClusterSums, marks_of
from pulsewright.features.iaif import high_passed
from pulsewright.model.trees import Trees

# A prototype is smooth, so a quarter of an event's bins will do.
_BIN_STEP = 4
# Below 150 Hz a residual holds the room's rumble, which the mel-cepstra leave out.
_RUMBLE_BINS = 3
_PHASE_MEMORY = 0.65
_PARENT_BURSTS = 5
_LEAST_CHANCE = 0.4
_APART_SECONDS = 0.04


class Events(Excitation):
    needs = ("epochs", "residual")

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums, rate = ClusterSums(clusters), self.sample_rate
        for recording in recordings:
            parameters, residual, marks = (
                recording.parameters,
                recording.residual,
                marks_of(recording),
            )
            assert residual is not None
            found = sources.analyse(residual, marks, rate, by_frequency=True)
            log_magnitudes, phases, noise = (part[:, ::_BIN_STEP] for part in found)
            where, voiced = parameters.clusters_at(marks.times), marks.voiced
            magnitudes = np.exp(log_magnitudes[voiced])
            sums.add(
                "periodic",
                where[voiced],
                spectrum=magnitudes * np.exp(1j * phases[voiced]),
                power=magnitudes**2,
                noise=noise[voiced] ** 2,
            )
            sums.add("noise", where[~voiced], power=noise[~voiced] ** 2)
            _add_bursts(sums, find_bursts(recording.samples, marks, rate), residual, parameters)
        return sums.arrays

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        return ClusterSums.merged(shards)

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

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        bins = sources.size_at(self.sample_rate) // 2 // _BIN_STEP + 1
        shapes = {
            (bins,): ("phases", "noisy_share", "noise"),
            sources.singular_window(self.sample_rate).shape: ("burst", "burst_noise"),
            (): ("burst_place", "burst_chance", "states"),
        }
        return all(learned[n].shape == (cluster_count, *s) for s in shapes for n in shapes[s])

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate, pulses = parameters.sample_count, self.sample_rate, parameters.pitch_marks
        spans = stretches(pulses, parameters.periods_at(pulses))
        marks = Marks.around((pulses[span] for span in spans), count, rate)
        clusters = parameters.clusters_at(marks.times)

        # Phases glide from one cluster's to the next's, or the change would be heard as a click.
        memory = _PHASE_MEMORY * (marks.voiced & np.roll(marks.voiced, 1))[:, None]

        def prototypes(some: slice) -> sources.EventSpectra:
            share, turns, noise = (
                learned[name][clusters[some]].astype(np.float64)
                for name in ("noisy_share", "phases", "noise")
            )
            phases = np.unwrap(np.angle(low_passed(np.exp(1j * turns), memory[some])))
            noise[:, :_RUMBLE_BINS] = np.minimum(noise[:, :_RUMBLE_BINS], 1)
            noise = np.where(marks.voiced[some, None], np.sqrt(abs(share)), noise)
            return sources.EventSpectra(np.log(np.maximum(1 - share, 1e-6)) / 2, phases, noise)

        times, rows = burst_times(parameters, learned)
        _, residual = sources.taken_out(
            sources.synthesise(prototypes, marks, count, rng), times, rate
        )
        deviations = learned["burst_noise"][rows]
        bursts = learned["burst"][rows] + deviations * rng.standard_normal(deviations.shape)
        sources.put_in(residual, bursts * sources.singular_window(rate), times)
        return parameters.filter(high_passed(residual, rate))


def burst_times(parameters: Parameters, learned: Arrays) -> tuple[Floats, Ints]:
    """Once in each phone that usually has a burst, in its likeliest state; and that cluster."""
    starts, stops, visited = _visits(parameters.clusters)
    chances, hop = learned["burst_chance"][visited], samples_per_frame(parameters.sample_rate)
    phones = 1 + np.flatnonzero(np.diff(learned["states"][visited]) <= 0)
    times = (starts - 0.5 + learned["burst_place"][visited] * (stops - starts)) * hop
    chosen: list[int] = []
    for states in np.split(np.arange(len(visited)), phones):
        best = states[chances[states].argmax()]
        is_apart = (
            not chosen or times[best] - times[chosen[-1]] > _APART_SECONDS * parameters.sample_rate
        )
        if chances[states].sum() > _LEAST_CHANCE and is_apart:
            chosen.append(best)
    return times[chosen], visited[chosen]


def _visits(clusters: Ints) -> tuple[Ints, Ints, Ints]:
    """The first frame, the end and the cluster of each stay in a state."""
    starts = np.flatnonzero(np.diff(clusters, prepend=-1))
    return starts, np.append(starts[1:], len(clusters)), clusters[starts]


def _add_bursts(sums: ClusterSums, times: Floats, residual: Signal, parameters: Parameters) -> None:
    starts, stops, visited = _visits(parameters.clusters)
    during = np.searchsorted(starts, parameters.frames_at(times), side="right") - 1
    sums.add("visits", visited, bursts=np.isin(np.arange(len(visited)), during)[:, None] * 1.0)
    reach = len(sources.singular_window(parameters.sample_rate)) // 2
    waveforms = cut(residual, np.rint(times).astype(np.int64), reach)
    frames = times / samples_per_frame(parameters.sample_rate) + 0.5
    places = ((frames - starts[during]) / (stops - starts)[during]).clip(0, 1)
    sums.add(
        "bursts", visited[during], waveform=waveforms, power=waveforms**2, place=places[:, None]
    )
