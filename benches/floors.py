#!/usr/bin/env python3
"""Hold each labelled log, and the mean of each set, to its floors in floors.toml.

    floors.py            # exit 1 if any figure is below its floor
    floors.py --write    # print a floors.toml for today's figures

A floor holds for the messages and for the whole lines. A set that is not there is reported.
"""

import argparse
import math
import sys
import tomllib
from pathlib import Path
from statistics import mean

from locations import DATA, LOGLODE
from score import MEASURES, measure, mine

SETS = ("modern", "modern-blind", "loghub")
# A change may cost one log a little where it gains on the others.
SLACK = {"log": 0.02, "mean": 0.0}

Figures = dict[str, float]


def figures(folder: Path, log: str) -> Figures:
    truth = (folder / "truth.txt").read_text(encoding="utf-8").split("\n")[:-1]
    return measure(truth, mine(f"{LOGLODE} analyze --format lines {{}}", folder / log, len(truth)))


def measure_set(name: str) -> dict[str, Figures]:
    """For each log and for the mean, the lower of the figures on messages and on whole lines."""
    folders = sorted(path.parent for path in (DATA / name).glob("*/truth.txt"))
    runs = [{folder.name: figures(folder, log) for folder in folders} for log in ("messages.log", "raw.log")]
    for run in runs if folders else []:
        run["mean"] = {key: mean(row[key] for row in run.values()) for key in MEASURES}
    return {system: {key: min(run[system][key] for run in runs) for key in MEASURES} for system in runs[0]}


def write() -> None:
    print("# GA, FGA, PA and FTA. `floors.py --write` makes this file.")
    for name in SETS:
        print(f"\n[{name}]")
        for system, row in measure_set(name).items():
            slack = SLACK["mean" if system == "mean" else "log"]
            print(f"{system} = {[max(0, math.floor(100 * (row[key] - slack))) / 100 for key in MEASURES]}")


def check() -> int:
    floors = tomllib.loads(Path(__file__).with_name("floors.toml").read_text(encoding="utf-8"))
    faults = 0
    for name in SETS:
        measured = measure_set(name)
        if not measured:
            print(f"Skipped {name}: there are no labelled logs in {DATA / name}.")
            continue
        for system, least in floors[name].items():
            row = measured.get(system, dict.fromkeys(MEASURES, 0.0))
            low = [f"{key} < {floor}" for key, floor in zip(MEASURES, least, strict=True) if row[key] < floor]
            shown = "  ".join(f"{key} {row[key]:.3f}" for key in MEASURES)
            print(f"{name + '/' + system:25}{shown}  {', '.join(low)}".rstrip())
            faults += len(low)
    return faults


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("--write", action="store_true", help="print floors for today's figures")
    if cli.parse_args().write:
        write()
    else:
        sys.exit(check() > 0)


if __name__ == "__main__":
    main()
