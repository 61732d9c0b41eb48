from pulsewright.dsp.lsf import all_pole_filter as all_pole_filter  # moved
from pulsewright.dsp.lsf import all_zero_filter as all_zero_filter  # moved
