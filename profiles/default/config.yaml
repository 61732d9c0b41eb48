# Snakemake reads this for every build.
# Jobs get processes of their own anyway; otherwise each would start another Snakemake as well.
force-use-threads: true
scheduler: greedy
rerun-incomplete: true
# The folder's own lock stands in for Snakemake's, which a killed build would leave behind.
nolock: true
