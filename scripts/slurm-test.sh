#!/usr/bin/env bash
# Runs one sweep three ways and compares the tables: locally, killed and resumed, and as a job array
# on a one-node Slurm of its own, with one task requeued. That Slurm listens on loopback only and keeps
# its configuration, state and munge key in a temporary folder, so it touches no other cluster.
#
#   mvn package -DskipTests && scripts/slurm-test.sh [MODEL and options of sweep]
#
# It needs Debian's slurmctld, slurmd, slurm-client and munge.
set -euo pipefail
PATH=$PATH:/usr/sbin
jar=${QUASIPOTENTIAL_JAR:-$(dirname "$0")/../target/quasipotential-cli.jar}

fail() {
  echo "$1" >&2
  exit 1
}

for tool in java mungekey munged slurmctld slurmd sbatch; do
  command -v "$tool" >/dev/null || fail "$tool is not installed."
done
[[ -f $jar ]] || fail "There is no $jar. Run mvn package first."
# Slurm listens on the address that the machine's name resolves to.
host=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
[[ $address == 127.* ]] || fail "$host resolves to $address, which is not loopback."

work=$(mktemp -d)
chmod 755 "$work"
export SLURM_CONF=$work/slurm.conf
started=()

# Five variables with U = h(x1² − 1)² + Σ (xk − sin x(k−1))², so that the barrier is h.
if (($# == 0)); then
  cat >"$work/ladder.ode" <<'MODEL'
par h=1
g5 = 2*(x5 - sin(x4))
g4 = 2*(x4 - sin(x3)) - 2*(x5 - sin(x4))*cos(x4)
g3 = 2*(x3 - sin(x2)) - 2*(x4 - sin(x3))*cos(x3)
g2 = 2*(x2 - sin(x1)) - 2*(x3 - sin(x2))*cos(x2)
g1 = 4*h*x1*(x1^2 - 1) - 2*(x2 - sin(x1))*cos(x1)
x1' = -g1/2 + g2
x2' = -g2/2 + g3 - g1
x3' = -g3/2 + g4 - g2
x4' = -g4/2 + g5 - g3
x5' = -g5/2 - g4
init x1=-1
MODEL
  set -- "$work/ladder.ode" --vary h=0.5..8:31 --epsilon 0.1
  known=yes
fi

finish() {
  local status=$?
  ((status == 0)) || tail -n 20 "$work"/*.log "$work"/*/slurm/*.log >&2 || true
  [[ -z ${ready:-} ]] || scancel --me || true
  for pid in "${started[@]}"; do
    kill "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  rm -rf "$work"
}
trap finish EXIT

# await SECONDS WHAT COMMAND...: polls until the command succeeds.
await() {
  local deadline=$((SECONDS + $1)) what=$2
  shift 2
  until "$@"; do
    ((SECONDS < deadline)) || fail "Gave up waiting for $what."
    sleep 0.05
  done
}

free_port() {
  local port=$1
  while grep -qs ":$(printf %04X "$port") " /proc/net/tcp /proc/net/tcp6; do ((++port)); done
  echo "$port"
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
is_pending() { [[ $(squeue --noheader --jobs="$1" --format=%t) == PD ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

start_slurm() {
  local port
  port=$(free_port 16817)
  mkdir "$work/state" "$work/spool"
  cat >"$SLURM_CONF" <<CONF
ClusterName=loopback
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$(free_port $((port + 1)))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=$address CPUs=$(nproc) RealMemory=4000
PartitionName=test Nodes=$host Default=YES State=UP
CONF
  mungekey --create --keyfile="$work/munge.key"
  munged --foreground --socket="$work/munge.socket" --key-file="$work/munge.key" \
    --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" &>"$work/munged.log" &
  started=($!)
  await 20 munged test -S "$work/munge.socket"
  slurmctld -D &>"$work/slurmctld.log" &
  started=($! "${started[@]}")
  slurmd -D -N "$host" &>"$work/slurmd.log" &
  started=($! "${started[@]}")
  await 60 "the Slurm node" node_is_idle
  ready=yes
}

# Both names would break a script that did not keep them as text.
odd="it's a \$(touch hit) \"name\"; *"
mkdir "$work/jar $odd"
cp "$jar" "$work/jar $odd/cli.jar"
sweep=(java -jar "$work/jar $odd/cli.jar" sweep "$@")

echo "== Locally"
"${sweep[@]}" --out "$work/local"

echo "== Killed after two values, then resumed"
"${sweep[@]}" --out "$work/resumed" &
started=($!)
await 600 "two values" test -e "$work/resumed/values/0002.json"
kill -KILL "${started[0]}"
wait "${started[0]}" 2>/dev/null || true
started=()
[[ ! -e $work/resumed/sweep.csv ]] || fail "The sweep ended before it could be killed."
"${sweep[@]}" --out "$work/resumed"
cmp "$work/local/sweep.csv" "$work/resumed/sweep.csv"

echo "== On Slurm"
start_slurm
"${sweep[@]}" --out "$work/$odd" --slurm --submit --tasks 3 --throttle 2 --sbatch=--mem=800M
logs=$work/$odd/slurm
await 600 "the first task" test -s "$logs/task-1.log"
task=$(squeue --noheader --name=quasipotential --format=%F | head -n 1)_1
scontrol requeue "$task"
# Slurm would hold the task back for two minutes.
await 60 "the requeued task" is_pending "$task"
scontrol update JobId="$task" StartTime=now
await 3600 "the jobs" queue_is_empty
cmp "$work/local/sweep.csv" "$work/$odd/sweep.csv"
[[ ! -e hit && ! -e $work/$odd/hit ]] || fail "A name was run as a command."
(($(grep -c "^Started.*-Xmx600m" "$logs/task-1.log") == 2)) || fail "The requeued task's log lacks a start."
[[ -e $logs/task-3.log && ! -e $logs/task-4.log ]] || fail "The array has not three tasks."

echo "== Submitted again, with a throttle of sbatch's own"
sh "$logs/submit.sh" --array=1-3%1 --mem=800M
await 600 "the jobs" queue_is_empty
(($(grep -c ^Started "$logs/collect.log") == 2)) || fail "The collecting job became an array."
cmp "$work/local/sweep.csv" "$work/$odd/sweep.csv"

[[ -z ${known:-} ]] || awk -F, 'NR > 1 && !(($2 - $1)^2 < 1e-12) { exit 1 }' "$work/local/sweep.csv" ||
  fail "A barrier is not the exact one."
cut -d, -f1-5 "$work/local/sweep.csv"
echo "The three tables are the same, byte for byte."
