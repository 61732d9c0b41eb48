# CLDR has only Latin symbols for these units. examples/packs/ml.yaml teaches what else it lacks.
format: 1
language: ml

units:
  കി.മീ., കി.മീ, കി.മി., കി.മി: {same as: km}
  സെ.മീ., സെ.മീ: {same as: cm}
  മി.മീ., മി.മീ: {same as: mm}
  കി.ഗ്രാം, കി.ഗ്രാ.: {same as: kg}

examples:
  25 കി.മീ. ദൂരം: 25 കിലോമീറ്റർ ദൂരം
