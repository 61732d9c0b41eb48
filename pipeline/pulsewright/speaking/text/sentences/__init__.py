"""The second step of reading cuts plain text into sentences."""
