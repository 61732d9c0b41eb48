"""Each `listen` command imports its work only when it runs, so that the program starts fast."""

import math
import shlex
from contextlib import AsyncExitStack
from pathlib import Path
from typing import Annotated

from pulsewright.base.errors import InputError
from pulsewright.cli.building.tables import print_table
from pulsewright.cli.options import EncodingOption, OverwriteFlag, SetOption, port_number
from pulsewright.cli.parsing import Argument, Group, Option

TestArgument = Annotated[Path, Argument(metavar="TEST", help="What `listen make` wrote.")]
_RECIPES = "ab, ccr, similarity, mos or mushra; a paper's test; or a YAML file."
_SECONDS_TO_ANSWER = 3  # This rough allowance for each sound serves only to estimate the length.


def make(
    recipe: Annotated[str, Argument(metavar="RECIPE", help=_RECIPES)],
    sources: Annotated[
        list[str],
        Argument(metavar="[NAME=]SOURCE", help="A folder of audio, a build, a sweep or a voice."),
    ],
    out: Annotated[Path, Option("-o", "--out", metavar="TEST", help="A new folder.")],
    reference: Annotated[Path | None, Option(metavar="DIR", help="The recordings.")] = None,
    file: Annotated[
        Path | None, Option(metavar="TEXT_FILE", help="For voices: a sentence on each line.")
    ] = None,
    encoding: EncodingOption = None,
    settings: SetOption = None,
    webmushra: Annotated[bool, Option("--webmushra", help="Configure webMUSHRA too.")] = False,
) -> None:
    """Make a blind, balanced test from two or more systems' samples."""
    from pulsewright.apps.listening.design import schedule
    from pulsewright.apps.listening.making import make_test, new_folder
    from pulsewright.apps.listening.recipe import load_listening_recipe
    from pulsewright.apps.listening.sources import gather_sources
    from pulsewright.apps.listening.webmushra import write_webmushra
    from pulsewright.cli.progress import progress_bar

    loaded = load_listening_recipe(recipe, settings or [])
    if webmushra and loaded.kind not in ("mushra", "mos"):
        cure = "Use mushra or mos, or `listen serve`."
        raise InputError(f"webMUSHRA has no page for a {loaded.kind} test. {cure}")
    gathered = gather_sources(sources, reference, file, encoding)
    with new_folder(out) as folder, progress_bar() as workers:
        design = make_test(loaded, gathered, folder, workers)
        if webmushra:
            write_webmushra(design, folder)
    trials = schedule(design, 1)
    sounds = [sound for trial in trials for sound in trial.sounds(design)]
    minutes = math.ceil(sum(sound.seconds + _SECONDS_TO_ANSWER for sound in sounds) / 60)
    print(f"{design.kind.title}: {', '.join(design.systems)}")
    print(f"Samples:   {design.sample_rate} Hz, {design.loudness_lufs:.1f} LUFS")
    print(f"Sentences: {len(design.sentences)}")
    print(f"Trials:    {len(trials) - 1} for each listener, about {minutes} min")
    if webmushra:
        print(f"webMUSHRA: {out / 'webmushra' / 'configs'}")
    print(f"Next:      pulsewright listen serve {shlex.quote(str(out))}")


def serve(
    test: TestArgument,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="0.0.0.0 lets other computers in.")
    ] = "127.0.0.1",
    port: Annotated[int, Option(metavar="N", type=port_number, help="0 is any free one.")] = 8000,
) -> None:
    """Serve a test to listeners' browsers, until stopped."""
    from pulsewright.apps.listening.design import read_design
    from pulsewright.apps.listening.website import ListeningSite
    from pulsewright.apps.web.server import run

    async def start(stack: AsyncExitStack) -> None:
        site = ListeningSite(test, read_design(test))
        address = await site.listen(stack, host, port, "--host or --port")
        print(f"Serving at http://{address}/ until you press Ctrl+C.", flush=True)

    run(start)


def results(
    test: TestArgument,
    out: Annotated[
        Path | None, Option("-o", "--out", metavar="DIR", help="TEST/results, unless given.")
    ] = None,
    everyone: Annotated[
        bool, Option("--everyone", help="Count those who failed the checks or did not finish.")
    ] = False,
    overwrite: OverwriteFlag = False,
) -> None:
    """Write tables, plots and the raw answers."""
    from pulsewright.apps.listening.design import read_design
    from pulsewright.apps.listening.results.writing import results_outputs, write_results
    from pulsewright.apps.listening.store import FILE, Store
    from pulsewright.base.outputs import claim_outputs
    from pulsewright.building.evaluation.facts import departure_lines

    design, out = read_design(test), out or test / "results"
    listeners = Store(test, design).listeners() if (test / FILE).exists() else []
    if not listeners:
        raise InputError(f"{test}: has no answers yet. Serve it with `pulsewright listen serve`.")
    claim_outputs(results_outputs(out), [test / FILE], overwrite=overwrite)
    remarks, tables = write_results(design, listeners, out, everyone=everyone)
    print(*remarks, *departure_lines(design.described), sep="\n")
    for table in tables:
        print_table(*table)
    print(f"\nResults: {out / 'results.html'}")


LISTEN = Group(
    "Make a listening test, serve it, and get results.",
    {"make": make, "serve": serve, "results": results},
)
