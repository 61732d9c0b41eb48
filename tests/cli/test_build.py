import shutil
import subprocess

import numpy as np
import pytest
import soundfile

from pulsewright import InputError
from pulsewright.base.archive import read_arrays
from pulsewright.building.workflow.handover import locked
from pulsewright.speaking.labels.labelfile import read_labels
from tests.running import BIN, EXCITATIONS, ROOT, build, pulsewright, snapshot
from tests.synthetic import sentence


def test_a_build_writes_samples_and_corrects_the_labels_times(built):
    samples = {
        str(path.relative_to(built.out / "samples")) for path in built.out.glob("samples/*/*")
    }
    assert samples == {
        f"{e}/take_{n}.wav"
        for e in ("mixed", "pulse-noise", "uniform", "pulse-library", "mixed-phase")
        for n in (12, 13)
    }

    def median_error(folder):
        names = list(built.truth)[:-2]
        found = [read_labels(folder / f"{name}.lab").boundaries_seconds for name in names]
        return np.median(abs(np.array(found) - [built.truth[name] for name in names])[:, 1:-1])

    assert median_error(built.out / "alignments") < 0.0101 < median_error(built.corpus / "lab")


def test_the_voice_depends_on_neither_cores_shards_names_nor_test_sentences(built, tmp_path):
    corpus = shutil.copytree(built.corpus, tmp_path / "my {corpus} $(touch x) 'a\" \u00e9")
    for path in [*corpus.glob("wav/take_0*"), *corpus.glob("lab/take_0*")]:
        path.rename(path.with_stem(f"{path.stem} {{shard}}.$x 'e\u0301"))
    other, _, _ = sentence(np.random.default_rng(9), f0_hz=250)
    soundfile.write(corpus / "wav/take_12.wav", other, 16000)
    (corpus / "lab/take_12.lab").write_text("0 0.5 zh\n0.5 1 aa")
    before, out = snapshot(corpus), tmp_path / "out {0} $HOME"
    build(
        "--corpus", corpus, "--out", out, "--cores", 1, "--set", "shard_minutes=0.2", *EXCITATIONS
    )
    assert len(list(out.glob("stages/extract/mcep/*"))) == 2
    own, usual = (read_arrays(path) for path in (out / "voice.pwv", built.voice))
    assert own.keys() == usual.keys()
    for name, array in own.items():
        # What excitations learn is summed shard by shard.
        np.testing.assert_allclose(array, usual[name], 0, 1e-5 * name.startswith("excitations"))
    assert snapshot(corpus) == before


def test_plain_snakemake_does_the_same_build(built, tmp_path):
    (tmp_path / "corpora").mkdir()
    (tmp_path / "corpora" / "arctic-slt").symlink_to(built.corpus)
    shutil.copy(ROOT / "Snakefile", tmp_path)
    for folder in ("recipes", "profiles"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    command = [
        BIN / "snakemake",
        "--configfile",
        "recipes/arctic-slt.yaml",
        "--cores",
        "2",
        "--config",
        EXCITATIONS[1],
    ]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert (tmp_path / "work/arctic-slt/voice.pwv").read_bytes() == built.voice.read_bytes()
    assert "Nothing to do" in build("arctic-slt", *EXCITATIONS, cwd=tmp_path).stdout


def test_mistakes_are_refused_before_any_work(built, tmp_path):
    def refusal(*arguments):
        with pytest.raises(InputError) as refused:
            build(*arguments, cwd=tmp_path)
        return str(refused.value)

    corpus = ["--corpus", built.corpus]
    assert "--corpus" in pulsewright("build", cwd=tmp_path, status=2).stderr
    assert "Did you mean 'arctic-slt'" in refusal("artic-slt")
    assert "nowhere: is not a folder" in refusal("--corpus", "nowhere")
    assert "Did you mean 'train'" in refusal(*corpus, "--until", "trian")
    assert "comes after" in refusal(*corpus, "--from", "voice", "--until", "align")
    assert "inside the corpus" in refusal(*corpus, "--out", built.corpus / "build")
    assert list(tmp_path.iterdir()) == []
    assert "No such executor" in refusal(*corpus, "--executor", "abacus")

    (tmp_path / "mine" / "samples").mkdir(parents=True)
    assert "was not made by this command" in refusal(*corpus, "--out", "mine")
    with locked(tmp_path / "busy"):
        assert "another build is running" in refusal(*corpus, "--out", "busy")
        plain = [BIN / "snakemake", "--snakefile", ROOT / "Snakefile", "--cores", "1", "--config"]
        plain += [f"corpus={built.corpus}", "out=busy"]
        result = subprocess.run(plain, cwd=tmp_path, capture_output=True, text=True)
        assert (result.returncode, "another build is running" in result.stdout) == (2, True)
    assert [path.name for path in (tmp_path / "busy").iterdir()] == [".pulsewright"]


def test_the_processes_that_plain_snakemake_starts_join_its_build(copy, tmp_path):
    """Without the profile, Snakemake starts itself again for each job, as it does on a cluster."""
    command = [BIN / "snakemake", "until_corpus", "-s", ROOT / "Snakefile", "--cores", "1"]
    command += ["--workflow-profile", "none", "--config", "corpus=corpus", "out=out"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert str(copy.corpus) in (copy.out / "manifest.json").read_text()
