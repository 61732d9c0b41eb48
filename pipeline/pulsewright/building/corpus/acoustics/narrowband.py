"""Keeping recordings of telephone quality out of a corpus whose other recordings are better.

A model averages log spectra, so an empty upper band in a few recordings dulls the whole voice.
"""

from pathlib import Path
from statistics import median

from pulsewright.building.corpus.acoustics.sittings import find_sittings
from pulsewright.building.corpus.manifest import Entry, Skipped

NARROW_HZ = 4500
"""Telephone speech ends at 4 kHz or below."""
# Speech that was recorded at 16 kHz reaches 7 kHz or more.
_WIDE_HZ = 6000


def without_narrowband(
    folder: Path, entries: list[Entry], voice_rate: int | None
) -> tuple[list[Entry], list[Skipped]]:
    """Leave out narrowband recordings, unless most are such or the voice's rate is as low."""
    if not entries or median(entry.acoustics.bandwidth_hz for entry in entries) < _WIDE_HZ:
        return entries, []
    if voice_rate and voice_rate < 2 * _WIDE_HZ:
        return entries, []
    # One sentence may only lack hissing sounds, so it takes a sitting to show a resampled file.
    sittings = find_sittings({entry.id: entry.acoustics for entry in entries})
    dull = [s for s in sittings if s.spectrum_db is not None and s.bandwidth_hz < NARROW_HZ]
    in_dull_sitting = {name for sitting in dull for name in sitting.names}
    kept, skipped = [], []
    for entry in entries:
        is_resampled = entry.id in in_dull_sitting and entry.acoustics.bandwidth_hz < NARROW_HZ
        if is_resampled or entry.sample_rate < 2 * NARROW_HZ:
            reason = (
                f"{folder / entry.name}: has no high frequencies, unlike most of the corpus, and "
                "would dull the voice. Use its original, or set sample_rate=8000."
            )
            skipped.append(Skipped(str(folder / entry.audio), reason))
        else:
            kept.append(entry)
    return kept, skipped
