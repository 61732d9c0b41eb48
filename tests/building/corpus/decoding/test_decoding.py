"""Every whole recording is read at full length, and every cut one is named."""

import struct
import tracemalloc
import warnings

import numpy as np
import psutil
import pytest
import scipy.signal
import soundfile

from pulsewright import InputError, InputWarning
from pulsewright.building.corpus.decoding import audio
from pulsewright.building.corpus.decoding.audio import LongAudio, TooLongError, read_audio
from pulsewright.building.corpus.decoding.streams import open_stream
from pulsewright.dsp.resampling import resample
from tests.building.corpus.encoding import encode, need_ffmpeg

RATE, SECONDS = 16000, 4
TIMES = np.arange(SECONDS * RATE) / RATE
# Loud noise comes first, so that a length guessed from the first bit rate is too short.
SOUND = 0.3 * scipy.signal.chirp(TIMES, 200, SECONDS, 900)
SOUND[:4000] += np.random.default_rng(0).normal(0, 0.1, 4000)
PICTURE = "-f lavfi -i color=s=32x32:r=5:d=6"

BY_LIBSNDFILE = {
    "plain.wav": "",
    "gsm.wav": "-ar 8000 -c:a gsm_ms",
    "adpcm.wav": "-c:a adpcm_ima_wav",
    "rf64.wav": "-rf64 always",
    "a.w64": "",
    "a.aiff": "",
    "a.au": "",
    "a.caf": "",
    "a.flac": "",
    "piped.flac": "-f flac -",
    "vorbis.oga": "-c:a libvorbis",
    "a.opus": "",
    "vbr.mp3": "-ar 44100 -q:a 4",
    "stereo.mp3": "-af pan=stereo|c0=c0|c1=c0",
}
BY_FFMPEG = {
    "phone.m4a": "-ar 44100",
    "index_first.m4a": "-movflags +faststart",
    "safari.mp4": "-movflags frag_keyframe+empty_moov -frag_duration 500000 -f mp4 -",
    "a.aac": "",
    "a.3gp": "-c:a aac",
    "a.webm": "",
    "browser.webm": "-live 1 -f webm -",
    "a.wma": "",
    "a.wv": "",
    "flac.oga": "",
    "alac.caf": "-c:a alac",
    "video.mp4": f"{PICTURE} -c:v mpeg4",
    "video.mkv": f"{PICTURE} -c:v mpeg4",
    "video.avi": PICTURE,
    "video.flv": f"{PICTURE} -ar 22050",
    "video.ogv": PICTURE,
}
WITHOUT_LENGTH = {
    "piped.wav": "-f wav -",
    "piped_rf64.wav": "-rf64 always -f wav -",
    "piped.w64": "-f w64 -",
    "piped.aiff": "-f aiff -",
    "piped.au": "-f au -",
    "piped.caf": "-f caf -",
    "bare.mp3": "-ar 44100 -q:a 4 -write_xing 0",
    "bare_mpeg2.mp3": "-af pan=stereo|c0=c0|c1=c0 -q:a 4 -write_xing 0",
    "bare_8k.mp3": "-ar 8000 -q:a 4 -write_xing 0",
    "a.mp2": "",
    "a.g722": "",
    "a.ac3": "-ar 48000",
    "mp3.wav": "-c:a libmp3lame",
}
ALL = BY_LIBSNDFILE | BY_FFMPEG | WITHOUT_LENGTH


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """The bytes of the sound in one of the formats above."""
    folder = tmp_path_factory.mktemp("formats")
    soundfile.write(folder / "source.wav", SOUND, RATE)

    def content(name):
        if not (folder / name).exists():
            encode(folder / "source.wav", folder / name, ALL[name])
        return (folder / name).read_bytes()

    return content


