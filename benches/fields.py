#!/usr/bin/env python3
"""Score mined rules against the fields that hand-written parsers extract.

    fields.py target/release/loglode
    fields.py target/release/loglode --show haproxy     # what became of each value

Each product has `raw.log` and, in `fields.jsonl`, the values expected of each record. The log
is mined, then parsed with its own patterns. Figures are percentages.

    EXTRACTED  share of expected values that are exactly the value of some field
    NAMED      share of those with a neutral meaning that come under a label with that meaning
    WRONG      share of addresses, ports, users, levels and pids that contradict the expected
               fields, among those that the expected fields can confirm or contradict
    ANON       share of output fields that have only a type for a name
    RECORDS    whether the scored lines make as many records as expected; if not, how many
    PAT/100    patterns for each 100 records of the whole log
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import Any

from locations import DATA

ANONYMOUS = re.compile(r"string|notspace|integer|float|hex|time|ip|ipv[46]|mac|url|email|uuid|path|host")
LABELS = {
    "src_ip": r"(src|source|client|remote)_?(ip|ipv[46]|host|addr)",
    "src_port": r"(src|source|client|remote)_?port",
    "dst_ip": r"(dst|dest|server)_?(ip|ipv[46]|host|addr)",
    "dst_port": r"(dst|dest|server)_?port",
    "user": r"(src|dst)?(user|username|email|uid)",
    "level": r"severity|level|priority",
    "pid": r"sessionid|pid",
    "host": r"apphost|appip(v[46])?|hostname",
    "program": r"appname|program|component|command",
    "http_method": r"method|action",
    "http_status": r"status",
    "url_path": r"object|request|uri",
    "bytes": r"bytes(sent|recv)?|size",
    "protocol": r"protocol|proto",
    "action": r"action|status|method",
    "duration": r"duration|elapsed",
}
JUDGED = ("src_ip", "src_port", "dst_ip", "dst_port", "user", "level", "pid")
MEASURES = ("EXTRACTED", "NAMED", "WRONG", "ANON", "PAT/100")

Field = tuple[str, str]  # a name without the number of its repeat, and a value


def within(part: str, whole: str) -> bool:
    return re.search(rf"(?<![^\W_]){re.escape(part)}(?![^\W_])", whole) is not None


def named(meaning: str, field: Field, text: str) -> bool:
    """Whether the field has a label with this meaning, or the name of the log's own key."""
    name, value = field
    keyed = rf"\b{re.escape(name)}\W?\s*[=:]\s*\W?{re.escape(value)}"
    return not ANONYMOUS.fullmatch(name) and bool(
        re.fullmatch(LABELS[meaning], name) or re.search(keyed, text, re.IGNORECASE)
    )


def verdicts(expected: dict[str, str], other: list[str], fields: list[Field]) -> Iterator[tuple[Field, bool]]:
    """Each labelled field that can be judged, and whether it is wrong. A bad boundary is not wrong."""
    for meaning in JUDGED:
        claims = [field for field in fields if re.fullmatch(LABELS[meaning], field[0])]
        want = expected.get(meaning)
        right = [field for field in claims if want and (within(want, field[1]) or within(field[1], want))]
        for name, value in claims:
            if (name, value) in right:
                yield (name, value), False
            elif value in (v for m, v in expected.items() if m not in ("host", meaning)):
                yield (name, value), True
            elif name.endswith(("host", "uid", "email")) or (meaning in ("user", "pid") and value in other):
                continue  # It may well be another thing: a name beside an address, a second user.
            elif want and not right:
                yield (name, value), True


def run(loglode: str, log: Path) -> tuple[int, dict[int, dict[str, Any]]]:
    """The number of mined patterns, and the parsed records by their first line."""
    with tempfile.TemporaryDirectory() as folder:
        patterns = Path(folder, "mined.pat")
        subprocess.run([loglode, "analyze", log, "-o", patterns], check=True, capture_output=True)
        parsed = subprocess.run([loglode, "parse", "-p", patterns, log], check=True, capture_output=True)
        count = sum(line[:1] not in b"#" for line in patterns.read_bytes().splitlines())
    records = (json.loads(line, parse_float=str) for line in parsed.stdout.splitlines())  # keeps `0.10`
    return count, {record["line"]: record for record in records}


