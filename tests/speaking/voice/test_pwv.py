import io
import shutil
import zipfile

import numpy as np
import pytest

from pulsewright import Excitation, InputError, Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.speaking.engine.voice import load_for_excitation
from pulsewright.speaking.excitation import registry
from pulsewright.speaking.voice import pwv
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.running import ROOT

STORED = ROOT / "tests/stored/format1.pwv"


def test_a_voice_is_written_as_it_was_read(built, tmp_path):
    write_voice(tmp_path / "again.pwv", read_voice(built.voice))
    assert (tmp_path / "again.pwv").read_bytes() == built.voice.read_bytes()


@pytest.mark.parametrize("kept", [0, 3, 100, 0.5, -1])
def test_a_truncated_voice_is_refused(built, tmp_path, kept):
    content = built.voice.read_bytes()
    (tmp_path / "cut.pwv").write_bytes(content[: len(content) // 2 if kept == 0.5 else kept])
    with pytest.raises(InputError, match=r"cut.pwv: is (damaged|not a voice)"):
        Voice.load(tmp_path / "cut.pwv")


def test_a_changed_byte_is_either_refused_or_harmless(tmp_path):
    original = STORED.with_name("format3.pwv")
    content, rng, refused = original.read_bytes(), np.random.default_rng(0), 0
    expected = Voice.load(original).say("Sume").samples
    for place in [*rng.integers(len(content), size=60), *-rng.integers(1, 2500, size=120)]:
        damaged = bytearray(content)
        damaged[place] ^= int(rng.integers(1, 256))
        (tmp_path / "a.pwv").write_bytes(damaged)
        try:
            voice = Voice.load(tmp_path / "a.pwv")
        except InputError:
            refused += 1
        else:
            np.testing.assert_array_equal(voice.say("Sume").samples, expected)
    assert refused > 90


@pytest.mark.parametrize(
    ("header", "arrays", "message"),
    [
        ({"format": 99}, {}, "format 99.*newer release"),
        ({"kind": "other"}, {}, "not a voice"),
        ({"pauses": {"weights": {"always": "x"}, "longest_syllables": 24}}, {}, "damaged"),
        ({"pauses": {"weights": {}, "longest_syllables": 0}}, {}, "damaged"),
        ({"sample_rate": 0}, {}, "damaged"),
        ({"excitations": {"mixed": {"hnr_offset_db": "loud"}}}, {}, "damaged"),
        ({"model": {"streams": [], "phones": [], "questions": []}}, {}, "damaged"),
        ({}, {"model/streams/lf0/trees/branches": 0}, "damaged"),
        ({}, {"model/streams/mcep/leaves/variances": -1}, "damaged"),
        ({}, {"model/durations/leaves/means": -1}, "damaged"),
        ({}, {"model/streams/lf0/global_variance/shortfall": 1 + 0j}, "damaged"),
    ],
)
def test_an_inconsistent_or_newer_voice_is_refused(built, tmp_path, header, arrays, message):
    stored = read_arrays(built.voice)
    stored |= {name: stored[name] * factor for name, factor in arrays.items()}
    write_archive(tmp_path / "a.pwv", stored, read_header(built.voice) | header)
    with pytest.raises(InputError, match=f"a.pwv.*{message}"):
        Voice.load(tmp_path / "a.pwv")


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("trees/questions", lambda array: array + 10_000),
        ("trees/branches", lambda array: 2 * array),
        ("trees/roots", lambda array: array[None]),
        ("questions", lambda array: array - 10_000),
        ("values", lambda array: array[1:]),
        ("slopes", lambda array: array[:, :, 1:]),
        ("scales", lambda array: array * float("nan")),
    ],
)
def test_an_inconsistent_ensemble_is_refused(built, tmp_path, name, change):
    stored, key = read_arrays(built.voice), f"model/streams/mcep/ensemble/{name}"
    write_archive(tmp_path / "a.pwv", stored | {key: change(stored[key])}, read_header(built.voice))
    with pytest.raises(InputError, match="is damaged"):
        Voice.load(tmp_path / "a.pwv")


