#!/usr/bin/env python3
"""Measure speed and memory beside the peers and the first release, in one run: docs/performance.md.

    cargo build --release && benches/speed.py [--lines 3000000] [--runs 5] [--only analyze,parse]

Needs `logdrain` (cargo install logdrain-cli), `lognormalizer` (Debian's liblognorm-utils), GNU
`time`, `xz`, and `spark-submit` (pip install pyspark). Exits 1 if a row is outside its bound.
"""

import argparse
import csv
import json
import os
import random
import re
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

RELEASE = "f38fee5"
RELEASE_NAME = "the first release"
KINDS = ("auth", "mixed", "spray", "apps", "access", "json")
NOISE_LINES = 200_000
# The default of --max-memory.
MAX_MEGABYTES = 512


@dataclass
class Cost:
    seconds: float
    megabytes: float


@dataclass
class Row:
    work: str
    measured: str
    bound: str
    is_met: bool


@dataclass
class Bench:
    lines: int
    runs: int
    released: Path

    def race(self, *commands: list[Word], stdin: Path | None = None) -> list[Cost]:
        """The best time and the highest peak of each command. They take turns, to share any noise."""
        rounds = [[run(command, stdin) for command in commands] for _ in range(self.runs)]
        return [
            Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
            for costs in zip(*rounds, strict=True)
        ]

    def beside_release(self, work: str, words: list[Word], least: float) -> Row:
        ours, old = self.race([LOGLODE, *words], [self.released, *words])
        return ratio(work, ours, old, RELEASE_NAME, least)

    def log(self, kind: str, lines: int | None = None) -> Path:
        count = lines or self.lines
        path = WORK / f"{kind}-{count}.log"
        if not path.exists():
            partial = path.with_suffix(".partial")
            with partial.open("w") as out:
                if kind == "noise":
                    out.writelines(noise(count))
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


def output(*words: Word, program: Path = LOGLODE) -> bytes:
    return subprocess.run([program, *words], capture_output=True, check=True).stdout


def build_release() -> Path:
    tree = WORK / RELEASE
    program = tree / "target/release/loglode"
    if not program.exists():
        tree.mkdir(exist_ok=True)
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", tree], input=archive.stdout, check=True)
        subprocess.run(["cargo", "build", "--release", "--target-dir", "target"], cwd=tree, check=True)
    return program


def words(seed: int) -> Callable[[], str]:
    rng = random.Random(seed)
    letters = bytes(ord("a") + byte % 26 for byte in range(256))
    return lambda: rng.randbytes(8).translate(letters).decode()


def noise(count: int) -> Iterator[str]:
    """Random words and punctuation, so that nearly every line is a shape of its own."""
    rng, word = random.Random(1), words(1)
    for _ in range(count):
        parts = [word()[: rng.randint(3, 8)] + rng.choice("    ,:;=()[]") for _ in range(rng.randint(5, 15))]
        yield " ".join(parts).rstrip() + "\n"


def ratio(work: str, ours: Cost, peer: Cost, name: str, least: float) -> Row:
    times = peer.seconds / ours.seconds
    measured = f"{times:.2g} times as fast as {name} ({ours.seconds:.2f} s, {peer.seconds:.2f} s)"
    return Row(work, measured, f"at least {least:g}", times >= least)


def analyze_rows(bench: Bench) -> Iterator[Row]:
    for kind in ("auth", "mixed", "spray", "json"):
        flags, least = (["--key", "msg"], 5) if kind == "json" else ([], 8)
        ours, peer = bench.race([LOGLODE, "analyze", bench.log(kind)], ["logdrain", *flags, bench.log(kind)])
        yield ratio(f"`analyze` on `{kind}`", ours, peer, f"`{' '.join(['logdrain', *flags])}`", least)
    for kind in ("apps", "access"):
        yield bench.beside_release(f"`analyze` on `{kind}`", ["analyze", bench.log(kind)], 1.6)


def diff_rows(bench: Bench) -> Iterator[Row]:
    for kind in ("mixed", "apps"):
        commands: list[list[Word]] = []
        for number, program in enumerate((LOGLODE, bench.released)):
            mined = WORK / f"{kind}-{number}.pat"
            mined.write_bytes(output("analyze", bench.log(kind), program=program))
            commands.append([program, "diff", "-p", mined, bench.log(kind)])
        ours, old = bench.race(*commands)
        yield ratio(f"`diff -p` on `{kind}`", ours, old, RELEASE_NAME, 2.5)


def looking_rows(bench: Bench) -> Iterator[Row]:
    log, mined = bench.log("mixed"), WORK / "looking.pat"
    mined.write_bytes(output("analyze", log))
    failed: list[Word] = ["--where", "status=Failed"]
    commands: dict[str, list[Word]] = {
        "`top -p`": ["top", "-p", mined],
        "`top`, which mines first,": ["top"],
        "`show -p --where`": ["show", "-p", mined, *failed],
    }
    runs: list[list[Word]] = [[LOGLODE, *it, log] for it in commands.values()]
    diff, *costs = bench.race([LOGLODE, "diff", "-p", mined, log], *runs)
    for work, cost in zip(commands, costs, strict=True):
        times = cost.seconds / diff.seconds
        measured = f"{times:.2g} times the time of `diff -p`, in {cost.megabytes:.0f} MB"
        yield Row(f"{work} on `mixed`", measured, "at most 2, under 128", times <= 2 and cost.megabytes < 128)
    (cost,) = bench.race([LOGLODE, "top", "--by", "srcuser", bench.log("spray")])
    peak = cost.megabytes
    yield Row("memory of `top --by srcuser` on `spray`", f"{peak:.0f} MB", "under 256", peak < 256)


