#!/usr/bin/env python3
"""Score how well a mined pattern file tells new messages from known ones.

    novelty.py target/release/loglode [--show Linux]

Mines the first half of each labelled log (whole lines) and parses the second half.

    known  of later lines whose true template was in the first half, the share that matches
    new    of true templates absent from the first half, the share left unmatched
    alarms how many things `diff` reports whose true template was in the first half
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from locations import DATA


def compare(program: str, earlier: list[bytes], later: list[bytes]) -> tuple[list[bool], list[int]]:
    """Whether each later line matches, and the line, from 0, of each thing that `diff` reports."""
    with tempfile.TemporaryDirectory() as scratch:
        old, new, patterns = (Path(scratch, name) for name in ("old.log", "new.log", "old.pat"))
        old.write_bytes(b"\n".join(earlier) + b"\n")
        new.write_bytes(b"\n".join(later) + b"\n")
        subprocess.run([program, "analyze", old, "-o", patterns], check=True, capture_output=True)
        parsed = subprocess.run([program, "parse", "-p", patterns, new], check=True, capture_output=True)
        words: list[str | Path] = [program, "diff", "--format", "json", "-p", patterns, new]
        news = json.loads(subprocess.run(words, check=False, capture_output=True).stdout)["new"]
    found = [json.loads(row)["pattern"] is not None for row in parsed.stdout.splitlines()]
    return found, [thing["line"] - 1 for thing in news]


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("program")
    cli.add_argument("--data", type=Path, default=DATA / "loghub")
    cli.add_argument("--show", metavar="SYSTEM", help="list one system's misjudged lines")
    cli.add_argument("--need", default="", help="exit 1 if a mean is worse: known=0.9,alarms=3")
    args = cli.parse_args()

    scores: dict[str, list[float]] = {"known": [], "new": [], "alarms": []}
    for folder in sorted(path.parent for path in args.data.glob("*/truth.txt")):
        if args.show not in (None, folder.name):
            continue
        truth = (folder / "truth.txt").read_bytes().split(b"\n")[:-1]
        lines = (folder / "raw.log").read_bytes().split(b"\n")[:-1]
        half = len(lines) // 2
        seen = set(truth[:half])
        found, reported = compare(args.program, lines[:half], lines[half:])
        later = list(zip(truth[half:], lines[half:], found, strict=True))
        unseen = set(truth) - seen
        flagged = unseen & {template for template, _, matched in later if not matched}
        scores["known"].append(mean(matched for template, _, matched in later if template in seen))
        alarms = [number for number in reported if truth[half + number] in seen]
        scores["alarms"].append(len(alarms))
        if unseen:
            scores["new"].append(len(flagged) / len(unseen))
        for number, (template, line, matched) in enumerate(later if args.show else []):
            if number in alarms or (matched and template not in seen):
                print("false alarm" if number in alarms else "missed     ", line.decode(errors="replace"))
        figures = (
            f"known {scores['known'][-1]:.3f}  new {len(flagged)} of {len(unseen)}  alarms {len(alarms)}"
        )
        print(f"{folder.name:15}{figures}")

    means = {name: mean(values) for name, values in scores.items() if values}
    print(f"{'mean':15}" + "  ".join(f"{name} {value:.3f}" for name, value in means.items()))
    needs = (need.split("=") for need in args.need.split(",") if need)
    sys.exit(
        any(
            means[name] > float(bound) if name == "alarms" else means[name] < float(bound)
            for name, bound in needs
        )
    )


if __name__ == "__main__":
    main()
