"""Playing speech as it is made, by miniaudio."""

import os
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager

import miniaudio

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.dsp.wavfile import pcm

_PERIOD_MS = 40
# The device's own buffers, which closing it would cut off.
_TAIL_SECONDS = 0.25
_AHEAD_SECONDS, _PATIENCE_SECONDS = 2, 10
_CURE = "Check the computer's sound, or write a file with -o speech.wav."


def play(pieces: Iterable[Signal], sample_rate: int) -> None:
    waiting: deque[memoryview] = deque()

    def wait_until_within(seconds: float) -> None:
        left, deadline = -1, 0.0
        while (now := sum(map(len, waiting.copy()))) > 2 * seconds * sample_rate:
            if now != left:
                left, deadline = now, time.monotonic() + _PATIENCE_SECONDS
            elif time.monotonic() > deadline:
                raise InputError(f"The sound device has stopped playing. {_CURE}")
            time.sleep(_PERIOD_MS / 4000)

    with _device(sample_rate) as device:
        for samples in pieces:
            waiting.append(memoryview(pcm(samples)))
            if not device.running:
                next(feeder := _fed(waiting))
                device.start(feeder)
            wait_until_within(_AHEAD_SECONDS)
        waiting.append(memoryview(bytes(2 * round(_TAIL_SECONDS * sample_rate))))
        wait_until_within(0)


def _fed(waiting: deque[memoryview]) -> Generator[bytes, int, None]:
    """What the device's thread asks for. It plays silence for any that it does not get."""
    given = b""
    while True:
        wanted, given = 2 * (yield given), b""
        while waiting and len(given) < wanted:
            count = wanted - len(given)
            given, waiting[0] = given + waiting[0][:count], waiting[0][count:]
            if not waiting[0]:
                waiting.popleft()


def _device(sample_rate: int) -> miniaudio.PlaybackDevice:
    # The null backend would seem to play on a computer without sound.
    real = [each for each in miniaudio.Backend if each.name not in ("NULL", "CUSTOM")]
    try:
        with _without_error_output():
            return miniaudio.PlaybackDevice(
                nchannels=1,
                sample_rate=sample_rate,
                buffersize_msec=_PERIOD_MS,
                backends=real,
                app_name="Pulsewright",
            )
    except miniaudio.MiniaudioError as error:
        raise InputError(f"There is no sound device to play on. {_CURE}") from error


@contextmanager
def _without_error_output() -> Iterator[None]:
    """ALSA prints a page about the devices that it tried."""
    kept, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)
        os.close(nowhere)
