"""Sends to `loglode listen` with the real logger, directly and through a real rsyslog."""

import json
import logging.handlers
import os
import re
import socket
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "docs/listen.md"
PATIENCE = 30
SEVERITIES = {"emerg": 1, "alert": 2, "crit": 2, "err": 3, "warning": 3, "notice": 4, "info": 4, "debug": 5}
CLASSIFICATIONS = [1, 0, 2, 0x20, 4, 0, 0, 1, 0x42, 0, 4, 2, 2, 4, 0, 0] + [1 << bit for bit in range(32, 40)]
HELLO = ["-p", "auth.info", "-t", "sshd", "--id=100"]


class Listen(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.socket = str(self.folder / "log")
        command = [os.environ["LOGLODE"], "listen", "--socket", self.socket, "--udp", "0", "--tcp", "0"]
        self.daemon = self.start(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self.ports = dict(re.findall(r"(udp|tcp) 127\.0\.0\.1:(\d+)", self.daemon.stderr.readline()))

    def start(self, command, **options):
        process = self.enterContext(subprocess.Popen(command, **options))
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        self.addCleanup(watchdog.cancel)
        self.addCleanup(process.terminate)
        return process

    def logger(self, target, *args, **options):
        """`target` is `udp`, `tcp` or the path of a socket, so the system's own is never used."""
        if target in self.ports:
            where = [f"--{target}", "--server", "127.0.0.1", "--port", self.ports[target]]
        else:
            where = ["-u", target, "--socket-errors=on"]
        environment = {**os.environ, "TZ": "UTC"}
        subprocess.run(["logger", *where, *args], check=True, env=environment, text=True, **options)

    def event(self):
        return json.loads(self.daemon.stdout.readline())

    def assert_hello(self, payload="hello"):
        event = self.event()
        self.assertAlmostEqual(event["date"][0], time.time(), delta=PATIENCE)
        self.assertEqual(
            [event[key] for key in ["severity", "classification", "source", "payload"]],
            [4, 4, {"appName": "sshd", "pid": 100}, payload],
        )

    def test_every_transport_and_form(self):
        for target, *framing in [[self.socket], ["udp"], ["tcp"], ["tcp", "--octet-count"]]:
            for form in [[], ["--rfc3164"], ["--rfc5424"], ["--rfc5424=notime,nohost"]]:
                with self.subTest(target=target, framing=framing, form=form):
                    self.logger(target, *framing, *form, *HELLO, "hello")
                    self.assert_hello()

    def test_a_newline_stays_in_its_event(self):
        payload = "one\n<38>Mar  5 10:44:22 sshd[1]: two"
        for target, *framing in [[self.socket], ["udp"], ["tcp", "--octet-count"]]:
            self.logger(target, *framing, *HELLO, payload)
            self.assert_hello(payload)

    def test_pythons_own_handler(self):
        for target, kind in [("tcp", socket.SOCK_STREAM), ("udp", socket.SOCK_DGRAM)]:
            handler = logging.handlers.SysLogHandler(("127.0.0.1", int(self.ports[target])), socktype=kind)
            self.addCleanup(handler.close)
            for number in range(3):
                handler.emit(logging.makeLogRecord({"msg": f"app: hello {number}", "levelname": "ERROR"}))
            self.assertEqual([self.event()["payload"] for _ in range(3)], ["hello 0", "hello 1", "hello 2"])

    def test_every_severity(self):
        for name, severity in SEVERITIES.items():
            self.logger(self.socket, "-p", f"user.{name}", "hello")
            self.assertEqual(self.event()["severity"], severity, name)

    def test_every_facility(self):
        # logger turns the kernel's facility into the user's, so that one is sent by hand.
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as kernel:
            kernel.sendto(b"<6>Mar  5 10:44:22 kernel: hello", self.socket)
        lines = "".join(f"<{8 * facility + 6}>hello\n" for facility in range(1, 24))
        self.logger(self.socket, "--prio-prefix", input=lines)
        self.assertEqual([self.event()["classification"] for _ in range(24)], CLASSIFICATIONS)

    def test_rsyslog_forwards_with_the_line_of_the_manual(self):
        line = re.search(r"^\*\.\* action\(.*\)$", MANUAL.read_text(), re.MULTILINE).group()
        self.forward(line.replace("5514", self.ports["tcp"]))

    def test_rsyslog_forwards_in_its_default_form(self):
        self.forward(f"*.* @@127.0.0.1:{self.ports['tcp']}")

    def test_rsyslog_forwards_over_udp(self):
        self.forward(f"*.* @127.0.0.1:{self.ports['udp']}")

    def forward(self, line):
        inlet, config = self.folder / "rsyslog", self.folder / "rsyslog.conf"
        config.write_text(f"""
            global(workDirectory="{self.folder}" processInternalMessages="on")
            module(load="imuxsock" SysSock.Use="off")
            input(type="imuxsock" Socket="{inlet}")
            if $inputname == "rsyslogd" then stop
            {line}
        """)
        # The variable keeps rsyslog's own messages from the system's socket.
        command = ["/usr/sbin/rsyslogd", "-n", "-iNONE", "-f", config]
        self.start(command, env={"RSYSLOG_DFLT_LOG_INTERNAL": "1"})
        deadline = time.monotonic() + PATIENCE
        while not inlet.exists():
            self.assertLess(time.monotonic(), deadline, "rsyslog did not start")
            time.sleep(0.01)
        self.logger(str(inlet), *HELLO, input="".join(f"hello {number}\n" for number in range(50)))
        for number in range(50):
            self.assert_hello(f"hello {number}")


if __name__ == "__main__":
    unittest.main()
