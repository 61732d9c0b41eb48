"""`pulsewright features` is read as its page says, and pysptk speaks what it writes."""

import json
import shutil

import numpy as np
import pytest
import soundfile
from scipy.signal import stft

from pulsewright import InputError, Parameters, Voice, analyse
from pulsewright.building.analysis.vendors import sptk
from tests.running import in_process


@pytest.fixture(scope="module")
def written(built, tmp_path_factory):
    folder = tmp_path_factory.mktemp("features")
    for kind in ("npz", "sptk"):
        in_process("features", built.out, "-o", folder / kind, "--format", kind)
    return folder


def raw(path, width=1):
    return np.fromfile(path, "<f4").reshape(-1, width)


def spectrogram_db(samples):
    power = abs(stft(samples, nperseg=512)[2][:256]) ** 2
    return 10 * np.log10(power.reshape(16, 16, -1).mean(axis=1) + 1e-12)


@pytest.mark.parametrize("name", ["train/take_03", "test/take_13"])
def test_pysptk_speaks_the_raw_files_as_the_recording(written, name):
    pysptk, folder = sptk(), written / "sptk"
    index = json.loads((folder / "features.json").read_text())
    hop, order, alpha = int(index["frame_shift_samples"]), index["order"], index["warping"]
    mcep, lf0 = raw(folder / f"{name}.mgc", order + 1), raw(folder / f"{name}.lf0")[:, 0]
    voiced = lf0 != np.float32(index["unvoiced_lf0"])
    periods = np.where(voiced, index["sample_rate"] / np.exp(lf0.clip(0)), 0).astype(float)
    mlsa = pysptk.synthesis.Synthesizer(pysptk.synthesis.MLSADF(order, alpha, pd=5), hop)
    source = pysptk.excite(periods, hop, gaussian=True)
    made = mlsa.synthesis(source, pysptk.mc2b(mcep.astype(float), alpha))
    natural = spectrogram_db(soundfile.read(folder / f"{name}.wav")[0][: len(made)])
    errors = (spectrogram_db(made) - natural)[natural > natural.max() - 30]
    assert abs(np.median(errors)) < 1.5
    assert np.median(abs(errors)) < 2.5


@pytest.mark.parametrize("name", ["train/take_03", "test/take_13"])
def test_states_and_epochs_lie_where_they_do_in_the_waveform(built, written, name):
    arrays = np.load(written / "npz" / f"{name}.npz")
    samples, rate = soundfile.read(written / "npz" / f"{name}.wav")
    starts, ends, truth = arrays["state_starts"], arrays["state_ends"], built.truth[name[-7:]]
    assert np.median(abs(starts[1:, 0] / 200 - truth[1:-1])) < 0.015
    assert (starts[0, 0], ends[-1, -1]) == (0, len(arrays["mcep"]))
    clusters = np.repeat(arrays["state_clusters"], (ends - starts).ravel())
    assert np.array_equal(arrays["clusters"], clusters)
    streams = {key: arrays[key] for key in ("mcep", "lf0")}
    parameters = Parameters(rate, 0.41, streams, clusters)
    residual = parameters.inverse_filter(samples)
    peaks = np.max([residual[arrays["epochs"][:-1] + lag] for lag in range(-2, 3)], axis=0)
    assert np.median(peaks) > 3 * residual.std()
    assert Voice.load(built.voice).render(parameters, excitation="uniform").samples.any()


def test_both_formats_hold_the_same_for_every_sentence(built, written):
    names = [f"{split}/{name}" for split in ("train", "test") for name in listed(written, split)]
    assert sorted(name[-7:] for name in names) == sorted(built.truth)
    for name in names:
        arrays, stem = np.load(written / "npz" / f"{name}.npz"), written / "sptk" / name
        for key in ("hnr", "tract-lsf", "epochs", "clusters"):
            assert np.array_equal(raw(f"{stem}.{key}").ravel(), arrays[key].ravel())
        rows = [line.split() for line in stem.with_suffix(".lab").read_text().splitlines()]
        assert [int(row[0]) for row in rows] == (50_000 * arrays["state_starts"].ravel()).tolist()
        assert [row[2] for row in rows[:5]] == [f"{arrays['labels'][0]}[{n}]" for n in range(2, 7)]
    spoken = Voice.load(built.voice).generate(labels=stem.with_suffix(".lab"), keep_times=True)
    assert np.array_equal(spoken.clusters, arrays["clusters"])


def listed(written, split):
    return (written / "npz" / f"{split}.txt").read_text().split()


def test_analyse_measures_what_the_build_did(written):
    arrays = np.load(written / "npz/train/take_03.npz")
    measured = analyse(*soundfile.read(written / "npz/train/take_03.wav")).streams
    for name, most in (("lf0", 0.005), ("mcep", 0.01), ("hnr", 0.5), ("tract-lsf", 0.005)):
        assert np.nanmedian(abs(measured[name] - arrays[name])) < most


def test_only_its_own_unchanged_files_are_replaced_or_removed(built, written, tmp_path):
    out = shutil.copytree(written / "sptk", tmp_path / "out")
    mine = [out / "train/take_03.wav", out / "train/take_03.lab", out / "train/notes.txt"]
    for path in mine:
        path.write_text("mine")
    with pytest.raises(InputError, match=r"take_03\.wav: was not made"):
        in_process("features", built.out, "-o", out)
    assert (out / "features.json").exists()
    in_process("features", built.out, "-o", out, "--overwrite")
    assert [path.read_bytes() == b"mine" for path in mine] == [False, True, True]
    assert sorted(path.suffix for path in out.glob("train/take_04.*")) == [".npz", ".wav"]


def test_what_cannot_be_written_is_refused_with_the_cure(built, tmp_path):
    def refused(message, build, out=tmp_path / "features"):
        with pytest.raises(InputError, match=message):
            in_process("features", build, "-o", out)
        assert not out.exists()

    refused("is not the folder of a build", built.corpus)
    refused("inside the corpus", built.out, built.corpus / "features")
    build = shutil.copytree(built.out, tmp_path / "build", ignore=shutil.ignore_patterns("stages"))
    refused("stages/ are missing", build)
    (build / "voice.pwv").unlink()
    refused("--until voice", build)
