"""The page offers the voice as it is, and as `pulsewright export` writes it for other devices."""

from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from pulsewright.base.errors import InputError
from pulsewright.building.export.piper.files import FOR_NVDA, PiperExport
from pulsewright.building.export.typical_labels import typical_labels
from pulsewright.speaking.voice.pwv import read_voice


def download(path: Path, name: str, ending: str) -> bytes:
    """Return the file with this ending. A ZIP file has the graph and the two files beside it."""
    if ending == path.suffix:
        return path.read_bytes()
    voice, content = read_voice(path), BytesIO()
    try:
        export, labels = PiperExport(voice, name), typical_labels(path, voice)
        if ending == FOR_NVDA:
            return export.for_nvda(labels)
        files = export.files(labels)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for own_ending, each in files.items():
            archive.writestr(name + own_ending, each)
    return content.getvalue()
