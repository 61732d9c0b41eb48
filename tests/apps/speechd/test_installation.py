"""`install` loses nothing, and reads speechd.conf as Speech Dispatcher does."""

import shutil

import pytest

from pulsewright.apps.speechd.configuration import SIGNATURE, Configuration
from pulsewright.apps.speechd.installation import Installation
from pulsewright.base.archive import read_arrays
from pulsewright.base.errors import InputError
from tests.running import ROOT

ONE, OTHER = (ROOT / "tests/stored" / name for name in ("format2-small.pwv", "format1.pwv"))
FLITE = 'AddModule "flite" "sd_flite" ""\n'
OURS = 'AddModule "pulsewright"'
SCRIPT = "libexec/speech-dispatcher-modules/sd_pulsewright"
COPY = "share/pulsewright/voices/anna.voice"


@pytest.fixture
def installation(tmp_path):
    write(tmp_path / "etc/speechd.conf", "LogLevel 3\n")
    configuration = Configuration(tmp_path / "user/speechd.conf", tmp_path / "etc/speechd.conf")
    return Installation(tmp_path / "share", configuration)


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content.read_bytes())
    return path


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_another_voice_of_the_same_name_is_neither_replaced_nor_removed(installation, tmp_path):
    installation.add(write(tmp_path / "one/anna.pwv", ONE))
    other = write(tmp_path / "anna/voice.pwv", OTHER)
    before = files_in(tmp_path)
    with pytest.raises(InputError, match="another voice called 'anna'"):
        installation.add(other)
    with pytest.raises(InputError, match="is not the voice that is installed"):
        installation.remove(other)
    assert files_in(tmp_path) == before
    installation.add(other, overwrite=True)
    assert (tmp_path / COPY).read_bytes() != before[tmp_path / COPY]


def test_a_voice_that_was_rebuilt_or_moved_replaces_its_copy(installation, tmp_path):
    installation.add(source := write(tmp_path / "anna.pwv", ONE))
    first = (tmp_path / COPY).read_bytes()
    for name, mode in ((COPY, 0o600), (SCRIPT, 0o700)):
        (tmp_path / name).chmod(mode)
    installation.add(write(source, OTHER))
    assert (tmp_path / COPY).read_bytes() != first
    installation.add(write(tmp_path / "moved/anna.pwv", OTHER))
    installation.add(tmp_path / COPY)
    assert [(tmp_path / name).stat().st_mode & 0o777 for name in (COPY, SCRIPT)] == [0o600, 0o700]


def test_the_copy_of_a_stored_voice_has_no_training_sentences(installation, tmp_path):
    installation.add(source := write(tmp_path / "anna.pwv", ONE.with_name("format2.pwv")))
    counts = [len(read_arrays(path, "training-labels")) for path in (source, tmp_path / COPY)]
    assert counts == [1, 0]


def test_a_voice_in_a_list_that_has_no_sources_can_be_installed_again(installation, tmp_path):
    copy = write(tmp_path / "share/pulsewright/voices/format2-small.voice", ONE)
    shutil.copy(ONE.with_name("installed1.json"), copy.with_name("voices.json"))
    with pytest.raises(InputError, match="another voice"):
        installation.add(write(tmp_path / ONE.name, OTHER))
    installation.remove(copy.with_name(installation.add(ONE)))
    assert not copy.exists()


@pytest.mark.parametrize("name", [SCRIPT, COPY])
@pytest.mark.parametrize("is_installed", [False, True])
def test_a_users_own_file_is_neither_replaced_nor_deleted(
    installation, tmp_path, name, is_installed
):
    source = write(tmp_path / "anna.pwv", ONE)
    if is_installed:
        installation.add(source)
    own = write(tmp_path / name, "mine")
    before = files_in(tmp_path)
    with pytest.raises(InputError, match=own.name):
        installation.add(source)
    assert files_in(tmp_path) == before
    if is_installed:
        installation.remove(source.relative_to(tmp_path).with_suffix(""))
        assert own.read_text() == "mine"


@pytest.mark.parametrize("content", [FLITE, FLITE.strip(), "", "# café\r\n"])
def test_a_configuration_keeps_its_link_its_mode_and_its_bytes(installation, tmp_path, content):
    (target := write(tmp_path / "dotfiles/speechd.conf", content)).chmod(0o600)
    (tmp_path / "user").mkdir()
    (link := installation.configuration.user).symlink_to(target)
    installation.add(ONE, for_firefox=True)
    installation.add(OTHER)
    assert target.read_text().count("firefox") == 1
    for voice in (ONE, OTHER):
        installation.remove(voice)
    assert (link.readlink(), target.stat().st_mode & 0o777) == (target, 0o600)
    assert target.read_bytes() == content.encode()


@pytest.mark.parametrize(
    ("argument", "file", "is_read"),
    [
        ('"more.conf"', "user/more.conf", False),
        ('"more.conf"', "etc/more.conf", True),
        ("more.conf # a remark", "etc/more.conf", True),
        ("'sub/*.conf'", "etc/sub/.hidden.conf", True),
        ('"*/more.conf"', "etc/sub/more.conf", False),
        ('"[m]ore.conf"', "etc/more.conf", False),
        ('"sub/nested"', "etc/sub/more.conf", True),
        ('"sub/nested"', "etc/more.conf", False),
    ],
)
def test_the_module_is_named_only_if_the_server_reads_anothers_name(
    installation, tmp_path, argument, file, is_read
):
    write(tmp_path / file, FLITE)
    write(tmp_path / "etc/sub/nested", 'Include "more.conf"\n')
    # An earlier line of ours goes if it is not needed.
    user = write(
        installation.configuration.user, f'Include {argument}\n\n{SIGNATURE}{OURS} "" ""\n'
    )
    installation.configuration.update(tmp_path / SCRIPT)
    assert user.read_text().count(OURS) == is_read


def test_the_systems_modules_stay_and_so_does_what_the_user_adds(installation, tmp_path):
    configuration, script = installation.configuration, tmp_path / SCRIPT
    write(configuration.system, FLITE)
    inclusion = f'Include "{configuration.system}"\n'
    configuration.update(script)
    created = configuration.user.read_text()
    assert inclusion + OURS in created
    configuration.update(None)
    assert not configuration.user.exists()

    write(configuration.user, f"{created}DefaultRate 10\n")
    configuration.update(script)
    assert OURS in configuration.user.read_text()
    configuration.update(None)
    assert configuration.user.read_text() == f"\n{inclusion}DefaultRate 10\n"
