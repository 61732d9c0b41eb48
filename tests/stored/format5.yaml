# The recipe of format5.pwv, whose corpus was `write_flat_corpus(folder, count=8)`.
format: 1
corpus: corpus
sample_rate: 8000
base: none
text: {front_end: graphemes, language: es}
excitations: [mixed-phase]
features:
  mcep: {order: 12}
streams:
  mcep: {mdl_factor: 8}
  lf0: {mdl_factor: 8}
  hnr: {mdl_factor: 8}
ensemble: {size: 2, generation_rounds: 1}
