"""Score every excitation, or each technique of training in turn, on the test sentences.

apt install htsengine festvox-us-slt-hts flite
pip install torch transformers jiwer && pip install --no-deps distillmos xls_r_sqa
python benchmarks/quality.py excitations SLT --out DIR [--nisqa nisqa_tts.tar]
python benchmarks/quality.py techniques SLT HOME_ES --out DIR
"""

import argparse
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

from judge import Judge, judges, print_table
from processes import HTS_VOICE, build

from pulsewright.base.plugins import bundled_plugins
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.settings import Corpus

ONE_IN = 5
STEPS = {
    "single trees, `mixed`": ("mixed", "ensemble.size=0", "generation.variance=none"),
    "+ variance restored": ("mixed", "ensemble.size=0"),
    "+ ensembles": ("mixed", "ensemble.generation_rounds=0"),
    "+ least generation error": ("mixed",),
    "+ `mixed-phase`": ("mixed-phase",),
}


def texts_of(corpus: Path) -> dict[str, str]:
    manifest, _ = check_corpus(Corpus(corpus, use_labels=False), FileCache(), Workers())
    return {entry.id: entry.text or "" for entry in manifest.entries}


def excitations(slt: Path, out: Path, nisqa_weights: Path | None) -> None:
    labelled, texts = out / "slt", texts_of(slt)
    build(slt, labelled, "excitations=all")
    manifest = Manifest.read(labelled / "manifest.json")
    for peer in ("hts", "flite"):
        (out / peer).mkdir(exist_ok=True)
    for entry in manifest.part("test"):
        assert entry.labels is not None
        hts, flite = (out / peer / f"{entry.id}.wav" for peer in ("hts", "flite"))
        labels = manifest.path(entry.labels)
        subprocess.run(["hts_engine", "-m", HTS_VOICE, "-ow", hts, labels], check=True)
        subprocess.run(["flite", "-voice", "slt", "-t", texts[entry.id], "-o", flite], check=True)
    folders = {
        "the recordings": labelled / "natural",
        "hts_engine, Debian's SLT voice": out / "hts",
        "Flite, `slt`, from text": out / "flite",
        **{f"`{name}`": labelled / "samples" / name for name in bundled_plugins("excitations")},
    }
    judge = Judge(labelled / "natural", texts, nisqa_weights)
    with judges() as pool:
        print_table({name: [pool.submit(judge, folder)] for name, folder in folders.items()})


def techniques(slt: Path, home_es: Path, out: Path) -> None:
    corpora = {"slt-short": _shortened(slt, out / "short-corpus"), "home-es": home_es}
    rows = defaultdict(list)
    with judges() as pool:
        for name, corpus in corpora.items():
            common = ["text.language=es"] if corpus == home_es else []
            build(corpus, out / name, "excitations=mixed", *common)
            judge = Judge(out / name / "natural", {} if corpus == home_es else texts_of(slt))
            for number, (step, (excitation, *settings)) in enumerate(STEPS.items()):
                settings += [f"excitations={excitation}", *common]
                build(corpus, out / name, *settings, until="samples")
                kept = out / "steps" / name / str(number)
                shutil.copytree(out / name / "samples" / excitation, kept, dirs_exist_ok=True)
                rows[step].append(pool.submit(judge, kept))
        print("The columns are for a fifth of SLT, and then for home-es.")
        print_table(rows)


def _shortened(corpus: Path, folder: Path) -> Path:
    """Link a copy of the corpus that has every fifth of its training sentences."""
    (folder / "etc").mkdir(parents=True, exist_ok=True)
    for name in ("wav", "lab", "etc/txt.done.data", "etc/dev.txt", "etc/test.txt"):
        (folder / name).unlink(missing_ok=True)
        (folder / name).symlink_to((corpus / name).resolve())
    listed = (corpus / "etc/train.txt").read_text().splitlines(keepends=True)
    (folder / "etc/train.txt").write_text("".join(listed[::ONE_IN]))
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["excitations", "techniques"])
    parser.add_argument("slt", type=Path)
    parser.add_argument("home_es", type=Path, nargs="?")
    parser.add_argument("--out", type=Path, required=True, help="keeps the builds")
    parser.add_argument("--nisqa", type=Path, help="the weights of NISQA-TTS")
    arguments = parser.parse_args()
    if arguments.table == "excitations":
        excitations(arguments.slt, arguments.out, arguments.nisqa)
    elif arguments.home_es:
        techniques(arguments.slt, arguments.home_es, arguments.out)
    else:
        parser.error("techniques needs HOME_ES too")


if __name__ == "__main__":
    main()
