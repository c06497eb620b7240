#!/usr/bin/env python3
"""Measure speed and memory beside the peers, in one run, and print the table of docs/performance.md.

    cargo build --release && benches/speed.py [--lines 3000000] [--runs 5] [--only analyze,parse]

Needs `logdrain` (cargo install logdrain-cli), `lognormalizer` (Debian's liblognorm-utils), GNU
`time`, and for the last row `spark-submit` (pip install pyspark). Exits 1 if a target is missed.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from locations import LOGLODE, ROOT, WORK

Word = str | Path


@dataclass
class Cost:
    seconds: float
    megabytes: float


@dataclass
class Row:
    work: str
    measured: str
    target: str
    is_met: bool


@dataclass
class Bench:
    lines: int
    runs: int

    def race(self, *commands: list[Word], stdin: Path | None = None) -> list[Cost]:
        """The best time and the highest peak of each command. They take turns, to share any noise."""
        rounds = [[run(command, stdin) for command in commands] for _ in range(self.runs)]
        return [
            Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
            for costs in zip(*rounds, strict=True)
        ]

    def log(self, kind: str, lines: int | None = None) -> Path:
        count = lines or self.lines
        path = WORK / f"{kind}-{count}.log"
        if not path.exists():
            partial = path.with_suffix(".partial")
            with partial.open("w") as out:
                if kind == "words":
                    out.writelines(random_word_lines(count))
                else:
                    subprocess.run(
                        [sys.executable, ROOT / "benches/grow.py", kind, str(count)], stdout=out, check=True
                    )
            partial.rename(path)
        return path


def run(command: list[Word], stdin: Path | None = None) -> Cost:
    # A child forked from here would report this script's own memory as its peak.
    with tempfile.NamedTemporaryFile("r") as peak, open(stdin or os.devnull) as source:
        timed = ["/usr/bin/time", "-f", "%M", "-o", peak.name, *map(str, command)]
        start = time.perf_counter()
        subprocess.run(timed, stdin=source, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        return Cost(time.perf_counter() - start, int(peak.read()) / 1024)


def output(*words: Word) -> bytes:
    return subprocess.run([LOGLODE, *words], capture_output=True, check=True).stdout


def analyze(log: Path, threads: int = 2) -> list[Word]:
    return [LOGLODE, "analyze", "--threads", str(threads), log]


def words(seed: int) -> Callable[[], str]:
    rng = random.Random(seed)
    letters = bytes(ord("a") + byte % 26 for byte in range(256))
    return lambda: rng.randbytes(8).translate(letters).decode()


def random_word_lines(count: int) -> Iterator[str]:
    forms = ["{} handed {} over to {}", "moved {} into {} beside {} (3 tries)", "{} {} ignored the {} again"]
    word = words(1)
    for number in range(count):
        yield f"Mar  1 00:00:00 gate app[7]: {forms[number % 3].format(word(), word(), word())}\n"


def ratio(work: str, ours: Cost, peer: Cost, name: str, least: float) -> Row:
    times = peer.seconds / ours.seconds
    measured = f"{times:.1f} times {name} ({ours.seconds:.2f} s, {peer.seconds:.2f} s)"
    return Row(work, measured, f"at least {least:g}", times >= least)


def memory(kind: str, cost: Cost, most: int) -> Row:
    return Row(
        f"peak memory of `analyze` on {kind}",
        f"{cost.megabytes:.0f} MB",
        f"under {most}",
        cost.megabytes < most,
    )


def analyze_rows(bench: Bench) -> Iterator[Row]:
    for kind, least, most in (("auth", 8, 64), ("mixed", 8, 64), ("spray", 6, 256)):
        log = bench.log(kind)
        two, one, peer = bench.race(analyze(log), analyze(log, 1), ["logdrain", log])
        yield ratio(f"`analyze` on `{kind}`, two cores", two, peer, "`logdrain`", least)
        if kind == "mixed":
            yield ratio("`analyze --threads 1` on `mixed`", one, peer, "`logdrain`", 4)
            yield ratio("two cores on `mixed`", two, one, "one", 1.7)
        yield memory(f"`{kind}`", two, most)
    patterns = output("analyze", bench.log("spray")).count(b"\n#@ id=")
    yield Row("patterns of `spray`", str(patterns), "at most 4", patterns <= 4)
    yield memory("three random words a line", bench.race(analyze(bench.log("words")))[0], 256)


def parse_rows(bench: Bench) -> Iterator[Row]:
    log, mined, rulebase = bench.log("spray"), WORK / "spray.pat", WORK / "spray.rb"
    mined.write_bytes(output("analyze", log))
    rulebase.write_bytes(output("export", "--to", "liblognorm", mined))
    commands: list[list[Word]] = [
        [LOGLODE, "parse", "-p", mined, log],
        ["lognormalizer", "-e", "json", "-r", rulebase],
    ]
    ours, peer = bench.race(*commands, stdin=log)
    yield ratio("`parse` to JSON on `spray`", ours, peer, "`lognormalizer`", 5)

    # The extra patterns begin as the real ones do, so the matcher has to tell them apart.
    word, starts = words(2), ["Invalid", "Invalid user", "%status% %method% for", "Failed", ""]
    header = "%msgtime% %apphost% %appname% [ %sessionid% ] :"
    extra = [f"{header} {starts[n % 5]} {word()} %srcuser% from %srcipv4%\n" for n in range(10_000)]
    files = {total: WORK / f"{total}.pat" for total in (100, 10_000)}
    for total, file in files.items():
        file.write_text("".join(extra[: total - 4]) + mined.read_text())
    commands = [[LOGLODE, "parse", "-p", file, log] for file in files.values()]
    few, many = bench.race(*commands)
    times = many.seconds / few.seconds
    yield Row(
        "`parse` with 10,000 patterns", f"{times:.2f} times the time with 100", "at most 1.5", times <= 1.5
    )


def scale_rows(bench: Bench) -> Iterator[Row]:
    for kind in ("mixed", "spray"):
        small, large = bench.race(analyze(bench.log(kind, bench.lines // 10)), analyze(bench.log(kind)))
        times, growth = large.seconds / small.seconds, large.megabytes / small.megabytes
        measured = f"{times:.1f} times the time, {growth:.2f} times the memory"
        yield Row(
            f"ten times the lines of `{kind}`", measured, "at most 11 and 1.2", times <= 11 and growth <= 1.2
        )


def cluster_rows(bench: Bench) -> Iterator[Row]:
    def compared(work: str, file: bytes) -> Row:
        return Row(work, "identical" if file == plain else "different", "identical to one run", file == plain)

    log = bench.log("mixed")
    plain = output("analyze", log)
    with tempfile.TemporaryDirectory(dir=WORK) as scratch:
        subprocess.run(["split", "-n", "l/7", log, f"{scratch}/piece"], check=True)
        summaries = [piece.with_suffix(".sum") for piece in sorted(Path(scratch).iterdir())]
        for summary in summaries:
            output("summarize", summary.with_suffix(""), "-o", summary)
        size = max(summary.stat().st_size for summary in summaries) / 1024
        yield compared(
            f"`mixed` in 7 summaries of up to {size:.0f} KB", output("analyze", "--summary", *summaries)
        )

        os.environ.update(SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="localhost")
        job: list[Word] = [
            ROOT / "examples/spark/mine.py",
            "--loglode",
            LOGLODE,
            log,
            "-o",
            f"{scratch}/spark.pat",
        ]
        cost = run(
            ["spark-submit", "--master", "local-cluster[2,1,1024]", "--conf", "spark.ui.enabled=false", *job]
        )
        yield compared(f"`mixed` on Spark, in {cost.seconds:.0f} s", Path(scratch, "spark.pat").read_bytes())


PARTS = {
    "analyze": (analyze_rows, "logdrain"),
    "parse": (parse_rows, "lognormalizer"),
    "scale": (scale_rows, "/usr/bin/time"),
    "cluster": (cluster_rows, "spark-submit"),
}


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("--lines", type=int, default=3_000_000)
    cli.add_argument("--runs", type=int, default=5)
    cli.add_argument("--only", default=",".join(PARTS), help="which parts to measure")
    args = cli.parse_args()
    parts = [PARTS.get(name) or cli.error(f"there is no part `{name}`") for name in args.only.split(",")]
    if missing := [program for _, program in parts if not shutil.which(program)]:
        cli.error(f"not installed: {', '.join(missing)}")

    WORK.mkdir(parents=True, exist_ok=True)
    print("| Work | Measured | Target |\n| --- | --- | --- |")
    all_met = True
    for rows, _ in parts:
        for row in rows(Bench(args.lines, args.runs)):
            print(
                f"| {row.work} | {row.measured} | {row.target}{'' if row.is_met else ': **missed**'} |",
                flush=True,
            )
            all_met &= row.is_met
    sys.exit(not all_met)


if __name__ == "__main__":
    main()