@pytest.fixture
def put(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return write


@pytest.fixture
def wav(tmp_path):
    soundfile.write(tmp_path / "source.wav", SOUND, RATE)
    return (tmp_path / "source.wav").read_bytes()


def assert_whole(path):
    samples, rate = read_audio(path)
    assert len(samples) / rate == pytest.approx(SECONDS, abs=0.2)
    end = SOUND[-RATE:]
    match = scipy.signal.correlate(resample(samples, rate, RATE), end).max() / (end @ end)
    assert match == pytest.approx(1, abs=0.15)
    return samples


@pytest.mark.parametrize("name", ALL)
def test_a_whole_file_is_read_to_its_end(saved, put, name, capfd):
    assert_whole(put(name, saved(name)))
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("name", ["stereo.mp3", "piped_rf64.wav", "phone.m4a"])
def test_blocks_hold_the_same_samples(saved, put, name):
    path = put(name, saved(name))
    samples, long = read_audio(path)[0], LongAudio.checked(path, 1)
    assert long.sample_count == len(samples)
    np.testing.assert_allclose(abs(np.concatenate([*long.blocks()])), abs(samples), atol=1e-9)


@pytest.mark.parametrize("name", BY_LIBSNDFILE | BY_FFMPEG)
def test_a_cut_file_is_named(saved, put, name):
    # FFmpeg cannot open these two when their first block is not whole.
    fault = "is (cut off|damaged)" if name in ("a.wv", "video.avi") else "is cut off"
    for kept, read in ((0.31, read_audio), (0.9, lambda path: LongAudio.checked(path, 1))):
        with pytest.raises(InputError, match=f"{name}: {fault}"):
            read(put(name, saved(name)[: int(kept * len(saved(name)))]))


def test_amr_whole_and_cut(put):
    need_ffmpeg()
    frames = np.random.default_rng(0).integers(0, 256, (100, 32), dtype=np.uint8)
    frames[:, 0] = 0x3C
    content = b"#!AMR\n" + frames.tobytes()
    samples, rate = read_audio(put("a.amr", content))
    assert (len(samples), rate) == (16000, 8000)
    with pytest.warns(InputWarning, match="damaged in places"):
        read_audio(put("a.amr", content[:-100]))


@pytest.mark.parametrize("name", ["vorbis.oga", "a.opus"])
def test_a_tag_after_an_ogg_file_is_no_cut_but_a_broken_last_page_is(saved, put, name):
    assert_whole(put(name, saved(name) + b"TAG" + b"x" * 125))
    with pytest.raises(InputError, match="is cut off"):
        read_audio(put(name, saved(name)[:-50]))


def test_clusters_of_unknown_length_as_chrome_writes_them(saved, put):
    head, *clusters = saved("browser.webm").split(cluster := b"\x1f\x43\xb6\x75")
    unknown = b"\x01" + b"\xff" * 7
    content = head + b"".join(cluster + unknown + c[9 - c[0].bit_length() :] for c in clusters)
    assert_whole(put("a.webm", content))
    with pytest.raises(InputError, match="is cut off"):
        read_audio(put("a.webm", content[:-1001]))


@pytest.mark.parametrize("stated", [0, 36000, 0x7FFFF000, 0xFFFFFFFF])
def test_a_wrong_length_in_a_wav_header_is_mended(wav, put, stated):
    path = put("a.wav", wav[:40] + struct.pack("<I", stated) + wav[44:])
    np.testing.assert_array_equal(read_audio(path)[0], read_audio(put("b.wav", wav))[0])


@pytest.mark.parametrize(
    ("form", "subtype", "endian"),
    [
        ("WAV", "PCM_24", "FILE"),
        ("WAV", "PCM_16", "BIG"),
        ("WAV", "GSM610", "FILE"),
        ("WAVEX", "FLOAT", "FILE"),
        ("RF64", "PCM_32", "FILE"),
        ("W64", "PCM_16", "FILE"),
        ("AIFF", "PCM_16", "FILE"),
        ("AIFF", "PCM_16", "LITTLE"),
        ("AU", "ULAW", "FILE"),
        ("CAF", "PCM_24", "FILE"),
        ("CAF", "FLOAT", "LITTLE"),
    ],
)
def test_a_header_from_early_in_the_recording_loses_nothing(tmp_path, put, form, subtype, endian):
    if subtype == "GSM610":
        need_ffmpeg()
    early, late = tmp_path / "early", tmp_path / "late"
    soundfile.write(early, SOUND[:9600], RATE, subtype, endian, form)
    soundfile.write(late, SOUND, RATE, subtype, endian, form)
    content = early.read_bytes()[:4200] + late.read_bytes()[4200:]
    if subtype == "GSM610":
        content = early.read_bytes()[:60] + late.read_bytes()[60:]
    np.testing.assert_allclose(read_audio(put("a.wav", content))[0], read_audio(late)[0], atol=1e-4)


@pytest.mark.parametrize(
    "trailer",
    [
        b"LIST\x28\0\0\0" + b"x" * 40,
        b"_PMX\x29\0\0\0" + b"x" * 41 + b"\0cue \4\0\0\0\0\0\0\0",
        b"TAG" + b"x" * 125,
        b"ID3\3\0\0\0\0\1\0" + b"x" * 128,
        bytes(500),
    ],
)
def test_what_follows_the_samples_is_not_sound(wav, put, trailer):
    assert len(read_audio(put("a.wav", wav + trailer))[0]) == len(SOUND)


def test_a_wav_length_that_has_wrapped_around_at_4_gb(tmp_path):
    length, path = (1 << 32) + (1 << 20), tmp_path / "a.wav"
    form = struct.pack("<HHIIHH", 3, 1, RATE, 8 * RATE, 8, 64)
    with path.open("wb") as file:
        file.write(b"RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0" + form + b"data")
        file.write(struct.pack("<I", length % (1 << 32)))
        file.seek(44 + length - SOUND.nbytes)
        file.write(SOUND.tobytes())
    with open_stream(path) as stream:
        assert sum(map(len, stream.blocks)) == length // 8


@pytest.mark.parametrize("name", ["vbr.mp3", "vorbis.oga"])
def test_files_joined_end_to_end_are_read_through(saved, put, name):
    other = encode(put("s.wav", saved("plain.wav")), put(f"other_{name}", b""), ALL[name])
    samples, rate = read_audio(put(name, saved(name) + other.read_bytes()))
    assert len(samples) / rate == pytest.approx(2 * SECONDS, abs=0.3)


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("browser.webm", "a.wav"),
        ("phone.m4a", "a.mp3"),
        ("plain.wav", "a.g722"),
        ("a.flac", "a.raw"),
        ("phone.m4a", "-i concat:a|b %d $(x) é.m4a"),
    ],
)
def test_a_name_decides_nothing(saved, put, name, given, monkeypatch):
    path = put(given, saved(name))
    monkeypatch.chdir(path.parent)
    assert_whole(path.relative_to(path.parent))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("list.m4a", "ffconcat version 1.0\nfile other.aac\n"),
        ("list.m3u8", "#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\nother.aac\n#EXT-X-ENDLIST\n"),
    ],
)
def test_a_playlist_is_not_followed(saved, put, name, text):
    put("other.aac", saved("a.aac"))
    with pytest.raises(InputError, match="is not audio"):
        read_audio(put(name, text.encode()))


