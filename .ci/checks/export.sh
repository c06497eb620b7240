#!/usr/bin/env bash
# Runs exported rules in grep, RE2, pygrok, VRL, lognormalizer and pdbtool, and compares them with `parse`.
source "$(dirname "$0")/../lib.sh"
need_apt liblognorm-utils syslog-ng-core libxml2-utils
need_pip pygrok==1.0.0 pyvrl==0.0.2 google-re2==1.1.20251105

compare() { python tests/peers/export.py "$@"; }

slots=(tests/export/slots.log --patterns tests/export/slots.pat)
compare "${slots[@]}" --least 100 --to regex exact-grok liblognorm exact-patterndb
# Three of its lines are spaced unlike the examples.
compare "${slots[@]}" --least 82 --to re2 pygrok oniguruma vrl patterndb
compare data/samples/auth.log
compare data/samples/app.log
compare data/samples/access.log
compare data/samples/access.log --patterns builtin:access --to regex re2 pygrok oniguruma vrl liblognorm exact-patterndb

compare data/samples/auth.log --names ecs --to re2 oniguruma vrl liblognorm patterndb

if has_data loghub logs modern fields; then
    for log in "$DATA"/logs/ubuntu-auth.log "$DATA"/loghub/{OpenSSH,Linux}/raw.log; do
        compare "$log"
    done
    # Without a syslog header, pdbtool needs a process for each line.
    compare "$DATA"/loghub/HDFS/raw.log --to regex re2 pygrok oniguruma vrl liblognorm
    for log in "$DATA"/modern/{BIND,DHCPd,OpenLDAP,Postfix}/raw.log; do
        compare "$log" --warned --to patterndb
    done
    # The others are JSON, logfmt or tables.
    for log in "$DATA"/modern/{ActiveMQ,BIND,DHCPd,Dask,Mosquitto,OpenLDAP,Postfix,PostgreSQL,Scrapy}/raw.log \
        "$DATA"/fields/{apache-*,auditd,dovecot,elasticsearch,haproxy,kafka,linux-auth,mysql-*}/raw.log \
        "$DATA"/fields/{nginx-error,pfsense,postfix,postgresql,redis,traefik}/raw.log; do
        compare "$log" --warned --show 0 --to re2 pygrok oniguruma vrl liblognorm
    done
fi
