"""These are the commands that speak. Each imports its work only when it runs."""

import json
import shlex
import shutil
import sys
import warnings
from dataclasses import fields
from pathlib import Path
from typing import Annotated

from pulsewright.base.bundled import find_voice
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.cli import options as shared
from pulsewright.cli.parsing import Argument, Option

RECORDINGS = "real units: pieces of the recordings, from which anyone can hear what was read"
_OUT = "A WAV file, - for standard output, or a folder. Without it, speech is played."
_TIMINGS = "Write the words' times as .json, .TextGrid or .vtt."
_KEY = "Required of HTTP requests. The variable PULSEWRIGHT_KEY can also give it."
_RESTART = "Log out and in again, or run `pkill -u $USER speech-dispatch`, for this to take effect."
_VOICE = "A .pwv or .htsvoice file, or `en` for the bundled English voice."
_Voice = Annotated[Path, Argument(metavar="VOICE", type=find_voice, help=_VOICE)]
_Text = Annotated[
    str | None, Argument(metavar="TEXT", help="Without it or a file, standard input is read.")
]
_File = Annotated[Path | None, Option(metavar="TEXT_FILE", help="Text of any length.")]
_Lexicon = Annotated[Path | None, Option(metavar="FILE", help="Further pronunciations.")]


def say(
    voice: _Voice,
    text: _Text = None,
    out: Annotated[str | None, Option("-o", "--out", metavar="OUT", help=_OUT)] = None,
    ssml: Annotated[bool, Option("--ssml", help="The text is SSML.")] = False,
    timings: Annotated[
        Path | None, Option(metavar="FILE", type=shared.file_name, help=_TIMINGS)
    ] = None,
    file: _File = None,
    labels: Annotated[Path | None, Option(metavar="FILE_OR_DIR", help="Labels to speak.")] = None,
    excitation: Annotated[str | None, Option(metavar="NAME", help="One that `info` lists.")] = None,
    rate: shared.RateOption = 1.0,
    pitch: shared.PitchOption = 0.0,
    volume: Annotated[float, Option(metavar="DB", help="A plain gain.")] = 0.0,
    loudness: shared.LoudnessOption = 0.0,
    formant: shared.FormantOption = 1.0,
    warp: shared.WarpOption = None,
    equalise: shared.EqualiseOption = None,
    breath: shared.BreathOption = 0.0,
    seed: shared.SeedOption = 0,
    variance: Annotated[
        str | None, Option(metavar="NAME", help="scale, global, postfilter or none.")
    ] = None,
    keep_times: Annotated[bool, Option("--keep-times", help="Use the labels' times.")] = False,
    lexicon: _Lexicon = None,
    encoding: shared.EncodingOption = None,
    overwrite: shared.OverwriteFlag = False,
) -> None:
    """Speak text or labels with a voice."""
    from pulsewright.cli.say import Destination, say_labels, say_text
    from pulsewright.cli.textinput import TextInput
    from pulsewright.speaking.engine.options import SynthesisOptions
    from pulsewright.speaking.labels.tiers import parse_points

    given = locals()
    asked = {each.name: given[each.name] for each in fields(SynthesisOptions)}
    for name, points in (("warp", warp), ("equalise", equalise)):
        asked[name] = None if points is None else parse_points(points, name)
    options, output = SynthesisOptions(**asked), Destination(out, timings, overwrite)
    if labels is None:
        say_text(voice, TextInput(text, file, encoding, lexicon), options, output, ssml)
        return
    if text is not None or file is not None:
        raise InputError("Give text or --labels, not both.")
    for name, value in (("lexicon", lexicon), ("encoding", encoding), ("ssml", ssml)):
        if value:
            warnings.warn(f"--{name} is for text, and changes no label.", InputWarning, 1)
    say_labels(voice, labels, options, output)


def label(
    text: _Text = None,
    file: _File = None,
    voice: Annotated[
        Path | None,
        Option("--voice", metavar="VOICE", type=find_voice, help="Use its front end, not English."),
    ] = None,
    language: Annotated[
        str | None, Option(metavar="CODE", help="Read it as a build in this language would.")
    ] = None,
    front_end: Annotated[
        str | None, Option(metavar="NAME", help="english, lexicon, graphemes or espeak.")
    ] = None,
    words: Annotated[bool, Option("--words", help="Print each word with its phones.")] = False,
    spoken: Annotated[bool, Option("--spoken", help="Print the words that will be said.")] = False,
    lexicon: _Lexicon = None,
    pack: Annotated[Path | None, Option(metavar="FILE", help="A language pack.")] = None,
    encoding: shared.EncodingOption = None,
) -> None:
    """Print the full-context labels for a text, or how it is read."""
    from pulsewright.cli.label import reader_for, show_labels
    from pulsewright.cli.textinput import TextInput

    if words and spoken:
        raise InputError("Give --words or --spoken, not both.")
    given = TextInput(text, file, encoding, lexicon)
    reader = reader_for(given, voice, language, front_end, pack)
    show_labels(reader, given, "spoken" if spoken else "words" if words else "labels")


