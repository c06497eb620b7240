#!/usr/bin/env bash
# Every attempt by a real ssh client on a real sshd is read rightly.
source "$(dirname "$0")/../lib.sh"
need_apt openssh-server openssh-client

# Run by root, sshd wants the empty folder that its service would have made.
((EUID != 0)) || mkdir -p /run/sshd
python3 tests/peers/sshd.py
