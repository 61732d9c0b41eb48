# The recipe of format1-all.pwv, whose corpus was `write_flat_corpus(folder, count=8)`.
format: 1
corpus: corpus
sample_rate: 8000
use_labels: false
text: {front_end: graphemes, language: es}
excitations: [single-pulse, pulse-library, frequency-mixed, uniform, events]
excitation_settings:
  pulse-library: {size: 60, candidates: 10}
  frequency-mixed: {bits: 2}
features:
  mcep: {order: 12}
streams:
  mcep: {mdl_factor: 8}
  lf0: {mdl_factor: 8}
  hnr: {mdl_factor: 8}
  energy: {mdl_factor: 8}
  harmonics: {mdl_factor: 8}
  source-lsf: {mdl_factor: 8}
  tract-lsf: {mdl_factor: 8}
ensemble: {size: 2, generation_rounds: 1}
