"""Speak a text into a file, and print when each word is heard, as a program that highlights would.

python examples/read_along.py VOICE "Any text." speech.wav
"""

import sys

import pulsewright


def main(voice_path: str, text: str, out: str) -> None:
    speech = pulsewright.Voice.load(voice_path).say(text)
    speech.save(out)
    for word in speech.words:
        start, stop = word.span
        print(f"{word.start:5.2f} s  {text[:start]}[{text[start:stop]}]{text[stop:]}")


if __name__ == "__main__":
    main(*sys.argv[1:])
