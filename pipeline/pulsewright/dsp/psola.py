from pulsewright.dsp.marks import joined as joined  # moved
