from pulsewright.dsp.filters import smoothed as smoothed  # moved
