#!/usr/bin/env bash
# Floors on accuracy, and the promises on real logs. Needs the public logs; see docs/accuracy.md.
source "$(dirname "$0")/../lib.sh"
data="${LOGLODE_DATA:-../shared}"
if [[ ! -d $data/loghub ]]; then
    echo "Skipped: there are no labelled logs in $data."
    exit 0
fi

python3 benches/score.py --run "$LOGLODE analyze --format lines {}" --need GA=0.96,FGA=0.95,PA=0.93,FTA=0.89
python3 benches/score.py --run "$LOGLODE analyze --format lines {}" --raw --need GA=0.96,FGA=0.95,PA=0.93,FTA=0.89
python3 benches/novelty.py "$LOGLODE" --need known=0.985,new=0.97
python3 benches/headers.py --need GA=0.97,PA=0.97

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for log in "$data"/loghub/*/{raw,messages}.log "$data"/logs/*.log; do
    echo "$log"
    "$LOGLODE" analyze "$log" -o "$work/mined.pat" 2>/dev/null
    "$LOGLODE" analyze "$log" -p "$work/mined.pat" -o "$work/again.pat" 2>&1 | grep ', 0 are new'
    "$LOGLODE" check "$work/mined.pat"
    shuf --random-source="$log" "$log" | "$LOGLODE" analyze --threads 1 2>/dev/null | cmp - "$work/mined.pat"
done
