"""`pulsewright say` without `-o`."""

import shutil

import numpy as np

from pulsewright.dsp.wavfile import pcm
from tests.apps.serve.rig import TEXT, VOICES, speech_of
from tests.apps.speechd.desktop import Desktop, new_desktop
from tests.running import pulsewright, require


def test_all_of_the_speech_reaches_the_loudspeaker():
    require(shutil.which("parec"), "pulseaudio and pulseaudio-utils")
    samples = np.frombuffer(pcm(speech_of(TEXT).samples), "<i2")
    with new_desktop(speech_of(TEXT).sample_rate) as desktop:
        pulsewright("say", VOICES[0], TEXT, env=desktop.environment, cwd=desktop.home)
        heard = desktop.heard()
        assert not [*desktop.home.glob("*.wav")]
    np.testing.assert_array_equal(heard, samples[samples != 0])


def test_a_computer_without_sound_is_told_to_write_a_file(tmp_path):
    (tmp_path / "alsa.conf").touch()
    nothing = {
        "ALSA_CONFIG_PATH": str(tmp_path / "alsa.conf"),
        "JACK_DEFAULT_SERVER": tmp_path.name,
    }
    environment = Desktop(tmp_path).environment | nothing
    (line,) = pulsewright("say", VOICES[0], TEXT, env=environment, status=2).stderr.splitlines()
    assert "-o speech.wav" in line
