"""Any of the servers runs here in a thread, which is much quicker to start than a process."""

import asyncio
import threading
from concurrent.futures import Future
from contextlib import AsyncExitStack, contextmanager
from http.client import HTTPConnection

HOST = "127.0.0.1"


@contextmanager
def running(*servers, port=0):
    """Serve with each of these, which get a `url`, and yield the first."""
    ready = Future()

    async def serve():
        async with AsyncExitStack() as stack:
            for server in servers:
                server.url = f"http://{await server.listen(stack, HOST, port, '--port')}"
            ready.set_result((asyncio.get_running_loop(), done := asyncio.Event()))
            await done.wait()

    (thread := threading.Thread(target=asyncio.run, args=[serve()], daemon=True)).start()
    loop, done = ready.result(120)
    try:
        yield servers[0]
    finally:
        loop.call_soon_threadsafe(done.set)
        thread.join()


def ask(port, method, path, body=None, headers=None):
    """Return the answer, with its body as `content`."""
    connection = HTTPConnection(HOST, port, timeout=120)
    connection.request(method, path, body, headers or {})
    response = connection.getresponse()
    response.content = response.read()
    connection.close()
    return response
