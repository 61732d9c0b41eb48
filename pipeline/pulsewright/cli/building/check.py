"""`pulsewright check` prints what a build would make of a corpus."""

import json
from collections.abc import Iterator

from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus, require_enough
from pulsewright.building.corpus.findings import said_once
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.selection.advice import WITH_THE_BUNDLED_BASE, room_summary
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.cli.progress import progress_bar


def run_check(recipe: Recipe, threads: int, *, as_json: bool) -> None:
    with progress_bar(threads) as workers:
        manifest, _ = check_corpus(recipe.as_corpus(), FileCache(), workers)
    if as_json:
        print(json.dumps(manifest.to_json(), indent=2))
    else:
        print(*summary(manifest), sep="\n")
    require_enough(manifest)


def summary(manifest: Manifest) -> Iterator[str]:
    yield from (f"Read {each}" for each in manifest.understood)
    left_out = said_once(each.reason for each in manifest.skipped)
    yield from (f"Left out: {line}" for line in left_out)
    if len(left_out) < len(manifest.skipped):
        yield "`check --json` and a build's report name everything that is left out."
    yield from (f"Warning: {warning}" for warning in said_once(manifest.warnings))
    for gap in manifest.gaps:
        yield f"Cannot say well: {gap.problem} {gap.cure}"
        yield from (f"    {line}" for line in gap.pack.splitlines())
    if command := manifest.command_for_a_pack:
        yield f"`{command}` starts a pack, and --set text.pack=FILE builds with it."
    training = manifest.part("train")
    labelled = sum(entry.labels is not None for entry in manifest.entries)
    sources = [f"{labelled} from labels"] if labelled else []
    if manifest.reading and (unlabelled := len(manifest.entries) - labelled):
        sources.append(f"{unlabelled} from text ({manifest.reading.front_end} front end)")
    if manifest.entries:
        yield room_summary({entry.name: entry.acoustics for entry in manifest.entries})
    yield f"A {manifest.layout} corpus: {', '.join(sources) or 'nothing usable'}"
    yield (
        f"{len(training)} sentences to train on ({sum(e.seconds for e in training) / 60:.1f} min), "
        f"{len(manifest.entries) - len(training)} held out, {len(manifest.skipped)} left out"
    )
    if manifest.adapts_bundled_voice:
        yield WITH_THE_BUNDLED_BASE
