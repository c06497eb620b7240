#!/usr/bin/env python3
"""Log in to a real sshd on a loopback port, well and badly, and check what loglode reads from its log.

The machine's syslog is left alone: sshd logs to standard error, which is a datagram socket here. The
kernel names the sender of each message, so the header has the process id that syslog would give it.
"""

import getpass
import json
import os
import socket
import struct
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ME = getpass.getuser()
STRANGERS = ["oracle", "1234", "two words", "x from 192.0.2.9 port 1 ssh2", "a" * 90]
CLIENT = ["-F", "none", "-o", "StrictHostKeyChecking=no", "-o", "UserKnownHostsFile=/dev/null"]
CLIENT += ["-o", "NumberOfPasswordPrompts=2"]


class Server:
    def __init__(self, folder: Path, port: int, messages: socket.socket) -> None:
        self.folder, self.port, self.messages = folder, port, messages

    def log(self, is_done: Callable[[str], bool]) -> str:
        """What sshd says, until `is_done` holds for that and sshd has fallen silent."""
        log, deadline = "", time.monotonic() + 30
        self.messages.settimeout(0.5)
        while time.monotonic() < deadline:
            was_done = is_done(log)
            try:
                text, [(_, _, sender)], _, _ = self.messages.recvmsg(4096, socket.CMSG_SPACE(12))
                pid = struct.unpack("iII", sender)[0]
                log += f"{time.strftime('%b %e %T')} gate sshd[{pid}]: {text.decode().strip()}\n"
            except TimeoutError:
                if was_done:
                    return log
        raise TimeoutError(f"sshd said only:\n{log}")

    def attempt(self, user: str, *keys: str, method: str = "password", agent: Path | None = None) -> str:
        """The log of one connection, with `keys` or those of `agent`, or else with two wrong answers."""
        method = "publickey" if keys or agent else method
        command = ["ssh", "-o", f"IdentityAgent={agent or 'none'}"]
        command += ["-o", f"IdentitiesOnly={'no' if agent else 'yes'}", *CLIENT]
        command += ["-o", f"PreferredAuthentications={method}", "-p", str(self.port)]
        command += [f"-i{self.folder / key}" for key in keys] + ["-l", user, "127.0.0.1", "true"]
        asker = {"SSH_ASKPASS": "/bin/echo", "SSH_ASKPASS_REQUIRE": "force"}
        client = subprocess.Popen(
            command, env=os.environ | asker, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        # The socket holds few messages, so it is read while the client runs.
        return self.log(lambda _: client.poll() is not None)


@contextmanager
def sshd(folder: Path, *settings: str) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    common = [f"ListenAddress 127.0.0.1:{port}", f"HostKey {folder}/host", "PidFile none", "UsePAM no"]
    common += [f"AuthorizedKeysFile {folder}/good.pub", "StrictModes no"]
    (folder / "config").write_text("\n".join([*settings, *common, ""]))
    command = ["/usr/sbin/sshd", "-f", str(folder / "config")]
    # Newer servers shut out an address that keeps failing; older ones do not know the setting.
    lenient = ["-o", "PerSourcePenalties=no"]
    if subprocess.run([*command, "-t", *lenient], capture_output=True).returncode == 0:
        command += lenient
    ours, theirs = socket.socketpair(type=socket.SOCK_DGRAM)
    ours.setsockopt(socket.SOL_SOCKET, socket.SO_PASSCRED, 1)
    process = subprocess.Popen([*command, "-D", "-e"], stderr=theirs)
    try:
        server = Server(folder, port, ours)
        server.log(lambda log: "Server listening" in log)
        yield server
    finally:
        process.terminate()
        process.wait()


@contextmanager
def agent_with(folder: Path, *keys: str) -> Iterator[Path]:
    """The socket of a real agent that holds `keys`, in that order."""
    path = folder / "agent"
    process = subprocess.Popen(["ssh-agent", "-D", "-a", path], stdout=subprocess.PIPE)
    try:
        process.stdout.readline()
        adding = ["ssh-add", "-q", *(folder / key for key in keys)]
        subprocess.run(adding, env=os.environ | {"SSH_AUTH_SOCK": str(path)}, check=True)
        yield path
    finally:
        process.terminate()
        process.wait()


def loglode(log: str, *args: str) -> str:
    command = [os.environ["LOGLODE"], *args]
    return subprocess.run(command, input=log, capture_output=True, text=True, check=True).stdout


def expect(log: str, user: str, events: list[str], failures: int, *flags: str) -> None:
    rows = [json.loads(row) for row in loglode(log, "events", *flags).splitlines()]
    assert all(row.get("event") or row["bucket"] for row in rows), f"not all is understood:\n{log}"
    attempts = [row for row in rows if row.get("event", "ssh_disconnected") != "ssh_disconnected"]
    assert [row["event"] for row in attempts] == events, f"wanted {events} from:\n{log}"
    assert all((row["user"], row["ip"]) == (user[:64], "127.0.0.1") for row in attempts), attempts
    hosts = json.loads(loglode(log, "detect", "--format", "json", *flags))["hosts"]
    assert sum(host["failures"] for host in hosts) == failures, f"wanted {failures} failures from:\n{log}"
    print(f"ok: {user[:30]!r}: {' '.join(events) or 'no event'}")


def main(folder: Path) -> None:
    for key in ("host", "good", "bad", "worse"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key], check=True)
    subprocess.run(
        [
            "ssh-keygen",
            "-q",
            "-s",
            folder / "host",
            "-I",
            "x from 192.0.2.9 port 1 ssh2: y",
            folder / "worse",
        ],
        check=True,
    )
    with sshd(folder) as server:
        expect(server.attempt(ME, "good"), ME, ["ssh_accepted_publickey"], 0)
        expect(log := server.attempt(ME, "bad"), ME, [], 0)
        expect(log, ME, ["ssh_preauth_failure"], 1, "--preauth")
        expect(server.attempt(ME), ME, ["ssh_failed_password"] * 2, 2)
        expect(server.attempt("eli"), "eli", ["ssh_invalid_user"] * 3, 2)
        for user in STRANGERS:
            expect(server.attempt(user, "bad"), user, ["ssh_invalid_user"], 1, "--preauth")
    with sshd(folder, "LogLevel VERBOSE") as server:
        expect(server.attempt(ME, "bad", "good"), ME, ["ssh_failed_publickey", "ssh_accepted_publickey"], 0)
        with agent_with(folder, "bad", "host", "good") as agent:
            offered = ["ssh_failed_publickey"] * 2 + ["ssh_accepted_publickey"]
            expect(server.attempt(ME, agent=agent), ME, offered, 0)
        expect(server.attempt(ME, "worse"), ME, ["ssh_failed_publickey"] * 2, 2)
    for level, lines in [("INFO", 2), ("VERBOSE", 4)]:
        with sshd(folder, "UsePAM yes", "KbdInteractiveAuthentication yes", f"LogLevel {level}") as server:
            log = server.attempt(ME, method="keyboard-interactive")
            expect(log, ME, ["ssh_failed_keyboard_interactive"] * lines, 2)
    with sshd(folder, "MaxAuthTries 1") as server:
        expect(server.attempt(ME, "bad"), ME, ["ssh_failed_publickey", "ssh_max_auth_tries"], 1)
    for refusal in (f"DenyUsers {ME}", "AllowUsers dana", "DenyGroups *", "AllowGroups nogroup"):
        with sshd(folder, refusal) as server:
            expect(server.attempt(ME, "good"), ME, ["ssh_user_not_allowed"], 1)
    if ME == "root":
        with sshd(folder, "PermitRootLogin no") as server:
            expect(server.attempt(ME, "good"), ME, ["ssh_root_login_refused"] * 2, 1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
