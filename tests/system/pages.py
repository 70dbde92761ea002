"""Opens the pages in Chromium. Usage: pages.py PROGRAM. With SCREENSHOTS=FOLDER it keeps a picture of each."""
import html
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
SWEEP = "sweep universal carter-wegman --over 'p in 2..31, m in 2..p'"
CLASS = "homework grade sheet-tables.toml made-up-tables.csv"
# What a narrow screen does wrong: it scrolls the page sideways, shrinks a figure, or wraps a table's lines.
LAYOUT_FAULTS = """[
    document.documentElement.scrollWidth > 390 && "sideways",
    [...document.querySelectorAll("svg")].some(svg => svg.getScreenCTM().a < 0.99) && "shrunk",
    [...document.querySelectorAll("pre")].some(pre => /\\S  .*\\n.*\\S  /.test(pre.textContent) &&
        getComputedStyle(pre).whiteSpace !== "pre") && "wrapped"].filter(Boolean)"""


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

    def show(self, command, phone=False):
        self.browser.become(phone)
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

    def test_the_first_example_of_every_command_gives_a_quiet_page_that_fits_a_phone(self):
        listing = self.run_program(["--help"]).split("Commands:\n")[1].split("\n\n")[0]
        for name in re.findall(r"^  (\S+(?: \S+)?)  ", listing, re.M):
            for example in re.findall(r"^  hashproof (.*)", self.run_program([*name.split(), "--help"]), re.M):
                command, _, saved = example.partition(" > ")
                if saved:
                    (self.folder / saved).write_text(self.run_program(shlex.split(command)))
                    continue
                with self.subTest(command):
                    page = self.show(command, phone=True)
                    self.assertTrue(page.text("h1")[0] and page.text("pre, table, article, summary"))
                    self.assertEqual(page.evaluate(LAYOUT_FAULTS), [])
                break

    def test_pointing_at_a_cell_shows_its_pair(self):
        page = self.show(EVEN)
        page.point_at(".witness")
        self.assertEqual(page.text(".readout"), ["keys 0 and 64: 64 of 128 functions (0.5)"])
        page.click(".witness")
        page.press("ArrowRight")
        self.assertEqual(page.text(".readout"), ["keys 0 and 65: 16 of 128 functions (0.125)"])

    def test_a_finger_and_the_keyboard_reach_each_pair_and_the_witness(self):
        page = self.show(EVEN.replace("w = 7", "w = 8"), phone=True)
        witness = ["keys 0 and 128: 128 of 256 functions (0.5)"]
        self.assertEqual(page.text(".readout"), witness)
        page.tap(".witness", right=2)
        self.assertEqual(page.text(".readout"), ["keys 0 and 129: 32 of 256 functions (0.125)"])
        page.tap(".reader button")
        self.assertEqual(page.text(".readout"), witness)
        page.evaluate("list = document.querySelector('select'); list.value = 255; list.dispatchEvent(new Event('change'))")
        self.assertRegex(page.text(".readout")[0], "^keys 255 and 128: ")
        page.evaluate("document.activeElement.blur()")
        page.press("w")
        self.assertEqual(page.text(".readout"), witness)
        page.press("ArrowDown")
        self.assertRegex(page.text(".readout")[0], "^keys 1 and 128: ")

    def test_the_colour_of_each_cell_is_that_of_its_pair(self):
        page = self.show("check universal 'a*x mod 12 mod 3 where x in [9], a in [12]'")
        drawn = page.evaluate("""(map => map.keys.map((_, row) => map.keys.map((_, column) => {
            const point = new DOMPoint(map.x + (column + 0.5) * map.side, map.y + (row + 0.5) * map.side);
            return [...document.querySelectorAll(".stripes")].filter(path => path.isPointInStroke(point))
                .map(path => path.classList[1]).join();
        })))(JSON.parse(document.querySelector(".panels").dataset.pairs))""")
        self.assertEqual(drawn, [["void" if x == y else "h8" if (x - y) % 3 == 0 else "h4" for y in range(9)] for x in range(9)])

    def test_a_finger_and_the_keyboard_read_a_chart(self):
        page = self.show("sweep universal 'carter-wegman where m = 2' --over 'p in 3..7'", phone=True)
        page.press("Tab")
        page.press("End")
        self.assertEqual(page.text(".readout"), ["p = 7: holds, c = 6/7"])
        page.press("ArrowLeft")
        self.assertEqual(page.text(".readout"), ["p = 6: refuted, c = 2"])
        page.tap(".witness", right=12)
        self.assertEqual(page.text(".readout"), ["p = 4: refuted, c = 2"])

    def test_a_wide_grid_scrolls_in_its_own_box(self):
        page = self.show(SWEEP, phone=True)
        self.assertEqual(page.evaluate(LAYOUT_FAULTS), [])
        page.press("w")
        page.press("ArrowDown")
        self.assertEqual(page.text(".readout"), ["p = 4, m = 3: holds, c = 1"])
        page.press("End")
        self.assertEqual(page.text(".readout"), ["p = 31, m = 31: holds, c = 0"])
        self.assertLess(page.evaluate("document.querySelector('.cursor').getBoundingClientRect().right"), 391)

    def test_the_catalogue_is_folded_and_its_links_unfold_it(self):
        page = self.show("prove java numbers worked-examples")
        self.assertEqual(page.text("article"), [])
        first = page.evaluate("document.querySelector('article').id")
        page.click("svg a")
        self.assertEqual(page.evaluate("[location.hash, document.activeElement.id]"), ["#" + first, first])
        page.evaluate("document.querySelector('.panels').focus()")
        page.press("End")
        page.press("Enter")
        self.assertEqual(page.evaluate("document.activeElement === [...document.querySelectorAll('article')].pop()"), True)

    def test_a_link_takes_the_focus_once_and_the_history_takes_it_again(self):
        page = self.show("prove java numbers")
        focus_after = lambda script: page.evaluate(
            f"new Promise(done => {{ onhashchange = () => done(document.activeElement.tagName); {script} }})")
        self.assertEqual(focus_after("""
            document.querySelector('svg a').dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true}));
            document.querySelector('.panels').focus()"""), "DIV")
        focus_after("history.back()")
        self.assertEqual(focus_after("document.querySelector('details').open = false; history.forward()"), "ARTICLE")
        self.assertTrue(page.text("article"))

    def test_links_stay_inside_a_frame_that_was_given_the_page(self):
        self.run_program([*shlex.split(CLASS), "--html", "inner.html"])
        (self.folder / "outer.html").write_text(
            f'<!doctype html><iframe srcdoc="{html.escape((self.folder / "inner.html").read_text())}"></iframe>')
        self.browser.open(self.folder / "outer.html")
        self.assertEqual(self.browser.evaluate("""(inner => [
            inner.querySelector(".marks td a").dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true})),
            inner.activeElement.id])(frames[0].document)"""), [False, "answer-1-1"])

    def test_each_outcome_of_a_class_looks_different(self):
        page = self.show(CLASS, phone=True)
        looks = dict(page.evaluate("[...document.querySelectorAll('.marks td[class]')]"
                                   ".map(cell => [cell.querySelector('small').textContent, getComputedStyle(cell).backgroundColor])"))
        self.assertEqual(sorted(looks), ["blank", "convention", "correct", "unreadable", "wrong"])
        self.assertEqual(len(set(looks.values())), 5)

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
        self.assertEqual(page.text(".frames .probe"), ["1", "2", "3"])
        page.click("[data-go=last]")
        page.press("ArrowRight")
        page.press("ArrowLeft")
        self.assertEqual(note(), ["rehash from 7 to 11 slots"])
        page.evaluate("addEventListener('beforeprint', () => printed = document.querySelectorAll('.frames figure').length)")
        page.call("Page.printToPDF")
        self.assertEqual((page.evaluate("printed"), note()), (6, ["rehash from 7 to 11 slots"]))
        page.call("Emulation.setEmulatedMedia", media="print")
        self.assertEqual(page.text("button"), [])
        page.call("Emulation.setEmulatedMedia", media="")

    def test_each_frame_holds_the_keys_of_its_step_and_no_others(self):
        page = self.show("trace linear -m 7 'insert 10 17; erase 10; insert 24; erase 24; rehash 11'")
        for keys in (["10"], ["10", "17"], ["DEL", "17"], ["24", "17"], ["DEL", "17"], ["17"]):
            self.assertCountEqual(page.text(".frames text.code.middle"), keys)
            page.press("ArrowRight")

    def test_a_long_trace_scrolls_to_the_slot_of_its_step(self):
        page = self.show(f"trace linear -m 101 'insert {' '.join(map(str, range(90)))}'", phone=True)
        page.evaluate("slider = document.querySelector('input'); slider.value = 80; slider.dispatchEvent(new Event('input'))")
        self.assertEqual(page.text(".frames figcaption"), ["insert 80, 1 probe: inserted at 80"])
        self.assertLess(page.middle_of(".hit")["y"], 900)
        self.assertEqual(page.evaluate("scrollY"), 0)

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
        self.assertEqual(page.text(".marks th a"), [f"../{MARKUP}", "s77"])
        own = min((self.folder / "pages").iterdir())
        page.open(own)
        self.assertEqual(page.text(".text pre"), [MARKUP])
        self.assertNotRegex(page.text("main")[0], "s77|A solution")

    def test_the_browser_would_notice_a_fault(self):
        (self.folder / "bad.html").write_text("<!doctype html><img src=none.png><script>missing()</script>")
        self.browser.open(self.folder / "bad.html")
        self.assertRegex(str(self.browser.complaints()), "missing is not defined.*none.png")
        self.browser.events = []
        (self.folder / "wide.html").write_text(
            "<!doctype html><meta name=viewport content='width=device-width'><p style='width: 900px'>wide</p>"
            "<svg width=90 viewBox='0 0 900 9'></svg><pre style='white-space: pre-wrap'>a  b\nc  d</pre>")
        self.browser.become(phone=True)
        self.browser.open(self.folder / "wide.html")
        self.assertEqual(self.browser.evaluate(LAYOUT_FAULTS), ["sideways", "shrunk", "wrapped"])


unittest.main()
