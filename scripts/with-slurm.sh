#!/usr/bin/env bash
# Starts a Slurm cluster of one node, runs a command on it, and stops the cluster.
#
#     sudo scripts/with-slurm.sh .venv/bin/pulsewright build demo --executor slurm
#
# It needs root, and Debian's slurm-wlm and iproute2. The cluster has a network of its own, with
# nothing but loopback, and its own mounts and processes: nothing can reach it, it does not meet a
# Slurm that is already there, and none of it outlives this script.
set -euo pipefail

if [[ $# -eq 0 || $EUID -ne 0 ]]; then
    echo "Usage, as root: $0 COMMAND..." >&2
    exit 2
fi
if [[ $1 != --inside ]]; then
    home=$(mktemp -d)
    trap 'rm -rf "$home"' EXIT
    unshare --net --uts --mount --pid --mount-proc --kill-child "$BASH" "$0" --inside "$home" "$@"
    exit
fi
home=$2
shift 2

hostname localhost
ip link set lo up
# Without a second address, the resolver takes the machine for one that has no IPv4.
ip address add 127.0.0.2/8 dev lo

chmod 755 "$home"
mkdir "$home"/{state,spool}
mungekey --create --keyfile "$home/munge.key"
munged --force --key-file "$home/munge.key" --socket "$home/munge.socket" \
    --pid-file "$home/munge.pid" --log-file "$home/munge.log" --seed-file "$home/munge.seed"

# Snakemake's plugin does not pass SLURM_CONF on to job steps. This mount is seen only in here.
unset SLURM_CONF
mount --types tmpfs slurm /etc/slurm
cpus=$(env -u OMP_NUM_THREADS nproc)
cat >/etc/slurm/slurm.conf <<END
ClusterName=pulsewright
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
SlurmctldLogFile=$home/slurmctld.log
SlurmdLogFile=$home/slurmd.log
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
# A job that takes more memory than it declared is ended.
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherFrequency=2
JobAcctGatherParams=OverMemoryKill
# No accounts are kept, so squeue must remember the jobs.
MinJobAge=86400
# A job that no node could run is refused, and does not wait for ever.
EnforcePartLimits=ALL
NodeName=localhost CPUs=$cpus RealMemory=$(awk '/MemTotal/ {print int($2 / 1024)}' /proc/meminfo)
PartitionName=main Nodes=localhost Default=YES
END

slurmctld
slurmd
for _ in {1..60}; do
    [[ $(sinfo --noheader --format %T 2>/dev/null) == idle ]] && ready=1 && break
    sleep 0.5
done
if [[ -z ${ready:-} ]]; then
    echo "Slurm did not start." >&2
    tail "$home"/*.log >&2
    exit 1
fi

status=0
"$@" || status=$?
scontrol shutdown
exit $status
