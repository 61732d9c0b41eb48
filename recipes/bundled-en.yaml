# The bundled voice `en`, before `make base` shrinks it. It learns from the real speech of CMU
# ARCTIC's speaker SLT (Kominek and Black, 2004), which is at http://festvox.org/cmu_arctic/.
# Sentences that the corpus lists in etc/dev.txt or etc/test.txt are not learned from.
format: 1
corpus: corpora/arctic-slt
out: work/bundled-en
base: none
# The voice must read text, and the corpus's own labels are in other phones than the front end's.
use_labels: false
excitations: [mixed-phase]
text:
  language: en
