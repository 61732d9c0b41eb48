# Maia et al. 2011, table 1, test 2: multipulse against coloured noise. It had 26 listeners.
format: 1
kind: ab
systems: [state-filter-coloured, multipulse-paper]
sentences: 25
