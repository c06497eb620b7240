#!/usr/bin/env python3
"""Score how well a mined pattern file tells new messages from known ones.

    novelty.py target/release/loglode [--show Linux]

Mines the first half of each labelled log (whole lines) and parses the second half.

    known  of later lines whose true template was in the first half, the share that matches
    new    of true templates absent from the first half, the share left unmatched
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from locations import DATA


def matches(program: str, earlier: list[bytes], later: list[bytes]) -> list[bool]:
    with tempfile.TemporaryDirectory() as scratch:
        old, new, patterns = (Path(scratch, name) for name in ("old.log", "new.log", "old.pat"))
        old.write_bytes(b"\n".join(earlier) + b"\n")
        new.write_bytes(b"\n".join(later) + b"\n")
        subprocess.run([program, "analyze", old, "-o", patterns], check=True, capture_output=True)
        parsed = subprocess.run([program, "parse", "-p", patterns, new], check=True, capture_output=True)
    return [json.loads(row)["pattern"] is not None for row in parsed.stdout.splitlines()]


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("program")
    cli.add_argument("--data", type=Path, default=DATA / "loghub")
    cli.add_argument("--show", metavar="SYSTEM", help="list one system's misjudged lines")
    cli.add_argument("--need", default="", help="exit 1 below these means: known=0.9,new=0.9")
    args = cli.parse_args()

    scores: dict[str, list[float]] = {"known": [], "new": []}
    for folder in sorted(path.parent for path in args.data.glob("*/truth.txt")):
        if args.show not in (None, folder.name):
            continue
        truth = (folder / "truth.txt").read_bytes().split(b"\n")[:-1]
        lines = (folder / "raw.log").read_bytes().split(b"\n")[:-1]
        half = len(lines) // 2
        seen = set(truth[:half])
        found = matches(args.program, lines[:half], lines[half:])
        later = list(zip(truth[half:], lines[half:], found, strict=True))
        unseen = set(truth) - seen
        flagged = unseen & {template for template, _, matched in later if not matched}
        scores["known"].append(mean(matched for template, _, matched in later if template in seen))
        if unseen:
            scores["new"].append(len(flagged) / len(unseen))
        for template, line, matched in later if args.show else []:
            if matched != (template in seen):
                print("missed     " if matched else "false alarm", line.decode(errors="replace"))
        print(f"{folder.name:15}known {scores['known'][-1]:.3f}  new {len(flagged)} of {len(unseen)}")

    means = {name: mean(values) for name, values in scores.items() if values}
    print(f"{'mean':15}" + "  ".join(f"{name} {value:.3f}" for name, value in means.items()))
    needs = (need.split("=") for need in args.need.split(",") if need)
    sys.exit(any(means[name] < float(floor) for name, floor in needs))


if __name__ == "__main__":
    main()
