from pulsewright.speaking.excitation.interface import Parameters as Parameters  # moved
from pulsewright.speaking.excitation.interface import Recording as Recording  # moved
