"""This package reads recipes of any kind: YAML and `--set`, laid over a schema."""
