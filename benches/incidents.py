#!/usr/bin/env python3
"""Plant one incident at a time in the second half of each log, and see whether `diff` reports it.

    incidents.py [--peer LOGDELTA] [--show] [--need 0.95]

The first half is the baseline. An incident changes, or follows, a line whose true template is in
the first half, and counts as reported if some news begins on one of its lines.

    level    the line's level becomes the worst that its format has
    trace    a Python or a Java stack trace follows the line
    state    a word of state in the message becomes a bad one
    foreign  a message of another system follows, under this log's header or under its own

A false alarm is news in the unchanged second half whose true template is in the first.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from locations import DATA, LOGLODE

PLANTS = 12
LEVEL = re.compile(r"\b(?:DEBUG|INFO|LOG|WARN|WARNING)\b|(?<= )[DINW](?= \|)")
STATE = re.compile(
    r"(?<![\w./@-])(?:accepted|active|added|approved|closed|completed?|connected|created|done|established|finished"
    r"|granted|ok|opened|ready|received|removed|running|sent|started|starting|stopped|success|successful|succeeded"
    r"|true|up|updated)(?![\w./@=-])",
    re.IGNORECASE,
)
BAD_STATES = ["failed", "aborted", "corrupted", "refused", "degraded"]
TRACES = [
    [
        "Traceback (most recent call last):",
        '  File "shop.py", line 7, in pay',
        "    charge(card)",
        "KeyError: 'card'",
    ],
    [
        "java.lang.IllegalStateException: no card",
        "\tat shop.Till.pay(Till.java:7)",
        "\tat shop.Main.main(Main.java:3)",
    ],
]


@dataclass
class Line:
    raw: str
    message: str
    truth: str

    def saying(self, message: str) -> str:
        start = self.raw.rindex(self.message)
        return self.raw[:start] + message + self.raw[start + len(self.message) :]


# What stands in a line's place, or nothing if this kind of incident cannot happen to it.
Plant = Callable[[Line, random.Random, list[Line]], list[str]]
# The first line of each piece of news, from 1.
Differ = Callable[[Path, Path], list[int]]


def level(line: Line, _: random.Random, __: list[Line]) -> list[str]:
    found = LEVEL.search(line.raw, 0, line.raw.rindex(line.message))
    if not found:
        return []
    return [line.raw[: found.start()] + ("C" if len(found[0]) == 1 else "FATAL") + line.raw[found.end() :]]


def trace(line: Line, chance: random.Random, _: list[Line]) -> list[str]:
    return [line.raw, *chance.choice(TRACES)]


def state(line: Line, chance: random.Random, _: list[Line]) -> list[str]:
    if not (words := list(STATE.finditer(line.message))):
        return []
    word = chance.choice(words)
    return [
        line.saying(line.message[: word.start()] + chance.choice(BAD_STATES) + line.message[word.end() :])
    ]


def foreign(line: Line, chance: random.Random, others: list[Line]) -> list[str]:
    other = chance.choice(others)
    return [line.raw, chance.choice([other.raw, line.saying(other.message)])]


KINDS: dict[str, Plant] = {"level": level, "trace": trace, "state": state, "foreign": foreign}


def report(*words: str | Path) -> dict[str, list[dict[str, int | str]]]:
    done = subprocess.run(words, capture_output=True, check=False)
    if done.returncode > 1:
        sys.exit(done.stderr.decode())
    return dict(json.loads(done.stdout))


def loglode(old: Path, new: Path) -> list[int]:
    return [
        int(news["line"])
        for news in report(LOGLODE, "diff", "--format", "json", "--baseline", old, new)["new"]
    ]


def logdelta(program: Path) -> Differ:
    def differ(old: Path, new: Path) -> list[int]:
        found = report(program, "diff", "--json", old, new)
        news = [finding for finding in found["findings"] if finding["kind"] == "new"] + found[
            "value_findings"
        ]
        return [int(finding["first_target_line_no"]) for finding in news]

    return differ


def read(folder: Path) -> list[Line]:
    files = (
        (folder / name).read_text().split("\n")[:-1] for name in ("raw.log", "messages.log", "truth.txt")
    )
    return [Line(*parts) for parts in zip(*files, strict=True)]


def score(name: str, logs: dict[str, list[Line]], differ: Differ, show: bool) -> Counter[str]:
    half = len(logs[name]) // 2
    earlier, later = logs[name][:half], logs[name][half:]
    others = [line for other, lines in logs.items() if other != name for line in lines]
    seen, chance, counts = {line.truth for line in earlier}, random.Random(name), Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Path(scratch, "old.log"), Path(scratch, "new.log")
        old.write_text("".join(f"{line.raw}\n" for line in earlier))

        def news_in(lines: list[str]) -> list[int]:
            new.write_text("".join(f"{line}\n" for line in lines))
            return differ(old, new)

        raws = [line.raw for line in later]
        unplanted = news_in(raws)
        counts["alarms"] = sum(later[number - 1].truth in seen for number in unplanted)
        places = [at for at, line in enumerate(later) if line.truth in seen and line.message in line.raw]
        for kind, plant in KINDS.items():
            planted = ((at, plant(later[at], chance, others)) for at in chance.sample(places, len(places)))
            for at, lines in [pair for pair in planted if pair[1]][:PLANTS]:
                numbers = news_in(raws[:at] + lines + raws[at + 1 :])
                # A line that was news anyway shows nothing.
                is_found = sum(at < number <= at + len(lines) for number in numbers) > unplanted.count(at + 1)
                counts.update({kind: is_found, f"{kind} planted": 1})
                if show and not is_found:
                    print(f"missed {kind}: {lines[-1][:240]}")
    return counts


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("--data", type=Path, default=DATA / "modern")
    cli.add_argument("--peer", type=Path, metavar="LOGDELTA", help="also run this logdelta")
    cli.add_argument("--show", action="store_true", help="list what loglode misses")
    cli.add_argument("--need", type=float, default=0, help="exit 1 if loglode reports a smaller share")
    args = cli.parse_args()
    logs = {path.parent.name: read(path.parent) for path in sorted(args.data.glob("*/truth.txt"))}
    differs = {"loglode": loglode} | ({"logdelta": logdelta(args.peer)} if args.peer else {})
    shares = {}
    for program, differ in differs.items():
        total = sum(
            (score(name, logs, differ, args.show and differ is loglode) for name in logs), Counter[str]()
        )
        found, planted = (sum(total[kind + suffix] for kind in KINDS) for suffix in ("", " planted"))
        shares[program] = found / planted
        kinds = "  ".join(f"{kind} {total[kind]}/{total[f'{kind} planted']}" for kind in KINDS)
        alarms = total["alarms"] / len(logs)
        print(f"{program:9}{kinds}  all {shares[program]:.1%}  false alarms a log {alarms:.1f}")
    sys.exit(shares["loglode"] < args.need)


if __name__ == "__main__":
    main()
