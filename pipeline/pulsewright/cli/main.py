"""The `pulsewright` command. Each command imports its work only when it runs."""

import atexit
import gc
import io
import os
import sys
import warnings
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from pulsewright.base.errors import BuildError, InputError, InputWarning, describe_os_error
from pulsewright.base.version import VERSION
from pulsewright.cli.listen import commands as listen
from pulsewright.cli.options import (
    EncodingOption,
    FileOption,
    JsonFlag,
    LexiconOption,
    OutOption,
    PitchOption,
    RateOption,
    SeedOption,
    SetOption,
    TextArgument,
    VoiceArgument,
)
from pulsewright.vocoder.registry import VOCODERS
from pulsewright.workflow.flow import STAGES

_JOB_CORES = 4
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

app.add_typer(listen.app, name="listen")


def _show_version(asked: bool) -> None:
    if asked:
        print(f"pulsewright {VERSION}")
        raise typer.Exit


@app.callback()
def pulsewright(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Turn one speaker's recordings into a small voice, and speak with it."""


@app.command()
def check(
    corpus: Annotated[Path, Argument(metavar="CORPUS", help="The recordings' folder, or a table.")],
    as_json: JsonFlag = False,
    recipe: Annotated[str, Option("--recipe", metavar="RECIPE", help="As for build.")] = "default",
    settings: SetOption = None,
) -> None:
    """Say what a build would use of a corpus, and what it would leave out."""
    from pulsewright.cli.check import run_check
    from pulsewright.workflow.loading import load_recipe

    run_check(load_recipe(recipe, settings or [], corpus), _available_cores(), as_json=as_json)


@app.command()
def build(
    recipe: Annotated[str, Argument(help="A YAML file, or a bundled recipe's name.")] = "default",
    corpus: Annotated[
        Path | None, Option(metavar="DIR_OR_TABLE", help="The recordings, or a table of them.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="Where to build.")] = None,
    settings: SetOption = None,
    until: Annotated[
        str | None, Option(metavar="STAGE", help=f"Stop after one of: {', '.join(STAGES)}.")
    ] = None,
    start: Annotated[
        str | None, Option("--from", metavar="STAGE", help="Rerun this stage and all later ones.")
    ] = None,
    cores: Annotated[
        int | None,
        Option(metavar="N", min=1, help="All, unless given; on a cluster, those of one job."),
    ] = None,
    executor: Annotated[
        str, Option(metavar="NAME", help="Where jobs run: local or slurm.")
    ] = "local",
    dry_run: Annotated[bool, Option("--dry-run", help="Only say what would run.")] = False,
) -> None:
    """Build a voice, or bring an earlier build up to date."""
    from pulsewright.cli.build import run_build
    from pulsewright.workflow.launch import Run
    from pulsewright.workflow.loading import load_recipe

    usual = _available_cores() if executor == "local" else min(_available_cores(), _JOB_CORES)
    run = Run(cores or usual, until, start, executor, dry_run)
    run_build(load_recipe(recipe, settings or [], corpus, out), run)


@app.command()
def say(
    voice: VoiceArgument,
    out: OutOption,
    text: TextArgument = None,
    file: FileOption = None,
    labels: Annotated[Path | None, Option(metavar="FILE_OR_DIR", help="Labels to speak.")] = None,
    excitation: Annotated[str | None, Option(metavar="NAME", help="One that `info` lists.")] = None,
    rate: RateOption = 1.0,
    pitch: PitchOption = 0.0,
    seed: SeedOption = 0,
    variance: Annotated[
        str | None, Option(metavar="NAME", help="scale, global, postfilter or none.")
    ] = None,
    keep_times: Annotated[bool, Option("--keep-times", help="Use the labels' times.")] = False,
    lexicon: LexiconOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Speak text or labels with a voice."""
    from pulsewright.cli.say import say_labels, say_text
    from pulsewright.cli.textinput import TextInput

    manner = {"excitation": excitation, "rate": rate, "pitch": pitch, "seed": seed}
    manner |= {"variance": variance, "keep_times": keep_times}
    if labels is None:
        say_text(voice, TextInput(text, file, encoding, lexicon), out, manner)
    elif text is None and file is None:
        say_labels(voice, labels, out, manner)
    else:
        raise InputError("Give text or --labels, not both.")


@app.command()
def resynth(
    recordings: Annotated[Path, Argument(metavar="FILE_OR_DIR", help="Speech of any speaker.")],
    out: OutOption,
    vocoder: Annotated[str, Option(metavar="NAME", help=f"One of: {', '.join(VOCODERS)}.")],
    voice: Annotated[
        Path | None, Option("--voice", metavar="VOICE", help="Use what this voice has learned.")
    ] = None,
    rate: RateOption = 1.0,
    pitch: PitchOption = 0.0,
    formant: Annotated[float, Option(metavar="FACTOR", help="Above 1 is a smaller speaker.")] = 1.0,
    pitch_tier: Annotated[Path | None, Option(metavar="FILE", help="A new melody.")] = None,
    duration_tier: Annotated[Path | None, Option(metavar="FILE", help="A new rhythm.")] = None,
    warp: Annotated[str | None, Option(metavar="HZ:HZ,...", help="Move frequencies.")] = None,
    equalise: Annotated[str | None, Option(metavar="HZ:DB,...", help="Change the balance.")] = None,
    breath: Annotated[float, Option(metavar="DB", help="More noise in voiced speech.")] = 0.0,
    write_events: Annotated[Path | None, Option(metavar="FILE", help="A new TextGrid.")] = None,
    events: Annotated[Path | None, Option(metavar="FILE", help="That TextGrid, corrected.")] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="KEY=VALUE", help="A setting of the vocoder.")
    ] = None,
    seed: SeedOption = 0,
) -> None:
    """Analyse recordings and synthesise them again, perhaps changed.

    The tiers are Praat's PitchTier and DurationTier, saved as text.
    """
    from pulsewright.cli.changes import planned
    from pulsewright.cli.resynth import EventFiles, run_resynth

    options: dict[str, Any] = {"rate": rate, "pitch": pitch, "formant": formant, "breath": breath}
    options |= {"pitch_tier": pitch_tier, "duration_tier": duration_tier, "voice": voice}
    options |= {"warp": warp, "equalise": equalise, "events": events, "write_events": write_events}
    plan = planned(recordings, vocoder, options, settings or [], seed)
    run_resynth(recordings, out, plan, EventFiles(events, write_events))


@app.command()
def label(
    text: TextArgument = None,
    file: FileOption = None,
    voice: Annotated[
        Path | None, Option("--voice", metavar="VOICE", help="Use its front end, not English.")
    ] = None,
    language: Annotated[
        str | None,
        Option("--language", metavar="CODE", help="Read it as a build in this language would."),
    ] = None,
    front_end: Annotated[
        str | None,
        Option("--front-end", metavar="NAME", help="english, lexicon, graphemes or espeak."),
    ] = None,
    words: Annotated[bool, Option("--words", help="Print each word with its phones.")] = False,
    lexicon: LexiconOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Print the full-context labels for a text."""
    from pulsewright.cli.label import show_labels
    from pulsewright.cli.textinput import TextInput

    show_labels(
        TextInput(text, file, encoding, lexicon), voice, language, front_end, as_words=words
    )


@app.command()
def info(voice: VoiceArgument, as_json: JsonFlag = False) -> None:
    """Describe a voice."""
    from pulsewright.cli.info import show_info

    show_info(voice, as_json=as_json)


@app.command()
def export(
    voice: Annotated[Path, Argument(metavar="VOICE", help="A .pwv file.")],
    out: Annotated[Path, Option("-o", "--out", metavar="FILE.htsvoice", help="What to write.")],
    festival: Annotated[
        Path | None, Option(metavar="DIR", help="Also write a Festival voice of this name.")
    ] = None,
) -> None:
    """Write a voice for hts_engine and Festival."""
    from pulsewright.cli.export import run_export

    run_export(voice, out, festival, _available_cores())


def _available_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    print(
        f"{'Warning' if category is InputWarning else category.__name__}: {message}",
        file=sys.stderr,
    )


def main() -> None:
    # Importing numba makes many objects and no garbage. Looking for some there, and again on the
    # way out, would take a fifth of the time of a short command.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    warnings.showwarning = _show_warning
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="pulsewright")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except BuildError as error:
        sys.exit(str(error))
    except OSError as error:
        print(describe_os_error(error), file=sys.stderr)
        is_path = isinstance(error, (FileExistsError, FileNotFoundError, IsADirectoryError))
        sys.exit(2 if is_path or isinstance(error, (NotADirectoryError, PermissionError)) else 1)
