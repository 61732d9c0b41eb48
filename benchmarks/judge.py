"""These judges score folders of speech by public models, and by distance from recordings."""

import re
import sys
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import MagicMock, patch

import numpy as np
import soundfile

from pulsewright.base.arrays import Signal
from pulsewright.building.analysis.pitch import speaker_range
from pulsewright.building.evaluation.distances import Analyser, distances
from pulsewright.dsp.resampling import resample

RATE = 16000
LEVEL = 0.05  # All speech is brought to this RMS level, so that loudness sways no judge.
RECOGNISER = "facebook/wav2vec2-base-960h"
WHISPER, MOST_TOKENS = "openai/whisper-small", 96
_BATCH = 10
# Distill-MOS hears this much at once. It pads less with zeros, and then scores erratically.
WINDOW = round(7.68 * RATE)
MARGIN = round(0.2 * RATE)
COLUMNS = {
    "mos": "{:.2f}",
    "naturalness": "{:.2f}",
    "word errors": "{:.1f} %",
    "mcd": "{:.2f} dB",
    "spread": "{:.2f}",
}


@dataclass(frozen=True)
class Judge:
    """It scores a folder of English speech, with a key of `COLUMNS` for each figure."""

    natural: Path | None
    """This folder has the recordings as `<id>.wav`. Without it, no distances are measured."""
    texts: Mapping[str, str]
    """Each id has its text here. Without any, no word errors are counted."""
    nisqa_weights: Path | None = None

    def __call__(self, folder: Path) -> dict[str, float]:
        import torch

        torch.set_num_threads(1)
        spoken = read_folder(folder)
        with torch.inference_mode():
            found = {"mos": _opinion(spoken.values())}
            if self.nisqa_weights:
                found["naturalness"] = _naturalness(spoken.values(), self.nisqa_weights)
            if self.texts:
                found["word errors"] = _word_errors(spoken, self.texts)
        if self.natural is None or folder == self.natural:
            return found
        return found | spectral_distances(read_folder(self.natural), spoken)


@dataclass(frozen=True)
class Listener:
    """It scores a folder of speech in any language that Whisper knows."""

    language: str
    texts: Mapping[str, str]
    nisqa_weights: Path

    def __call__(self, folder: Path) -> dict[str, Any]:
        import torch

        torch.set_num_threads(1)
        spoken = read_folder(folder)
        with torch.inference_mode():
            heard = dict(zip(spoken, _transcripts(spoken.values(), self.language), strict=True))
            return {
                "mos": _opinion(spoken.values()),
                "naturalness": _naturalness(spoken.values(), self.nisqa_weights),
                "letter errors": _letter_errors(heard, self.texts),
                "heard": {self.texts[name]: words for name, words in heard.items()},
            }


def opinions(folder: Path, nisqa_weights: Path | None = None) -> list[float]:
    """Return the mos, and also the naturalness if NISQA's weights are given."""
    import torch

    torch.set_num_threads(1)
    spoken = read_folder(folder).values()
    with torch.inference_mode():
        return [_opinion(spoken), *([_naturalness(spoken, nisqa_weights)] if nisqa_weights else [])]


def whisper_word_errors(
    folder: Path, texts: Mapping[str, str], recogniser: str = WHISPER, language: str = "en"
) -> float:
    """Whisper may invent without end, so no sentence counts as more than all wrong."""
    import jiwer
    import torch

    torch.set_num_threads(1)
    spoken = read_folder(folder)
    with torch.inference_mode():
        heard = map(_plain, _transcripts(spoken.values(), language, recogniser))
    said = [_plain(texts[name]) for name in spoken]
    shares = [min(jiwer.wer(*pair), 1) for pair in zip(said, heard, strict=True)]
    return float(100 * np.average(shares, weights=[len(each.split()) for each in said]))


def print_table(rows: Mapping[str, Sequence[Future[dict[str, float]]]]) -> None:
    """Print a table in Markdown. Each row has a result for each corpus."""
    results = {name: [each.result() for each in row] for name, row in rows.items()}
    columns = [
        (at, key)
        for at in range(len(next(iter(results.values()))))
        for key in COLUMNS
        if any(key in row[at] for row in results.values())
    ]
    print("| |", " | ".join(key for _, key in columns), "|\n|---|" + "---|" * len(columns))
    for name, row in results.items():
        cells = (COLUMNS[key].format(row[at][key]) if key in row[at] else "" for at, key in columns)
        print(f"| {name} |", " | ".join(cells), "|")


