#!/usr/bin/env python3
"""Mine a log with loglode on Apache Spark.

    spark-submit mine.py --loglode target/release/loglode 'hdfs:///logs/*' -o logs.pat

Each partition is piped through `loglode summarize`, the summaries are merged in a tree, and the
driver turns the last one into a pattern file.
"""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from pyspark import SparkContext, SparkFiles


def run(program: str, words: list[str], chunks: Iterable[bytes]) -> bytes:
    """The output of a command that is fed `chunks`. Its warnings go to this process's log."""
    # Output goes to files, so that neither side can block on a full pipe.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        child = subprocess.Popen([program, *words], stdin=subprocess.PIPE, stdout=output, stderr=messages)
        assert child.stdin is not None
        with suppress(BrokenPipeError), child.stdin:
            child.stdin.writelines(chunks)
        status = child.wait()
        messages.seek(0)
        said = messages.read().decode(errors="replace")
        if status:
            raise RuntimeError(f"loglode {words[0]} ended with status {status}: {said}")
        sys.stderr.write(said)
        output.seek(0)
        return output.read()


def shipped(name: str) -> str:
    """The path of the binary on an executor."""
    path = SparkFiles.get(name)
    if not os.access(path, os.X_OK):
        os.chmod(path, 0o755)
    return str(path)


def summarize(name: str, flags: list[str], lines: Iterable[bytes]) -> Iterator[bytes]:
    # Spark already runs a task on each core.
    yield run(shipped(name), ["summarize", "--threads", "1", *flags], (line + b"\n" for line in lines))


def merge(name: str, flags: list[str], left: bytes, right: bytes) -> bytes:
    return run(shipped(name), ["summarize", "--threads", "1", *flags, "--summary", "-"], [left, right])


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("inputs", nargs="+", help="any paths that Spark reads")
    cli.add_argument("-o", "--output", required=True, help="the pattern file, on the driver")
    cli.add_argument("--loglode", default=shutil.which("loglode"), help="the binary [default: on the PATH]")
    cli.add_argument("--partitions", type=int, help="split the input into at least this many")
    cli.add_argument("--flags", default="", help="for every step, as in --flags='--field msg'")
    cli.add_argument("--analyze-flags", default="", help="for the last step: --analyze-flags='-p old.pat'")
    args = cli.parse_args()
    if args.loglode is None:
        cli.error("loglode is not on the PATH; name it with --loglode")
    binary, flags = Path(args.loglode).resolve(), shlex.split(args.flags)

    with SparkContext(appName="loglode") as spark:
        spark.addFile(str(binary))
        lines = spark.textFile(",".join(args.inputs), args.partitions, use_unicode=False)
        summaries = lines.mapPartitions(partial(summarize, binary.name, flags))
        summary = summaries.treeReduce(partial(merge, binary.name, flags), depth=3)
    last_step = ["analyze", *flags, *shlex.split(args.analyze_flags), "-o", args.output, "--summary", "-"]
    run(str(binary), last_step, [summary])


if __name__ == "__main__":
    main()
