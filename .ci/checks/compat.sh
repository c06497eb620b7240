#!/usr/bin/env bash
# What the released commit offered, and what it stored, still works.
source "$(dirname "$0")/../lib.sh"
has_data loghub modern logs || exit 0

released=f38fee5
program="$PWD/target/released-$released"
if [[ ! -x $program ]]; then
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    git archive "$released" | tar -x -C "$work"
    # In a shared target folder, cargo would take today's build of this package for that one's.
    cargo build --quiet --manifest-path "$work/Cargo.toml" --target-dir "$work/target"
    cp "$work/target/debug/loglode" "$program"
fi
python3 benches/compat.py "$program" "$LOGLODE"
