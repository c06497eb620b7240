#!/usr/bin/env python3
"""Write a log of bare messages in every form of export, and compare what is mined with the plain file.

forms.py LOG    # exit 1 if any form gives other templates or counts, or a warning
"""

import argparse
import csv
import io
import json
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from locations import LOGLODE

TIME = "2025-03-05T10:44:22.123456789Z"


def table(rows: Iterable[list[str]], separator: str = ",", quote_all: bool = False) -> str:
    out = io.StringIO()
    csv.writer(out, delimiter=separator, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL).writerows(
        rows
    )
    return out.getvalue()


def tables(messages: list[str]) -> Iterator[tuple[str, str]]:
    rows = [[TIME, "INFO", message] for message in messages]
    heading = ["Time", "Level", "Message"]
    for name, separator in (("csv", ","), ("tsv", "\t"), ("semicolons", ";")):
        yield name, table([heading, *rows], separator)
    yield "title", table([["Shop log", "", ""], ["", "", ""], heading, *rows, []])
    yield "splunk", table([["_raw", "_time", "host"], *([m, TIME, "gate"] for m in messages)], quote_all=True)
    yield (
        "datadog",
        table([["Date", "Host", "Service", "Content"], *([TIME, "gate", "db", m] for m in messages)]),
    )
    viewer = (["Information", "3/5/2025 10:44:22 AM", "Shop", "7", "None", message] for message in messages)
    yield "event-viewer", table([["Level", "Date and Time", "Source", "Event ID", "Task Category"], *viewer])
    yield (
        "w3c",
        "#Fields: date time x-message\n" + table((["2025-03-05", "10:44:22", m] for m in messages), " "),
    )
    yield "zeek", "#fields\tts\tmsg\n" + "".join(f"1741171462.5\t{message}\n" for message in messages)


def documents(messages: list[str]) -> Iterator[tuple[str, str]]:
    objects = [{"timestamp": TIME, "level": "INFO", "message": message} for message in messages]
    yield "array", json.dumps(objects)
    yield "indented", json.dumps(objects, indent=2)
    yield "objects", "".join(json.dumps(it, indent=2) for it in objects)
    yield "inside", json.dumps({"count": len(objects), "data": {"events": objects}}, indent=1)
    yield "unknown-key", json.dumps([{"at": TIME, "who": "Dana Lee", "a": {"said": m}} for m in messages])
    records = [
        {"timeUnixNano": "1741171462000000000", "body": {"stringValue": message}} for message in messages
    ]
    yield "otlp", json.dumps({"resourceLogs": [{"scopeLogs": [{"logRecords": records}]}]})
    entries = [{"__CURSOR": "s=1", "SYSLOG_IDENTIFIER": "db", "MESSAGE": message} for message in messages]
    yield (
        "json-pretty",
        "".join(json.dumps(it, indent="\t", separators=(",", " : ")) + "\n" for it in entries),
    )
    yield "json-seq", "".join(f"\x1e{json.dumps(it)}\n" for it in entries)
    yield "export", "".join("".join(f"{key}={value}\n" for key, value in it.items()) + "\n" for it in entries)


def prefixed(messages: list[str]) -> Iterator[tuple[str, str]]:
    forms: dict[str, Callable[[int, str], str]] = {
        "compose": lambda n, message: f"db-{n}  | {message}",
        "swarm": lambda n, message: f"db.{n}.k2mzq0c8vvxa@node2    | {message}",
        "kubectl": lambda n, message: f"[pod/db-{n}/app] {TIME} {message}",
        "timestamps": lambda _, message: f"{TIME} {message}",
        "ci": lambda n, message: f"test ({n})\tRun tests\t2025-03-05T10:44:22.1234567Z {message}",
        "time-and-json": lambda _, message: f"2025-03-05 10:44:22 {json.dumps({'msg': message})}",
    }
    for name, form in forms.items():
        yield name, "".join(form(number % 3, message) + "\n" for number, message in enumerate(messages))


def archives(log: Path, folder: Path) -> Iterator[Path]:
    with tarfile.open(folder / "bundle.tar.xz", "w:xz") as tar:
        tar.add(log, "logs/app.log")
    with zipfile.ZipFile(folder / "bundle.zip", "w", zipfile.ZIP_DEFLATED) as bundle:
        bundle.write(folder / "bundle.tar.xz", "inner.tar.xz")
    yield from (folder / "bundle.tar.xz", folder / "bundle.zip")


def mined(log: Path) -> Counter[str]:
    """The templates with their counts, and any warning."""
    done = subprocess.run(
        [LOGLODE, "analyze", "--format", "json", log], capture_output=True, text=True, check=True
    )
    counts = Counter(line for line in done.stderr.splitlines() if line.startswith("warning"))
    for pattern in json.loads(done.stdout)["patterns"]:
        for row in pattern["templates"]:
            counts[row["template"]] += row["count"]
    return counts


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("log", type=Path)
    log: Path = cli.parse_args().log
    messages, plain = log.read_text(encoding="utf-8").split("\n")[:-1], mined(log)
    with tempfile.TemporaryDirectory() as scratch:
        files = list(archives(log, Path(scratch)))
        for name, text in (*tables(messages), *documents(messages), *prefixed(messages)):
            for encoding in ("utf-8", "utf-16"):
                files.append(Path(scratch, f"{name}.{encoding}"))
                files[-1].write_bytes(text.encode(encoding))
        wrong = {file.name: found for file in files if (found := mined(file)) != plain}
    for name, found in wrong.items():
        print(f"{name}: has {list(found - plain)[:2]}, lacks {list(plain - found)[:2]}")
    print(f"{len(files) - len(wrong)} of {len(files)} forms give the plain file's {len(plain)} templates")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
