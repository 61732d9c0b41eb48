# The answers beside this recipe are simulated. The test's audio is not kept.
format: 1
kind: ccr
systems: [xenon, yttrium]
sentences: 2
max_trials: 20
both_orders: true
null_pairs: 1
checks: 1
allowed_failures: 0
seed: 7
sample_rate: 8000
loudness_lufs: -23
title: Hörtest
instructions: |
  Zwei Aufnahmen.
  Welche ist besser?
question: Wie klingt B?
choices: ["+3", "+2", "+1", "0", "-1", "-2", "-3"]
