# Builds with --executor use this. A profile named by SNAKEMAKE_PROFILE prevails over this one.
jobs: 200
retries: 2
# A small build is one job, even where its parts do not depend on each other.
group-components: [build=1000]
seconds-between-status-checks: 10
# A file that one node writes may take this many seconds to show on another.
latency-wait: 60
