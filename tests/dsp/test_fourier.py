from scipy.fft import next_fast_len

from pulsewright.dsp.fourier import fast_length


def test_fast_lengths_are_scipys():
    lengths = [*range(1, 700), 48_001, 9_600_001]
    assert [*map(fast_length, lengths)] == [next_fast_len(n, real=True) for n in lengths]
