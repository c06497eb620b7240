#!/usr/bin/env bash
# The Spark job, on a small cluster of its own on loopback, must write what one plain run writes.
source "$(dirname "$0")/../lib.sh"
command -v java >/dev/null || need_apt openjdk-17-jre-headless
need_pip pyspark==4.3.0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/mounted" "$work/remote"
for _ in $(seq 100); do cat data/samples/{auth,auth-next-day,access}.log; done >"$work/mounted/syslog"
for _ in $(seq 100); do cat data/samples/app.log; done >"$work/mounted/traces.log"
xz <"$work/mounted/traces.log" >"$work/mounted/packed.xz"
iconv -t UTF-16 "$work/mounted/syslog" >"$work/mounted/wide.log"
{ echo Time,Level,Message; seq -f '10:44:22,info,"job %g, of many, is done"' 50000; } >"$work/mounted/table.csv"
printf 'fetching 10%%\rfetching 99%% of the index\n' >"$work/mounted/redrawn.log"
cp "$work"/mounted/{packed.xz,table.csv} "$work/remote"

export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost SPARK_LOCAL_DIRS="$work" SPARK_WORKER_DIR="$work"
# viewfs stands for a file system that the executors have not mounted.
spark-submit --master 'local-cluster[2,1,1024]' --conf spark.ui.enabled=false \
    --conf "spark.hadoop.fs.viewfs.mounttable.default.link./logs=file://$work/remote" \
    examples/spark/mine.py --loglode "$LOGLODE" --partitions 20 "$work/mounted" 'viewfs:///logs/*' -o "$work/spark.pat" \
    2>"$work/spark.err" || { tail -n 40 "$work/spark.err"; exit 1; }
"$LOGLODE" analyze "$work/mounted" "$work/remote" -o "$work/plain.pat"
cmp "$work/spark.pat" "$work/plain.pat"
echo "Spark wrote the same pattern file as a plain run."
