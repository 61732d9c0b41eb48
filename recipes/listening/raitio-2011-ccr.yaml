# Raitio et al. 2011, figure 5, left. It had 10 listeners. The paper gives 30 pairs without saying
# which; both orders and ten identical pairs make that number.
format: 1
kind: ccr
systems: [pulse-library, single-pulse]
sentences: 10
both_orders: true
null_pairs: 10
