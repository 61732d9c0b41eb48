"""The second step of a check gives each recording its text or its labels."""
