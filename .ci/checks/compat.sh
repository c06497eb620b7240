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
    # A debug build shares the dependencies that the tests have compiled.
    cargo build --quiet --manifest-path "$work/Cargo.toml" --target-dir target
    cp target/debug/loglode "$program"
    cargo build --quiet
fi
python3 benches/compat.py "$program" "$LOGLODE"
