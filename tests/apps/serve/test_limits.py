"""Clients leave, stall or are too many."""

import asyncio
import io
import json
import math
import select
import socket
from contextlib import ExitStack, suppress
from functools import partial
from http.client import HTTPResponse

import pytest
import soundfile

from pulsewright import InputWarning
from pulsewright.apps.serve import jobs
from pulsewright.apps.web import server as limits
from tests.apps.serve.rig import HOST, LONG_TEXT, TEXT, serving_here
from tests.apps.speechd.desktop import wait_for


@pytest.fixture
def here():
    with serving_here() as server, ExitStack() as stack:

        def connect(protocol, text=None, form="pcm"):
            connection = stack.enter_context(socket.socket())
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
            connection.settimeout(120)
            connection.connect((HOST, server.port if protocol == "http" else server.wyoming_port))
            connection.sendall(request(protocol, text, form) if text else b"")
            return connection

        server.connect, server.busy = connect, lambda: len(server.jobs._jobs)
        yield server


def request(protocol, text, form="pcm"):
    if protocol == "wyoming":
        return json.dumps({"type": "synthesize", "data": {"text": text}}).encode() + b"\n"
    body = json.dumps({"input": text, "response_format": form})
    head = f"POST /v1/audio/speech HTTP/1.1\r\nHost: {HOST}\r\nContent-Length: {len(body)}"
    return f"{head}\r\n\r\n{body}".encode()


def is_served(connection):
    line = connection.makefile("rb").readline()
    return b"200 OK" in line or b"audio-start" in line


both = pytest.mark.parametrize("protocol", ["http", "wyoming"])


@both
def test_a_client_that_leaves_frees_its_work(here, protocol, monkeypatch):
    monkeypatch.setattr(limits, "PATIENCE_SECONDS", 1e6)
    connection = here.connect(protocol, LONG_TEXT)
    assert is_served(connection)
    assert here.busy() == 1
    connection.close()
    wait_for(lambda: here.busy() == 0)


@both
def test_a_client_that_stops_reading_is_cut_off(here, protocol, monkeypatch):
    wait = jobs.Job.wait
    monkeypatch.setattr(jobs.Job, "wait", lambda job, step, _: wait(job, step, -29.5))
    connection = here.connect(protocol, LONG_TEXT)
    assert is_served(connection)
    wait_for(lambda: here.busy() == 0)
    received = 0
    with suppress(ConnectionResetError):
        while content := connection.recv(1 << 16):
            received += len(content)
    assert received < 1e6


@pytest.mark.parametrize(("form", "sentences"), [("opus", 4), ("mp3", 15)])
def test_a_player_may_read_nothing_while_it_has_speech_to_play(here, form, sentences, monkeypatch):
    """The short answer ends while its end is in the server's buffer, and the long one waits."""
    monkeypatch.setattr(limits, "PATIENCE_SECONDS", 0.5)
    monkeypatch.setattr(jobs, "_SEND_BUFFER_BYTES", 1024)
    player = HTTPResponse(here.connect("http", LONG_TEXT[: 21 * sentences], form))
    player.begin()
    wait_for(lambda: all(job.connection.deadline < math.inf for job in [*here.jobs._jobs]))
    assert here.connect("http").recv(1) == b""  # so the patience for an idle client has passed
    assert soundfile.info(io.BytesIO(player.read())).duration > sentences


@both
def test_one_too_many_is_refused_until_the_others_have_had_their_time(here, protocol, monkeypatch):
    monkeypatch.setattr(jobs, "_MAX_NEW_JOBS", 2)
    monkeypatch.setattr(jobs, "_NEW_SECONDS", 1e6)
    assert all(is_served(here.connect(each, LONG_TEXT)) for each in ("http", "wyoming"))
    listeners = {*here.jobs._jobs}
    if protocol == "http":
        (refusal := HTTPResponse(here.connect(protocol, TEXT))).begin()
        assert (refusal.status, refusal.headers["Retry-After"]) == (503, "1")
    else:
        with pytest.warns(InputWarning, match="busy"):
            assert b'"busy"' in here.connect(protocol, TEXT).makefile("rb").read()
    monkeypatch.setattr(jobs, "_NEW_SECONDS", 0)
    assert is_served(here.connect(protocol, TEXT))
    assert listeners <= here.jobs._jobs


def test_the_client_that_would_be_cut_off_first_makes_room_for_a_new_one(here, monkeypatch):
    monkeypatch.setattr(jobs, "_MAX_JOBS", 2)
    monkeypatch.setattr(jobs, "_NEW_SECONDS", 0)
    assert all(is_served(here.connect("http", LONG_TEXT, form)) for form in ("mp3", "pcm"))
    wait_for(lambda: all(job.connection.deadline < math.inf for job in [*here.jobs._jobs]))
    stalled, player = sorted(here.jobs._jobs, key=lambda job: job.seconds_made)
    assert is_served(here.connect("http", TEXT))
    assert [job.connection.transport.is_closing() for job in (stalled, player)] == [True, False]


@pytest.mark.parametrize(("late_seconds", "order"), [(0, "abcdn"), (60, "abncd")])
def test_under_overload_a_newcomer_does_not_wait_for_the_whole_crowd(late_seconds, order):
    async def turns():
        queue, taken = jobs.Jobs(), []
        named = {name: jobs.Job(queue, None) for name in "abcdn"}
        for number, name in enumerate("abcd"):
            named[name].heard_until -= late_seconds
            named[name].active_at -= 4 - number
        queue._idle_threads = 1
        await asyncio.gather(*(queue.in_turn(named[n], partial(taken.append, n)) for n in named))
        return "".join(taken)

    assert asyncio.run(turns()) == order


@both
def test_idle_connections_keep_nobody_out(here, protocol, monkeypatch):
    monkeypatch.setattr(limits.Server, "max_connections", 2)
    monkeypatch.setattr(limits, "PATIENCE_SECONDS", 1e6)
    idle = [here.connect(protocol) for _ in range(2)]
    assert is_served(here.connect(protocol, LONG_TEXT))
    assert select.select(idle, [], [], 120)[0][0].recv(1) == b""
