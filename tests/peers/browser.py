"""Uses the HTML report as a person would, in headless Chromium. Run `.ci/checks/browser.sh`."""

import itertools
import json
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
NEXT_DAY = ["diff", "--baseline", "auth.log", "auth-next-day.log"]


def loglode(*args, log="", status=0):
    """The output of a run in the folder of the samples."""
    command = [os.environ["LOGLODE"], *args]
    done = subprocess.run(command, input=log, cwd=ROOT / "data/samples", capture_output=True, text=True)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


def launch(playwright):
    flags = ["--disable-background-networking", "--disable-component-update"]
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = launch(cls.enterClassContext(sync_playwright()))

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.page = self.enterContext(self.browser.new_context(offline=True)).new_page()
        self.rows = self.page.locator(".row")
        self.troubles = []
        self.page.on("pageerror", lambda error: self.troubles.append(error))
        self.page.on("console", lambda message: self.troubles.append(message.text))
        self.page.on("request", lambda sent: sent.is_navigation_request() or self.troubles.append(sent.url))

    def tearDown(self):
        self.assertEqual(self.troubles, [])

    def open(self, *args, **run):
        report = self.folder / "report.html"
        loglode(*args, "--format", "html", "-o", report, **run)
        self.page.goto(report.as_uri())

    def download(self):
        """Downloads the ticked patterns, which `check` must accept."""
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="Download").click()
        path = self.folder / download.value.suggested_filename
        download.value.save_as(path)
        loglode("check", path)
        return path

    def counts(self):
        return [int(text) for text in self.rows.locator(".count").all_inner_texts()]

    def test_search_sort_open_and_download(self):
        mined = json.loads(loglode("analyze", "auth.log", "--format", "json"))["patterns"]
        counts = [pattern["count"] for pattern in mined]
        self.open("analyze", "auth.log")
        self.assertEqual(self.counts(), counts)
        self.page.get_by_role("button", name="Count").first.click()
        self.assertEqual(self.counts(), sorted(counts))
        self.page.locator("th", has_text="Pattern").get_by_role("button").click()
        messages = [text.lower() for text in self.rows.locator(".message").all_inner_texts()]
        self.assertEqual(messages, sorted(messages))

        self.page.get_by_role("searchbox").fill("PUBLICKEY accepted")
        wanted = [pattern for pattern in mined if "Accepted publickey" in pattern["example"]]
        expect(self.rows).to_have_count(len(wanted))
        self.rows.first.click()
        for text in ["Accepted publickey for <*>", "Mar  5", "srcuser", "noor", "first at auth.log:"]:
            expect(self.page.locator(".details")).to_contain_text(text)

        self.page.get_by_label("Tick all").check()
        self.page.get_by_role("searchbox").fill(mined[0]["id"])
        self.rows.get_by_role("checkbox").check()
        parsed = map(json.loads, loglode("parse", "-p", self.download(), "auth.log").splitlines())
        ids = {row["pattern"] for row in parsed} - {None}
        self.assertEqual(ids, {pattern["id"] for pattern in [mined[0], *wanted]})

    def test_markup_in_a_log_shows_as_text(self):
        markup = "</script><img src=x onerror=\"document.title='run'\">"
        log = self.folder / "<img src=x>.log"
        log.write_text(f"got {markup} \u202eevil\n")
        self.open("analyze", log)
        self.rows.first.click()
        expect(self.page.locator("pre")).to_have_text(f"got {markup} \\u{{202e}}evil")
        expect(self.page.locator("img")).to_have_count(0)
        self.assertIn("<img src=x>.log", self.page.title())
        self.rows.get_by_role("checkbox").check()
        loglode("diff", "-p", self.download(), log)

    def test_news_comes_first_and_completes_the_known_patterns(self):
        news = json.loads(loglode(*NEXT_DAY, "--format", "json", status=1))["new"]
        self.open(*NEXT_DAY, status=1)
        expect(self.rows.first.locator(".badge")).to_contain_text("new")
        self.page.get_by_label("Tick all").check()
        loglode("diff", "-p", self.download(), "auth.log", "auth-next-day.log")
        self.page.locator("#filters").get_by_role("button", name="New").click()
        expect(self.rows).to_have_count(len(news))

    def test_own_labels_are_declared_in_the_download(self):
        known = self.folder / "known.pat"
        known.write_text("#@ label door=integer\n\n%door% opened\n\n%door% is shut\n")
        self.open("diff", "-p", known, log="7 opened\n")
        self.page.get_by_label("Tick all").check()
        self.assertEqual(self.download().read_text().count("#@ label door=integer"), 1)

    def test_keyboard(self):
        self.open("analyze", "auth.log")
        self.page.keyboard.type("/sshd")
        expect(self.page.get_by_role("searchbox")).to_have_value("sshd")
        for key in ["ArrowDown", "ArrowDown", "Enter", "x"]:
            self.page.keyboard.press(key)
        expect(self.rows.nth(1).get_by_role("button")).to_have_attribute("aria-expanded", "true")
        expect(self.rows.nth(1).get_by_role("checkbox")).to_be_checked()
        expect(self.page.get_by_role("button", name="Download 1 pattern")).to_be_enabled()

    def test_narrow_screens_and_themes(self):
        self.page.set_viewport_size({"width": 340, "height": 700})
        self.page.emulate_media(color_scheme="dark")
        self.open(*NEXT_DAY, status=1)
        self.rows.first.click()
        self.assertLessEqual(self.page.evaluate("document.documentElement.scrollWidth"), 340)
        expect(self.page.locator("body")).to_have_css("background-color", "rgb(16, 19, 24)")
        self.page.get_by_role("button", name="Light").click()
        expect(self.page.locator("body")).to_have_css("background-color", "rgb(246, 247, 249)")

    def test_ten_thousand_patterns_are_all_there_but_not_all_drawn(self):
        known = self.folder / "known.pat"
        lines = ["task " + "".join(word) for word in itertools.product("ghjkmnpqrs", repeat=4)]
        known.write_text("\n".join(lines))
        self.open("analyze", "-p", known, log="\n".join(lines))
        drawn = self.rows.count()
        self.assertLess(drawn, 500)
        self.rows.last.scroll_into_view_if_needed()
        expect(self.rows.nth(drawn)).to_be_attached()
        self.page.get_by_label("Tick all").check()
        self.assertEqual(self.download().read_text().count("\ntask "), 10_000)
        self.page.get_by_role("searchbox").fill("ssss")
        expect(self.rows).to_have_count(1)

    def test_levels_ranges_and_the_command_for_a_row(self):
        def top(*flags):
            rows = json.loads(loglode("top", "app.log", "--format", "json", *flags))["rows"]
            return {row["id"] for row in rows}

        self.open("analyze", "app.log")
        everything = self.counts()
        warn = self.page.locator("#levels").get_by_role("button", name="warn")
        warn.click()
        expect(self.rows).to_have_count(len(top("--level", "warn")))
        self.assertEqual(set(self.rows.locator(".level").all_text_contents()), {"warn", "error"})
        warn.click()
        self.assertEqual(self.counts(), everything)

        box = self.page.locator("#overview svg").bounding_box()
        self.page.mouse.move(box["x"] + 0.2 * box["width"], box["y"] + 10)
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 10)
        self.page.mouse.up()
        narrowed = self.counts()
        self.assertLess(sum(narrowed), sum(everything) / 2)
        self.rows.first.click()
        _, *command = shlex.split(self.page.locator(".command code").inner_text())
        shown = loglode(*command).splitlines()
        self.assertEqual(len([line for line in shown if line.startswith("2025")]), narrowed[0])
        self.page.locator("#range").click()
        self.assertEqual(self.counts(), everything)

    def test_the_command_for_a_new_row_of_a_diff(self):
        self.open(*NEXT_DAY, status=1)
        row = self.page.locator(".row.new").first
        row.click()
        _, *command = shlex.split(self.page.locator(".command code").inner_text())
        self.assertEqual(len(loglode(*command).splitlines()), int(row.locator(".count").inner_text()))

    def test_the_page_of_detect_has_the_same_look(self):
        self.open("detect", "auth.log")
        expect(self.page.locator("body")).to_have_css("background-color", "rgb(246, 247, 249)")
        expect(self.page.locator("section").first).to_contain_text("Timeline")

    def test_an_empty_log(self):
        self.open("analyze")
        expect(self.page.get_by_role("status")).to_have_text("0 patterns")


if __name__ == "__main__":
    unittest.main()
