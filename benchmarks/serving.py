"""Load `pulsewright serve` with many clients, and measure wrong audio, memory and delay.

python benchmarks/serving.py VOICE

Half of the clients use HTTP and half Wyoming. Each asks again when it has listened to its answer,
or at once with --flood. Every answer is compared with the one that the idle server gave.
With --stalled, the clients ask for a long text and read none of it, while another listens.
"""

import argparse
import asyncio
import json
import random
import re
import socket
import subprocess
import time
from collections.abc import AsyncIterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

import aiohttp
import numpy as np
import psutil
from processes import PULSEWRIGHT, print_rows
from wyoming.client import AsyncTcpClient
from wyoming.tts import Synthesize

from pulsewright import Voice
from pulsewright.base.bundled import bundled

HOST = "127.0.0.1"
_TEXTS = 100


@dataclass
class Server:
    ports: list[int]
    sample_rate: int
    session: aiohttp.ClientSession
    answers: dict[tuple[bool, str], int] = field(default_factory=dict)

    async def _pieces(self, is_http: bool, text: str) -> AsyncIterator[bytes]:
        if is_http:
            url, body = f"http://{HOST}:{self.ports[0]}/v1/audio/speech", {"input": text}
            async with self.session.post(url, json=body | {"response_format": "pcm"}) as response:
                async for content in response.content.iter_any():
                    yield content
            return
        async with AsyncTcpClient(HOST, self.ports[1]) as client:
            await client.write_event(Synthesize(text).event())
            while (event := await client.read_event()) and event.type != "audio-stop":
                yield event.payload or b""

    async def ask(self, is_http: bool, text: str) -> tuple[float, float, bool]:
        """Return the delay to first audio, the audio's length, and whether it is as at first."""
        started, delay, audio = time.monotonic(), 0.0, bytearray()
        async for content in self._pieces(is_http, text):
            delay = delay if audio else time.monotonic() - started
            audio += content
        first = self.answers.setdefault((is_http, text), hash(bytes(audio)))
        seconds = len(audio) / 2 / (24_000 if is_http else self.sample_rate)
        return delay, seconds, seconds > 0.5 and first == hash(bytes(audio))


async def measure(ports: list[int], process: psutil.Process, arguments: argparse.Namespace) -> None:
    texts = (bundled("data") / "prompts.txt").read_text().splitlines()[:_TEXTS]
    results: list[tuple[float, float, bool]] = []

    async def client(number: int) -> None:
        rng = random.Random(number)
        while (started := time.monotonic()) < deadline:
            results.append(result := await server.ask(bool(number % 2), rng.choice(texts)))
            if not arguments.flood:
                await asyncio.sleep(started + result[0] + result[1] - time.monotonic())

    async def megabytes() -> list[str]:
        readings = []
        for _ in range(4):
            await asyncio.sleep(arguments.seconds / 4)
            readings.append(f"{process.memory_info().rss / 1e6:.0f}")
        return readings

    async with aiohttp.ClientSession() as session:
        server = Server(ports, Voice.load(arguments.voice).sample_rate, session)
        alone = [await server.ask(is_http, text) for text in texts for is_http in (False, True)]
        deadline = time.monotonic() + arguments.seconds
        clients = asyncio.gather(*map(client, range(arguments.clients)))
        memory, _ = await asyncio.gather(megabytes(), clients)
    rows = []
    for count, each in ((1, alone), (arguments.clients, results)):
        delays = 1000 * np.percentile([delay for delay, *_ in each], [50, 95, 100])
        wrong = sum(not is_right for *_, is_right in each)
        rows.append([*map(str, (count, len(each), wrong)), *(f"{ms:.0f} ms" for ms in delays)])
    head = ["clients", "requests", "wrong", "first audio, median", "95th percentile", "longest"]
    print_rows(head, *rows)
    print(f"Speech at {sum(r[1] for r in results) / arguments.seconds:.0f} times real time.")
    print(f"Memory after each quarter: {', '.join(memory)} MB")


async def measure_stalled(
    ports: list[int], process: psutil.Process, arguments: argparse.Namespace
) -> None:
    texts = (bundled("data") / "prompts.txt").read_text().splitlines()[:_TEXTS]
    body = json.dumps({"input": " ".join(texts)[:4000]}).encode()
    head = f"POST /v1/audio/speech HTTP/1.1\r\nHost: {HOST}\r\nContent-Length: {len(body)}\r\n\r\n"
    waits: list[float] = []
    with ExitStack() as stack:
        for _ in range(arguments.clients):
            stack.enter_context(socket.create_connection((HOST, ports[0]))).sendall(
                head.encode() + body
            )
        async with aiohttp.ClientSession() as session:
            server, deadline = Server(ports, 0, session), time.monotonic() + arguments.seconds
            while (started := time.monotonic()) < deadline:
                text = texts[len(waits) % len(texts)]
                while not (result := await server.ask(True, text))[2]:
                    server.answers.clear()
                    await asyncio.sleep(0.1)
                waits.append(time.monotonic() - started)
                await asyncio.sleep(result[1])
        print("Seconds until each whole sentence had come:", *(f"{each:.1f}" for each in waits))
        print(f"Memory: {process.memory_info().rss / 1e6:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--flood", action="store_true")
    parser.add_argument("--stalled", action="store_true")
    arguments = parser.parse_args()
    command = [*PULSEWRIGHT, "serve", arguments.voice, "--port", "0", "--wyoming-port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            lines = process.stdout.readline() + process.stdout.readline()
            ports = [*map(int, re.findall(r"://\S+:(\d+)", lines))]
            run = measure_stalled if arguments.stalled else measure
            asyncio.run(run(ports, psutil.Process(process.pid), arguments))
        finally:
            process.terminate()


if __name__ == "__main__":
    main()
