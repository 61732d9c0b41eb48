"""The third step of reading turns written forms, such as numbers, into the words that are said."""
