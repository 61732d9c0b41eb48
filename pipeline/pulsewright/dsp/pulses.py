from pulsewright.dsp.contour import voicing as voicing  # moved
from pulsewright.dsp.grains import pulse_train as pulse_train  # moved