def test_a_video_without_sound(saved, put):
    path = encode(put("a.wav", saved("plain.wav")), put("a.mkv", b""), f"{PICTURE} -an -c:v mpeg4")
    with pytest.raises(InputError, match=r"a\.mkv: has no sound track"):
        read_audio(path)


def test_damage_in_the_middle_is_not_passed_over(saved, put):
    content = bytearray(saved("phone.m4a"))
    content[9000:11000] = b"\x55" * 2000
    with pytest.warns(InputWarning, match="damaged in places"):
        read_audio(put("a.m4a", content))


def test_without_ffmpeg_only_its_own_formats_ask_for_it(saved, put, monkeypatch):
    names = [*BY_LIBSNDFILE, "piped.wav", "piped_rf64.wav", "piped.w64", "bare.mp3"]
    paths, phone = [put(name, saved(name)) for name in names], put("a.wav", saved("phone.m4a"))
    joined = put("joined.mp3", saved("vbr.mp3") * 2)
    monkeypatch.setenv("PATH", "")
    for path in paths:
        assert_whole(path)
    for path in (phone, joined):
        with pytest.raises(InputError, match=f"{path.name}: .* needs FFmpeg.*apt install ffmpeg"):
            read_audio(path)


@pytest.mark.parametrize("name", ["plain.wav", "piped.flac", "bare.mp3", "browser.webm"])
def test_only_a_short_recording_is_read_at_once(saved, put, name, monkeypatch):
    path, before = put(name, saved(name)), psutil.Process().children()
    monkeypatch.setattr(audio, "MAX_RECORDING_SECONDS", SECONDS - 0.5)
    with pytest.raises(TooLongError):
        read_audio(path)
    assert psutil.Process().children() == before
    monkeypatch.setattr(audio, "MAX_RECORDING_SECONDS", SECONDS + 0.5)
    assert_whole(path)


@pytest.mark.parametrize("options", ["-f flac -", "-c:a flac -f matroska -"])
def test_memory_does_not_grow_with_length(wav, put, options, monkeypatch):
    monkeypatch.setattr(audio, "MAX_RECORDING_SECONDS", 10)
    path = encode(put("a.wav", wav), put("long", b""), f"-af apad=whole_dur=600 {options}")
    tracemalloc.start()
    try:
        with pytest.raises(TooLongError):
            read_audio(path)
        assert sum(map(len, LongAudio.checked(path, 1).blocks())) == 600 * RATE
        assert tracemalloc.get_traced_memory()[1] < 8e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", [*BY_LIBSNDFILE, "piped_rf64.wav", "piped.w64", "bare.mp3"])
def test_a_broken_header_never_gives_another_error(saved, put, name, monkeypatch):
    content, rng = saved(name), np.random.default_rng(0)
    monkeypatch.setenv("PATH", "")
    for length in range(0, 120, 3):
        changed = bytearray(content)
        changed[rng.integers(4, 80)] = rng.choice([0, 1, 127, 255])
        for broken in (content[:length], changed):
            try:
                with warnings.catch_warnings(action="error"):
                    samples, _ = read_audio(put(name, broken))
            except InputError:
                continue
            assert np.isfinite(samples).all()
