# For builds with --executor. A profile named by SNAKEMAKE_PROFILE prevails over this one.
jobs: 200
retries: 2
# A small build is one job, even where its parts do not depend on each other.
group-components: [build=1000]
seconds-between-status-checks: 10
# Seconds for a file written on one node to show on another.
latency-wait: 60
