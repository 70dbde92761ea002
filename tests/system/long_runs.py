"""Signals, terminals, full disks and MPI, on real processes. Usage: long_runs.py PROGRAM MPI_PROGRAM."""
import json
import os
import pty
import random
import resource
import select
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM, MPI_PROGRAM = (str(Path(sys.argv.pop(1)).resolve()) for _ in range(2))
SMALL = ["check", "universal", "multiply-shift where w = 8, l = 3, a in [2^w]", "-c", "2"]
# Its one worst pair lies in a tile in the middle, and a lost or repeated tile changes the count of sets.
PAIRS = ["check", "universal", "(a*(5000 if x = 7001 else x) mod 2^14) >> 10 where x in [12000], a in [2^14] if odd(a), m = 16",
         "--method", "enumerate", "--json"]
SETS = ["check", "perfect", "multiplicative where p = 127, m = 6", "-n", "5", "--count", "--json"]
ENDLESS = ["check", "universal", "multiply-shift where w = 17, l = 3, a in [2^w]", "--method", "enumerate", "--max-work", "1e16",
           "--threads", "1", "--memory", "64M"]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.state = self.folder / "state"

    def start(self, words, launcher=(PROGRAM,), **how):
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **how}
        process = subprocess.Popen([*launcher, *words], cwd=self.folder, stdin=subprocess.DEVNULL, text=True, **how)
        self.addCleanup(lambda: (process.terminate(), process.wait()))
        return process

    def finish(self, words, **how):
        process = self.start(words, **how)
        out, messages = process.communicate(timeout=300)
        return process.returncode, out, messages

    def tiles_done(self):
        return int(json.loads(self.state.read_text())["shard"]["done"]) if self.state.exists() else 0


class OneProcess(Case):
    def test_twenty_kills_change_nothing(self):
        chance = random.Random(1)
        for check in (PAIRS, SETS):
            began = time.monotonic()
            unbroken = self.finish(check)[:2]
            seconds = time.monotonic() - began
            self.state.unlink(missing_ok=True)
            stops = set()
            for kill in range(20):
                before = self.tiles_done()
                process = self.start([*check, "--checkpoint", "state", "--threads", str(chance.randint(1, 2))])
                if kill % 4 == 0:
                    wait_for(lambda: self.tiles_done() > before or process.poll() is not None)
                time.sleep(chance.uniform(0, seconds / 20))
                process.kill()
                process.communicate()
                stops.add(self.tiles_done())
            self.assertGreater(len(stops), 1)
            self.assertEqual(self.finish([*check, "--checkpoint", "state"])[:2], unbroken)

    def test_progress_shows_on_a_terminal_and_ctrl_c_reports_what_is_known(self):
        ours, theirs = pty.openpty()
        process = self.start([*ENDLESS, "--json"], stderr=theirs, env={**os.environ, "TERM": "xterm"},
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        shown = bytearray()
        wait_for(lambda: (select.select([ours], [], [], 0)[0] and shown.extend(os.read(ours, 4096))) or b" left: enum" in shown)
        self.assertNotIn(b"\n", shown)
        process.send_signal(signal.SIGINT)
        report = json.loads(process.communicate(timeout=60)[0])
        self.assertEqual((process.returncode, report["verdict"]), (3, "undecided"))
        self.assertIn("interrupted after", report["reason"])
        os.close(ours)
        os.close(theirs)

    def test_a_log_gets_plain_lines_and_sigterm_saves(self):
        process = self.start([*ENDLESS, "--checkpoint", "state"])
        self.assertRegex(process.stderr.readline(), r"^progress: \d+% done.*: enumerating all pairs of 131072 keys[ \w]*\n$")
        wait_for(self.tiles_done)
        process.terminate()
        self.assertRegex(process.communicate(timeout=60)[0], "(?s)^UNDECIDED.*so far.*already breaks.*goes on from 'state'")
        self.assertEqual(process.returncode, 3)

    def test_work_that_never_reports_still_ends_on_a_signal(self):
        os.mkfifo(self.folder / "keys")
        process = self.start(["perfect", "build", "keys", "--json", "--junit", "j.xml"])
        with open(self.folder / "keys", "w"):
            process.terminate()
            self.assertEqual(json.loads(process.communicate(timeout=60)[0])["verdict"], "undecided")
        self.assertEqual(process.returncode, 3)
        self.assertIn("<error", (self.folder / "j.xml").read_text())

    def test_a_closed_pipe_and_a_full_device_are_errors(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "w") as pipe, open("/dev/full", "w") as full:
            for out in (pipe, full):
                status, _, messages = self.finish(SMALL, stdout=out)
                self.assertEqual(status, 2)
                self.assertIn("could not be written", messages)

    def test_a_file_that_cannot_grow_keeps_its_old_content(self):
        no_room = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        for option in ("--html", "--svg", "--junit"):
            self.state.write_text("earlier")
            status, out, messages = self.finish([*SMALL, option, "state"], preexec_fn=no_room)
            self.assertEqual((status, out, self.state.read_text()), (2, "", "earlier"))
            self.assertIn("cannot write 'state'", messages)
        self.state.unlink()
        self.assertEqual(self.finish([*SMALL, "--checkpoint", "state"], preexec_fn=no_room)[0], 2)
        self.assertEqual(list(self.folder.iterdir()), [])


class Ranks(Case):
    def on_ranks(self, count, words):
        # Shared memory and the loopback device are all that local ranks need.
        mpirun = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader", "--mca", "pml", "ob1",
                  "--mca", "oob_tcp_if_include", "lo", *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]
        return self.finish(words, launcher=[*mpirun, "-n", str(count), MPI_PROGRAM])

    def test_ranks_give_the_report_of_one_process(self):
        for count, check in ((4, SMALL), (2, PAIRS), (3, SETS), (2, ["list", "tables"]),
                             (2, ["check", "independent", "random-polynomial where p = 11, k = 2", "-k", "3"]),
                             (2, [*SMALL, "--max-work", "1000", "--sample-work", "1e6"])):
            self.assertEqual(self.on_ranks(count, check)[:2], self.finish(check)[:2])

    def test_ranks_go_on_from_the_checkpoint_of_one_process(self):
        process = self.start([*SETS, "--checkpoint", "state"])
        wait_for(self.tiles_done)
        process.kill()
        process.communicate()
        self.assertEqual(self.on_ranks(3, [*SETS, "--checkpoint", "state"])[:2], self.finish(SETS)[:2])

    def test_bad_input_on_one_rank_ends_all_with_one_message(self):
        self.state.write_text("my thesis")
        for check in ([*SMALL, "--checkpoint", "state"], ["check", "uniform", "(a // (x - 17)) mod 4 where x in [64], a in [4]"]):
            status, out, messages = self.on_ranks(3, check)
            self.assertEqual((status, out), (2, ""))
            self.assertEqual(messages.count(self.finish(check)[2]), 1, messages)


unittest.main()
