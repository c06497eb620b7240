#!/usr/bin/env bash
# Runs exported rules in grep, pygrok, lognormalizer and pdbtool, and compares them with `parse`.
source "$(dirname "$0")/../lib.sh"
need_apt liblognorm-utils syslog-ng-core libxml2-utils
need_pip pygrok==1.0.0

compare() { python tests/peers/export.py "$@"; }

compare tests/export/slots.log --patterns tests/export/slots.pat --least 100
compare data/samples/auth.log
compare data/samples/app.log
compare data/samples/access.log
compare data/samples/access.log --patterns builtin:access

if has_data loghub logs; then
    for log in "$DATA"/logs/ubuntu-auth.log "$DATA"/loghub/{OpenSSH,Linux}/raw.log; do
        compare "$log"
    done
    compare "$DATA"/loghub/HDFS/raw.log --to regex grok liblognorm
fi