def judges() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(2)


def read_folder(folder: Path) -> dict[str, Signal]:
    """Read at `LEVEL`. Any offset stays, as removing it would add up to 0.5 to hts_engine's mos."""
    paths = sorted(folder.glob("*.wav"))
    recorded = {path.stem: soundfile.read(path) for path in paths}
    sounds = {name: resample(each, rate, RATE) for name, (each, rate) in recorded.items()}
    return {name: each * (LEVEL / np.sqrt(np.mean(each**2))) for name, each in sounds.items()}


def trimmed(samples: Signal) -> Signal:
    first, last = np.flatnonzero(abs(samples) > LEVEL / 2)[[0, -1]]
    return samples[max(0, first - MARGIN) : last + MARGIN]


def _opinion(sentences: Iterable[Signal]) -> float:
    import torch

    pieces = [*map(trimmed, sentences)]
    windows = torch.from_numpy(np.concatenate(pieces)).float().unfold(0, WINDOW, WINDOW // 2)
    return float(np.mean([_opinion_model()(window[None]).item() for window in windows]))


@cache
def _opinion_model() -> Any:
    # It imports torchaudio for its own command line only.
    with patch.dict(sys.modules, torchaudio=MagicMock()), redirect_stdout(sys.stderr):
        from distillmos import ConvTransformerSQAModel

        return ConvTransformerSQAModel().eval()


def _naturalness(sentences: Iterable[Signal], weights: Path) -> float:
    from nisqa.NISQA_model import nisqaModel

    with TemporaryDirectory() as folder, redirect_stdout(sys.stderr):
        for number, samples in enumerate(sentences):
            soundfile.write(Path(folder, f"{number}.wav"), trimmed(samples), RATE)
        settings = dict.fromkeys(["output_dir", "ms_channel"]) | {
            "tr_bs_val": 1,
            "tr_num_workers": 0,
        }
        settings |= {"mode": "predict_dir", "data_dir": folder, "pretrained_model": str(weights)}
        return float(nisqaModel(settings).predict()["mos_pred"].mean())


def _transcripts(sentences: Iterable[Signal], language: str, name: str = WHISPER) -> list[str]:
    options = {"language": language, "num_beams": 1, "max_new_tokens": MOST_TOKENS}
    sounds = [samples.astype(np.float32) for samples in sentences]
    heard = _recogniser(name)(sounds, batch_size=_BATCH, generate_kwargs=options)
    return [each["text"] for each in heard]


def _letter_errors(heard: Mapping[str, str], texts: Mapping[str, str]) -> float:
    """Ignore case, accents and punctuation. No sentence counts as more than all wrong."""
    import jiwer

    def bare(text: str) -> str:
        return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))

    pairs = [(bare(texts[name]), bare(words)) for name, words in heard.items()]
    shares, lengths = [min(jiwer.cer(*pair), 1) for pair in pairs], [len(a) for a, _ in pairs]
    return float(100 * np.average(shares, weights=lengths))


def _word_errors(spoken: Mapping[str, Signal], texts: Mapping[str, str]) -> float:
    import jiwer

    heard = [
        _plain(_recogniser()(samples.astype(np.float32))["text"]) for samples in spoken.values()
    ]
    return 100 * jiwer.wer([_plain(texts[name]) for name in spoken], heard)


def _plain(text: str) -> str:
    return " ".join(re.findall(r"(?:[^\W\d_]|')+", text.lower()))


@cache
def _recogniser(name: str = RECOGNISER) -> Any:
    from transformers import logging, pipeline

    logging.set_verbosity_error()
    return pipeline("automatic-speech-recognition", name, device="cpu")


def spectral_distances(
    natural: Mapping[str, Signal], spoken: Mapping[str, Signal]
) -> dict[str, float]:
    limits = speaker_range(natural.values(), RATE)
    assert limits is not None
    analyse = Analyser(RATE, limits, "rapt")
    each = [distances(analyse(natural[name]), analyse(spoken[name])) for name in spoken]
    return {
        "mcd": float(np.mean([found["mcd_db"] for found in each])),
        "spread": float(np.mean([np.sqrt(found["variance_ratio"]) for found in each])),
    }
