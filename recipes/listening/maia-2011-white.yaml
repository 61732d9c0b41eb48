# Maia et al. 2011, table 1, test 1: multipulse against white noise. It had 34 listeners.
format: 1
kind: ab
systems: [state-filter, multipulse-paper]
sentences: 25
