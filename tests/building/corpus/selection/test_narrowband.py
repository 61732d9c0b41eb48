import re

import pytest
import soundfile

from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.settings import Corpus
from pulsewright.dsp.resampling import resample

COUNT = 40


@pytest.mark.parametrize(
    ("narrow_count", "saved_rate", "voice_rate", "left_out"),
    [
        (1, 8000, None, 1),
        (12, 16000, None, 12),
        (12, 8000, 8000, 0),
        (30, 8000, None, 0),
        (0, 8000, None, 0),
    ],
)
def test_telephone_speech_is_left_out_only_where_it_would_dull_the_voice(
    slt, tmp_path, narrow_count, saved_rate, voice_rate, left_out
):
    prompts = re.findall(r'\( (\S+) "(.*)" \)', (slt / "etc/txt.done.data").read_text())[:COUNT]
    for at, (name, text) in enumerate(prompts):
        samples, rate = soundfile.read(next(slt.glob(f"wav/{name}.*")))
        if at < narrow_count:
            samples, rate = resample(resample(samples, rate, 8000), 8000, saved_rate), saved_rate
        soundfile.write(tmp_path / f"{name}.wav", samples, rate)
        (tmp_path / f"{name}.txt").write_text(text)
    manifest, _ = check_corpus(Corpus(tmp_path, sample_rate=voice_rate), FileCache(), Workers())
    assert [entry.id for entry in manifest.entries] == [name for name, _ in prompts[left_out:]]
    assert sum("no high frequencies" in each.reason for each in manifest.skipped) == left_out
