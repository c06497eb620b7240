"""Runs exported rules in the real programs, and compares what they find with `loglode parse`.

A line agrees if the program picks the same pattern and gives the same fields with the same values.
An empty field and a missing one are the same. Exits 1 if too few lines agree.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pygrok import Grok

LOGLODE = os.environ.get("LOGLODE", "loglode")


def run(*command, stdin=None, statuses=(0,)):
    done = subprocess.run(command, input=stdin, capture_output=True, timeout=100)
    if done.returncode not in statuses:
        sys.exit(f"{command[0]} failed: {(done.stdout + done.stderr).decode(errors='replace')[-3000:]}")
    return done.stdout.decode(errors="replace").split("\n")[:-1]


def joined(lines):
    return "".join(line + "\n" for line in lines).encode()


def first_match(rules, line):
    for name, match in rules:
        if (fields := match(line)) is not None:
            return name, fields
    return None, {}


def with_regex(path, lines):
    """`grep -P` picks the rule. It cannot show groups, so Python's `re` reads the fields."""
    found = [(None, {})] * len(lines)
    for expression in reversed(path.read_text().splitlines()):
        name = re.search(r"\(\?#(\w+)\)$", expression)[1]
        compiled = re.compile(expression)
        for hit in run("grep", "-anP", "-e", expression, stdin=joined(lines), statuses=(0, 1)):
            index = int(hit.partition(":")[0]) - 1
            match = compiled.search(lines[index])
            found[index] = (name, match.groupdict()) if match else (None, {})
    return found


def with_grok(path, lines):
    definitions = [line.split(" ", 1) for line in path.read_text().splitlines() if line[:1] not in "#"]
    rules = [
        (name.removeprefix("LOGLODE_"), Grok(f"%{{{name}}}", custom_patterns_dir=path.parent).match)
        for name, _ in definitions
    ]
    return [first_match(rules, line) for line in lines]


def with_liblognorm(path, lines):
    rows = map(json.loads, run("lognormalizer", "-r", path, "-e", "json", "-T", stdin=joined(lines)))
    return [(row.pop("event.tags")[0], row) if "event.tags" in row else (None, {}) for row in rows]


def with_patterndb(path, lines):
    run("pdbtool", "test", "--validate", path)
    text = path.read_text()
    names = sorted(set(re.findall(r'@PCRE:(\w+):|<value name="(\w+)"', text)))
    names = sorted({slot or value for slot, value in names})
    template = "\x1f".join(f"${{{name}}}" for name in [".classifier.rule_id", *names]) + "\n"
    match = ["pdbtool", "match", "-p", path, "-T", template]
    if "${HOST}" in text:
        rows = run(*match, "-f", "-", stdin=joined(lines), statuses=(0, 1))
    else:
        # `-f` would take a syslog header off each line.
        rows = [run(*match, f"--message={line}", statuses=(0, 1))[0] for line in lines]
    cells = (row.split("\x1f") for row in rows)
    return [(rule or None, dict(zip(names, values, strict=True))) for rule, *values in cells]


ENGINES = {
    "regex": with_regex,
    "grok": with_grok,
    "liblognorm": with_liblognorm,
    "patterndb": with_patterndb,
}


def filled(fields):
    return {name: value for name, value in fields.items() if value not in ("", None)}


def compare(target, patterns, lines, parsed, options):
    """Prints how many lines agree, and tells whether they are enough."""
    with tempfile.TemporaryDirectory() as folder:
        rules = Path(folder, "rules")
        run(LOGLODE, "export", "--to", target, patterns, "-o", rules)
        found = ENGINES[target](rules, lines)
    exact, padded, others = 0, 0, []
    for line, row, (rule, fields) in zip(lines, parsed, found, strict=True):
        wanted, fields = filled(row.get("fields", {})), filled(fields)
        is_same_pattern = (rule and re.split("[_-]", rule)[0]) == row["pattern"]
        trimmed = {name: value.rstrip() for name, value in fields.items()}
        if is_same_pattern and fields == wanted:
            exact += 1
        elif is_same_pattern and target == "liblognorm" and trimmed == wanted:
            # liblognorm cannot trim a field, and the export warns of that.
            padded += 1
        else:
            others.append(
                f"    {line}\n      parse: {row['pattern']} {wanted}\n      {target}: {rule} {fields}"
            )
    share = 100 * (exact + padded) / len(lines)
    remark = f", {padded} of them but for a space after a value" if padded else ""
    print(f"  {target:10} {share:6.2f}%: {exact + padded} of {len(lines)} lines agree{remark}")
    for difference in others[:: max(1, len(others) // options.show)][: options.show]:
        print(difference)
    return share >= options.least


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("log", type=Path)
    parser.add_argument("--patterns", help="default: those mined from the log")
    parser.add_argument("--to", nargs="+", choices=ENGINES, default=list(ENGINES))
    parser.add_argument("--least", type=float, default=99, help="the percentage that must agree")
    parser.add_argument("--show", type=int, default=2, help="how many differences to print")
    options = parser.parse_args()

    print(options.log)
    with tempfile.NamedTemporaryFile(suffix=".pat") as mined:
        patterns = options.patterns or mined.name
        if not options.patterns:
            run(LOGLODE, "analyze", options.log, "-o", patterns)
        # Numbers stay text, as the other parsers give them.
        rows = run(LOGLODE, "parse", "-p", patterns, options.log)
        parsed = [json.loads(row, parse_int=str, parse_float=str) for row in rows]
        all_lines = options.log.read_text(errors="replace").split("\n")
        lines = [all_lines[int(row["line"]) - 1] for row in parsed]
        passed = [compare(target, patterns, lines, parsed, options) for target in options.to]
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()
