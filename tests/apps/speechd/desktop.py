"""This is a user's desktop without a screen: a home, a sound server and Speech Dispatcher.

Each server has a socket of its own within the home. The loudspeaker is PulseAudio's null sink,
which plays in real time, and all that it plays is recorded.
"""

import importlib.util
import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np

from tests.running import in_process

CLIENT = Path("/usr/lib/python3/dist-packages/speechd/__init__.py")
PATIENCE_SECONDS = 120


def speechd():
    """Return Debian's Python client, which is not on PyPI."""
    if "speechd" not in sys.modules:
        spec = importlib.util.spec_from_file_location("speechd", CLIENT)
        sys.modules["speechd"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["speechd"])
    return sys.modules["speechd"]


def wait_for(is_done):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not is_done():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def is_listening(path):
    """A server makes its socket's file before it listens, so only a connection tells."""
    with socket.socket(socket.AF_UNIX) as probe:
        return probe.connect_ex(str(path)) == 0


def events_of(client, text):
    """Speak it, and give the list to which its events and marks are added.

    A callback that is given to `speak` misses those that come before `speak` returns, so this
    listens to the connection.
    """
    by_message = {}

    def note(message, _, kind, index_mark=None):
        by_message.setdefault(message, []).append(index_mark or kind)

    client._conn.set_callback(note)
    _, _, (message,) = client.speak(text)
    return by_message.setdefault(int(message), [])


class Desktop:
    def __init__(self, home):
        self.home, self.socket = home, home / "speechd"
        own = ("XDG_", "PULSE_", "SPEECHD_", "DBUS_", "DISPLAY")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(own)} | {
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(home),
            "PULSE_SERVER": f"unix:{home}/pulse.socket",
            "SPEECHD_ADDRESS": f"unix_socket:{self.socket}",
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={home}/no-bus",
            "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={home}/no-bus",
        }
        self.played = []
        """These are blocks of samples, each after the time at which it came."""

    @contextmanager
    def running(self, *command, **options):
        options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | options
        with subprocess.Popen([*map(str, command)], env=self.environment, **options) as process:
            try:
                yield process
            finally:
                process.terminate()

    @contextmanager
    def loudspeaker(self, sample_rate):
        address, form = self.home / "pulse.socket", f"format=s16le channels=1 rate={sample_rate}"
        server = ["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no"]
        server += ["-L", f"module-null-sink sink_name=out norewinds=1 {form}"]
        server += ["-L", f"module-native-protocol-unix socket={address} auth-anonymous=1"]
        recorder = ["parec", "-d", "out.monitor", "--latency-msec=2"]
        recorder += [f"--{each}" for each in form.split()]
        with self.running(*server):
            wait_for(lambda: is_listening(address))
            with self.running(*recorder, stdout=subprocess.PIPE) as process:
                listener = threading.Thread(target=self._record, args=[process.stdout])
                listener.start()
                try:
                    wait_for(lambda: self.played)
                    yield
                finally:
                    process.terminate()
                    listener.join()

    def _record(self, pipe):
        while content := pipe.read1():
            content += pipe.read(len(content) % 2)
            self.played.append((time.monotonic(), np.frombuffer(content, "<i2")))

    def heard(self):
        """Wait for quiet, and return what played, without the zeros that a busy machine adds."""
        count = len(self.played)
        wait_for(lambda: self._has_been_quiet(count))
        blocks, self.played[:] = self.played[:], []
        samples = np.concatenate([samples for _, samples in blocks])
        return samples[samples != 0]

    def _has_been_quiet(self, since):
        last = self.played[since:][-100:]
        return len(last) == 100 and not any(samples.any() for _, samples in last)

    @contextmanager
    def dispatcher(self):
        self.socket.unlink(missing_ok=True)
        with self.running("speech-dispatcher", "-s", "-t", 0, "-S", self.socket):
            wait_for(lambda: is_listening(self.socket))
            yield

    @contextmanager
    def client(self, module=None):
        address = self.environment["SPEECHD_ADDRESS"]
        client = speechd().SSIPClient("test", address=address, autospawn=False)
        try:
            if module:
                client.set_output_module(module)
            yield client
        finally:
            client.close()

    def install(self, *arguments):
        with patch.dict(os.environ, self.environment, clear=True):
            in_process("install", *arguments)

    def spd_say(self, *arguments):
        command = ["spd-say", *map(str, arguments)]
        options = {"env": self.environment, "text": True, "timeout": PATIENCE_SECONDS}
        return subprocess.check_output(command, **options)


@contextmanager
def new_desktop(sample_rate):
    """The home is not in pytest's folder, whose path is too long for a socket."""
    with ExitStack() as stack:
        desktop = Desktop(Path(stack.enter_context(TemporaryDirectory())))
        stack.enter_context(desktop.loudspeaker(sample_rate))
        yield desktop
