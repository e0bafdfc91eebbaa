#!/bin/sh
#SBATCH --array=1-32
#SBATCH --cpus-per-task=8
#SBATCH --requeue
./rydchirp run snr --trials 100000 --threads "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "shards/$SLURM_ARRAY_TASK_ID"
