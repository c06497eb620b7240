#!/usr/bin/env bash
# Each example of the library runs and prints something.
source "$(dirname "$0")/../lib.sh"

for example in examples/*.rs; do
    cargo run --quiet --example "$(basename "$example" .rs)" | grep -c . | sed "s|\$| lines from $example|"
done
