import sys
from types import SimpleNamespace

import numpy as np

from pulsewright.cli.building import demo
from tests.corpus.checking import check
from tests.synthetic import sentence


def test_the_demos_corpus_is_made_once_and_passes_the_check(tmp_path, monkeypatch):
    """With a stand-in for Piper, which is an optional extra and a download."""
    speech, asked = sentence(np.random.default_rng(0))[0], []

    def synthesize(text, config):
        asked.append(text)
        yield SimpleNamespace(audio_float_array=np.resize(speech, 48000) * (1 - len(asked) / 1e4))

    voice = SimpleNamespace(config=SimpleNamespace(sample_rate=16000), synthesize=synthesize)
    piper = SimpleNamespace(PiperVoice=SimpleNamespace(load=lambda *_: voice), SynthesisConfig=dict)
    monkeypatch.setitem(sys.modules, "piper", piper)
    monkeypatch.setitem(sys.modules, "huggingface_hub", SimpleNamespace(hf_hub_download=max))
    demo.make_corpus(tmp_path)
    (tmp_path / "demo_007.wav").unlink()
    demo.make_corpus(tmp_path)
    assert asked == [*demo.prompts().values(), demo.prompts()["demo_007"]]
    manifest = check(tmp_path)
    assert (manifest.skipped, manifest.warnings) == ([], [])
    assert {entry.id: entry.text for entry in manifest.entries} == demo.prompts()
