# Cabral 2013, figure 6: preferences. It had 8 listeners. The systems are folders made by
#   pulsewright resynth RECORDINGS -o uniform --vocoder uniform
#   pulsewright resynth RECORDINGS -o lpc-hnm --vocoder lpc-hnm
#   pulsewright resynth RECORDINGS -o lpc-hnm-errors --vocoder lpc-hnm --set voicing_bias=-0.4
format: 1
kind: ab
systems: [uniform, lpc-hnm, lpc-hnm-errors]
sentences: 6
