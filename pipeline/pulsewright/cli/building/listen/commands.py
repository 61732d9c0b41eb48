"""The three commands. Each imports its work only when it runs."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from pulsewright.cli.options import EncodingOption, OverwriteFlag, SetOption

app = typer.Typer(no_args_is_help=True, help="Make a listening test, serve it, and get results.")
TestArgument = Annotated[Path, Argument(metavar="TEST", help="What `listen make` wrote.")]


@app.command()
def make(
    recipe: Annotated[
        str,
        Argument(
            metavar="RECIPE",
            help="ab, ccr, similarity, mos or mushra; a paper's test; or a YAML file.",
        ),
    ],
    sources: Annotated[
        list[str],
        Argument(metavar="[NAME=]SOURCE...", help="A folder of audio, a build, or a voice."),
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
    from pulsewright.apps.listening.recipe import load_listening_recipe
    from pulsewright.apps.listening.sources import gather_sources
    from pulsewright.building.workflow.stages.samples import held_out_labels
    from pulsewright.cli.building.listen.make import run_make

    loaded = load_listening_recipe(recipe, settings or [])
    gathered = gather_sources(sources, reference, file, encoding, held_out_labels)
    run_make(loaded, gathered, out, webmushra=webmushra)


@app.command()
def serve(
    test: TestArgument,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="0.0.0.0 lets other computers in.")
    ] = "127.0.0.1",
    port: Annotated[int, Option(metavar="N", min=0, max=65535, help="0 is any free one.")] = 8000,
) -> None:
    """Serve a test to listeners' browsers, until stopped."""
    from pulsewright.cli.building.listen.serve import run_serve

    run_serve(test, host, port)


@app.command()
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
    from pulsewright.cli.building.listen.results import run_results

    run_results(test, out or test / "results", everyone=everyone, overwrite=overwrite)
