from pulsewright.dsp.lpc_kernels import to_polynomials as to_polynomials  # moved
