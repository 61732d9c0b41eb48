"""Methods are found by name, in the folders under `methods/` and in other installed packages.

A folder's `__init__.py` has a table for each group that it adds to: `EXCITATIONS`, `TRAINERS`,
`VOCODERS` or `GRAPHS`. Another package declares entry points, as in `pulsewright.excitations`.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules, resolve_name
from typing import Any, Literal

from pulsewright.base.errors import InputError, suggest

METHODS = "pulsewright.methods"
Group = Literal["excitations", "trainers", "vocoders", "graphs"]


@cache
def bundled_plugins(group: Group) -> dict[str, str]:
    """Return the `module:class` of each name that one of our own folders declares."""
    folders = (each.name for each in iter_modules(import_module(METHODS).__path__, f"{METHODS}."))
    return {
        name: f"{folder}.{target}"
        for folder in folders
        for name, target in getattr(import_module(folder), group.upper(), {}).items()
    }


def all_plugins(group: Group) -> dict[str, str]:
    """Return our own plug-ins, and then other packages'. A package cannot take one of our names."""
    from importlib.metadata import entry_points  # This is slow, and most voices need none.

    ours, declared = bundled_plugins(group), entry_points(group=f"pulsewright.{group}")
    return ours | {name: declared[name].value for name in sorted(declared.names - ours.keys())}


def find_plugin(group: Group, name: str) -> Any:
    if not (target := bundled_plugins(group).get(name) or all_plugins(group).get(name)):
        cure = suggest(name, all_plugins(group))
        raise InputError(f"No {group.removesuffix('s')} named '{name}' is installed. {cure}")
    try:
        return resolve_name(target)
    except ImportError as error:
        raise InputError(f"'{name}' cannot be loaded: {error}. Install it again.") from error
