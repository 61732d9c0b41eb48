"""The folder that a build writes to, and the locks that keep two builds apart.

The system lifts a lock when its process ends, however it ends.
"""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone, shared
from pulsewright.base.outputs import check_outputs, refuse_to_lose
from pulsewright.building.corpus.finding.layout import BUILD_MARK
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.workflow.products import PRODUCTS, present_products
from pulsewright.building.workflow.recipe import Recipe

STORED_RECIPE = f"{BUILD_MARK}/build/recipe.json"
_OUTPUTS = (*PRODUCTS, "stages", "logs")
# Converting or cleaning a recording changes its length by less than this.
_SAME_LENGTH_SECONDS = 0.06


def check_place(recipe: Recipe, *, overwrite: bool = False) -> None:
    """Refuse a folder in which the build would write over its input, or over the user's files."""
    assert recipe.out is not None
    assert recipe.corpus is not None
    out = Path(recipe.out)
    if out.is_relative_to(recipe.corpus):
        raise InputError(
            f"{out}: is inside the corpus, which is never written to. Choose another --out."
        )
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file. Give a folder with --out.")
    files = (recipe.base, recipe.questions, recipe.phone_table, recipe.text.lexicon)
    for given in filter(None, (recipe.corpus, recipe.table.file, *files)):
        if any(Path(given).is_relative_to(out / name) for name in _OUTPUTS):
            raise InputError(
                f"{given}: is an input of this build, and would be lost. Choose another --out."
            )
    if not is_claimed(out) and not overwrite:
        refuse_to_lose([out / name for name in _OUTPUTS if (out / name).exists()])


def check_rerun(out: Path, manifest: Manifest, *, overwrite: bool) -> None:
    """Refuse to replace files that were added to a build, or changed in it."""
    named = (name for entry in manifest.entries for name in (entry.audio, entry.labels) if name)
    check_outputs(present_products(out), map(manifest.path, named), overwrite=overwrite)


def check_same_corpus(out: Path, manifest: Manifest) -> None:
    """Refuse to replace another corpus's build."""
    has_results = (out / "voice.pwv").exists() or (out / "alignments").exists()
    if not has_results or not (out / "manifest.json").is_file():
        return
    earlier = json.loads((out / "manifest.json").read_bytes())
    if not _is_same_corpus(earlier, manifest):
        raise InputError(
            f"{out}: holds the voice of other recordings, from {earlier['folder']}, and it would "
            "be lost. Choose another --out, or give --overwrite."
        )


def _is_same_corpus(earlier: dict[str, Any], manifest: Manifest) -> bool:
    """Tell whether half the recordings of the smaller corpus are in the larger one too.

    A recording is known by its samples, wherever it lies. In the same folder it is also known by
    its name and its length, since it may have been cleaned, or cut into sentences in another way.
    """
    digests = {entry["audio_digest"] for entry in earlier["entries"]}
    in_place = earlier["entries"] if earlier["folder"] == manifest.folder else []
    seconds = {entry["id"]: entry["seconds"] for entry in in_place}
    chapters = {entry["audio"] for entry in in_place if entry["start"] is not None}
    shared_count = sum(
        entry.audio_digest in digests
        or entry.audio in chapters
        or abs(entry.seconds - seconds.get(entry.id, -1)) < _SAME_LENGTH_SECONDS
        for entry in manifest.entries
    )
    return 2 * shared_count >= min(len(earlier["entries"]), len(manifest.entries))


def store_recipe(recipe: Recipe) -> None:
    """Keep the recipe of the build whose jobs are about to run."""
    assert recipe.out is not None
    write_json(Path(recipe.out, STORED_RECIPE), recipe.model_dump())


def is_claimed(out: Path) -> bool:
    return (out / BUILD_MARK).is_dir()


@contextmanager
def locked(out: Path) -> Iterator[Path]:
    """Mark `out` as a build's, and keep others out. Yields a folder for this build's records."""
    (out / BUILD_MARK).mkdir(parents=True, exist_ok=True)
    scratch = out / BUILD_MARK / "running"
    refusal = f"{out}: another build is running here. Wait for it"
    with alone(out / BUILD_MARK / "lock", refusal, "--out"):
        refusal = f"{out}: jobs of an earlier build are still running here. Wait for them"
        with alone(scratch.with_name("jobs"), refusal, "--out"):
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir(exist_ok=True)
        yield scratch


@contextmanager
def working(scratch: Path) -> Iterator[None]:
    """Held by every process that runs jobs, since one on a cluster can outlive its build."""
    with shared(scratch.with_name("jobs")):
        yield
