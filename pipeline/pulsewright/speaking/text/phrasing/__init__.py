"""The last step of reading adds pauses, and writes the words as labels."""
