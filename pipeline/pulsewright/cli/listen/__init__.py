"""`pulsewright listen`."""
