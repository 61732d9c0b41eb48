# An English base for `build --base`: the average of CMU ARCTIC's speakers (Kominek and Black, 2004).
# Unpack those that you want from http://festvox.org/cmu_arctic/ side by side, as
# corpora/arctic/cmu_us_bdl_arctic and so on. BDL, RMS, CLB and SLT share one US accent.
format: 1
corpus: corpora/arctic
out: work/base-arctic
speaker: all
# Their own labels are in phones that differ from the front end's.
use_labels: false
excitations: [mixed-phase]
text:
  language: en
