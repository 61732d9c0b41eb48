# The voice of `make demo`, which also makes its corpus: data/prompts.txt, read by the neural voice
# en_US-ljspeech-medium from https://huggingface.co/rhasspy/piper-voices. This speech is synthetic.
format: 1
corpus: corpora/demo
out: work/demo
base: none
shard_minutes: 10
excitations: [pulse-noise, mixed, pulse-library, mixed-phase, multipulse]
text:
  language: en
