"""Remakes docs/report.png from the shipped samples. Run `.ci/checks/browser.sh --screenshot`."""

import tempfile
from pathlib import Path

from browser import NEXT_DAY, ROOT, launch, loglode
from playwright.sync_api import sync_playwright

with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    report = Path(folder, "report.html")
    loglode(*NEXT_DAY, "--format", "html", "-o", report, status=1)
    page = launch(playwright).new_page(viewport={"width": 1200, "height": 640}, color_scheme="light")
    page.goto(report.as_uri())
    for row in range(3):
        page.locator(".row input").nth(row).check()
    page.mouse.move(0, 0)
    page.screenshot(path=ROOT / "docs/report.png")
