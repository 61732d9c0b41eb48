"""PSOLA is a vocoder that overlap-adds a recording's own periods (Acero 1998)."""

VOCODERS = {"psola": "vocoder:Psola"}
