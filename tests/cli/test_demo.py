import sys
from types import SimpleNamespace

import numpy as np
import pytest

from pulsewright import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.synthetic import english_prompts, make_synthetic_corpus
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.cli.building import demo
from tests.building.corpus.checking import check
from tests.synthetic import sentence


@pytest.fixture
def asked(monkeypatch):
    """What is read by a stand-in for Piper, which is an optional extra and a download."""
    speech, asked = sentence(np.random.default_rng(0))[0], []

    def synthesize(text, config):
        asked.append(text)
        yield SimpleNamespace(audio_float_array=np.resize(speech, 48000) * (1 - len(asked) / 1e4))

    voice = SimpleNamespace(config=SimpleNamespace(sample_rate=16000), synthesize=synthesize)
    piper = SimpleNamespace(PiperVoice=SimpleNamespace(load=lambda *_: voice), SynthesisConfig=dict)
    monkeypatch.setitem(sys.modules, "piper", piper)
    monkeypatch.setitem(sys.modules, "huggingface_hub", SimpleNamespace(hf_hub_download=max))
    return asked


def test_the_demos_corpus_is_made_once_and_passes_the_check(tmp_path, asked):
    demo.make_corpus(tmp_path)
    (tmp_path / "demo_007.wav").unlink()
    demo.make_corpus(tmp_path)
    assert asked == [*demo.prompts().values(), demo.prompts()["demo_007"]]
    manifest = check(tmp_path)
    assert (manifest.skipped, manifest.warnings) == ([], [])
    assert {entry.id: entry.text for entry in manifest.entries} == demo.prompts()


def test_the_bases_voices_take_turns_and_write_into_no_folder_of_the_users(tmp_path, asked):
    voices = load_recipe("base-en").piper_voices
    for _ in range(2):
        make_synthetic_corpus(tmp_path, voices, Workers())
    assert sorted(asked) == sorted({*english_prompts()})
    assert [len([*(tmp_path / voice).glob("*.wav")]) for voice in voices] == [467, 467]
    assert "synthetic" in (tmp_path / "README.md").read_text()
    with pytest.raises(InputError, match="is not empty"):
        make_synthetic_corpus(tmp_path / voices[0], voices, Workers())


def test_without_piper_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "piper", None)
    with pytest.raises(InputError, match=r"pip install 'huggingface-hub\S+' 'piper-tts\S+'$"):
        demo.make_corpus(tmp_path)