def info(voice: _Voice, as_json: shared.JsonFlag = False) -> None:
    """Describe a voice."""
    from pulsewright.speaking.engine.voice import Voice

    facts = Voice.load(voice).info()
    if as_json:
        print(json.dumps(facts, indent=2))
        return
    default, release = facts["default_excitation"], facts["built_with"]
    names = (f"{name} (default)" if name == default else name for name in facts["excitations"])
    size = f"{facts['training_utterances']} utterances, {(facts['training_seconds'] or 0) / 60:.1f}"
    size += " minutes of synthetic speech" if facts["synthetic"] else " minutes"
    reading = facts["front_end"], facts["language"], facts["has_pack"] and "with a language pack"
    reads = ", ".join(filter(None, reading))
    rows = {
        "sample rate": f"{facts['sample_rate']} Hz",
        "excitations": ", ".join(names),
        "trained on": release and (f"{size}, from a base" if facts["adapted"] else size),
        "holds": facts["holds_recordings"] and RECORDINGS,
        "speaks": f"text ({reads}) and labels" if reads else "labels only",
        "variance": facts["variance"],
        "leaves": ", ".join(f"{name} {count}" for name, count in facts["leaves"].items()),
        "phones": " ".join(facts["phones"]),
        "built with": release and f"Pulsewright {release}",
        "credits": facts["credits"].replace("\n", "\n" + " " * 13),
    }
    print("\n".join(f"{name:<12} {value}" for name, value in rows.items() if value))


def serve(
    voices: Annotated[
        list[Path],
        Argument(
            metavar="VOICE", type=find_voice, help="Files, or `en`. The first is the default."
        ),
    ],
    host: Annotated[
        str, Option("--host", metavar="HOST", help="0.0.0.0 opens it to others.")
    ] = "127.0.0.1",
    port: Annotated[int, Option(metavar="N", type=shared.port_number, help="For HTTP.")] = 8765,
    key: Annotated[
        str | None,
        Option(metavar="KEY", variable="PULSEWRIGHT_KEY", help=_KEY),
    ] = None,
    wyoming: Annotated[bool, Option("--wyoming", help="Also serve Home Assistant.")] = False,
    wyoming_port: Annotated[
        int | None, Option(metavar="N", type=shared.port_number, help="10200 unless given.")
    ] = None,
) -> None:
    """Serve voices: a web page, OpenAI's speech API, and Home Assistant's protocol."""
    from pulsewright.cli.serve import run_servers

    run_servers(voices, host, port, key, wyoming, wyoming_port)


def install(
    voice: _Voice,
    remove: Annotated[bool, Option("--remove", help="Undo it. The voice's name will do.")] = False,
    firefox: Annotated[
        bool | None,
        Option(help="Have Firefox list these voices and no others."),
    ] = None,
    overwrite: shared.OverwriteFlag = False,
) -> None:
    """Make a voice appear in Speech Dispatcher, and so in Orca."""
    from pulsewright.apps.speechd.configuration import MODULE
    from pulsewright.apps.speechd.installation import Installation

    if sys.platform in ("win32", "darwin"):
        raise InputError(
            "`install` is for Speech Dispatcher, which this system does not use. "
            "Other programs can reach a voice through `pulsewright serve`."
        )
    installation = Installation.of_this_user()
    if remove:
        print(f"Removed {installation.remove(voice)}. {_RESTART}")
        return
    name = installation.add(voice, for_firefox=firefox, overwrite=overwrite)
    if not shutil.which("speech-dispatcher"):
        message = "Speech Dispatcher was not found. Install it: sudo apt install speech-dispatcher"
        warnings.warn(message, InputWarning, stacklevel=1)
    print(f"Installed {name}. {_RESTART}")
    print(f"Then choose the synthesiser {MODULE} in Orca's preferences, or try:")
    print(f"  spd-say -o {MODULE} -y {shlex.quote(name)} Hello")
    if installation.configuration.serves_firefox:
        print("Firefox will list Pulsewright's voices and no others. --no-firefox undoes that.")
    else:
        print("Firefox lists one synthesiser's voices. To make it this one, add --firefox.")


def speechd_module(folder: Annotated[Path, Argument()]) -> None:
    # Speech Dispatcher runs this. The scripts that `install` has written depend on its name.
    from pulsewright.apps.speechd.module import run_module

    run_module(folder)


_COMMANDS = (say, label, info, serve, install, speechd_module)
SPEAKING = {command.__name__.replace("_", "-"): command for command in _COMMANDS}
