from pulsewright.dsp.lpc import all_pole_filter as all_pole_filter  # moved
from pulsewright.dsp.lpc import all_zero_filter as all_zero_filter  # moved
from pulsewright.dsp.lpc import from_polynomials as from_polynomials  # moved
from pulsewright.dsp.lpc import in_order as in_order  # moved
