"""A build makes sure that nothing of the user's is lost in its folder.

Products are the files that are for the user. Snakemake deletes a job's outputs before it runs the
job, whole folders included. So the build notes what each job made: it can then refuse to delete
anything else, and give permissions back.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import permissions_of, set_permissions, write_json, write_text
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.folders import visible
from pulsewright.base.outputs import Output, check_outputs, refuse_to_lose
from pulsewright.building.corpus.finding.layout import BUILD_MARK
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.workflow.layout import PRODUCTS, PROVENANCE, RECIPE_FILES
from pulsewright.building.workflow.recipe import Recipe

_PERMISSIONS = f"{BUILD_MARK}/permissions.json"
VARIANT_MARK = f"{BUILD_MARK}/variant"
_OUTPUTS = (*PRODUCTS, "stages", "logs")
# Converting or cleaning a recording changes its length by less than this.
_SAME_LENGTH_SECONDS = 0.06


def _present_products(out: Path) -> list[Output]:
    """Return the files that a rerun may replace, each with the test of whether a build made it."""
    outputs = []
    for name in PRODUCTS:
        # Without digests its job has not finished, and all that is there is the job's own.
        # No job has left a provenance.json without a record, though.
        record = _digests_file(out, name)
        made = _read(record)
        is_unfinished = not made and (record.exists() or name != PROVENANCE)
        test = None if is_unfinished else partial(_is_unchanged, out, made)
        outputs += [Output(path, test) for path in _walk(out / name) if path.is_file()]
    return outputs


def note_permissions(out: Path) -> None:
    """Note the products' permissions before any is deleted. A killed build's notes still hold."""
    paths = (path for name in PRODUCTS for path in _walk(out / name))
    present = {str(path.relative_to(out)): permissions_of(path) for path in paths}
    write_json(out / _PERMISSIONS, _read(out / _PERMISSIONS) | present)


@contextmanager
def producing(outputs: Iterable[str]) -> Iterator[None]:
    """Enclose a job that writes these `outputs`, some of which may be a build's products."""
    paths = map(Path, outputs)
    products = [path for path in paths if path.name in PRODUCTS and is_claimed(path.parent)]
    for product in products:
        write_json(_digests_file(product.parent, product.name), {})
    yield
    for product in products:
        _note_made(product)
        permissions = _read(product.parent / _PERMISSIONS)
        for path in _walk(product):
            if kept := permissions.get(str(path.relative_to(product.parent))):
                set_permissions(path, *kept)


def is_own(path: Path) -> bool:
    """Tell whether a file at the top of a build's folder is there, and as the build wrote it."""
    return _is_unchanged(path.parent, _read(_digests_file(path.parent, path.name)), path)


def write_own(path: Path, text: str) -> None:
    if not path.is_file() or path.read_bytes() != text.encode():
        write_text(path, text)
    _note_made(path)


def recipe_place(out: Path, *, overwrite: bool) -> Path:
    """Return where the full recipe goes. A recipe.yaml of the user's is never written over."""
    usual, other = (out / name for name in RECIPE_FILES)
    if not usual.exists() or is_own(usual):
        return usual
    check_outputs([Output(other, is_own)], [], overwrite=overwrite)
    return other


def _note_made(product: Path) -> None:
    out, files = product.parent, filter(Path.is_file, _walk(product))
    made = {str(path.relative_to(out)): digest(path.read_bytes()) for path in files}
    write_json(_digests_file(out, product.name), made)


def _is_unchanged(out: Path, made: dict[str, Any], path: Path) -> bool:
    return path.is_file() and made.get(str(path.relative_to(out))) == digest(path.read_bytes())


def _walk(path: Path) -> Iterator[Path]:
    if path.exists():
        yield path
        for child in visible(path) if path.is_dir() else ():
            yield from _walk(child)


def _digests_file(out: Path, product: str) -> Path:
    return out / BUILD_MARK / "made" / f"{product}.json"


def _read(path: Path) -> dict[str, Any]:
    return json.loads(path.read_bytes()) if path.is_file() else {}


def is_claimed(out: Path) -> bool:
    return (out / BUILD_MARK).is_dir()


def check_place(recipe: Recipe, *, overwrite: bool) -> None:
    """Refuse a folder in which the build would write over its input, or over the user's files."""
    out = recipe.out_path
    if out.is_relative_to(recipe.corpus_path):
        raise InputError(
            f"{out}: is inside the corpus, which is never written to. Choose another --out."
        )
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file. Give a folder with --out.")
    for given in filter(None, (recipe.corpus, recipe.table.file, *recipe.named_files)):
        if any(Path(given).is_relative_to(out / name) for name in _OUTPUTS):
            raise InputError(
                f"{given}: is an input of this build, and would be lost. Choose another --out."
            )
    if not is_claimed(out) and not overwrite:
        refuse_to_lose([out / name for name in _OUTPUTS if (out / name).exists()])


def check_rerun(out: Path, manifest: Manifest, *, overwrite: bool, is_same_corpus: bool) -> None:
    """Refuse to replace files that were added to a build or changed, or another corpus's build."""
    named = (name for entry in manifest.entries for name in (entry.audio, entry.labels) if name)
    check_outputs(_present_products(out), map(manifest.path, named), overwrite=overwrite)
    has_results = (out / "voice.pwv").exists() or (out / "alignments").exists()
    if overwrite or is_same_corpus or not has_results or not (out / "manifest.json").is_file():
        return
    earlier = json.loads((out / "manifest.json").read_bytes())
    if not _shares_recordings(earlier, manifest):
        raise InputError(
            f"{out}: holds the voice of other recordings, from {earlier['folder']}, and it would "
            "be lost. Choose another --out, or give --overwrite."
        )


def _shares_recordings(earlier: dict[str, Any], manifest: Manifest) -> bool:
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
