"""The vocoder `events`, and its way of changing the rate."""
