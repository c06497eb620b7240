#!/usr/bin/env python3
"""Score the miner on header formats that the labelled logs do not have.

    headers.py [--show FORMAT] [--need GA=0.9,PA=0.9]

Puts the labelled messages of several systems behind made-up headers in the styles of common
logging libraries, with threads, hosts and levels drawn at random, and scores as score.py does.
A perfect header learner would give every format the figures of `bare`.
"""

import argparse
import random
import sys
import tempfile
import uuid
from datetime import datetime, timedelta
from pathlib import Path
from statistics import mean

from locations import DATA, LOGLODE
from score import MEASURES, measure, mine, show

SYSTEMS = ("HDFS", "Zookeeper", "OpenSSH", "BGL")
FORMATS = {
    "bare": "{message}",
    "time only": "{t:%Y/%m/%d %H:%M:%S} {message}",
    "iso only": "{t:%Y-%m-%dT%H:%M:%S}Z {message}",
    "level only": "[{level}] {message}",
    "python basic": "{level}:{module}:{message}",
    "python": "{t:%Y-%m-%d %H:%M:%S},{ms} - {module} - {level} - {message}",
    "loguru": "{t:%Y-%m-%d %H:%M:%S}.{ms} | {level:<8} | {module}:{function}:{number} - {message}",
    "logback": "{t:%H:%M:%S}.{ms} [{thread}] {level:<5} {java} - {message}",
    "spring": "{t:%Y-%m-%dT%H:%M:%S}.{ms}Z {level:>5} {pid} --- [{thread:>15}] {java:<40} : {message}",
    "short year": "{t:%y/%m/%d %H:%M:%S} {level} {module}: {message}",
    "brackets": "[{t:%Y-%m-%dT%H:%M:%S},{ms}][{level:<5}][{java:<25}] [{host}] {message}",
    "level first": "{level:<5} [{thread}] {t:%Y-%m-%d %H:%M:%S},{ms} {file}:{number} - {message}",
    "glog": "{level[0]}{t:%m%d %H:%M:%S.%f} {pid:>7} {file}:{number}] {message}",
    "zap": "{t:%Y-%m-%dT%H:%M:%S}.{ms}Z\t{lower}\t{word}\t{word}/{file}:{number}\t{message}",
    "tracing": "{t:%Y-%m-%dT%H:%M:%S.%f}Z {level:>5} app::{word}: {message}",
    "postgres": "{t:%Y-%m-%d %H:%M:%S}.{ms} UTC [{pid}] {user}@{word} LOG:  {message}",
    "mysql": "{t:%Y-%m-%dT%H:%M:%S.%f}Z {number} [{title}] [MY-0{pid}] [{word}] {message}",
    "nginx error": "{t:%Y/%m/%d %H:%M:%S} [{lower}] {pid}#{pid}: {message}",
    "redis": "{pid}:M {t:%d %b %Y %H:%M:%S}.{ms} {mark} {message}",
    "ruby": "{level[0]}, [{t:%Y-%m-%dT%H:%M:%S.%f} #{pid}] {level:>5} -- {word}: {message}",
    "pipes": "{t:%Y%m%d-%H:%M:%S}:{ms}|{function}|{pid}|{message}",
    "spaced pipes": "{t:%d.%m.%Y %H:%M:%S} | {host} | {thread} | {level} | {request} | {message}",
    "commas": "{t:%Y-%m-%d %H:%M:%S},{level},{word},{message}",
    "padded": "{t:%Y-%m-%d %H:%M:%S}, {title:<21} {upper:<6} {message}",
    "program dash": "[{t:%m.%d %H:%M:%S}] {program} - {message}",
    "plain words": "{t:%Y-%m-%d %H:%M:%S} {level} {user} {word} {message}",
    "host, request": "{t:%Y-%m-%d %H:%M:%S} {host} {request} {level} {message}",
    "epoch": "{pid} {host} {word} {epoch} {number} {message}",
    "relayed": "{epoch} {host} {t:%b %d %H:%M:%S} {host}/{host} {word}[{pid}]: {message}",
    "pairs": "{t:%Y-%m-%dT%H:%M:%S}Z level={lower} pid={pid} thread={word} {message}",
    "one bracket": "[{t:%H:%M:%S} {level}] {message}",
    "task bracket": "[{t:%Y-%m-%d %H:%M:%S},{ms}: {level}/{function}] {message}",
    "event viewer": "{title}\t{t:%m/%d/%Y %I:%M:%S %p}\t{thread}\t{pid}\tNone\t{message}",
    "compose": "{host:<9} | {t:%Y-%m-%d %H:%M:%S} {level} {message}",
}
MIXED = ("python", "logback", "short year", "glog", "nginx error")
CHOICES = {
    "level": ["INFO"] * 6 + ["DEBUG", "WARN", "ERROR"],
    "module": ["app", "app.db", "app.http.server", "worker", "storage.BlockStore"],
    "function": ["run", "handle_request", "Flush_Task", "main"],
    "thread": ["main", "pool-1-thread-3", "http-nio-8080-exec-7", "Timer Thread 2", "scheduler"],
    "java": ["o.e.shop.Orders", "org.example.net.Client", "o.e.Main", "org.example.Cache$Loader"],
    "host": ["web-01", "web-02", "db1", "gate", "node7"],
    "file": ["server.go", "sync.go", "leader.go"],
    "word": ["auth", "storage", "cron", "billing", "api"],
    "user": ["dana", "eli", "noor"],
    "mark": ["*", "#", "-"],
    "upper": ["CORE", "NET"],
    "program": ["browser.exe", "mail.exe *64", "sync.exe", "browser.exe *64"],
}


