#!/usr/bin/env python3
"""Measure `events` and `detect` beside `fail2ban-regex LOG sshd`: detect.py [LINES]

Needs Debian's fail2ban and GNU time. The peer reads the first 100,000 lines of each log, since
the whole would take it minutes; rates are compared. Exits 1 if a command takes too much memory.
"""

import itertools
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from locations import LOGLODE, WORK

PEER_LINES = 100_000
MAX_MEGABYTES = {"events": 30, "detect": 256}


@dataclass(order=True)
class Run:
    seconds: float
    megabytes: float


def measure(*command: str | Path, runs: int) -> Run:
    """The fastest of some runs, with the most memory that any took."""
    results = []
    for _ in range(runs):
        timed: list[str | Path] = ["/usr/bin/time", "-f", "%e %M", *command]
        done = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
        seconds, kibibytes = map(float, done.stderr.split()[-2:])
        results.append(Run(seconds, kibibytes * 1024 / 1e6))
    best = min(results)
    return Run(best.seconds, max(run.megabytes for run in results))


def grown(kind: str, lines: int) -> Path:
    path = WORK / f"{kind}-{lines}.log"
    if not path.exists():
        with path.with_suffix(".part").open("wb") as out:
            grow = Path(__file__).with_name("grow.py")
            subprocess.run([sys.executable, grow, kind, str(lines)], stdout=out, check=True)
        path.with_suffix(".part").rename(path)
    return path


def start_of(log: Path, lines: int) -> Path:
    path = log.with_suffix(".start")
    with log.open("rb") as whole, path.open("wb") as out:
        out.writelines(itertools.islice(whole, lines))
    return path


def row(kind: str, name: str, run: Run, speedup: float) -> None:
    print(f"| {kind} | {name} | {run.megabytes:.0f} | {speedup:.0f} |", flush=True)


def main() -> None:
    lines = int(sys.argv[1]) if len(sys.argv) > 1 else 3_000_000
    peer_lines = min(lines, PEER_LINES)
    WORK.mkdir(parents=True, exist_ok=True)
    faults = []
    print("| Log | Command | Peak MB | Times as fast as the peer |")
    print("| --- | --- | ---: | ---: |")
    for kind in ("spray", "auth", "mixed"):
        log = grown(kind, lines)
        peer = measure("fail2ban-regex", start_of(log, peer_lines), "sshd", runs=1)
        row(kind, "fail2ban-regex", peer, 1)
        for command, most in MAX_MEGABYTES.items():
            run = measure(LOGLODE, command, "--year", "2025", log, runs=3)
            speedup = lines / run.seconds / (peer_lines / peer.seconds)
            row(kind, command, run, speedup)
            if run.megabytes >= most:
                faults.append(f"{command} takes {most} MB or more on {kind}")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
