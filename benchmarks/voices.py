"""Each real voice of the scoreboard becomes a corpus with its own dev and test sentences."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from pulsewright.base.digest import digest
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.manifest import Entry
from pulsewright.building.corpus.settings import Corpus
from pulsewright.speaking.text.settings import TextSettings

HELD_OUT = 20
"""A corpus without lists of its own gives so many sentences to dev, and as many to test."""
# Recognisers write numbers, abbreviations and notes in their own ways.
PLAIN_SENTENCE = re.compile(r"(?!.*[A-Z]{2})(?!.*\.\.)(?:[^\W\d_]|[ '\u2019,.;:?!¿¡+-])+")
FEWEST_WORDS, LONGEST_SECONDS = 6, 12


@dataclass(frozen=True)
class Speaker:
    language: str
    recordings: Path
    text: Path | None = None
    """Asterisk's prompts have their text in this file of another package."""


def speakers(slt: Path, home_es: Path) -> dict[str, Speaker]:
    def asterisk(language: str, voice: str) -> Speaker:
        docs = Path(f"/usr/share/doc/asterisk-core-sounds-{language}")
        sounds = Path("/usr/share/asterisk/sounds", voice)
        return Speaker(language, sounds, docs / f"core-sounds-{language}.txt.gz")

    return {
        "slt": Speaker("en", slt),
        "nsh": Speaker("ru", Path("/usr/share/festival/voices/russian/msu_ru_nsh_clunits")),
        "home-es": Speaker("es", home_es),
        "asterisk-en": asterisk("en", "en_US_f_Allison"),
        "asterisk-it": asterisk("it", "it_IT_m_Carlo"),
        "asterisk-fr": asterisk("fr", "fr_CA_f_June"),
    }


def prepare(speaker: Speaker, folder: Path) -> dict[str, list[Entry]]:
    """Link the corpus, as it is, into `folder`, and return the dev and the test sentences."""
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "etc").mkdir(parents=True)
    if speaker.text is None:
        for path in speaker.recordings.resolve().iterdir():
            for each in path.iterdir() if path.name == "etc" else [path]:
                (folder / each.relative_to(path.parent)).symlink_to(each)
    else:
        _decode_g722(speaker.recordings, folder)
        (folder / speaker.text.name).symlink_to(speaker.text)
    corpus = Corpus(folder, TextSettings(language=speaker.language), use_labels=False)
    manifest, _ = check_corpus(corpus, FileCache(), Workers(2))
    if manifest.part("dev"):
        return {"dev": manifest.part("dev"), "test": manifest.part("test")}
    texts = [entry.text for entry in manifest.entries]
    fit = [e for e in manifest.entries if _is_fit_to_score(e) and texts.count(e.text) == 1]
    fit.sort(key=lambda entry: digest(entry.id))
    held_out = {"dev": fit[:HELD_OUT], "test": fit[HELD_OUT : 2 * HELD_OUT]}
    for split, entries in held_out.items():
        (folder / f"etc/{split}.txt").write_text("".join(f"{e.audio}\n" for e in entries))
    return held_out


def _decode_g722(source: Path, folder: Path) -> None:
    """Decode all the prompts at once. A build could read them, but would start FFmpeg for each."""
    inputs, outputs = [], []
    for number, path in enumerate(sorted(source.rglob("*.g722"))):
        target = folder / path.relative_to(source).with_suffix(".wav")
        target.parent.mkdir(exist_ok=True)
        inputs += ["-f", "g722", "-i", str(path)]
        outputs += ["-map", str(number), str(target)]
    subprocess.run(["ffmpeg", "-v", "error", "-nostdin", *inputs, *outputs], check=True)


def _is_fit_to_score(entry: Entry) -> bool:
    text = entry.text or ""
    is_sentence = len(text.split()) >= FEWEST_WORDS and entry.seconds <= LONGEST_SECONDS
    return is_sentence and PLAIN_SENTENCE.fullmatch(text) is not None
