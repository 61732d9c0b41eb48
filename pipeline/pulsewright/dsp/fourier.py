from pulsewright.dsp.spectra import fast_length as fast_length  # moved
