# Raitio et al. 2011, figure 6: 20 pairs. It had 10 listeners.
format: 1
kind: similarity
systems: [pulse-library, single-pulse]
sentences: 10
both_orders: true
