"""These modules measure recordings, group them by room and voice, and plan their cleaning."""
