#!/usr/bin/env python3
"""Measure `listen` beside rsyslog, over a Unix socket and over TCP: listen.py [MESSAGES [RUNS]]

Each turns the same messages into JSON lines in a file. The clock runs from the first message until
the daemon has ended. loglode gets SIGTERM as soon as the last is sent; rsyslog, which would discard
its queue, once it has written the last. Needs Linux and rsyslog. Exits 1 if it loses any or is too slow.
"""

import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from locations import LOGLODE, ROOT

MAX_MEGABYTES = 64
PATIENCE = 120

RSYSLOG = r"""
global(workDirectory="{folder}" processInternalMessages="on")
module(load="imuxsock" SysSock.Use="off")
module(load="imptcp")
input(type="imuxsock" Socket="{folder}/log" RateLimit.Interval="0" IgnoreTimestamp="off" ruleset="events")
input(type="imptcp" address="127.0.0.1" port="{port}" ruleset="events")
template(name="event" type="string" option.json="on" string="{template}\n")
ruleset(name="events" queue.type="FixedArray" queue.size="100000" queue.dequeueBatchSize="2048") {{
    action(type="omfile" file="{folder}/out" template="event" ioBufferSize="256k")
}}
"""
EVENT = (
    '{"date":[%timereported:::date-unixtimestamp%,0],"source":{"appName":"%programname%","pid":%procid%},'
    '"severity":%syslogseverity%,"hardwareid":"0123456789abcdef0123456789abcdef",'
    '"classification":%syslogfacility%,"payload":"%msg%"}'
)


@dataclass(order=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    lost: int


def messages(count: int, host: str) -> list[bytes]:
    """The sample auth log over and over, numbered from 1 in place of the process id."""
    log = (ROOT / "data/samples/auth.log").read_text()
    kinds = re.findall(r"^(.{15}) \S+ ([\w-]+)(?:\[\d+\])?: (.*)$", log, re.MULTILINE)
    chosen = (kinds[index % len(kinds)] for index in range(count))
    return [
        f"<38>{stamp} {host}{program}[{number}]: {text}".encode()
        for number, (stamp, program, text) in enumerate(chosen, 1)
    ]


def wait_until(holds: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not holds():
        if time.monotonic() > deadline:
            sys.exit("the daemon made no progress")
        time.sleep(0.005)


def start(name: str, folder: Path, port: int) -> subprocess.Popen[bytes]:
    if name == "loglode":
        own = ["listen", "--socket", f"{folder}/log", "--tcp", str(port), "-o", f"{folder}/out"]
        return subprocess.Popen([str(LOGLODE), *own], stderr=subprocess.DEVNULL)
    config = folder / "rsyslog.conf"
    config.write_text(RSYSLOG.format(folder=folder, port=port, template=EVENT.replace('"', r"\"")))
    # The variable keeps rsyslog's own messages from the system's socket.
    command = ["/usr/sbin/rsyslogd", "-n", "-iNONE", "-f", str(config)]
    return subprocess.Popen(command, env={"RSYSLOG_DFLT_LOG_INTERNAL": "1"})


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def connect(transport: str, folder: Path, port: int) -> socket.socket:
    is_tcp = transport == "tcp"
    sender = socket.socket() if is_tcp else socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    wait_until(lambda: sender.connect_ex(("127.0.0.1", port) if is_tcp else f"{folder}/log") == 0)
    return sender


def has_written(output: Path, number: int) -> bool:
    if not output.exists():
        return False
    with output.open("rb") as file:
        file.seek(max(0, output.stat().st_size - 1000))
        return b'"pid":%d}' % number in file.read()


def end(daemon: subprocess.Popen[bytes]) -> tuple[float, float]:
    """Its CPU seconds and peak megabytes. The peak that wait4 gives would include this script's."""
    status, kibibytes = Path(f"/proc/{daemon.pid}/status"), 0
    while peak := re.search(r"VmHWM:\s*(\d+)", status.read_text()):
        if not kibibytes:
            os.kill(daemon.pid, signal.SIGTERM)
        kibibytes = int(peak[1])
        time.sleep(0.002)
    usage = os.wait4(daemon.pid, 0)[2]
    daemon.returncode = 0
    return usage.ru_utime + usage.ru_stime, kibibytes * 1024 / 1e6


def count_lost(output: Path, count: int) -> int:
    with output.open("rb") as rows:
        numbers = {int(row.split(b'"pid":', 1)[1].split(b"}", 1)[0]) for row in rows}
    return sum(number not in numbers for number in range(1, count + 1))


def measure(name: str, transport: str, load: list[bytes], count: int) -> Run:
    with tempfile.TemporaryDirectory() as temporary:
        folder, port = Path(temporary), free_port()
        daemon = start(name, folder, port)
        try:
            with connect(transport, folder, port) as sender:
                began = time.perf_counter()
                # No bytecode runs between two sends.
                deque(map(sender.sendall, load), maxlen=0)
            if name == "rsyslog":
                wait_until(lambda: has_written(folder / "out", count))
            cpu_seconds, megabytes = end(daemon)
            seconds = time.perf_counter() - began
        finally:
            daemon.kill()
        return Run(seconds, cpu_seconds, megabytes, count_lost(folder / "out", count))


def compare(transport: str, count: int, runs: int) -> bool:
    """Prints the median run of each, with the most memory and loss of any."""
    load = messages(count, "") if transport == "unix" else [b"\n".join([*messages(count, "gate "), b""])]
    results: dict[str, list[Run]] = {"loglode": [], "rsyslog": []}
    for _ in range(runs):
        for name, own in results.items():
            own.append(measure(name, transport, load, count))
    ours, theirs = (summarise(own) for own in results.values())
    for name, run in zip(results, [ours, theirs], strict=True):
        print(
            f"{transport:5} {name:8} {count / run.seconds:10,.0f} a second {run.cpu_seconds:6.2f} s CPU"
            f" {run.megabytes:6.1f} MB {run.lost:7} lost  {theirs.seconds / run.seconds:.2f}x"
        )
    return ours.lost == 0 and ours.megabytes < MAX_MEGABYTES and ours.seconds <= theirs.seconds


def summarise(runs: list[Run]) -> Run:
    median = sorted(runs)[len(runs) // 2]
    most = max(run.megabytes for run in runs), max(run.lost for run in runs)
    return Run(median.seconds, median.cpu_seconds, *most)


if __name__ == "__main__":
    total = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    repeats = int(sys.argv[2]) if len(sys.argv) > 2 else 3
    sys.exit(0 if all([compare(transport, total, repeats) for transport in ["unix", "tcp"]]) else 1)