def html_rows(bench: Bench) -> Iterator[Row]:
    for kind in ("mixed", "apps"):
        command: list[Word] = ["analyze", "--format", "html", bench.log(kind)]
        yield bench.beside_release(f"`analyze --format html` on `{kind}`", command, 2.5)


def detect_rows(bench: Bench) -> Iterator[Row]:
    yield bench.beside_release("`detect` on `spray`", ["detect", "--year", "2025", bench.log("spray")], 2)


def noise_rows(bench: Bench) -> Iterator[Row]:
    log = bench.log("noise", NOISE_LINES)
    ours, old = bench.race([LOGLODE, "analyze", log], [bench.released, "analyze", log])
    yield ratio("`analyze` on `noise`", ours, old, RELEASE_NAME, 4)
    peak = ours.megabytes
    yield Row("memory on `noise`", f"{peak:.0f} MB", f"under {MAX_MEGABYTES}", peak < MAX_MEGABYTES)


def parse_rows(bench: Bench) -> Iterator[Row]:
    log, mined, rulebase = bench.log("spray"), WORK / "spray.pat", WORK / "spray.rb"
    mined.write_bytes(output("analyze", log))
    rulebase.write_bytes(output("export", "--to", "liblognorm", mined))
    commands: list[list[Word]] = [
        [LOGLODE, "parse", "-p", mined, log],
        ["lognormalizer", "-e", "json", "-r", rulebase],
    ]
    ours, peer = bench.race(*commands, stdin=log)
    yield ratio("`parse` to JSON on `spray`", ours, peer, "`lognormalizer`", 6)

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


def memory_rows(bench: Bench) -> Iterator[Row]:
    for kind in KINDS:
        logs = (bench.log(kind, bench.lines // 10), bench.log(kind))
        commands: list[list[Word]] = [[LOGLODE, "analyze", log] for log in logs]
        small, large = (cost.megabytes for cost in bench.race(*commands))
        measured = f"{large:.0f} MB, {large / small:.2f} times that for a tenth of the lines"
        is_met = large < 64 and large <= 1.2 * small
        yield Row(f"memory of `analyze` on `{kind}`", measured, "under 64, at most 1.2", is_met)


def forms_of(bench: Bench, folder: Path) -> Iterator[tuple[str, Path]]:
    plain, packed, wide, table = bench.log("mixed"), folder / "a.xz", folder / "a.txt", folder / "a.csv"
    yield "plain", plain
    with packed.open("wb") as out:
        subprocess.run(["xz", "-0", "-T0", "-c", plain], stdout=out, check=True)
    yield "xz", packed
    with plain.open(newline="") as source, wide.open("w", encoding="utf-16", newline="") as text:
        shutil.copyfileobj(source, text)
    yield "UTF-16", wide
    with bench.log("json").open() as source, table.open("w", newline="") as text:
        rows = csv.DictWriter(text, ["time", "level", "logger", "msg"], extrasaction="ignore")
        rows.writeheader()
        rows.writerows(map(json.loads, source))
    yield "CSV", table


def spark_rows(bench: Bench) -> Iterator[Row]:
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="localhost")
    cluster = ["spark-submit", "--master", "local-cluster[2,1,1024]", "--conf", "spark.ui.enabled=false"]
    with tempfile.TemporaryDirectory(dir=WORK) as scratch:
        mined = Path(scratch, "spark.pat")
        for form, log in forms_of(bench, Path(scratch)):
            job: list[Word] = [*cluster, ROOT / "examples/spark/mine.py", "--loglode", LOGLODE, log]
            said = subprocess.run([*job, "-o", mined], capture_output=True, text=True, check=True)
            seconds = float(re.findall(r"on the cluster in ([\d.]+) s", said.stdout + said.stderr)[0])
            (alone,) = bench.race([LOGLODE, "summarize", log])
            row = ratio(f"Spark on {form}", Cost(seconds, 0), alone, "`summarize`", 0.33)
            is_same = mined.read_bytes() == output("analyze", log)
            measured = f"{row.measured}, {'the same' if is_same else 'other'} bytes"
            yield Row(row.work, measured, row.bound, row.is_met and is_same)


PARTS: dict[str, tuple[Callable[[Bench], Iterator[Row]], list[str]]] = {
    "analyze": (analyze_rows, ["logdrain"]),
    "diff": (diff_rows, []),
    "looking": (looking_rows, []),
    "html": (html_rows, []),
    "parse": (parse_rows, ["lognormalizer"]),
    "detect": (detect_rows, []),
    "noise": (noise_rows, []),
    "memory": (memory_rows, []),
    "spark": (spark_rows, ["spark-submit", "xz"]),
}


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("--lines", type=int, default=3_000_000)
    cli.add_argument("--runs", type=int, default=5)
    cli.add_argument("--only", default=",".join(PARTS), help="which parts to measure")
    cli.add_argument("--released", type=Path, help=f"a release build of {RELEASE} [default: it is built]")
    args = cli.parse_args()
    parts = [PARTS.get(name) or cli.error(f"there is no part `{name}`") for name in args.only.split(",")]
    if missing := [program for _, needs in parts for program in needs if not shutil.which(program)]:
        cli.error(f"not installed: {', '.join(missing)}")

    WORK.mkdir(parents=True, exist_ok=True)
    bench = Bench(args.lines, args.runs, args.released or build_release())
    print("| Work | Measured | Bound |\n| --- | --- | --- |")
    all_met = True
    for rows, _ in parts:
        for row in rows(bench):
            print(
                f"| {row.work} | {row.measured} | {row.bound}{'' if row.is_met else ': **outside**'} |",
                flush=True,
            )
            all_met &= row.is_met
    sys.exit(not all_met)


if __name__ == "__main__":
    main()
