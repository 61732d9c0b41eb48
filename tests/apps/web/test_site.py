"""These protections hold under all three sites."""

import asyncio
import logging
import socket
import threading
from contextlib import AsyncExitStack

import pytest
from aiohttp import web

from pulsewright.apps.web import server as limits
from pulsewright.apps.web.site import Site
from tests.apps.web.rig import HOST, ask, running

LARGE = bytes(20_000_000)


@pytest.fixture
def site():
    async def echo(request):
        return web.Response(body=await request.read())

    async def sound(_):
        return web.Response(body=b"0123456789", content_type="audio/wav")

    async def slow(_):
        await asyncio.to_thread(site.may_answer.wait, 120)
        return web.Response(body=LARGE)

    site = Site(max_body_bytes=100)
    site.may_answer = threading.Event()
    site.app.router.add_post("/echo", echo)
    site.app.router.add_get("/slow", slow)
    site.app.router.add_get("/sound", sound)
    site.add_file("/page.js", "page.js", "// ü")
    with running(site):
        yield site
        site.may_answer.set()


def connect(site, start=b""):
    connection = socket.create_connection((HOST, site.port), timeout=120)
    connection.sendall(start)
    return connection


def test_only_the_listed_files_are_served_and_every_answer_is_private(site):
    answers = [ask(site.port, "GET", path) for path in ("/page.js", "/../site.py", "/echo")]
    assert [each.status for each in answers] == [200, 404, 405]
    assert answers[0].content.decode() == "// ü"
    assert answers[0].headers["Content-Type"] == "text/javascript; charset=utf-8"
    for headers in (each.headers for each in answers):
        assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "no-referrer")
        assert headers["X-Content-Type-Options"] == "nosniff"
        policy = headers["Content-Security-Policy"].split("; ")
        assert {"default-src 'self'", "frame-ancestors 'none'"} <= {*policy}


@pytest.mark.parametrize(
    ("wanted", "answer"),
    [
        ("bytes=0-1", (206, "bytes 0-1/10", b"01")),
        ("bytes=7-", (206, "bytes 7-9/10", b"789")),
        ("bytes=-2", (206, "bytes 8-9/10", b"89")),
        ("bytes=10-", (200, None, b"0123456789")),
        ("seconds=1", (200, None, b"0123456789")),
    ],
)
def test_a_player_gets_the_bytes_that_it_asks_for(site, wanted, answer):
    got = ask(site.port, "GET", "/sound", None, {"Range": wanted})
    assert (got.status, got.headers["Content-Range"], got.content) == answer


def test_a_large_body_is_refused_before_it_is_sent(site):
    assert ask(site.port, "POST", "/echo", bytes(100)).content == bytes(100)
    assert ask(site.port, "POST", "/echo", None, {"Content-Length": str(10**10)}).status == 413
    assert ask(site.port, "POST", "/echo", iter([bytes(101)])).status == 413


def test_long_cookies_pass_but_endless_headers_and_other_protocols_do_not(site, caplog):
    assert ask(site.port, "GET", "/page.js", None, {"Cookie": "a=" + "b" * 20_000}).status == 200
    assert ask(site.port, "GET", "/page.js", None, {"Cookie": "a=" + "b" * 40_000}).status == 400
    with connect(site, b"not HTTP\r\n\r\n") as connection:
        assert b" 400 " in connection.recv(100)
    assert [record for record in caplog.records if record.levelno >= logging.WARNING] == []


def test_a_client_that_stalls_is_cut_off_but_not_while_it_waits_or_downloads(site, monkeypatch):
    def wait_until_stalled_clients_are_closed():
        head = b"POST /echo HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n"
        for connection in [connect(site, start) for start in (b"", head[:9], head + b"half")]:
            with connection:
                assert connection.recv(100) == b""

    monkeypatch.setattr(limits, "PATIENCE_SECONDS", 0.3)
    with connect(site, b"GET /slow HTTP/1.0\r\n\r\n") as patient:
        wait_until_stalled_clients_are_closed()
        site.may_answer.set()
        wait_until_stalled_clients_are_closed()
        assert patient.makefile("rb").read().endswith(LARGE)


def test_the_connection_that_has_been_idle_longest_makes_room(site, monkeypatch):
    monkeypatch.setattr(limits, "PATIENCE_SECONDS", 1e6)
    site.max_connections = 2
    with connect(site) as oldest, connect(site) as newer:
        assert ask(site.port, "GET", "/page.js").status == 200
        assert oldest.recv(1) == b""
        newer.sendall(b"GET /page.js HTTP/1.0\r\n\r\n")
        assert b" 200 " in newer.recv(100)


def test_a_port_that_is_taken_is_named_with_its_option(site):
    async def listen():
        async with AsyncExitStack() as stack:
            await Site(1).listen(stack, HOST, site.port, "--port")

    with pytest.raises(limits.PortError, match=f"port {site.port}: .*Choose another --port"):
        asyncio.run(listen())
