#!/usr/bin/env bash
# Lints all Python, and checks the types of all but the tests.
source "$(dirname "$0")/../lib.sh"
need_pip ruff==0.17.8 mypy==2.5.0

ruff check .
ruff format --check .
mypy benches
mypy examples/spark
