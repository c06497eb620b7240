#!/usr/bin/env bash
# Uses the HTML report in headless Chromium. With `--screenshot`, remakes docs/report.png instead.
source "$(dirname "$0")/../lib.sh"
need_apt chromium fonts-dejavu-core
need_pip playwright==1.66.1

if [[ ${1:-} == --screenshot ]]; then
    python tests/peers/browser_screenshot.py
else
    python tests/peers/browser.py
fi
