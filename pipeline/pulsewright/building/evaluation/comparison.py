"""Compare builds, sweeps and folders of audio, and write the table and the page."""

import json
from collections.abc import Sequence
from pathlib import Path

from pulsewright.base.atomic import write_bytes, write_json
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output, check_outputs, claim_outputs
from pulsewright.base.workers import Workers
from pulsewright.building.evaluation.builds import build_texts
from pulsewright.building.evaluation.differences import Comparison, paired_differences, pairs_of
from pulsewright.building.evaluation.facts import conditions
from pulsewright.building.evaluation.measuring import measure
from pulsewright.building.evaluation.pairing import common_sentences, with_recordings
from pulsewright.building.evaluation.report.comparison_page import AUDIO, page_and_audio
from pulsewright.building.evaluation.sources import open_sources
from pulsewright.building.evaluation.tables import differences_csv, sentences_csv

TABLE, PAGE, SENTENCES = "comparison.csv", "comparison.html", "comparison-sentences.csv"
_DIGESTS = ".comparison.json"  # This tells a later run which files are its own to replace.


def compare(
    sources: Sequence[str | Path],
    out: Path,
    *,
    reference: Path | None = None,
    baseline: str | None = None,
    overwrite: bool = False,
    workers: Workers = Workers(),  # noqa: B008
) -> Comparison:
    """Compare the systems of `sources`, each a path or `NAME=PATH`, and write into `out`."""
    check_comparison_outputs(out, overwrite=overwrite)
    systems, recordings = with_recordings(open_sources(sources), reference)
    if len(systems) < 2:
        raise InputError(
            f"{sources[0]}: a comparison needs two or more systems besides the recordings. "
            "Give another build or folder."
        )
    if baseline and baseline not in systems:
        raise InputError(f"--baseline {baseline}: is none of the systems: {', '.join(systems)}.")
    sentences, left_out = common_sentences(systems, recordings)
    measured = measure(systems, recordings, sentences, workers)
    facts = {name: each.facts for name, each in systems.items()}
    differences = paired_differences(measured.by_system, pairs_of(facts, baseline))
    remarks = [*conditions(facts), *left_out, *measured.remarks]
    comparison = Comparison(facts, measured.by_system, differences, remarks)

    texts: dict[str, str] = {}
    for build in dict.fromkeys(each.build for each in systems.values() if each.build):
        texts |= build_texts(build)
    samples = {name: each.samples for name, each in systems.items()}
    page, audio = page_and_audio(comparison, samples, recordings, texts, measured.analyser)
    files = {TABLE: differences_csv(comparison), SENTENCES: sentences_csv(comparison), **audio}
    inputs = [each.file for system in (*samples.values(), recordings) for each in system.values()]
    _write(out, files | {PAGE: page.encode()}, inputs, overwrite=overwrite)
    return comparison


def check_comparison_outputs(out: Path, *, overwrite: bool) -> None:
    """Refuse, before any work is done, a folder in which the user's files would be lost."""
    for folder in (out, out / AUDIO):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: is a file, where a folder is needed. Choose another -o.")
    check_outputs(_outputs(out, [TABLE, SENTENCES, PAGE]), [], overwrite=overwrite)


def _write(
    out: Path, files: dict[str, bytes], inputs: Sequence[Path | None], *, overwrite: bool
) -> None:
    claim_outputs(_outputs(out, [*files]), inputs, overwrite=overwrite)
    earlier, made = _made(out), {_entry(name, content) for name, content in files.items()}
    # Both runs' files count as its own until the end, so that an interrupted run can be repeated.
    write_json(out / _DIGESTS, sorted(earlier | made))
    for name, content in files.items():
        write_bytes(out / name, content)
    read = {path.resolve() for path in inputs if path}
    for path in (out / AUDIO).glob("*.wav"):
        is_stale = _entry(f"{AUDIO}/{path.name}", path.read_bytes()) in earlier - made
        if is_stale and path.resolve() not in read:
            path.unlink()
    write_json(out / _DIGESTS, sorted(made))


def _outputs(out: Path, names: Sequence[str]) -> list[Output]:
    made = _made(out)

    def is_own(path: Path) -> bool:
        return _entry(path.relative_to(out).as_posix(), path.read_bytes()) in made

    return [Output(out / name, is_own) for name in names]


def _made(out: Path) -> set[str]:
    try:
        return set(map(str, json.loads((out / _DIGESTS).read_bytes())))
    except (OSError, ValueError, TypeError):
        return set()


def _entry(name: str, content: bytes) -> str:
    return digest([name, digest(content)])
