"""The build hook of both distributions: it compiles the kernels, and writes the tables."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HERE = Path(__file__).resolve().parent
PACKAGE = HERE.parent / "pipeline" / "pulsewright"
# The light wheel leaves out every file that has one of these names in its path.
_BUILDING_HALF = {
    *("building", "training", "vocoder.py", "graph.py"),
    *("recorder", "listening", "resampling.py", "locks.py"),
}


def speaks(path: Path) -> bool:
    return _BUILDING_HALF.isdisjoint(path.relative_to(PACKAGE).parts)


def _sources() -> Iterator[Path]:
    files = (path for path in sorted(PACKAGE.rglob("*")) if path.is_file())
    return (path for path in files if path.suffix not in (".so", ".pyd", ".pyc", ".yaml"))


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, str(HERE))
        from compile_kernels import compile_kernels, usual_builds

        def is_wanted(path: Path) -> bool:
            return speaks(path) or not self.config.get("speaking-half-only")

        kernels = [path for path in _sources() if path.name.endswith("_kernels.py")]
        # The two run side by side, so the tables' code must import no kernel.
        with subprocess.Popen([sys.executable, HERE / "write_tables.py"]) as tables:
            compiled = compile_kernels([*filter(is_wanted, kernels)], usual_builds())
        if tables.returncode:
            raise subprocess.CalledProcessError(tables.returncode, tables.args)
        build_data |= {"pure_python": False, "infer_tag": True}
        if version != "editable":
            for path in [*filter(is_wanted, _sources()), *compiled]:
                build_data["force_include"][str(path)] = path.relative_to(PACKAGE.parent).as_posix()
