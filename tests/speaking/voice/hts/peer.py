"""These helpers compare what hts_engine and Pulsewright make of a voice and labels."""

import re
import subprocess
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import soundfile

from pulsewright import Voice
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.labels.labelfile import Labels


def played(voice, contexts, folder, *, with_variance=True):
    content = voice.read_bytes()
    plain = content if with_variance else re.sub(rb"(USE_GV\[\w+\]):1", rb"\1:0", content)
    (folder / "v").write_bytes(plain)
    (folder / "l").write_text("".join(f"{context}\n" for context in contexts))
    command = "hts_engine -m v -od d -om m -of f -ow w.wav l"
    subprocess.run(command.split(), cwd=folder, check=True, timeout=120)
    lf0 = np.fromfile(folder / "f", np.float32)
    times = np.loadtxt(folder / "d", usecols=(0, 1), comments=None)
    return SimpleNamespace(
        frames=np.rint(np.diff(times)[:, 0] * len(lf0) / times[-1, 1]),
        mcep=np.fromfile(folder / "m", np.float32).reshape(len(lf0), -1),
        lf0=np.where(lf0 < -1e9, np.nan, lf0),
        samples=soundfile.read(folder / "w.wav")[0],
    )


def predict(voice, labels, options, needs=()):
    timeline = timeline_of(voice, labels, options)
    made = Trajectories(voice, timeline, options, ("mcep", "lf0", *needs))
    rest = made.local_streams(len(made.outline.clusters))
    return replace(made.outline, streams=made.outline.streams | rest)


def assert_agrees_with_hts_engine(path, contexts, folder):
    """Durations must agree exactly, and trajectories without global variance within 1e-4."""
    voice, labels = Voice.load(path).data, Labels(tuple(contexts), None)
    options, theirs = (
        SynthesisOptions(variance="none"),
        played(path, contexts, folder, with_variance=False),
    )
    assert timeline_of(voice, labels, options).durations.sum(axis=1).tolist() == [*theirs.frames]
    ours = predict(voice, labels, options).streams
    theirs.mcep[:, 0] -= np.log(32768)
    np.testing.assert_allclose(ours["mcep"], theirs.mcep, atol=1e-4, rtol=0)
    np.testing.assert_allclose(ours["lf0"][:, 0], theirs.lf0, atol=1e-4, rtol=0)
