"""The third step of reading turns written forms into the words that are said."""
