"""Each host wants the graph with other files beside it. docs/other-devices.md says which."""

import io
import json
import re
import tarfile
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import onnx
from google.protobuf.message import DecodeError

from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output
from pulsewright.base.version import VERSION
from pulsewright.building.export.piper.model import USUAL_MEGABYTES, onnx_model
from pulsewright.building.export.piper.symbols import BOS, EOS, PAD, symbols_of
from pulsewright.speaking.text.languages import common_tag
from pulsewright.speaking.voice.data import VoiceData

GRAPH, CONFIG, TOKENS, FOR_NVDA = ".onnx", ".onnx.json", ".tokens.txt", ".tar.gz"
NO_LETTERS_IN_NVDA = (
    "NVDA's Sonata add-on always reads through espeak-ng, and this voice reads letters. If "
    "espeak-ng has its language, build it again with `--set text.front_end=espeak`."
)
_QUALITY = "medium"  # Hosts want one of Piper's grades, and do nothing with it.
_OTHER_SPACES = "\t\n\r\u00a0\u202f\u3000"
_DIGESTS = "pulsewright_files"


class PiperExport:
    """This is a voice in Piper's format. Hosts list it under `name`."""

    def __init__(self, voice: VoiceData, name: str) -> None:
        self._voice, self._name, self.symbols = voice, name, symbols_of(voice)
        assert voice.reading is not None
        tag = "en-US" if voice.reading.front_end == "english" else voice.reading.language or "und"
        family, *others = common_tag(tag).split("-")
        self._language = "_".join([family, *filter(re.compile("[A-Z]{2}").fullmatch, others)])

    def files(self, labels: Sequence[str], megabytes: float = USUAL_MEGABYTES) -> dict[str, bytes]:
        """Return each file by the ending of its name. The graph comes last."""
        model = onnx_model(self._voice, self.symbols, labels, megabytes)
        beside = self._files_beside()
        digests = " ".join(map(digest, beside.values()))
        onnx.helper.set_model_props(model, self._for_sherpa() | {_DIGESTS: digests})
        model.producer_name, model.producer_version = "Pulsewright", VERSION
        model.doc_string = self._voice.credits
        return beside | {GRAPH: model.SerializeToString()}

    def outputs_beside(self, graph: Path) -> list[Output]:
        """A file beside the graph may be replaced if an export wrote it just as it is."""
        own = {*map(digest, self._files_beside().values())}
        with suppress(OSError, DecodeError):
            earlier = onnx.load_model_from_string(graph.read_bytes()).metadata_props
            own |= {each for it in earlier if it.key == _DIGESTS for each in it.value.split()}
        paths = (graph.with_name(graph.stem + ending) for ending in (CONFIG, TOKENS))
        return [Output(path, lambda it: digest(it.read_bytes()) in own) for path in paths]

    def for_nvda(self, labels: Sequence[str], megabytes: float = USUAL_MEGABYTES) -> bytes:
        """Return the archive that Sonata installs, which takes the voice's name from its files."""
        if not self.symbols.espeak_voice:
            raise InputError(f"cannot go to NVDA. {NO_LETTERS_IN_NVDA}")
        letters = re.sub("[^A-Za-z]", "", unicodedata.normalize("NFKD", self._name)) or "voice"
        files, content = self.files(labels, megabytes), io.BytesIO()
        with tarfile.open(fileobj=content, mode="w:gz") as archive:
            for ending in (GRAPH, CONFIG):
                member = tarfile.TarInfo(f"{self._language}-{letters}-{_QUALITY}{ending}")
                member.size = len(files[ending])
                archive.addfile(member, io.BytesIO(files[ending]))
        return content.getvalue()

    def _files_beside(self) -> dict[str, bytes]:
        ids = self.symbols.ids
        tokens = "".join(f"{symbol} {number}\n" for symbol, number in ids.items())
        spaces = dict.fromkeys(_OTHER_SPACES, ids[" "])  # A file of tokens cannot hold these.
        config = {
            "dataset": self._name,
            "audio": {"sample_rate": self._voice.sample_rate, "quality": _QUALITY},
            "language": {"code": self._language},
            "espeak": {"voice": self.symbols.espeak_voice or self._language},
            "inference": {"noise_scale": 0.0, "length_scale": 1.0, "noise_w": 0.0},
            "phoneme_type": "espeak" if self.symbols.espeak_voice else "text",
            "hop_length": 1,
            "num_speakers": 1,
            "speaker_id_map": {},
            "num_symbols": len(ids),
            "phoneme_map": {},
            "phoneme_id_map": {symbol: [number] for symbol, number in (ids | spaces).items()},
        }
        # The JSON is ASCII, since some hosts open it in Windows' code page.
        return {CONFIG: json.dumps(config).encode(), TOKENS: tokens.encode()}

    def _for_sherpa(self) -> dict[str, str]:
        ids, espeak_voice = self.symbols.ids, self.symbols.espeak_voice
        common = {"model_type": "vits", "comment": "piper", "language": self._language}
        counts = {"sample_rate": self._voice.sample_rate, "n_speakers": 1}
        if espeak_voice:
            own = {"voice": espeak_voice, "has_espeak": "1"}
        else:
            own = {"frontend": "characters"}
            counts |= {"use_eos_bos": 1, "bos_id": ids[BOS], "eos_id": ids[EOS], "pad_id": ids[PAD]}
        return common | own | {key: str(count) for key, count in counts.items()}
