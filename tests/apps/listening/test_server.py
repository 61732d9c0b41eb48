import http.client
import re
import shutil
import signal
import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest

from pulsewright import InputError, InputWarning
from pulsewright.apps.listening.store import Store
from tests.apps.listening.rig import PITCHES, SECONDS, Client, make, serving
from tests.apps.web.listening import serving_here
from tests.running import in_process


@pytest.fixture(scope="module")
def served(systems, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    design = make(systems, folder, "mushra")
    with serving_here(folder) as server:
        server.design, server.folder, server.store = design, folder, Store(folder, design)
        yield server


def heard(client, page):
    sounds = client.fetch_sounds(page)
    time.sleep(SECONDS * len(sounds))
    return sounds


def test_nothing_that_can_be_fetched_gives_anything_away(served):
    Client(served.url).join("someone else")
    client = Client(served.url)
    page, seen = client.join(), []
    while "Thank you" not in page:
        seen += [page, *(text for _, text in heard(client, page))]
        position = re.search(r'name="trial" value="(\d+)"', page)[1]
        assert client.ask(f"audio/{int(position) + 1}/0")[0] == 404
        assert client.ask(f"audio/{position}/5")[0] == 404
        page = client.ask("answer", {"trial": position, "value": [1, 2, 3, 4]})[1]
    files = [stimulus.file for each in served.design.stimuli.values() for stimulus in each.values()]
    for path in ("test.json", "answers.sqlite", "audio/../test.json", "static/x", files[0]):
        status, text = client.ask(path)
        assert status == 404
        seen.append(text)
    assert Client(served.url).ask("audio/0/0")[0] == 403
    everything = "".join([*seen, page, client.ask("listen.js")[1], client.ask("listen.css")[1]])
    secrets = [*PITCHES, "anchor", "prompt", "someone else", "Last-Modified", "ETag"]
    assert [word for word in [*secrets, *(f[6:-4] for f in files)] if word in everything] == []


@pytest.mark.parametrize(
    ("form", "status"),
    [
        ({}, 400),
        (b"\xff\xfe\x00{", 400),
        ({"trial": 0, "value": [1, 2, 3]}, 400),
        ({"trial": 0, "value": [1, 2, 3, 101]}, 400),
        ({"trial": 0, "value": [1, 2, 3, -1]}, 400),
        ({"trial": 0, "value": [1, 2, 3, "nan"]}, 400),
        ({"trial": 0, "value": [1, 2, 3, "9" * 5000]}, 400),
        ({"trial": 99, "value": [1, 2, 3, 4]}, 400),
        ({"trial": 1, "value": [1, 2, 3, 4]}, 409),
        ({"trial": 0, "value": [1, 2, 3, 4]}, 409),
        ({"trial": 0, "value": [1, 2, 3, 4], "more": "x" * 33_000}, 413),
    ],
)
def test_a_bad_post_is_refused(served, form, status):
    client = Client(served.url)
    client.join()
    assert client.ask("answer", form)[0] == status
    assert served.store.listeners()[-1].current.position == 0


def test_an_answer_needs_every_sound_and_the_time_to_hear_them(systems, tmp_path):
    design, answer = make(systems, tmp_path, "ab"), {"trial": 0, "value": 1}

    def opened(seconds_ago):
        with closing(sqlite3.connect(tmp_path / "answers.sqlite")) as db, db:
            db.execute("UPDATE trials SET opened = ?", (time.time() - seconds_ago,))

    with serving_here(tmp_path) as server:
        client = Client(server.url)
        client.join()
        client.ask("audio/0/0")
        opened(60)
        assert client.ask("answer", answer)[0] == 409
        client.ask("audio/0/1")
        opened(-60)
        assert client.ask("answer", answer)[0] == 409
        opened(60)
        assert client.ask("answer", answer)[0] == 200
    assert Store(tmp_path, design).listeners()[0].turns[0].answer == [1]


def test_repeated_posts_are_ignored(served):
    client, before = Client(served.url), len(served.store.listeners())
    assert client.ask("start", {"name": "no cookie"})[0] == 403
    client.join("first")
    heard(client, client.join("second"))
    for values in ([1, 2, 3, 4], [5, 6, 7, 8]):
        assert "Trial 1 of 2" in client.ask("answer", {"trial": 0, "value": values})[1]
    assert client.ask("comment", {"comment": "too early"})[0] == 409
    (listener,) = served.store.listeners()[before:]
    assert (listener.name, listener.comment) == ("first", None)
    assert [turn.answer for turn in listener.turns] == [[1, 2, 3, 4], None, None]


def test_a_busy_database_stalls_nothing_else_and_a_failure_names_no_file(served, monkeypatch):
    is_waiting, may_fail = threading.Event(), threading.Event()

    def find(*_):
        is_waiting.set()
        may_fail.wait(120)
        raise sqlite3.OperationalError("database is locked")

    monkeypatch.setattr(Store, "find", find)
    with ThreadPoolExecutor(1) as pool, pytest.warns(InputWarning, match="is locked"):  # noqa: PT031
        page = pool.submit(Client(served.url).ask)
        assert is_waiting.wait(120)
        assert (Client(served.url).ask("listen.js")[0], page.done()) == (200, False)
        may_fail.set()
        status, text = page.result()
    assert (status, "Back to the test" in text, str(served.folder) in text) == (500, True, False)


def test_the_cookie_is_hidden_from_scripts_and_other_sites(served):
    (cookie,) = re.findall("Set-Cookie: (.*)", Client(served.url).ask()[1])
    name, *attributes = cookie.split("; ")
    assert re.fullmatch(f"listener-{served.design.id[:8]}=[0-9a-f]{{32}}", name)
    assert {*attributes} == {"HttpOnly", "Max-Age=7776000", "Path=/", "SameSite=Lax"}


def test_fifty_listeners_lose_nothing_when_the_server_is_killed(systems, tmp_path):
    design, acknowledged = make(systems, tmp_path, "mos", "checks=0"), {}
    enough, together = threading.Event(), threading.Barrier(50)

    def take(number):
        client = clients[number]
        together.wait()
        with suppress(OSError, http.client.HTTPException):
            page = client.join(str(number))
            while found := re.search(r'name="trial" value="(\d+)"', page):
                heard(client, page)
                position, value = int(found[1]), 1 + (number + int(found[1])) % 5
                status, page = client.ask("answer", {"trial": position, "value": value})
                assert status == 200
                acknowledged[number, position] = [value]
                if len(acknowledged) >= 100 and not enough.is_set():
                    server.process.kill()
                    enough.set()

    def stored():
        listeners = Store(tmp_path, design).listeners()
        return {(int(e.name), t.position): t.answer for e in listeners for t in e.turns if t.answer}

    with ThreadPoolExecutor(50) as pool:
        with serving(tmp_path) as server:
            clients = [Client(server.url) for _ in range(50)]
            first = pool.map(take, range(50))
            assert enough.wait(600)
        list(first)
        assert 100 <= len(acknowledged) < 350
        assert acknowledged.items() <= stored().items()
        with serving(tmp_path, server.port) as server:
            list(pool.map(take, range(50)))
            server.process.send_signal(signal.SIGINT)
            assert server.process.wait(120) == 0
    assert stored() == {(n, at): [1 + (n + at) % 5] for n in range(50) for at in range(7)}


def test_what_cannot_be_served_is_named(served, systems, tmp_path):
    def refusal(*arguments):
        with pytest.raises(InputError) as caught:
            in_process("listen", *arguments)
        return str(caught.value)

    assert "another --host or --port" in refusal("serve", served.folder, "--port", served.port)
    assert "is not a listening test" in refusal("serve", tmp_path)
    design = make(systems, tmp_path, "ab")
    assert "has no answers yet" in refusal("results", tmp_path)
    shutil.copy(served.folder / "answers.sqlite", tmp_path)
    assert "answers to another test" in refusal("serve", tmp_path)
    (tmp_path / "answers.sqlite").write_text("not a database, " * 99)
    assert "answers.sqlite: cannot be used" in refusal("results", tmp_path)
    (tmp_path / design.stimuli["xenon"][design.practice].file).unlink()
    assert ".wav: is missing" in refusal("serve", tmp_path)
    (tmp_path / "test.json").write_text('{"format": 1')
    assert "test.json: is damaged" in refusal("serve", tmp_path)
    (tmp_path / "test.json").write_text('{"format": 3}')
    assert "Install a newer release" in refusal("serve", tmp_path)
