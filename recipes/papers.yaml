# Every method as its paper has it, for a corpus named with --corpus. It sounds worse than the
# defaults. docs/excitations.md has each difference, and those that no setting undoes.
format: 1
base: none
excitations: all
ensemble: {size: 0}
generation: {question_rise: 0, variance: global}
features:
  mcep: {envelope: world}
streams:
  hnr: {weight: 1}
  energy: {weight: 1}
  harmonics: {weight: 1}
  source-lsf: {weight: 1}
  tract-lsf: {weight: 1}
excitation_settings:
  state-filter: {parent_periods: 0}
  multipulse: {parent_periods: 0, restore: 0}
  single-pulse: {follows_variance: false}
  pulse-library:
    follows_variance: false
    size: 23000
    candidates: 200
    search: three-pulse
    repeat_cost: 0
    match_source: false
    steady_below_hz: 0
  uniform: {boundary: fixed, whitening: envelope, steady: false}
  units-psola:
    voiceless: real
    join_ms: 0
    correction: 0
    own_pitch: 0
    generated_cost: 1000
  units-frequency-mixed:
    smoothing_ms: 10
    join_ms: 0
    correction: 0
    own_pitch: 0
    generated_cost: 1000
  units-events:
    examples: 1
    voicing: whole
    join_ms: 0
    correction: 0
    own_pitch: 0
    generated_cost: 1000
