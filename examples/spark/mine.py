#!/usr/bin/env python3
"""Mine a log with loglode on Apache Spark.

    spark-submit mine.py --loglode target/release/loglode '/mnt/logs/*' -o logs.pat

Each task runs `loglode summarize` on whole files or on a part of a large one, the summaries are
merged in a tree, and the driver turns the last one into a pattern file. No line passes through Python.
"""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any

from pyspark import RDD, SparkContext, SparkFiles

# About half a second of work, beside which starting a task is cheap.
TASK_BYTES = 256 << 20
# Well within the length of a command line.
MAX_FILES_A_TASK = 500
# Spark holds a file that it reads for us in memory, several times over.
MAX_HELD_BYTES = 128 << 20
# So few summaries are merged sooner than another stage is started.
MAX_MERGED_BY_DRIVER = 16


@dataclass(frozen=True)
class LogFile:
    path: str
    size: int
    is_mounted: bool


@dataclass(frozen=True)
class Loglode:
    """The binary that was shipped to the executors, and the flags for every step."""

    name: str
    flags: list[str]

    def summarize(self, words: list[str], source: bytes | IO[bytes] = b"") -> bytes:
        program = SparkFiles.get(self.name)
        if not os.access(program, os.X_OK):
            os.chmod(program, 0o755)
        # Spark already runs a task on each core.
        return run([program, "summarize", "--threads", "1", *self.flags, *words], source)

    def summarize_held(self, file: tuple[str, bytes]) -> bytes:
        # Unlike a pipe, a file may be an archive.
        with tempfile.NamedTemporaryFile(suffix=f"-{Path(file[0]).name}") as copy:
            copy.write(file[1])
            copy.flush()
            return self.summarize([copy.name])

    def summarize_stream(self, reader: list[str], path: str) -> bytes:
        with subprocess.Popen([*reader, path], stdout=subprocess.PIPE) as child:
            assert child.stdout is not None
            summary = self.summarize([], child.stdout)
        if child.returncode:
            raise RuntimeError(f"{shlex.join(reader)} {path} ended with status {child.returncode}")
        return summary

    def merge(self, left: bytes, right: bytes) -> bytes:
        return self.summarize(["--summary", "-"], left + right)


def run(command: list[str], source: bytes | IO[bytes]) -> bytes:
    """The output of a loglode command. Its warnings go to this process's log."""
    if isinstance(source, bytes):
        done = subprocess.run(command, input=source, capture_output=True, check=False)
    else:
        done = subprocess.run(command, stdin=source, capture_output=True, check=False)
    said = done.stderr.decode(errors="replace")
    if done.returncode:
        raise RuntimeError(f"loglode {command[1]} ended with status {done.returncode}: {said}")
    sys.stderr.write(said)
    return done.stdout


def files_at(spark: SparkContext, pattern: str) -> Iterator[LogFile]:
    """The files that a path, a folder or a glob stands for, but for the hidden ones that Spark skips."""
    java: Any = spark._jvm
    path = java.org.apache.hadoop.fs.Path(pattern)
    system = path.getFileSystem(spark._jsc.hadoopConfiguration())
    pending = list(system.globStatus(path) or [])
    if not pending:
        sys.exit(f"{pattern}: no such file")
    while pending:
        status = pending.pop()
        found = status.getPath()
        if status.isDirectory():
            inside = system.listStatus(found)
            pending += [it for it in inside if not it.getPath().getName().startswith(("_", "."))]
        elif found.toUri().getScheme() == "file":
            yield LogFile(found.toUri().getPath(), status.getLen(), is_mounted=True)
        else:
            yield LogFile(found.toString(), status.getLen(), is_mounted=False)


def tasks_of(files: list[LogFile], least: int) -> Iterator[list[str]]:
    """What to tell `summarize` in each task: small files go together, and a large one in parts."""
    share = max(1, min(TASK_BYTES, sum(file.size for file in files) // least))
    together: list[str] = []
    size = 0
    for file in files:
        if file.size > share:
            parts = round(file.size / share)
            yield from (["--part", f"{number}/{parts}", file.path] for number in range(1, parts + 1))
            continue
        if size + file.size > share or len(together) == MAX_FILES_A_TASK:
            yield together
            together, size = [], 0
        together.append(file.path)
        size += file.size
    if together:
        yield together


def summaries_of(
    spark: SparkContext, files: list[LogFile], loglode: Loglode, args: argparse.Namespace
) -> Iterator[RDD[bytes]]:
    mounted = [file for file in files if file.is_mounted]
    if tasks := list(tasks_of(mounted, args.partitions or spark.defaultParallelism)):
        yield spark.parallelize(tasks, len(tasks)).map(loglode.summarize)
    remote = [file for file in files if not file.is_mounted]
    if held := [file.path for file in remote if file.size <= MAX_HELD_BYTES]:
        yield spark.binaryFiles(",".join(held), args.partitions).map(loglode.summarize_held)
    if streamed := [file.path for file in remote if file.size > MAX_HELD_BYTES]:
        summarize = partial(loglode.summarize_stream, shlex.split(args.reader))
        yield spark.parallelize(streamed, len(streamed)).map(summarize)


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("inputs", nargs="+", help="any paths that Spark reads")
    cli.add_argument("-o", "--output", required=True, help="the pattern file, on the driver")
    cli.add_argument("--loglode", default=shutil.which("loglode"), help="the binary [default: on the PATH]")
    cli.add_argument("--partitions", type=int, help="split the input into about this many, at least")
    cli.add_argument("--reader", default="hadoop fs -cat", help="prints a large file that is not mounted")
    cli.add_argument("--flags", default="", help="for every step, as in --flags='--field msg'")
    cli.add_argument("--analyze-flags", default="", help="for the last step: --analyze-flags='-p old.pat'")
    args = cli.parse_args()
    if args.loglode is None:
        cli.error("loglode is not on the PATH; name it with --loglode")
    binary, flags = Path(args.loglode).resolve(), shlex.split(args.flags)
    loglode = Loglode(binary.name, flags)

    with SparkContext(appName="loglode") as spark:
        spark.addFile(str(binary))
        found = {file for pattern in args.inputs for file in files_at(spark, pattern)}
        if not found:
            sys.exit("there are no files to read")
        # A binary that does not run on the executors fails here, before any log is read.
        cores = spark.defaultParallelism
        spark.parallelize([[os.devnull]] * cores, cores).map(loglode.summarize).treeReduce(loglode.merge)
        start, files = time.perf_counter(), sorted(found, key=lambda file: file.path)
        summaries = spark.union(list(summaries_of(spark, files, loglode, args)))
        depth = 1 if summaries.getNumPartitions() <= MAX_MERGED_BY_DRIVER else 3
        summary = summaries.treeReduce(loglode.merge, depth=depth)
        print(f"Summarized on the cluster in {time.perf_counter() - start:.2f} s.", file=sys.stderr)
    last_step = ["analyze", *flags, *shlex.split(args.analyze_flags), "-o", args.output, "--summary", "-"]
    run([str(binary), *last_step], summary)


if __name__ == "__main__":
    main()
