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

import re2
from pygrok import Grok
from pyvrl import Transform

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
        # An expression that PCRE refuses finds no line.
        for hit in run("grep", "-anP", "-e", expression, stdin=joined(lines), statuses=(0, 1, 2)):
            index = int(hit.partition(":")[0]) - 1
            match = compiled.search(lines[index])
            found[index] = (name, match.groupdict()) if match else (None, {})
    return found


def grok_definitions(path):
    return dict(line.split(" ", 1) for line in path.read_text().splitlines() if line[:1] not in "#")


def with_pygrok(path, lines):
    rules = [
        (name.removeprefix("LOGLODE_"), Grok(f"%{{{name}}}", custom_patterns_dir=path.parent).match)
        for name in grok_definitions(path)
        if name.startswith("LOGLODE_")
    ]
    return [first_match(rules, line) for line in lines]


def with_oniguruma(path, lines):
    """VRL's `parse_grok` takes no file of definitions, and leaves a type in the field's name."""
    definitions = grok_definitions(path)

    def inlined(expression):
        own = lambda found: inlined(definitions[found[1]]) if found[1] in definitions else found[0]  # noqa: E731
        return re.sub(r"%\{(\w+)\}", own, expression)

    def matcher(expression):
        quoted = re.sub(r'["\\]', r"\\\g<0>", inlined(expression))
        program = Transform(f'{{"found": parse_grok(.message, "{quoted}") ?? null}}')

        def match(line):
            found = program.remap({"message": line})["found"]
            return found and {name.partition(":")[0]: value for name, value in found.items()}

        return match

    rules = [
        (name.removeprefix("LOGLODE_"), matcher(expression))
        for name, expression in definitions.items()
        if name.startswith("LOGLODE_")
    ]
    return [first_match(rules, line) for line in lines]


def with_re2(path, lines):
    def matcher(expression):
        compiled = re2.compile(expression)
        return lambda line: (found := compiled.search(line)) and found.groupdict()

    text = path.read_text().split("\n")[:-1]
    rules = [(name.split()[1], matcher(rule)) for name, rule in zip(text[::2], text[1::2], strict=True)]
    return [first_match(rules, line) for line in lines]


def flattened(event, prefix=""):
    for name, value in event.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def with_vrl(path, lines):
    program = Transform(path.read_text())

    def parsed(line):
        event = program.remap({"message": line})
        own = event.pop("loglode", {})
        if "line" not in own:
            del event["message"]
        return own.get("rule"), dict(flattened(event))

    return [parsed(line) for line in lines]


def with_liblognorm(path, lines):
    rows = map(json.loads, run("lognormalizer", "-r", path, "-e", "json", "-T", stdin=joined(lines)))
    return [(row.pop("event.tags")[0], row) if "event.tags" in row else (None, {}) for row in rows]


def with_patterndb(path, lines):
    run("pdbtool", "test", "--validate", path)
    text = path.read_text()
    names = sorted(set(re.findall(r'@[A-Z]\w+:([\w.]+)[:@]|<value name="([\w.]+)"', text)))
    names = sorted({slot or value for slot, value in names} - {"loglode.pattern"})
    template = "\x1f".join(f"${{{name}}}" for name in [".classifier.rule_id", *names]) + "\n"
    match = ["pdbtool", "match", "-p", path, "-T", template]
    if "${HOST}" in text:
        rows = run(*match, "-f", "-", stdin=joined(lines), statuses=(0, 1))
    else:
        # `-f` would take a syslog header off each line.
        rows = [run(*match, f"--message={line}", statuses=(0, 1))[0] for line in lines]
    cells = (row.split("\x1f") for row in rows)
    return [(rule or None, dict(zip(names, values, strict=True))) for rule, *values in cells]


