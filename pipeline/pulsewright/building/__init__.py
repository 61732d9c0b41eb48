"""The half that makes a voice from recordings. docs/architecture.md shows its stages."""
