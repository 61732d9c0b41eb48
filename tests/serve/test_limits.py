"""Clients that leave, stall or are too many."""

import json
import socket
from contextlib import ExitStack, suppress

import pytest

from pulsewright.serve import jobs
from tests.serve.desktop import wait_for
from tests.serve.rig import HOST, LONG_TEXT, TEXT, serving_here


@pytest.fixture
def here():
    with serving_here() as server, ExitStack() as stack:

        def connect(protocol, text=None):
            connection = stack.enter_context(socket.socket())
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
            connection.settimeout(120)
            connection.connect((HOST, server.port if protocol == "http" else server.wyoming_port))
            connection.sendall(request(protocol, text) if text else b"")
            return connection

        server.connect, server.busy = connect, lambda: len(server.jobs._jobs)
        yield server


def request(protocol, text):
    if protocol == "wyoming":
        return json.dumps({"type": "synthesize", "data": {"text": text}}).encode() + b"\n"
    body = json.dumps({"input": text, "response_format": "pcm"})
    head = f"POST /v1/audio/speech HTTP/1.1\r\nHost: {HOST}\r\nContent-Length: {len(body)}"
    return f"{head}\r\n\r\n{body}".encode()


def is_served(connection):
    line = connection.makefile("rb").readline()
    return b"200 OK" in line or b"audio-start" in line


both = pytest.mark.parametrize("protocol", ["http", "wyoming"])


@both
def test_a_client_that_leaves_frees_its_work(here, protocol, monkeypatch):
    monkeypatch.setattr(jobs, "PATIENCE_SECONDS", 1e6)
    connection = here.connect(protocol, LONG_TEXT)
    assert is_served(connection)
    assert here.busy() == 1
    connection.close()
    wait_for(lambda: here.busy() == 0)


@both
def test_a_client_that_stops_reading_is_cut_off(here, protocol, monkeypatch):
    monkeypatch.setattr(jobs, "PATIENCE_SECONDS", 1)
    connection = here.connect(protocol, LONG_TEXT)
    assert is_served(connection)
    wait_for(lambda: here.busy() == 0)
    received = 0
    with suppress(ConnectionResetError):
        while content := connection.recv(1 << 16):
            received += len(content)
    assert received < 1e6


def test_a_connection_that_never_finishes_its_request_is_closed(here, monkeypatch):
    monkeypatch.setattr(jobs, "PATIENCE_SECONDS", 0.2)
    for start in (b"", b"POST /v1/au", request("http", TEXT)[:-5]):
        (connection := here.connect("http")).sendall(start)
        assert connection.recv(100) == b""


@both
def test_one_too_many_is_refused_until_another_has_stalled(here, protocol, monkeypatch):
    monkeypatch.setattr(jobs, "MAX_JOBS", 2)
    monkeypatch.setattr(jobs, "_STALLED_SECONDS", 1e6)
    assert all(is_served(here.connect(each, LONG_TEXT)) for each in ("http", "wyoming"))
    refusal = here.connect(protocol, TEXT).makefile("rb")
    assert b"503" in refusal.readline() if protocol == "http" else b"busy" in refusal.read()
    monkeypatch.setattr(jobs, "_STALLED_SECONDS", 0.1)
    wait_for(lambda: is_served(here.connect(protocol, TEXT)))