def flatten(records: list[dict[str, Any]]) -> list[Field]:
    pairs = (pair for r in records for part in ("fields", "extra") for pair in r.get(part, {}).items())
    return [(re.sub(r"_\d+$", "", name), str(value)) for name, value in pairs]


def tally(loglode: str, folder: Path, show: bool) -> Counter[str]:
    lines = (folder / "raw.log").read_bytes().decode().split("\n")
    patterns, parsed = run(loglode, folder / "raw.log")
    n = Counter({"patterns": patterns, "mined": len(parsed)})
    for row in map(json.loads, (folder / "fields.jsonl").read_text().splitlines()):
        span = range(row["line"], row["line"] + row["lines"])
        text = "\n".join(lines[span.start - 1 : span.stop - 1])
        records = [parsed[line] for line in span if line in parsed]
        fields, expected = flatten(records), row["fields"]
        other = expected.pop("other")
        wanted = [*expected.values(), *other]
        missed = [value for value in wanted if all(value != found for _, found in fields)]
        good = [m for m, v in expected.items() if any(f[1] == v and named(m, f, text) for f in fields)]
        judged = list(verdicts(expected, other, fields))
        wrong = [field for field, bad in judged if bad]
        n.update(rows=1, records=len(records), fields=len(fields), judged=len(judged), wrong=len(wrong))
        n.update(wanted=len(wanted), missed=len(missed), neutral=len(expected), named=len(good))
        n.update(anonymous=sum(bool(ANONYMOUS.fullmatch(name)) for name, _ in fields))
        if show:
            print(f"{text}\n  expected {expected} {other}\n  got {fields}")
            print(f"  missed {missed}\n  named {good}\n  wrong {wrong} of {len(judged)}\n")
    return n


def measures(n: Counter[str]) -> list[float | None]:
    shares = [
        (n["wanted"] - n["missed"], n["wanted"]),
        (n["named"], n["neutral"]),
        (n["wrong"], n["judged"]),
        (n["anonymous"], n["fields"]),
        (n["patterns"], n["mined"]),
    ]
    return [100 * part / whole if whole else None for part, whole in shares]


def report(name: str, rows: object, values: list[float | None], records: str) -> None:
    cells = "".join(f"{'-':>10}" if value is None else f"{value:10.1f}" for value in values)
    print(f"{name:16}{rows:>6}{cells}  {records}".rstrip())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("loglode")
    parser.add_argument("--data", type=Path, default=DATA / "fields")
    parser.add_argument("--show", metavar="PRODUCT")
    parser.add_argument("--need", default="", help="exit 1 unless the means are: 'NAMED>80,WRONG<2'")
    args = parser.parse_args()
    folders = [path.parent for path in sorted(args.data.glob("*/fields.jsonl"))]
    chosen = [folder for folder in folders if args.show in (None, folder.name)]
    tallies = {folder.name: tally(args.loglode, folder, bool(args.show)) for folder in chosen}
    if not tallies:
        parser.error("no such products")
    print(f"{'':16}{'N':>6}{''.join(f'{name:>10}' for name in MEASURES)}  RECORDS")
    for name, n in tallies.items():
        report(name, n["rows"], measures(n), "ok" if n["records"] == n["rows"] else str(n["records"]))
    table = [measures(n) for n in tallies.values()]
    columns = ([v for v in column if v is not None] for column in zip(*table, strict=True))
    joined = sum(n["records"] == n["rows"] for n in tallies.values())
    means = {name: mean(column) if column else None for name, column in zip(MEASURES, columns, strict=True)}
    report("mean", "", list(means.values()), f"{joined}/{len(tallies)}")
    needs = re.findall(r"(\w+)([<>])([\d.]+)", args.need)
    sys.exit(any(((means[name] or 0) > float(bound)) != (sign == ">") for name, sign, bound in needs))


if __name__ == "__main__":
    main()
