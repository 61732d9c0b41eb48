# Raitio et al. 2011, figure 5, right: 70 pairs, with the recordings. It had 10 listeners.
format: 1
kind: ccr
systems: [pulse-library, single-pulse, natural]
sentences: 10
both_orders: true
null_pairs: 10
