"""`pulsewright resynth`."""

from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.cli.progress import progress_bar
from pulsewright.cli.targets import folder_targets, report, wav_path
from pulsewright.dsp.audio import AUDIO_SUFFIXES, read_audio
from pulsewright.dsp.wavfile import write_wav
from pulsewright.voice.resynthesis import Resynthesis


def run_resynth(given: Path, out: Path, resynthesis: Resynthesis) -> None:
    targets = _targets(given, out)
    for source, target in targets.items():
        read_audio(source)  # so that a bad file is found before anything is written
        if target.exists() and target.samefile(source):
            raise InputError(f"{target}: is the recording itself. Give -o another place.")
    seconds = 0.0
    with progress_bar() as workers:
        for source, target in workers.track(targets.items(), "resynthesising"):
            samples, rate = read_audio(source)
            made = resynthesis.of(samples, rate)
            write_wav(target, made, rate)
            seconds += len(made) / rate
    report(seconds, given, targets, out)


def _targets(given: Path, out: Path) -> dict[Path, Path]:
    if not given.is_dir():
        return {given: wav_path(out, given.stem)}
    sources = files_of_kind(given, AUDIO_SUFFIXES)
    if not sources:
        raise InputError(
            f"{given}: holds no recordings ({', '.join(AUDIO_SUFFIXES)}). Check the path."
        )
    if out.exists() and out.samefile(given):
        raise InputError(f"{out}: is where the recordings are. Give -o another folder.")
    return folder_targets(sources, out, "recordings")
