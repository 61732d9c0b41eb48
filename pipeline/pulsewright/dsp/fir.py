from pulsewright.dsp.filters import convolve_rows as convolve_rows  # moved
from pulsewright.dsp.filters import filtered as filtered  # moved
from pulsewright.dsp.filters import high_pass as high_pass  # moved
from pulsewright.dsp.filters import high_passed as high_passed  # moved
from pulsewright.dsp.filters import without_rumble as without_rumble  # moved
