"""Programs that people use through a browser or another client."""
