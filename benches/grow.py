#!/usr/bin/env python3
"""Write a large log for benchmarks: grow.py {auth,mixed,spray} LINES > big.log

    auth   a real Ubuntu auth.log
    mixed  real syslog from Linux, macOS and OpenSSH hosts, interleaved
    spray  a password spray: a user name never seen before on most lines

Real lines are drawn at random and given a new time, process id, addresses and
long numbers, so lines hardly ever repeat. The output depends on the arguments alone.
"""

import random
import re
import sys
from collections.abc import Callable
from datetime import datetime, timedelta

from locations import DATA

SOURCES = {
    "auth": ["logs/ubuntu-auth.log"],
    "mixed": ["logs/ubuntu-auth.log", *(f"loghub/{s}/raw.log" for s in ("Linux", "Mac", "OpenSSH"))],
}
SPRAY = [
    "gate sshd[{pid}]: Invalid user {user} from {ip} port {port}",
    "gate sshd[{pid}]: Failed password for invalid user {user} from {ip} port {port} ssh2",
    "gate sshd[{pid}]: Disconnected from invalid user {user} {ip} port {port} [preauth]",
    "gate sshd[{pid}]: Failed password for root from {ip} port {port} ssh2",
]
STAMP_WIDTH = len("Mar  5 10:44:14 ")
LINES_PER_SECOND = 20
VALUE = re.compile(r"(?P<ip>\b\d+\.\d+\.\d+\.\d+\b)|(?P<pid>(?<=\[)\d+(?=\]))|(?P<port>(?<= )\d{4,5}(?= |$))")


def form(line: str) -> str:
    escaped = line[STAMP_WIDTH:].replace("{", "{{").replace("}", "}}")
    return VALUE.sub(lambda value: f"{{{value.lastgroup}}}", escaped)


def forms(kind: str) -> list[Callable[..., str]]:
    if kind == "spray":
        return [text.format for text in SPRAY]
    logs = ((DATA / name).read_text(encoding="utf-8", errors="replace") for name in SOURCES[kind])
    return [form(line).format for log in logs for line in log.split("\n") if line]


def main() -> None:
    if len(sys.argv) != 3 or sys.argv[1] not in (*SOURCES, "spray"):
        sys.exit(__doc__)
    kind, count = sys.argv[1], int(sys.argv[2])
    rng = random.Random(1)
    addresses = [".".join(str(rng.randrange(1, 224)) for _ in range(4)) for _ in range(50_000)]
    letters = bytes(ord("a") + byte % 26 for byte in range(256))
    choices = forms(kind)
    for start in range(0, count, LINES_PER_SECOND):
        now = datetime(2025, 3, 1) + timedelta(seconds=start // LINES_PER_SECOND)
        stamp = f"{now:%b} {now.day:2} {now:%H:%M:%S} "
        for fill in rng.choices(choices, k=min(LINES_PER_SECOND, count - start)):
            bits = rng.getrandbits(48)
            user = rng.randbytes(9).translate(letters).decode() if kind == "spray" else ""
            ip = addresses[(bits >> 32) % len(addresses)]
            line = fill(pid=300 + (bits & 0xFFFF), port=1024 + (bits >> 16 & 0x7FFF), ip=ip, user=user)
            sys.stdout.write(f"{stamp}{line}\n")


if __name__ == "__main__":
    main()
