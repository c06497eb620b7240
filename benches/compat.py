#!/usr/bin/env python3
"""Check that a new build keeps what a released one offered: compat.py RELEASED NEW

The released binary mines each real log and stores patterns and a summary. With those files the
new binary must give the same ids and fields, find nothing new or wrong, and count the same
messages. Its JSON must keep every key, and its commands every flag.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from locations import DATA

AUTH = DATA / "logs/ubuntu-auth.log"
LOGS = sorted([*DATA.glob("loghub/*/raw.log"), *DATA.glob("modern/*/raw.log"), *DATA.glob("logs/*.log")])


def run(*words: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(words, capture_output=True, check=False)


def rows(*words: str | Path) -> list[dict[str, Any]]:
    return [json.loads(row) for row in run(*words).stdout.splitlines()]


def keys(value: object, path: str = "") -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from keys(item, path)
    elif isinstance(value, dict) and not path.endswith(("_counts", "_categories", "when")):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys(item, f"{path}.{key}")


def stored_files(old: str, new: str, log: Path, scratch: Path) -> Iterator[str]:
    patterns, summary = scratch / "old.pat", scratch / "old.sum"
    patterns.write_bytes(run(old, "analyze", log).stdout)
    summary.write_bytes(run(old, "summarize", log).stdout)
    before, after = (rows(program, "parse", "-p", patterns, log) for program in (old, new))
    same = sum(
        (a["line"], a["pattern"]) == (b["line"], b["pattern"]) and a["fields"].items() <= b["fields"].items()
        for a, b in zip(before, after, strict=False)
    )
    if not same == len(before) == len(after) > 0:
        yield f"{same} of {len(before)} records parse as before"
    if run(new, "diff", "-p", patterns, log).returncode:
        yield "diff finds news in the log that was mined"
    if run(new, "check", patterns).returncode > run(old, "check", patterns).returncode:
        yield "check refuses the pattern file"
    report = json.loads(run(new, "analyze", "--summary", summary, "--format", "json").stdout or "{}")
    if sum(pattern["count"] for pattern in report.get("patterns", [])) != len(before):
        yield "the summary does not open whole"


def interface(old: str, new: str) -> Iterator[str]:
    other = DATA / "loghub/OpenSSH/raw.log"
    reports: list[list[str | Path]] = [["analyze"], ["diff", "--baseline", other], ["detect"]]
    for words in reports:
        was, now = (
            set(keys(json.loads(run(p, *words, "--format", "json", AUTH).stdout))) for p in (old, new)
        )
        yield from (f"{words[0]} lost the key {key}" for key in sorted(was - now))
    was, now = (set(keys(rows(program, "events", AUTH))) for program in (old, new))
    yield from (f"events lost the key {key}" for key in sorted(was - now))
    for command in re.findall(r"^  ([a-z]+)  ", run(old, "--help").stdout.decode(), re.MULTILINE):
        was, now = (
            set(re.findall(r"--[a-z][a-z-]+", run(p, command, "--help").stdout.decode())) for p in (old, new)
        )
        yield from (f"{command} lost {flag}" for flag in sorted(was - now) if command != "help")


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    old, new = sys.argv[1:]
    faults = list(interface(old, new))
    with tempfile.TemporaryDirectory() as scratch:
        for log in LOGS:
            faults += (
                f"{log.relative_to(DATA)}: {fault}" for fault in stored_files(old, new, log, Path(scratch))
            )
    print(*faults, f"{len(faults)} breaks in {len(LOGS)} logs", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
