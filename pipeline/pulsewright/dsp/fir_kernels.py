from pulsewright.dsp.filter_kernels import crossfaded as crossfaded  # moved
