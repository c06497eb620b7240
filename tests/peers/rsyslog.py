"""Runs an exported rulebase in a real rsyslog, configured as the rulebase's heading says.

Lines come from a file, over TCP on loopback, and through a temporary local socket.
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LOGLODE = os.environ.get("LOGLODE", "loglode")
SYSLOG = "Mar  5 10:44:22 gate sensor[7]: probe {} reads {} degrees"
PLAIN = "Mar 05 11:47:46: probe {} reads {} degrees"


def wait_for(condition, what):
    deadline = time.monotonic() + 20
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"rsyslog: no {what}")
        time.sleep(0.05)


def check(folder, template, local_message):
    log, rulebase, out = folder / "a.log", folder / "a.rulebase", folder / "out"
    log.write_text("".join(template.format(probe, 20 + probe) + "\n" for probe in range(30)))
    subprocess.run([LOGLODE, "analyze", log, "-o", folder / "a.pat"], check=True)
    subprocess.run([LOGLODE, "export", "--to", "liblognorm", folder / "a.pat", "-o", rulebase], check=True)
    advice = [line[1:] for line in rulebase.read_text().splitlines() if line.startswith("#   ")]
    log.write_text(template.format(1, -4) + "\n")
    (folder / "rsyslog.conf").write_text(
        f"""global(workDirectory="{folder}")
module(load="imfile" mode="polling" pollingInterval="1")
module(load="imtcp")
module(load="imuxsock" sysSock.use="off")
input(type="imfile" file="{log}" tag="file")
input(type="imtcp" address="127.0.0.1" port="0" listenPortFileName="{folder}/port")
input(type="imuxsock" socket="{folder}/socket")
template(name="fields" type="string" string="%$!%\\n")
"""
        + "\n".join(advice).replace("/etc/rsyslog.d/loglode.rulebase", str(rulebase))
        + f'\naction(type="omfile" file="{out}" template="fields")\n'
    )
    daemon = subprocess.Popen(["rsyslogd", "-n", "-f", folder / "rsyslog.conf", "-i", folder / "pid"])

    def readings():
        rows = [json.loads(row) for row in out.read_text().splitlines() if row] if out.exists() else []
        return {row["probe"]: row for row in rows if "probe" in row}

    try:
        port = folder / "port"
        wait_for(lambda: (folder / "socket").exists() and port.exists() and port.read_text(), "listener")
        with socket.create_connection(("127.0.0.1", int(port.read_text()))) as remote:
            header = "<13>" if template == SYSLOG else "<13>Mar  5 10:44:22 gate relay: "
            remote.sendall(f"{header}{template.format(2, -5)}\n".encode())
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as local:
            local.sendto(f"<13>Mar  5 10:44:22 sensor[7]: {local_message}".encode(), str(folder / "socket"))
        wait_for(lambda: len(readings()) == 3, "three parsed lines")
    finally:
        daemon.terminate()
        daemon.wait()
    for probe, degrees in [("1", "-4"), ("2", "-5"), ("3", "-6")]:
        row = readings()[probe]
        assert degrees in row.values() and "unparsed-data" not in row, row
        assert not row["msgtime"].endswith(":"), row


def main():
    os.environ["PATH"] += os.pathsep + "/usr/sbin"
    for template, local_message in [(SYSLOG, "probe 3 reads -6 degrees"), (PLAIN, PLAIN.format(3, -6))]:
        with tempfile.TemporaryDirectory() as folder:
            check(Path(folder), template, local_message)
    print("rsyslog parses lines from a file, from TCP and from a local socket.")


if __name__ == "__main__":
    main()