# Each engine, with the flags of `export` that write its rules.
ENGINES = {
    "regex": (with_regex, ["--to", "regex"]),
    "re2": (with_re2, ["--to", "re2"]),
    "pygrok": (with_pygrok, ["--to", "grok"]),
    "oniguruma": (with_oniguruma, ["--to", "grok"]),
    "exact-grok": (with_pygrok, ["--to", "grok", "--exact"]),
    "vrl": (with_vrl, ["--to", "vrl"]),
    "liblognorm": (with_liblognorm, ["--to", "liblognorm"]),
    "patterndb": (with_patterndb, ["--to", "patterndb"]),
    "exact-patterndb": (with_patterndb, ["--to", "patterndb", "--exact"]),
}


def filled(fields):
    return {name: value for name, value in fields.items() if value not in ("", None)}


def are_same(found, wanted):
    def is_same(value, text):
        return value == text if isinstance(value, str) else value == type(value)(text)

    return found.keys() == wanted.keys() and all(is_same(found[name], wanted[name]) for name in found)


def compare(engine, patterns, lines, parsed, options):
    """Prints how many lines agree, and tells whether they are enough."""
    find, flags = ENGINES[engine]
    with tempfile.TemporaryDirectory() as folder:
        rules = Path(folder, "rules")
        export = [LOGLODE, "export", *flags, "--all", "--names", options.names, patterns, "-o", rules]
        warnings = subprocess.run(export, capture_output=True, text=True, check=True).stderr
        found = find(rules, lines)
    warned = set(re.findall(r":\d+ \((\w+)\)", warnings))
    exact, padded, foretold, others = 0, 0, 0, []
    for line, row, (rule, fields) in zip(lines, parsed, found, strict=True):
        wanted, fields = filled(row.get("fields", {})), filled(fields)
        if engine in ("regex", "re2"):
            wanted = {name.replace(".", "_"): value for name, value in wanted.items()}
        pattern = rule and re.split("[_-]", rule)[0]
        is_same_pattern = pattern == row["pattern"]
        if is_same_pattern and are_same(fields, wanted):
            exact += 1
        elif (
            is_same_pattern
            and engine in ("liblognorm", "patterndb")
            and {name: value.rstrip() for name, value in fields.items()} == wanted
        ):
            # These cannot trim a field, and the export warns of that.
            padded += 1
        else:
            foretold += options.warned and bool(warned & {pattern, row["pattern"]})
            others.append(
                f"    {line}\n      parse: {row['pattern']} {wanted}\n      {engine}: {rule} {fields}"
            )
    share = 100 * (exact + padded) / len(lines)
    remark = f", {padded} of them but for a space after a value" if padded else ""
    remark += f"; {foretold} others were warned of" if foretold else ""
    print(f"  {engine:15} {share:6.2f}%: {exact + padded} of {len(lines)} lines agree{remark}")
    for difference in others[:: max(1, len(others) // max(1, options.show))][: options.show]:
        print(difference)
    return 100 * (exact + padded + foretold) / len(lines) >= options.least


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("log", type=Path)
    parser.add_argument("--patterns", help="default: those mined from the log")
    parser.add_argument("--to", nargs="+", choices=ENGINES, default=list(ENGINES))
    parser.add_argument("--least", type=float, default=99, help="the percentage that must agree")
    parser.add_argument("--warned", action="store_true", help="excuse patterns that were warned of")
    parser.add_argument("--names", choices=["own", "ecs"], default="own")
    parser.add_argument("--show", type=int, default=2, help="how many differences to print")
    options = parser.parse_args()

    print(options.log)
    with tempfile.NamedTemporaryFile(suffix=".pat") as mined:
        patterns = options.patterns or mined.name
        if not options.patterns:
            run(LOGLODE, "analyze", options.log, "-o", patterns)
        # Numbers stay text, as the other parsers give them.
        rows = run(LOGLODE, "parse", "--names", options.names, "-p", patterns, options.log)
        parsed = [json.loads(row, parse_int=str, parse_float=str) for row in rows]
        all_lines = options.log.read_text(errors="replace").split("\n")
        lines = [all_lines[int(row["line"]) - 1] for row in parsed]
        passed = [compare(engine, patterns, lines, parsed, options) for engine in options.to]
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()
