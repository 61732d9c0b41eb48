from pulsewright.dsp.lpc import all_pole_filter as all_pole_filter  # moved
from pulsewright.dsp.lpc import all_zero_filter as all_zero_filter  # moved
