#!/usr/bin/env bash
# The Spark job, on a small cluster of its own on loopback, must write what one plain run writes.
source "$(dirname "$0")/../lib.sh"
command -v java >/dev/null || need_apt openjdk-17-jre-headless
need_pip pyspark==4.3.0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for _ in $(seq 30); do cat data/samples/{auth,auth-next-day,access}.log; done >"$work/all.log"

export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost SPARK_LOCAL_DIRS="$work" SPARK_WORKER_DIR="$work"
spark-submit --master 'local-cluster[2,1,1024]' --conf spark.ui.enabled=false \
    examples/spark/mine.py --loglode "$LOGLODE" --partitions 7 "$work/all.log" -o "$work/spark.pat" \
    2>"$work/spark.err" || { tail -n 40 "$work/spark.err"; exit 1; }
"$LOGLODE" analyze "$work/all.log" -o "$work/plain.pat"
cmp "$work/spark.pat" "$work/plain.pat"
echo "Spark wrote the same pattern file as a plain run."
