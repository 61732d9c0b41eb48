"""`pulsewright export` writes a voice for other programs and devices, or a smaller copy of it."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from pathlib import Path
from shlex import quote

from pulsewright.base.atomic import write_bytes
from pulsewright.base.bundled import as_typed
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output, claim_outputs
from pulsewright.building.export.festival import check_festival, festival_outputs, write_festival
from pulsewright.building.export.htsvoice import htsvoice_bytes, losses
from pulsewright.building.export.piper import files as piper
from pulsewright.building.export.piper.model import USUAL_MEGABYTES, differences
from pulsewright.building.export.small import small_voice
from pulsewright.building.export.typical_labels import typical_labels
from pulsewright.cli.commands import RECORDINGS
from pulsewright.cli.progress import progress_bar
from pulsewright.speaking.excitation.registry import holding_recordings
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import read_voice, write_voice

_HTS, _OWN = ".htsvoice", ".pwv"
_ENDINGS = (piper.GRAPH, piper.FOR_NVDA, _OWN, _HTS)


def run_export(
    source: Path,
    out: Path,
    festival: Path | None,
    megabytes: float | None,
    cores: int,
    *,
    overwrite: bool,
) -> None:
    ending = next(filter(out.name.lower().endswith, _ENDINGS), None)
    if ending is None or len(out.name) == len(ending):
        kinds = "an .onnx, .tar.gz, .htsvoice or .pwv file"
        raise InputError(f"{out}: is not the name of {kinds}. Give one with -o.")
    if ending == _HTS and megabytes is not None:
        raise InputError(f"{out}: an .htsvoice has no set size. For --megabytes, name a .pwv.")
    if festival and ending != _HTS:
        raise InputError(f"{out}: Festival cannot open it. For --festival, name an .htsvoice.")
    if megabytes is not None and not megabytes > 0:
        raise InputError(f"--megabytes must be above 0, not {megabytes:g}.")
    others = festival_outputs(festival) if festival else []
    claim_outputs([Output(out), *others], [source], overwrite=overwrite)
    voice = read_voice(source)
    if festival:
        check_festival(voice, source, festival)
    if ending in (piper.GRAPH, piper.FOR_NVDA):
        _write_piper(voice, source, out, ending, megabytes or USUAL_MEGABYTES, overwrite)
        return
    labels = typical_labels(source, voice)
    with _naming(source):
        if ending == _HTS:
            _write_htsvoice(voice, labels, out, festival, cores)
        else:
            _write_small(voice, labels, out, megabytes or inf)


@contextmanager
def _naming(source: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{as_typed(source)}: {error}") from error


def _write_piper(
    voice: VoiceData, source: Path, out: Path, ending: str, megabytes: float, overwrite: bool
) -> None:
    name = out.name[: -len(ending)]
    if ending == piper.GRAPH and out.suffix != ending:
        raise InputError(f"{out}: hosts look for the ending .onnx in small letters. Write it so.")
    with _naming(source):
        export = piper.PiperExport(voice, name)
    if ending == piper.GRAPH:
        claim_outputs(export.outputs_beside(out), [source], overwrite=overwrite)
    labels = typical_labels(source, voice)
    with _naming(source):
        is_archive = ending == piper.FOR_NVDA
        files = (
            {out.name[len(name) :]: export.for_nvda(labels, megabytes)}
            if is_archive
            else export.files(labels, megabytes)
        )
    for own_ending, content in files.items():
        write_bytes(out.with_name(name + own_ending), content)
    beside = "" if is_archive else f", with {name}{piper.CONFIG} and {name}{piper.TOKENS}"
    print(f"Wrote {out}, {out.stat().st_size / 1e6:.1f} MB{beside}.")
    print(*differences(voice, export.symbols), "", sep="\n")
    for host, steps in _steps(source, out, name, is_archive, bool(export.symbols.espeak_voice)):
        print(f"{host:<16}{steps}")
    print('\nThe manual\'s page "Use your voice on other devices" has each step.')


def _steps(
    source: Path, out: Path, name: str, is_archive: bool, by_espeak: bool
) -> Iterator[tuple[str, str]]:
    """Yield each host, and how to install the voice in it."""

    def command(ending: str) -> str:
        target = out.with_name(name + ending)
        return f"Run: pulsewright export {quote(as_typed(source))} -o {quote(str(target))}"

    if is_archive:
        yield (
            "NVDA",
            f"In Sonata's voice manager, press Install from local file, and pick {out.name}.",
        )
        yield "Other hosts", command(piper.GRAPH)
        return
    yield "Piper", f"Run: piper -m {quote(str(out))} -f hello.wav -- Hello."
    yield "Home Assistant", f"Copy {out.name} and its .json to /share/piper, and restart Piper."
    yield (
        "Android",
        f"In SherpaTTS, press Install from SD Card, and pick {out.name} and its tokens.",
    )
    yield "iOS, a web page", f"Give {out.name} and its tokens to sherpa-onnx, as a VITS model."
    yield "NVDA", command(piper.FOR_NVDA) if by_espeak else piper.NO_LETTERS_IN_NVDA


def _write_small(voice: VoiceData, labels: list[str], out: Path, megabytes: float) -> None:
    write_voice(out, small := small_voice(voice, labels, megabytes))
    print(f"Wrote {out}, {out.stat().st_size / 1e6:.2f} MB.")
    if lost := [name for name in voice.excitations if name not in small.excitations]:
        print(f"It speaks with {small.default_excitation}, and has no room for {', '.join(lost)}.")
    if holding_recordings(small.learned):
        print(f"It holds {RECORDINGS}.")


def _write_htsvoice(
    voice: VoiceData, labels: list[str], out: Path, festival: Path | None, cores: int
) -> None:
    with progress_bar(cores) as workers:
        content = htsvoice_bytes(voice, labels, workers)
    write_bytes(out, content)
    print(f"Wrote {out}, {len(content) / 1e6:.1f} MB.")
    if festival:
        write_festival(content, festival)
        print(f"Wrote {festival}. Copy it into Festival's voices/english/ folder.")
    if not all(phone[:1].isascii() for phone in voice.model.phones):
        print("hts_engine stops at a line that starts beyond ASCII. Put `0 0 ` before each label.")
    if lost := list(losses(voice)):
        print("The format cannot carry", *(f"  {each}" for each in lost), sep="\n")
