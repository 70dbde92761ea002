"""Opens the pages in Chromium. Usage: pages.py PROGRAM. With SCREENSHOTS=FOLDER it keeps a picture of each."""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser

PROGRAM = Path(sys.argv.pop(1)).resolve()
MARKUP = "</pre></script></svg><img src=x onerror=alert(1)>{{{text}}}'&"
EVEN = "check universal 'multiply-shift where w = 7, l = 3, a in [2^w]' -c 2"


class Pages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        shutil.copytree(Path(__file__).parents[2] / "docs/examples", cls.folder, dirs_exist_ok=True)
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        cls.pages = 0

    def run_program(self, words):
        done = subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True, text=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        self.assertNotIn("figure is left out", done.stderr)
        return done.stdout

    def show(self, command):
        Pages.pages += 1
        name = f"{Pages.pages:02}-{shlex.split(command)[0]}"
        self.run_program([*shlex.split(command), "--html", name + ".html"])
        self.browser.open(self.folder / (name + ".html"))
        if "SCREENSHOTS" in os.environ:
            self.browser.screenshot(Path(os.environ["SCREENSHOTS"]) / (name + ".png"))
        self.assertEqual(self.browser.complaints(), [], command)
        return self.browser

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])

    def test_the_first_example_of_every_command_gives_a_quiet_page(self):
        listing = self.run_program(["--help"]).split("Commands:\n")[1].split("\n\n")[0]
        for name in re.findall(r"^  (\S+(?: \S+)?)  ", listing, re.M):
            for example in re.findall(r"^  hashproof (.*)", self.run_program([*name.split(), "--help"]), re.M):
                command, _, saved = example.partition(" > ")
                if saved:
                    (self.folder / saved).write_text(self.run_program(shlex.split(command)))
                    continue
                with self.subTest(command):
                    page = self.show(command)
                    self.assertTrue(page.text("h1")[0] and page.text("pre, table, article"))
                break

    def test_pointing_at_a_cell_shows_its_pair(self):
        page = self.show(EVEN)
        page.point_at(".witness")
        self.assertEqual(page.text(".readout"), ["keys 0 and 64: 64 of 128 functions (0.5)"])
        page.click(".witness")
        page.press("ArrowRight")
        self.assertEqual(page.text(".readout"), ["keys 0 and 65: 16 of 128 functions (0.125)"])

    def test_a_pooled_cell_shows_its_worst_pair(self):
        page = self.show("check universal '77 if x = 2999 else x where x in [3000], m = 3000'")
        page.point_at(".witness")
        self.assertEqual(page.text(".readout"), ["keys 77 and 2999: 1 of 1 functions (1), the worst in this cell"])

    def test_a_drawn_cell_does_not_say_never(self):
        page = self.show("check universal 'multiply-shift where w = 64, l = 32, a in [2^w]' -c 2 --keys 0 2^40")
        page.point_at(".witness")
        self.assertRegex(page.text(".readout")[0], "0 of 4,096 drawn; the check counted 1099511627776 of all")

    def test_a_trace_moves_by_buttons_and_keys_and_prints_whole(self):
        page = self.show("trace linear -m 7 'insert 10 17 24; erase 17; rehash 11'")
        note = lambda: page.text(".frames figcaption")
        self.assertEqual(note(), ["insert 10, 1 probe: inserted at 3"])
        page.click("[data-go=next]")
        page.press("ArrowRight")
        self.assertEqual(note(), ["insert 24, 3 probes: inserted at 5"])
        self.assertEqual(page.text(".frames figure:not(.away) .probe"), ["1", "2", "3"])
        page.click("[data-go=last]")
        page.press("ArrowRight")
        page.press("ArrowLeft")
        self.assertEqual(note(), ["rehash from 7 to 11 slots"])
        page.call("Emulation.setEmulatedMedia", media="print")
        self.assertEqual((len(note()), page.text("button")), (6, []))
        page.call("Emulation.setEmulatedMedia", media="")

    def test_markup_in_keys_stays_text(self):
        (self.folder / "t.csv").write_text(f"h,{MARKUP},b,c\n{MARKUP},0,0,1\nh2,1,1,0\n")
        (self.folder / "k.txt").write_text(f"{MARKUP}\nplain\n")
        for command in ("perfect build k.txt", "check perfect t.csv -n 2", "check universal t.csv"):
            page = self.show(command)
            self.assertEqual(page.evaluate("document.querySelectorAll('img').length"), 0)
            self.assertIn(MARKUP, page.text("main")[0])
        page.point_at(".witness")
        self.assertEqual(page.text(".readout"), [f"keys {MARKUP} and b: 2 of 2 functions (1)"])

    def test_a_student_sees_only_their_own_page(self):
        (self.folder / "class.csv").write_text(f"student,q1,q2,q3,q4,q5,q6\n../{MARKUP},{MARKUP},,,,,\ns77,,,,,,\n")
        page = self.show("homework grade sheet-tables.toml class.csv --hints --pages pages")
        self.assertEqual(page.text(".marks a"), [f"../{MARKUP}", "s77"])
        own = min((self.folder / "pages").iterdir())
        page.open(own)
        self.assertEqual(page.text("pre"), [MARKUP])
        self.assertNotRegex(page.text("main")[0], "s77|A solution")

    def test_the_browser_would_notice_a_fault(self):
        (self.folder / "bad.html").write_text("<!doctype html><img src=none.png><script>missing()</script>")
        self.browser.open(self.folder / "bad.html")
        self.assertRegex(str(self.browser.complaints()), "missing is not defined.*none.png")
        self.browser.events = []


unittest.main()
