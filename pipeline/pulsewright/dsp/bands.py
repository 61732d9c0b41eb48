from pulsewright.dsp.spectra import erb_crossfades as erb_crossfades  # moved
from pulsewright.dsp.spectra import erb_edges_hz as erb_edges_hz  # moved
