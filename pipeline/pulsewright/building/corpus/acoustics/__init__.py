"""The fourth step of a check measures the rooms, and decides how to clean them."""
