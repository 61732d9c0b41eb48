"""These are the commands of the building half. Each imports its work only when it runs."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

from pulsewright.base.bundled import find_voice
from pulsewright.base.plugins import bundled_plugins
from pulsewright.building.workflow.flow import STAGES
from pulsewright.building.workflow.machine import available_cores
from pulsewright.cli.building.compare import compare
from pulsewright.cli.building.features import features
from pulsewright.cli.building.listen import LISTEN
from pulsewright.cli.options import (
    BreathOption,
    EqualiseOption,
    FormantOption,
    JsonFlag,
    LoudnessOption,
    OutOption,
    OverwriteFlag,
    PitchOption,
    PwvArgument,
    RateOption,
    SeedOption,
    SetOption,
    WarpOption,
    file_name,
    port_number,
)
from pulsewright.cli.parsing import Argument, Option, whole_number

_VOCODERS = ", ".join(bundled_plugins("vocoders"))


def record(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where the recordings go.")],
    language: Annotated[
        str | None, Option(metavar="CODE", help="Such as de or pt-BR. English, unless given.")
    ] = None,
    prompts: Annotated[
        Path | None, Option(metavar="TEXT_FILE", help="Any text to choose the sentences from.")
    ] = None,
    base: Annotated[
        str | None,
        Option(
            metavar="VOICE", help="Adapt this voice, or `none`. English adapts `en` by default."
        ),
    ] = None,
    port: Annotated[
        int | None, Option(metavar="N", type=port_number, help="0 is any free one.")
    ] = None,
) -> None:
    """Record your voice in a browser on this computer, build it, and listen."""
    from pulsewright.cli.building.record import run_record

    run_record(folder, language, prompts, base, port, available_cores())


def check(
    corpus: Annotated[Path, Argument(metavar="CORPUS", help="The recordings' folder, or a table.")],
    as_json: JsonFlag = False,
    recipe: Annotated[str, Option("--recipe", metavar="RECIPE", help="As for build.")] = "default",
    settings: SetOption = None,
) -> None:
    """Say what a build would use of a corpus, and what it would leave out."""
    from pulsewright.building.workflow.loading import load_recipe
    from pulsewright.cli.building.check import run_check

    run_check(load_recipe(recipe, settings or [], corpus), available_cores(), as_json=as_json)


def build(
    recipe: Annotated[
        str, Argument(metavar="RECIPE", help="A YAML file, or a bundled recipe's name.")
    ] = "default",
    corpus: Annotated[
        Path | None, Option(metavar="DIR_OR_TABLE", help="The recordings, or a table of them.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="Where to build.")] = None,
    base: Annotated[
        str | None,
        Option(metavar="VOICE", help="Adapt it, or `none`. A small corpus may get `en`."),
    ] = None,
    settings: SetOption = None,
    sweep: Annotated[
        list[str] | None,
        Option(metavar="KEY=A,B,C", help="Build each value; compare them on the dev sentences."),
    ] = None,
    until: Annotated[
        str | None, Option(metavar="STAGE", help=f"Stop after one of: {', '.join(STAGES)}.")
    ] = None,
    start: Annotated[
        str | None, Option("--from", metavar="STAGE", help="Rerun this stage and all later ones.")
    ] = None,
    cores: Annotated[
        int | None,
        Option(
            metavar="N",
            type=whole_number(1),
            help="All, unless given; on a cluster, those of one job.",
        ),
    ] = None,
    executor: Annotated[
        str, Option(metavar="NAME", help="Where jobs run: local or slurm.")
    ] = "local",
    dry_run: Annotated[bool, Option("--dry-run", help="Only say what would run.")] = False,
    overwrite: OverwriteFlag = False,
) -> None:
    """Build a voice, or bring an earlier build up to date."""
    from pulsewright.building.workflow.build import Run
    from pulsewright.building.workflow.executors import usual_cores
    from pulsewright.building.workflow.loading import load_recipe
    from pulsewright.building.workflow.sweep import load_sweep, parse_sweep
    from pulsewright.cli.building.build import run_build, run_sweep

    run = Run(cores or usual_cores(executor), until, start, executor, dry_run, overwrite)
    load = partial(load_recipe, recipe, settings or [], corpus, out, base)
    if sweep:
        run_sweep(load_sweep(*parse_sweep(sweep), load), run)
    else:
        run_build(load(), run)


def mix(
    one: PwvArgument,
    other: Annotated[
        Path, Argument(metavar="VOICE", type=find_voice, help="Another from the same base.")
    ],
    out: Annotated[
        Path, Option("-o", "--out", metavar="VOICE", type=file_name, help="The .pwv to write.")
    ],
    share: Annotated[float, Option(metavar="FRACTION", help="Of the second voice.")] = 0.5,
) -> None:
    """Make a voice between two that share a base."""
    from pulsewright.cli.building.mix import run_mix

    run_mix(one, other, share, out)


def resynth(
    recordings: Annotated[Path, Argument(metavar="FILE_OR_DIR", help="Speech of any speaker.")],
    out: OutOption,
    vocoder: Annotated[str, Option(metavar="NAME", help=f"One of: {_VOCODERS}.")],
    voice: Annotated[
        Path | None,
        Option(
            "--voice", metavar="VOICE", type=find_voice, help="Use what this voice has learned."
        ),
    ] = None,
    rate: RateOption = 1.0,
    pitch: PitchOption = 0.0,
    formant: FormantOption = 1.0,
    pitch_tier: Annotated[Path | None, Option(metavar="FILE", help="A new melody.")] = None,
    duration_tier: Annotated[Path | None, Option(metavar="FILE", help="A new rhythm.")] = None,
    warp: WarpOption = None,
    equalise: EqualiseOption = None,
    loudness: LoudnessOption = 0.0,
    breath: BreathOption = 0.0,
    write_events: Annotated[
        Path | None, Option(metavar="FILE", type=file_name, help="A new TextGrid.")
    ] = None,
    events: Annotated[Path | None, Option(metavar="FILE", help="That TextGrid, corrected.")] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="KEY=VALUE", help="A setting of the vocoder.")
    ] = None,
    seed: SeedOption = 0,
    overwrite: OverwriteFlag = False,
) -> None:
    """Analyse recordings and synthesise them again, perhaps changed.

    The tiers are Praat's PitchTier and DurationTier, saved as text.
    """
    from pulsewright.cli.building.resynth import planned, resynthesise

    options: dict[str, Any] = {"rate": rate, "pitch": pitch, "formant": formant, "breath": breath}
    options |= {"pitch_tier": pitch_tier, "duration_tier": duration_tier, "voice": voice}
    options |= {"warp": warp, "equalise": equalise, "loudness": loudness}
    options |= {"events": events, "write_events": write_events}
    plan = planned(recordings, vocoder, options, settings or [], seed)
    resynthesise(recordings, out, plan, options, overwrite=overwrite)


def export(
    voice: PwvArgument,
    out: Annotated[
        Path,
        Option(
            "-o",
            "--out",
            metavar="FILE",
            type=file_name,
            help="An .onnx, .tar.gz, .pwv or .htsvoice.",
        ),
    ],
    festival: Annotated[
        Path | None, Option(metavar="DIR", help="Also write a Festival voice of this name.")
    ] = None,
    megabytes: Annotated[
        float | None, Option(metavar="N", help="Make the voice fit in so many megabytes.")
    ] = None,
    overwrite: OverwriteFlag = False,
) -> None:
    """Write a voice for other devices and programs, or a small one to give away.

    NAME.onnx is for Piper, Home Assistant, phones and web pages, and NAME.tar.gz for NVDA.
    NAME.pwv is a small copy, and NAME.htsvoice is for hts_engine and Festival.
    """
    from pulsewright.cli.building.export import run_export

    run_export(voice, out, festival, megabytes, available_cores(), overwrite=overwrite)


_COMMANDS = (record, check, build, compare, features, mix, resynth, export)
BUILDING = {command.__name__: command for command in _COMMANDS} | {"listen": LISTEN}
