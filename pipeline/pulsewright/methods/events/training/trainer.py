"""The trainer learns each cluster's mean periodic event, noise and burst."""

from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums, marks_of
from pulsewright.dsp.grains import cut
from pulsewright.dsp.units import rounded, samples_per_frame
from pulsewright.methods.events.excitation import BIN_STEP, Events, state_visits
from pulsewright.methods.events.synthesis import singular_window
from pulsewright.methods.events.training.analysis import analyse, find_bursts
from pulsewright.speaking.excitation.parameters import Parameters, Recording
from pulsewright.speaking.model.trees import Trees

_PARENT_BURSTS = 5  # Bursts are far rarer than periods, so a cluster borrows fewer from its parent.


class EventsTrainer(Events):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums = ClusterSums(clusters)
        for recording in recordings:
            assert recording.residual is not None
            marks = marks_of(recording)
            found = analyse(recording.residual, marks, self.sample_rate, "by-frequency")
            log_magnitudes, phases, noise = (part[:, ::BIN_STEP] for part in found)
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
    starts, stops, visited = state_visits(parameters.clusters)
    during = np.searchsorted(starts, parameters.frames_at(times), side="right") - 1
    sums.add("visits", visited, bursts=np.isin(np.arange(len(visited)), during)[:, None] * 1.0)
    waveforms = cut(residual, rounded(times), len(singular_window(parameters.sample_rate)) // 2)
    frames = times / samples_per_frame(parameters.sample_rate) + 0.5
    places = ((frames - starts[during]) / (stops - starts)[during]).clip(0, 1)[:, None]
    sums.add("bursts", visited[during], waveform=waveforms, power=waveforms**2, place=places)
