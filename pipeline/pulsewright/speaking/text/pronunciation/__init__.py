"""The fourth step of reading gives each word its phones."""
