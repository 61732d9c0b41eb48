"""Speak SLT's test sentences through hts_engine, with our exported voice and with our labels.

Install what quality.py needs, and run:
python benchmarks/engines.py VOICE SLT --out DIR
"""

import argparse
import subprocess
from pathlib import Path

from judge import Judge, judges, print_table
from processes import HTS_VOICE, PULSEWRIGHT
from quality import texts_of


def pulsewright(*arguments: object) -> bytes:
    return subprocess.check_output([*PULSEWRIGHT, *map(str, arguments)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path, help="in its build's folder")
    parser.add_argument("slt", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    arguments = parser.parse_args()
    out, natural, texts = arguments.out, arguments.voice.parent / "natural", texts_of(arguments.slt)
    names, exported = [path.stem for path in natural.glob("*.wav")], out / "exported.htsvoice"
    pulsewright("export", arguments.voice, "-o", exported)
    for name in names:
        (out / f"{name}.lab").write_bytes(pulsewright("label", texts[name]))
    systems = {
        "the exported voice, Festival's labels": (exported, arguments.slt / "lab"),
        "Debian's voice, Festival's labels": (HTS_VOICE, arguments.slt / "lab"),
        "Debian's voice, our labels": (HTS_VOICE, out),
    }
    rows = {}
    with judges() as pool:
        for number, (title, (voice, labels)) in enumerate(systems.items()):
            (folder := out / str(number)).mkdir(exist_ok=True)
            for name in names:
                files = [folder / f"{name}.wav", labels / f"{name}.lab"]
                subprocess.run(["hts_engine", "-m", voice, "-ow", *files], check=True)
            rows[title] = [pool.submit(Judge(natural, texts), folder)]
        print_table(rows)


if __name__ == "__main__":
    main()
