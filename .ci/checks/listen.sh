#!/usr/bin/env bash
# The real logger and a real rsyslog send to `listen`, on temporary sockets and loopback ports.
# The same rsyslog then runs an exported rulebase.
source "$(dirname "$0")/../lib.sh"

# systemd ignores RUNLEVEL, but does not start a masked unit. The mask goes at the next boot.
if [[ -d /run/systemd/system && ! -x /usr/sbin/rsyslogd ]]; then
    sudo=()
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" systemctl mask --runtime rsyslog.service
fi
need_apt bsdutils rsyslog

python3 tests/peers/listen.py
python3 tests/peers/rsyslog.py
