"""Speaker adaptation makes a new voice from a trained one and a little speech."""