def dress(messages: list[str], forms: list[str]) -> str:
    rng = random.Random(1)
    now = datetime(2025, 3, 5, 9)
    lines: list[str] = []
    for message in messages:
        now += timedelta(microseconds=rng.randrange(3_000_000))
        words = {name: rng.choice(choices) for name, choices in CHOICES.items()}
        line = rng.choice(forms).format(
            t=now,
            ms=f"{now.microsecond // 1000:03}",
            epoch=1_741_165_200 + len(lines),
            pid=rng.randrange(300, 40_000),
            number=rng.randrange(1, 900),
            request=uuid.UUID(int=rng.getrandbits(128)),
            lower=words["level"].lower(),
            title=words["level"].title(),
            message=message,
            **words,
        )
        lines.append(line + "\n")
    return "".join(lines)


def score(system: str, forms: list[str], verbose: bool) -> dict[str, float]:
    folder = DATA / "loghub" / system
    truth = (folder / "truth.txt").read_text(encoding="utf-8").split("\n")[:-1]
    messages = (folder / "messages.log").read_text(encoding="utf-8").split("\n")[:-1]
    with tempfile.TemporaryDirectory() as scratch:
        log = Path(scratch, "dressed.log")
        log.write_text(dress(messages, forms), encoding="utf-8")
        found = mine(f"{LOGLODE} analyze --format lines {{}}", log, len(truth))
    if verbose:
        show(truth, found)
    return measure(truth, found)


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    cli.add_argument("--show", metavar="FORMAT", help="list one format's wrong templates")
    cli.add_argument("--need", default="", help="exit 1 if any format is below these: GA=0.9,PA=0.9")
    args = cli.parse_args()

    logs = {name: [form] for name, form in FORMATS.items()} | {"mixed": [FORMATS[name] for name in MIXED]}
    worst = dict.fromkeys(MEASURES, 1.0)
    for name, forms in logs.items():
        if args.show in (None, name):
            rows = [score(system, forms, args.show is not None) for system in SYSTEMS]
            means = {figure: mean(row[figure] for row in rows) for figure in MEASURES}
            worst = {figure: min(worst[figure], means[figure]) for figure in MEASURES}
            print(f"{name:15}" + "  ".join(f"{figure} {means[figure]:.3f}" for figure in MEASURES))
    print(f"{'worst':15}" + "  ".join(f"{figure} {worst[figure]:.3f}" for figure in MEASURES))
    needs = (need.split("=") for need in args.need.split(",") if need)
    sys.exit(any(worst[figure] < float(floor) for figure, floor in needs))


if __name__ == "__main__":
    main()
