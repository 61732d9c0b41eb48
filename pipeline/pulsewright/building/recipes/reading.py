"""A recipe of any kind is a YAML file with `--set` over it, checked against a schema."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from pulsewright.base.errors import InputError, suggest
from pulsewright.base.textfile import read_text
from pulsewright.building.recipes.keytree import Key, KeyTree

STRICT = ConfigDict(extra="forbid", allow_inf_nan=False)
# A recipe is a page or two, so a larger file is something else.
_MAX_MEGABYTES = 0.1
_FORMAT_LINE = re.compile(r"""^["']?format["']? *: *["']?(\d{1,9})""", re.MULTILINE)
_CURLY_VALUE = re.compile(
    r"(?<=[ \[,])[\u201c\u2018]([^\n\u201c\u2018]*)[\u201d\u2019](?= *[\n,\]#]|$)"
)
Model = TypeVar("Model", bound=BaseModel)


def find_recipe(name: str, bundled_in: Path) -> Path:
    ours = {path.stem: path for path in sorted(bundled_in.glob("*.yaml"))}
    if found := Path(name) if Path(name).is_file() else ours.get(name):
        return found
    cure = suggest(name, ours)
    raise InputError(f"{name}: is neither a recipe file nor a bundled recipe. {cure}")


def read_recipe(
    path: Path, settings: Sequence[str], defaults: dict[str, Any], newest_format: int
) -> KeyTree:
    """Lay a file over the defaults, and over that the `settings`, which are `KEY=VALUE`."""
    text = read_text(path, _MAX_MEGABYTES)
    # The format is looked for first, because a newer recipe would be refused for its keys.
    if (found := _FORMAT_LINE.search(text)) and int(found[1]) > newest_format:
        raise InputError(
            f"{path}: is a recipe of format {found[1]}, and this Pulsewright reads up to format "
            f"{newest_format}. Install a newer release."
        )
    tree = KeyTree(defaults)
    tree.apply(_as_typed(text), str(path), numbered=True)
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--set {setting}: has no value. Write KEY=VALUE.")
        tree.apply(value, f"--set {setting}", tuple(key.strip().split(".")))
    return tree


def validated(model: type[Model], values: Any, tree: KeyTree, under: Key = ()) -> Model:
    try:
        return model.model_validate(values)
    except ValidationError as errors:
        error = errors.errors()[0]
        key = (*under, *map(str, error["loc"][bool(under) :]))
        rule = error["msg"].replace("Input should", "It must").replace("Value should", "It must")
        raise InputError(
            f"{tree.place(key)}: '{'.'.join(key)}' cannot be {error['input']!r:.60}. "
            f"{rule.split(', unable')[0]}."
        ) from None


def as_list(value: Any) -> Any:
    """Names with commas between them stand for a list."""
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


def _as_typed(text: str) -> str:
    """Undo what editors do to YAML: curly quotes round a value, unbreakable spaces, and tabs."""
    plain = text.replace("\u00a0", " ").expandtabs(4)
    return _CURLY_VALUE.sub(lambda found: json.dumps(found[1], ensure_ascii=False), plain)
