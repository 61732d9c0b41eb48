"""This package analyses recordings and learns from them. Speaking never imports it."""
