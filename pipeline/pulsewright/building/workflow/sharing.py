"""The variants of a sweep share each job whose rule, settings and input are the same in them.

A digest of those three names the job's folder. So no table says what a key affects, and a job that
any earlier sweep in this folder has run is found again, whatever that sweep's key and values were.
"""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snakemake.io import directory, is_flagged

from pulsewright.base.digest import digest
from pulsewright.building.workflow.events import Failed, post
from pulsewright.building.workflow.layout import PRODUCTS, SHARED

Rule = Any  # Snakemake's rules have no type annotations.
# The report is about one variant's folder, and so it is written there.
_OWN_RULE = "report"
# This many hexadecimal digits tell a million jobs apart.
_DIGITS = 16


@dataclass(frozen=True)
class SharedJob:
    """A job is the rule `template`, named `rule`, with one value for each of its wildcards."""

    rule: str
    template: Rule
    wildcards: dict[str, str]
    signature: str
    folder: str
    inputs: dict[str, Any]

    @property
    def name(self) -> str:
        return f"{self.rule}_{self.signature}"

    @property
    def outputs(self) -> dict[str, Any]:
        return _renamed(self.template.output, lambda pattern: _under(self.folder, pattern))

    @property
    def log(self) -> str:
        return self._signed(self.template.log[0])

    @property
    def sources(self) -> dict[str, str]:
        """This says where each file is that the job would have left in an ordinary build."""
        files, _ = self.template.expand_output(self.wildcards)
        log = str(self.template.expand_log(self.wildcards)[0])
        return {str(file): _under(self.folder, file) for file in files} | {log: self._signed(log)}

    def complete(self, rule: Rule) -> None:
        """Give the job's own rule those parts of the template that no directive can copy."""
        for part in ("run_func", "resources", "priority"):
            setattr(rule, part, getattr(self.template, part))

    def _signed(self, log: str) -> str:
        return f"{log.removesuffix('.log')}_{self.signature}.log"


class VariantJobs:
    """These are the jobs that bring the variant in `folder` as far as the stage `until`."""

    def __init__(
        self, templates: Mapping[str, Rule], folder: str, until: str, shard_count: int
    ) -> None:
        self.folder, self.shard_count = folder, shard_count
        self._templates = templates
        self._makers: dict[str, SharedJob] = {}
        wanted = templates[f"until_{until}"].input
        self.targets = [f"{folder}/{file}" for file in wanted if file in PRODUCTS]
        for file in wanted:
            self.maker_of(file)
        self.jobs = [*{job.name: job for job in self._makers.values()}.values()]
        shared = (job for job in self.jobs if job.rule != _OWN_RULE)
        found = {name: source for job in shared for name, source in job.sources.items()}
        self.sources = {name: str(source) for name, source in found.items()}
        self.shared_files = [path for path in self.sources.values() if path.startswith(SHARED)]
        self.products = [_under(folder, name, found[name]) for name in found if name in PRODUCTS]

    def maker_of(self, file: str) -> SharedJob:
        """Return the job that makes the file which an ordinary build has at this path."""
        if file not in self._makers:
            rule = next(name for name, each in self._templates.items() if each.is_producer(file))
            job = self._job(rule, self._templates[rule].get_wildcards(file))
            self._makers |= dict.fromkeys(job.sources, job)
        return self._makers[file]

    def _job(self, rule: str, wildcards: dict[str, str]) -> SharedJob:
        template, is_own = self._templates[rule], rule == _OWN_RULE
        files, *_ = template.expand_input(wildcards)
        outputs, _ = template.expand_output(wildcards)
        params, _ = template.expand_params(wildcards, files, outputs, job=None)

        def located(file: str) -> str:
            maker = self.maker_of(str(file))
            return f"{self.folder if is_own and file in PRODUCTS else maker.folder}/{file}"

        inputs = _renamed(files, located)
        signature = digest([rule, wildcards, repr([*params]), inputs])[:_DIGITS]
        folder = self.folder if is_own else f"{SHARED}/{signature}"
        return SharedJob(rule, template, wildcards, signature, folder, inputs)


def require_differences(variants: Sequence[VariantJobs], mailbox: Path) -> None:
    """End the build if all its variants would speak the very same samples."""
    if len({digest(each.maker_of("samples").inputs["spoken"]) for each in variants}) == 1:
        key = variants[0].folder.partition("=")[0]
        problem = f"--sweep {key}: with this recipe and corpus, every value gives the same speech."
        cure = "Sweep another key, or build an excitation that uses this one."
        post(mailbox, Failed("corpus", f"{problem} {cure}", is_bad_input=True))
        sys.exit(2)


def _renamed(files: Any, rename: Callable[[Any], str]) -> dict[str, Any]:
    """Rename a rule's named files. Each name stands for one file or for a list of them."""
    return {
        name: rename(each) if isinstance(each, str) else [*map(rename, each)]
        for name, each in files.items()
    }


def _under(folder: str, name: str, like: str | None = None) -> str:
    """Put an output under `folder`. It is a directory if it, or the one it is `like`, is one."""
    path = f"{folder}/{name}"
    return directory(path) if is_flagged(like or name, "directory") else path
