"""From text to words, their sounds, and full-context labels."""
