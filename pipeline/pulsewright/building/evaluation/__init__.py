"""This package measures and shows what a build made."""
