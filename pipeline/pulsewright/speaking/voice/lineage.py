"""Which voices come from the same base."""

from pulsewright.base.digest import digest
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.voice.pwv import VoiceData


def model_digest(model: AcousticModel) -> str:
    arrays, header = model.to_archive()
    return digest([header, {name: digest(array.tobytes()) for name, array in arrays.items()}])


def lineage(voice: VoiceData) -> tuple[str, ...]:
    """The digests of its bases' models and of its own, which a voice made from it inherits."""
    return (*voice.bases, model_digest(voice.model))
