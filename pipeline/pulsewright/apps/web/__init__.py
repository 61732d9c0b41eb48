"""This is the guarded server under `serve`, `record` and `listen serve`."""
