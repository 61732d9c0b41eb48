# For builds with --executor. A profile named by SNAKEMAKE_PROFILE prevails over this one.
jobs: 200
retries: 2
# Seconds for a file written on one node to show on another.
latency-wait: 60
