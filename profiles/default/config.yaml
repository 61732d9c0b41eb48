# Snakemake reads this for every build.
# Each job starts a process of its own. Without this, another Snakemake would stand in between.
force-use-threads: true
scheduler: greedy
# The scheduler weighs each job that is ready whenever one ends, and a large corpus has a thousand ready.
scheduler-subsample: 100
rerun-incomplete: true
# The folder's own lock stands in for Snakemake's, which a killed build would leave behind.
nolock: true
