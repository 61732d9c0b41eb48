"""A command is a function, whose annotated parameters tell argparse what it takes.

Only the command that is asked for gets a parser, so that the others do not delay its start.
"""

import inspect
import os
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from types import UnionType
from typing import Any, Literal, NamedTuple, NoReturn, get_args, get_origin

from pulsewright.base.errors import InputError, suggest


class Option:
    """The `settings` are argparse's. Without `flags`, an option is named after its parameter."""

    def __init__(self, *flags: str, variable: str = "", **settings: Any) -> None:
        self.flags, self.variable, self.settings = flags, variable, settings


class Argument(Option):
    """An argument is known by its place among the words that are no options."""


class Group(NamedTuple):
    """Its help leaves out the commands that are only for programs, which have no docstring."""

    description: str
    commands: Mapping[str, "Callable[..., None] | Group"]


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{self.prog}: {message}\nFor help, run: {self.prog} --help")


def whole_number(least: int, most: int | None = None) -> Callable[[str], int]:
    def integer(typed: str) -> int:
        if (number := int(typed)) < least or (most is not None and number > most):
            allowed = f"{least} or more" if most is None else f"from {least} to {most}"
            raise ArgumentTypeError(f"{number} is out of range. It must be {allowed}.")
        return number

    return integer


def parse(
    command: Callable[..., None] | Group, words: Sequence[str], name: str
) -> Callable[[], None]:
    """Return the call that the words ask for. `name` is how the user has reached `command`."""
    if not isinstance(command, Group):
        parser, takes_value = parser_for(command, name)
        given = parser.parse_args(_unambiguous(words, takes_value, parser.error))
        return partial(command, **vars(given))
    if words and words[0] in command.commands:
        return parse(command.commands[words[0]], words[1:], f"{name} {words[0]}")
    summaries = {word: line for word, each in command.commands.items() if (line := _summary(each))}
    parser = _Parser(name, description=command.description)
    listed = parser.add_subparsers(title="commands", metavar="COMMAND")
    for word, summary in summaries.items():
        listed.add_parser(word, help=summary)
    if not words:
        raise InputError(parser.format_help().rstrip())
    if words[0] in ("-h", "--help"):
        return parser.print_help
    return parser.error(f"there is no command '{words[0]}'. {suggest(words[0], summaries)}")


def _summary(command: Callable[..., None] | Group) -> str:
    text = command.description if isinstance(command, Group) else command.__doc__ or ""
    return text.partition("\n")[0]


def parser_for(command: Callable[..., None], name: str) -> tuple[ArgumentParser, dict[str, bool]]:
    """Return a command's parser, and for each of its flags whether it takes a value."""
    parser = _Parser(name, description=command.__doc__, allow_abbrev=False)
    takes_value = {"-h": False, "--help": False}
    for parameter in inspect.signature(command).parameters.values():
        kind, declared = get_args(parameter.annotation)
        kind = get_args(kind)[0] if isinstance(kind, UnionType) else kind
        is_list, is_required = get_origin(kind) is list, parameter.default is parameter.empty
        default = None if is_required else parameter.default
        settings = _conversion(get_args(kind)[0] if is_list else kind, default) | declared.settings
        if default is not None and kind is not bool:
            settings["help"] += f" The default is {default}."
        settings["default"] = os.environ.get(declared.variable) or default
        if isinstance(declared, Argument):
            count = "+" if is_list else None if is_required else "?"
            parser.add_argument(parameter.name, nargs=count, **settings)
            continue
        flags = declared.flags or ["--" + parameter.name.replace("_", "-")]
        settings.setdefault("action", "append" if is_list else "store")
        added = parser.add_argument(*flags, dest=parameter.name, required=is_required, **settings)
        takes_value |= dict.fromkeys(added.option_strings, kind is not bool)
    return parser, takes_value


def _conversion(kind: Any, default: object) -> dict[str, Any]:
    if kind is bool:
        return {"action": BooleanOptionalAction if default is None else "store_true"}
    return {"choices": get_args(kind)} if get_origin(kind) is Literal else {"type": kind}


def _unambiguous(
    words: Sequence[str], takes_value: Mapping[str, bool], refuse: Callable[[str], NoReturn]
) -> list[str]:
    """Join each value to its flag, and put the arguments last.

    argparse would refuse a value that starts with a hyphen, and a text that follows an option.
    """
    options, arguments, remaining = [], list[str](), iter(words)
    for word in remaining:
        flag = word.partition("=")[0] if word.startswith("--") else word[:2]
        if word == "--":
            arguments += remaining
        elif not (word.startswith("-") and word.lstrip("-")[:1].isalpha()):
            arguments.append(word)
        elif flag not in takes_value:
            refuse(f"there is no option '{flag}'. {suggest(flag, takes_value)}")
        elif takes_value.get(word) and (value := next(remaining, None)) is not None:
            options.append(f"{word}={value}")
        else:
            options.append(word)
    # argparse would drop such a value without a word, and give the command an empty list.
    if "--" in [*arguments, *(each.partition("=")[2] or each[2:] for each in options)]:
        refuse("'--' ends the options, and cannot be a value.")
    return [*options, "--", *arguments] if arguments else options
