# Cabral 2013, figure 6: opinion scores, of the folders that cabral-2013-ab describes.
format: 1
kind: mos
systems: [uniform, lpc-hnm, lpc-hnm-errors]
sentences: 6
