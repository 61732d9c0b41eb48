"""Speech is played through miniaudio as it is made."""

import os
import time
from collections.abc import Generator, Iterable

import miniaudio

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.dsp.wavfile import pcm

# The device's buffers are short for a quick start. Silence at the end flushes them.
_PERIOD_MS, _TAIL_SECONDS = 40, 0.25
# Speech is made only a little ahead, and a device that takes none for long has failed.
_AHEAD_SECONDS, _PATIENCE_SECONDS = 2, 10
_CURE = "Check the computer's sound, or write a file with -o speech.wav."


def play(pieces: Iterable[Signal], sample_rate: int) -> None:
    waiting = bytearray()

    def wait_until_within(seconds: float) -> None:
        left, deadline = -1, 0.0
        while (now := len(waiting)) > 2 * seconds * sample_rate:
            if now != left:
                left, deadline = now, time.monotonic() + _PATIENCE_SECONDS
            elif time.monotonic() > deadline:
                raise InputError(f"The sound device has stopped playing. {_CURE}")
            time.sleep(_PERIOD_MS / 4000)

    with _device(sample_rate) as device:
        for samples in pieces:
            waiting.extend(pcm(samples))
            if not device.running:
                next(feeder := _fed(waiting))
                device.start(feeder)
            wait_until_within(_AHEAD_SECONDS)
        waiting.extend(bytes(2 * round(_TAIL_SECONDS * sample_rate)))
        wait_until_within(0)


def _fed(waiting: bytearray) -> Generator[bytes, int, None]:
    """Yield the samples that the device's thread asks for. It plays silence for any that lack."""
    given = b""
    while True:
        sample_count = yield given
        given = bytes(waiting[: 2 * sample_count])
        del waiting[: len(given)]


def _device(sample_rate: int) -> miniaudio.PlaybackDevice:
    # The null backend would seem to play on a computer without sound.
    real = [each for each in miniaudio.Backend if each.name not in ("NULL", "CUSTOM")]
    # ALSA would print a page about the devices that it tried.
    kept, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        return miniaudio.PlaybackDevice(
            nchannels=1,
            sample_rate=sample_rate,
            buffersize_msec=_PERIOD_MS,
            backends=real,
            app_name="Pulsewright",
        )
    except miniaudio.MiniaudioError as error:
        raise InputError(f"There is no sound device to play on. {_CURE}") from error
    finally:
        os.dup2(kept, 2)
        os.close(kept)
        os.close(nowhere)
