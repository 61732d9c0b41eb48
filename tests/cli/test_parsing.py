import os
import shlex
import subprocess
from pathlib import Path

import pytest

from pulsewright import InputError
from pulsewright.cli.main import application
from pulsewright.cli.parsing import Group, parse
from tests.running import BIN


def given(line):
    return parse(application(), shlex.split(line), "pulsewright").keywords


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("say a -o b.wav Hello --ssml", {"voice": Path("a"), "text": "Hello", "ssml": True}),
        ("say a - -o - --pitch -1e1", {"text": "-", "out": "-", "pitch": -10}),
        ("say --rate=2 a -ob=c.wav -- --ssml", {"text": "--ssml", "out": "b=c.wav", "rate": 2}),
        ("say a -5°C --ssml", {"voice": Path("a"), "text": "-5°C"}),
        ("say a '- An item'", {"voice": Path("a"), "text": "- An item"}),
        ("say a", {"text": None, "seed": 0, "ssml": False}),
        ("serve a --key -secret b", {"voices": [Path("a"), Path("b")], "key": "-secret"}),
        ("build --set a=1 --set=b=2", {"recipe": "default", "settings": ["a=1", "b=2"]}),
        ("install a", {"firefox": None}),
        ("install a --no-firefox", {"firefox": False}),
        ("features a -o b --format sptk", {"file_format": "sptk"}),
    ],
)
def test_words_reach_their_parameters(line, expected):
    assert {name: given(line)[name] for name in expected} == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "Speak text or labels"),
        ("sya", "Did you mean 'say'"),
        ("listen", "Serve a test"),
        ("say", "required: VOICE"),
        ("say a b c", "unrecognized arguments: c"),
        ("say a --over", "no option '--over'. Did you mean '--overwrite'"),
        ("label '--fil=my book.txt'", "no option '--fil'. Did you mean '--file'"),
        ("say a --file --", "cannot be a value"),
        ("say a -o--", "cannot be a value"),
        ("say a -- --", "cannot be a value"),
        ("say a --rate", "--rate: expected one argument"),
        ("say a --rate fast", "--rate: .*'fast'"),
        ("say a --seed -1", "--seed: .*0 or more"),
        ("say a --timings b/", "'b/' is a folder"),
        ("serve a --port 65536", "from 0 to 65535"),
        ("export a", "required: -o/--out"),
        ("features a -o b --format csv", "'csv'"),
    ],
)
def test_mistakes_are_named(line, message):
    with pytest.raises(InputError, match=message):
        given(line)


def test_every_command_has_help_which_shows_no_key(capsys, monkeypatch):
    monkeypatch.setenv("PULSEWRIGHT_KEY", "sesame")
    assert given("serve a")["key"] == "sesame"
    for name, command in application().commands.items():
        for inner in command.commands if isinstance(command, Group) else [""]:
            with pytest.raises(SystemExit, match="0"):
                given(f"{name} {inner} -h")
            shown = capsys.readouterr().out
            assert f"pulsewright {name} {inner}" in shown
            assert "sesame" not in shown


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_reader_that_has_left_is_no_failure(unbuffered):
    reading, writing = os.pipe()
    os.close(reading)
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    with os.fdopen(writing) as pipe:
        subprocess.run(
            [BIN / "pulsewright", "label", "Hi"], stdout=pipe, env=environment, check=True
        )
