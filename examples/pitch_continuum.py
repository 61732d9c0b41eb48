"""Make stimuli for an experiment: one text at seven pitches, with all else the same.

python examples/pitch_continuum.py VOICE "Any text." FOLDER
"""

import sys
from pathlib import Path

import pulsewright


def main(voice_path: str, text: str, folder: str) -> None:
    voice = pulsewright.Voice.load(voice_path)
    for step, semitones in enumerate(range(-6, 7, 2), start=1):
        voice.say(text, pitch=semitones).save(Path(folder, f"step{step}.wav"))


if __name__ == "__main__":
    main(*sys.argv[1:])
