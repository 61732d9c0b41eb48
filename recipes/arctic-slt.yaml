# CMU ARCTIC, speaker SLT: an hour of US English, female, 16 kHz (Kominek and Black, 2004).
# The recordings are at http://festvox.org/cmu_arctic/; full-context labels for them come from
# the HTS working group's speaker-dependent demo, https://hts.sp.nitech.ac.jp/.
format: 1
corpus: corpora/arctic-slt
out: work/arctic-slt
