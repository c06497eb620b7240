#!/usr/bin/env bash
# Each example of the library runs and prints something.
source "$(dirname "$0")/../lib.sh"

for example in examples/*.rs; do
    cargo run --quiet --example "$(basename "$example" .rs)" | grep -c . | sed "s|\$| lines from $example|"
done

# Those of the first release still compile, as a program of somebody else's would.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git archive f38fee5 examples data | tar -x -C "$work"
cp Cargo.lock "$work"
cat >"$work/Cargo.toml" <<TOML
[package]
name = "released-examples"
edition = "2024"

[lib]
path = "/dev/null"

[dependencies]
anyhow = "1"
loglode = { path = "$PWD" }
TOML
cargo check --quiet --examples --manifest-path "$work/Cargo.toml" --target-dir target
echo "The examples of f38fee5 compile."
