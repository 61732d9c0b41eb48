"""Lengths at which the fast Fourier transform (FFT) is fast."""

from functools import cache


@cache
def fast_length(least: int) -> int:
    """The first length from `least` on that has no prime factor above 5."""
    odd = (3**a * 5**b for a in range(least.bit_length()) for b in range(least.bit_length()))
    return min(each << ((least - 1) // each).bit_length() for each in odd)
