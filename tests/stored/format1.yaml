# The recipe of format1.pwv, whose corpus was `write_flat_corpus(folder, count=8)`.
format: 1
corpus: corpus
sample_rate: 8000
use_labels: false
text: {front_end: graphemes, language: es, lexicon: format1.txt}
excitations: [pulse-noise, mixed, state-filter-coloured, multipulse]
default_excitation: multipulse
excitation_settings:
  state-filter: {voiced_ms: 8, unvoiced_ms: 1}
  multipulse: {pulses: 10, restore: 0.5}
features:
  mcep: {order: 12}
streams:
  mcep: {mdl_factor: 3}
  lf0: {mdl_factor: 5}
  hnr: {mdl_factor: 5}
