# An English base for `build --base`, which needs no recordings. Its speech is SYNTHETIC: two neural
# voices from https://huggingface.co/rhasspy/piper-voices, a woman's and a man's, read 45 minutes
# of Pulsewright's own sentences into the corpus folder. Both were trained on recordings in the
# public domain. It needs `pip install '.[demo]'`, and downloads 130 MB.
format: 1
corpus: corpora/base-en
out: work/base-en
piper_voices: [en_US-ljspeech-medium, en_US-john-medium]
speaker: all
excitations: [mixed-phase]
text:
  language: en
