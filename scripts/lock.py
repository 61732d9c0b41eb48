"""Print constraints.txt: the newest versions that the project and its extras can have together."""

import json
import subprocess
import sys


def resolved(*arguments: str) -> dict[str, str]:
    command = ["pip", "install", "--quiet", "--dry-run", "--ignore-installed", "--report", "-"]
    report = json.loads(subprocess.check_output([sys.executable, "-m", *command, *arguments]))
    found = (each["metadata"] for each in report["install"])
    return {each["name"].lower().replace("_", "-"): each["version"] for each in found}


if __name__ == "__main__":
    versions = resolved(".[dev,demo]") | resolved("--no-deps", "pyopenjtalk-plus")
    del versions["pulsewright"]
    print("# The versions that `make` installs and the tests pass with. `make lock` writes this.")
    print(*(f"{name}=={version}" for name, version in sorted(versions.items())), sep="\n")
