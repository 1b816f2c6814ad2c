#!/usr/bin/env bash
# shellcheck disable=SC2154
# One task of the job array that `shoplab submit` made.
set -euo pipefail
# SETTINGS
shard=$SLURM_ARRAY_TASK_ID
cd "$start"
# With exec, the SIGTERM of a time limit or of scancel reaches shoplab, which commits what it has.
exec "$program" run "${arguments[@]}" --shard "$shard/$shards" \
  --db "$folder/$shard-of-$shards.sqlite" --threads "${SLURM_CPUS_PER_TASK:-1}"
