"""The speaking half's commands. Each imports its work only when it runs."""

import warnings
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.cli.options import (
    BreathOption,
    EncodingOption,
    EqualiseOption,
    FileOption,
    FormantOption,
    JsonFlag,
    LexiconOption,
    LoudnessOption,
    OverwriteFlag,
    PitchOption,
    RateOption,
    SeedOption,
    TextArgument,
    VoiceArgument,
    WarpOption,
    file_name,
)


def add_commands(app: typer.Typer) -> None:
    for command in (say, label, info, serve, install):
        app.command()(command)
    app.command(hidden=True)(speechd_module)


def say(
    voice: VoiceArgument,
    text: TextArgument = None,
    out: Annotated[
        str | None,
        Option(
            "-o",
            "--out",
            metavar="OUT",
            help="A WAV file, - for standard output, or a folder. Without it, speech is played.",
        ),
    ] = None,
    ssml: Annotated[bool, Option("--ssml", help="The text is SSML.")] = False,
    timings: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            parser=file_name,
            help="Write the words' times as .json, .TextGrid or .vtt.",
        ),
    ] = None,
    file: FileOption = None,
    labels: Annotated[Path | None, Option(metavar="FILE_OR_DIR", help="Labels to speak.")] = None,
    excitation: Annotated[str | None, Option(metavar="NAME", help="One that `info` lists.")] = None,
    rate: RateOption = 1.0,
    pitch: PitchOption = 0.0,
    volume: Annotated[float, Option(metavar="DB", help="A plain gain.")] = 0.0,
    loudness: LoudnessOption = 0.0,
    formant: FormantOption = 1.0,
    warp: WarpOption = None,
    equalise: EqualiseOption = None,
    breath: BreathOption = 0.0,
    seed: SeedOption = 0,
    variance: Annotated[
        str | None, Option(metavar="NAME", help="scale, global, postfilter or none.")
    ] = None,
    keep_times: Annotated[bool, Option("--keep-times", help="Use the labels' times.")] = False,
    lexicon: LexiconOption = None,
    encoding: EncodingOption = None,
    overwrite: OverwriteFlag = False,
) -> None:
    """Speak text or labels with a voice."""
    from pulsewright.cli.say import Destination, say_labels, say_text
    from pulsewright.cli.textinput import TextInput
    from pulsewright.speaking.excitation.timbre import Timbre
    from pulsewright.speaking.labels.tiers import parse_points

    timbre = Timbre(
        formant=formant,
        warp=None if warp is None else parse_points(warp, "warp"),
        equalise=None if equalise is None else parse_points(equalise, "equalise"),
        loudness=loudness,
        volume=volume,
        breath=breath,
    )
    manner: dict[str, Any] = {"excitation": excitation, "rate": rate, "pitch": pitch, "seed": seed}
    manner |= {"variance": variance, "keep_times": keep_times, "timbre": timbre}
    output = Destination(out, timings, overwrite)
    if labels is None:
        say_text(voice, TextInput(text, file, encoding, lexicon), output, manner, is_ssml=ssml)
    elif text is None and file is None:
        for name, given in (("lexicon", lexicon), ("encoding", encoding), ("ssml", ssml)):
            if given:
                message = f"--{name} is for text, and changes no label."
                warnings.warn(message, InputWarning, stacklevel=1)
        say_labels(voice, labels, output, manner)
    else:
        raise InputError("Give text or --labels, not both.")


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


def info(voice: VoiceArgument, as_json: JsonFlag = False) -> None:
    """Describe a voice."""
    from pulsewright.cli.info import show_info

    show_info(voice, as_json=as_json)


def serve(
    voices: Annotated[list[Path], Argument(metavar="VOICE...", help="The first is the default.")],
    host: Annotated[
        str, Option("--host", metavar="HOST", help="0.0.0.0 opens it to others.")
    ] = "127.0.0.1",
    port: Annotated[int, Option(metavar="N", min=0, max=65535, help="For HTTP.")] = 8765,
    key: Annotated[
        str | None,
        Option("--key", metavar="KEY", envvar="PULSEWRIGHT_KEY", help="Required of HTTP requests."),
    ] = None,
    wyoming: Annotated[bool, Option("--wyoming", help="Also serve Home Assistant.")] = False,
    wyoming_port: Annotated[
        int | None, Option(metavar="N", min=0, max=65535, help="10200 unless given.")
    ] = None,
) -> None:
    """Serve voices: a web page, OpenAI's speech API, and Home Assistant's protocol."""
    from pulsewright.cli.serve import run_servers

    run_servers(voices, host, port, key, wyoming, wyoming_port)


def install(
    voice: VoiceArgument,
    remove: Annotated[bool, Option("--remove", help="Undo it. The voice's name will do.")] = False,
    firefox: Annotated[
        bool | None,
        Option("--firefox/--no-firefox", help="Have Firefox list these voices and no others."),
    ] = None,
    overwrite: OverwriteFlag = False,
) -> None:
    """Make a voice appear in Speech Dispatcher, and so in Orca."""
    from pulsewright.cli.install import install_voice, remove_voice

    if remove:
        remove_voice(voice)
    else:
        install_voice(voice, firefox, overwrite)


def speechd_module(folder: Path) -> None:
    """What Speech Dispatcher runs. The scripts that `install` has written depend on its name."""
    from pulsewright.apps.speechd.module import run_module

    run_module(folder)
