#!/usr/bin/env python3
"""Score a template miner against labelled logs.

    score.py --run 'target/release/loglode analyze --format lines {}'
    score.py --run '...' --raw              # whole lines, headers included
    score.py --run '...' --show Linux       # the templates that went wrong

The command gets a log in place of {} and prints one JSON object per input line,
in order, with a "template" in which each variable is written <*>.

The measures are those of Jiang et al., "A Large-Scale Evaluation for Log Parsing
Techniques" (ISSTA 2024):

    GA   share of lines whose group holds exactly the lines of their true group
    FGA  F1 over groups that are exactly right
    PA   share of lines whose template text is right
    FTA  F1 over groups that are exactly right and whose text is right

Text is compared after `normalise`, on both sides, so figures compare only with
others from this script.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path
from statistics import mean

from locations import DATA

SLOT = "<*>"
MEASURES = ("GA", "FGA", "PA", "FTA")
PIECE = re.compile(r"""[,;:=|"'()\[\]{}]|[^\s,;:=|"'()\[\]{}]+""")
NUMBER = re.compile(r"[-+]?(\d[\d.]*|0x[0-9a-fA-F]+)")


@cache
def normalise(template: str) -> tuple[str, ...]:
    """Drop what labellers disagree on: spacing, and where a variable starts and ends."""
    out: list[str] = []
    for piece in PIECE.findall(template):
        if SLOT in piece or NUMBER.fullmatch(piece):
            if out[-2:] in ([SLOT, ":"], [SLOT, ","]):
                out.pop()
            if out[-1:] != [SLOT]:
                out.append(SLOT)
        elif piece not in ('"', "'", "."):
            out.append(piece)
    return tuple(out)


def groups(templates: list[str]) -> dict[str, list[int]]:
    lines: dict[str, list[int]] = defaultdict(list)
    for number, template in enumerate(templates):
        lines[template].append(number)
    return lines


def measure(truth: list[str], found: list[str]) -> dict[str, float]:
    true_groups, found_groups = groups(truth), groups(found)
    exact = [t for t, lines in found_groups.items() if true_groups[truth[lines[0]]] == lines]
    worded = [t for t in exact if normalise(t) == normalise(truth[found_groups[t][0]])]
    both = len(true_groups) + len(found_groups)
    return {
        "GA": sum(len(found_groups[t]) for t in exact) / len(truth),
        "FGA": 2 * len(exact) / both,
        "PA": mean(normalise(a) == normalise(b) for a, b in zip(truth, found, strict=True)),
        "FTA": 2 * len(worded) / both,
    }


def mine(command: str, log: Path, expected: int) -> list[str]:
    words = [word.replace("{}", str(log)) for word in shlex.split(command)]
    done = subprocess.run(words, capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"{log.parent.name}: exit {done.returncode}: {done.stderr.decode()[-200:]}")
    found = [json.loads(row)["template"] for row in done.stdout.splitlines()]
    if len(found) != expected:
        sys.exit(f"{log.parent.name}: {len(found)} rows for {expected} lines")
    return found


def show(truth: list[str], found: list[str]) -> None:
    found_groups = groups(found)
    for template, lines in sorted(groups(truth).items(), key=lambda item: -len(item[1])):
        got = Counter(found[number] for number in lines)
        first = found[lines[0]]
        if found_groups[first] == lines and normalise(first) == normalise(template):
            continue
        print(f"want {len(lines):6} {template}")
        for text, count in got.most_common(3):
            print(f"  got {count:5} of {len(found_groups[text])}: {text}")


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("--run", required=True, help="the miner's command; {} is the log")
    cli.add_argument("--data", type=Path, default=DATA / "loghub")
    cli.add_argument("--raw", action="store_true", help="give whole lines, not only the messages")
    cli.add_argument("--show", metavar="SYSTEM", help="list one system's wrong templates")
    cli.add_argument("--need", default="", help="exit 1 below these means: GA=0.9,FTA=0.7")
    args = cli.parse_args()

    rows = []
    for folder in sorted(path.parent for path in args.data.glob("*/truth.txt")):
        if args.show not in (None, folder.name):
            continue
        truth = (folder / "truth.txt").read_text(encoding="utf-8").split("\n")[:-1]
        log = folder / ("raw.log" if args.raw else "messages.log")
        found = mine(args.run, log, len(truth))
        if args.show:
            show(truth, found)
        rows.append(measure(truth, found))
        figures = "  ".join(f"{name} {rows[-1][name]:.3f}" for name in MEASURES)
        print(f"{folder.name:15}{figures}  {len(set(found))} templates for {len(set(truth))}")
    if not rows:
        sys.exit("no labelled logs found")

    means = {name: mean(row[name] for row in rows) for name in MEASURES}
    print(f"{'mean':15}" + "  ".join(f"{name} {means[name]:.3f}" for name in MEASURES))
    needs = (need.split("=") for need in args.need.split(",") if need)
    sys.exit(any(means[name] < float(floor) for name, floor in needs))


if __name__ == "__main__":
    main()
