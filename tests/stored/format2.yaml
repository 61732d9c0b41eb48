# The recipe of format2.pwv, whose corpus was `write_flat_corpus(folder, count=8)`. Its pause model
# was then set, since so few sentences give none. format2-small.pwv is its export at 0.03 MB.
format: 1
corpus: corpus
sample_rate: 8000
use_labels: false
text: {front_end: graphemes, language: es}
excitations: [mixed-phase, units-psola, units-frequency-mixed, units-events]
excitation_settings:
  units-psola: {megabytes: 0.1}
  units-frequency-mixed: {megabytes: 0.1, kilobits: 15}
  units-events: {megabytes: 0.1}
features:
  mcep: {order: 12, envelope: refined}
streams:
  mcep: {mdl_factor: 8}
  lf0: {mdl_factor: 8}
  hnr: {mdl_factor: 8}
ensemble: {size: 2, generation_rounds: 1}
model_megabytes: 1
generation: {question_rise: 4}
