# Snakemake reads this for every build.
# Each job starts a process of its own. Without this, another Snakemake would stand in between.
force-use-threads: true
scheduler: greedy
rerun-incomplete: true
# The folder's own lock stands in for Snakemake's, which a killed build would leave behind.
nolock: true
