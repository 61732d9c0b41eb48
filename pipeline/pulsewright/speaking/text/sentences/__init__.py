"""The second step of reading cuts a document into sentences."""
