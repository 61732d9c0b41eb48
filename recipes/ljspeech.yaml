# LJ Speech 1.1: 24 hours of US English, female, 22.05 kHz (Keith Ito and Linda Johnson, 2017), from
# https://keithito.com/LJ-Speech-Dataset/. Unpack it in corpora/. To build from part of it, list
# the ids in etc/train.txt there.
format: 1
corpus: corpora/LJSpeech-1.1
out: work/ljspeech
text:
  language: en