def test_a_large_inventory_is_read_and_checked_when_it_is_first_used(every, tmp_path, monkeypatch):
    manner, path = {"labels": every.labels, "excitation": "units-psola"}, tmp_path / "a.pwv"
    wanted = Voice.load(every.voice).say(**manner).samples
    monkeypatch.setattr(pwv, "_LARGE_BYTES", 200_000)
    opened = Voice.load(shutil.copy(every.voice, path))
    arrays, name = read_arrays(path), "excitations/units-psola/values/samples"
    write_archive(path, arrays | {name: arrays[name][1:]}, read_header(path))
    np.testing.assert_array_equal(opened.say(**manner).samples, wanted)
    damaged = Voice.load(path)
    assert damaged.say(labels=every.labels).samples.any()
    with pytest.raises(InputError, match=r"a\.pwv: is damaged"):
        damaged.say(**manner)


def test_each_excitation_speaks_alike_from_its_own_part_of_the_voice():
    whole = Voice.load(path := STORED.with_name("format1-all.pwv"))
    for name in (None, *whole.excitations):
        part = load_for_excitation(path, name)
        assert part.excitations == (name or whole.default_excitation,)
        wanted = whole.say("Su", excitation=name).samples
        np.testing.assert_array_equal(part.say("Su").samples, wanted)
    with pytest.raises(InputError, match="Did you mean 'events'"):
        load_for_excitation(path, "event").say("Su", excitation="event")


@pytest.mark.parametrize(
    "name", ["model/streams/tract-lsf/leaves/means", "excitations/pulse-library/lengths"]
)
def test_damage_stops_only_the_excitations_that_speak_from_it(tmp_path, name):
    original, path = STORED.with_name("format1-all.pwv"), tmp_path / "a.pwv"
    arrays = read_arrays(original)
    write_archive(path, arrays | {name: arrays[name][1:]}, read_header(original))
    assert load_for_excitation(path, "events").say("Su").samples.any()
    with pytest.raises(InputError, match=r"a\.pwv: is damaged"):
        load_for_excitation(path, "pulse-library")


def repacked(path, method=zipfile.ZIP_DEFLATED):
    """Write the stored voice again, compressed by this method."""
    with zipfile.ZipFile(STORED) as old, zipfile.ZipFile(path, "w", method) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name))
    return path


@pytest.mark.parametrize(
    ("descr", "count"), [("<f4", 10**15), ("<f4", 9), ("<f4", 1), ("|O", 1), ("<U1", 2)]
)
def test_an_array_that_is_not_the_numbers_it_claims_is_refused(tmp_path, descr, count):
    header = {"descr": descr, "fortran_order": False, "shape": (count,)}
    np.lib.format.write_array_header_1_0(content := io.BytesIO(), header)
    path = repacked(tmp_path / "a.pwv")
    assert Voice.load(path).excitations
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("model/spare.npy", content.getvalue() + bytes(8))
    with pytest.raises(InputError, match=r"a\.pwv: is damaged"):
        Voice.load(path)


def test_a_voice_that_could_fill_the_memory_is_refused_unread(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="compressed in an unknown way"):
        Voice.load(repacked(tmp_path / "a.pwv", zipfile.ZIP_BZIP2))
    monkeypatch.setattr(pwv, "_MAX_GIGABYTES", 1e-5)
    with pytest.raises(InputError, match="the limit for a voice"):
        Voice.load(STORED)


@pytest.mark.parametrize(
    ("gains", "fits"), [(np.ones(3), True), (np.ones(4), False), (np.full(3, np.nan), False)]
)
def test_another_packages_excitation_is_checked_when_first_used(tmp_path, monkeypatch, gains, fits):
    asked = []

    class Hum(Excitation):
        def is_sound(self, learned, cluster_count, dimensions):
            asked.append(cluster_count)
            return learned["gains"].shape == (3,)

        def render(self, parameters, learned, rng):
            return np.full(parameters.sample_count, learned["gains"][0] / 4)

    find = registry.find_plugin
    monkeypatch.setattr(registry, "find_plugin", lambda *a: Hum if a[1] == "hum" else find(*a))
    header = read_header(STORED)
    header["excitations"]["hum"] = {}
    header["learned"].append("hum")
    write_archive(
        tmp_path / "a.pwv", read_arrays(STORED) | {"excitations/hum/gains": gains}, header
    )
    voice = Voice.load(tmp_path / "a.pwv")
    assert asked == []
    if fits:
        assert [voice.say("Sume", excitation="hum").samples.max() for _ in "ab"] == [0.25, 0.25]
        assert len(asked) == 1
    else:
        with pytest.raises(InputError, match=r"a\.pwv: is damaged .*the excitation 'hum'"):
            voice.say("Sume", excitation="hum")
    assert np.array_equal(voice.say("Sume").samples, Voice.load(STORED).say("Sume").samples)
