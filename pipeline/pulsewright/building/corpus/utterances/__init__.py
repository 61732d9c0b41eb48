"""The third step of a check cuts the recordings into utterances, and inspects each."""
