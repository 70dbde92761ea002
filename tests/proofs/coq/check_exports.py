"""Has Coq check the library and exported proofs. Usage: check_exports.py PROGRAM JOBS"""
import json
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
LIBRARY = ROOT / "proofs/coq/library"
PROGRAM = Path(sys.argv[1]).resolve()
JOBS = int(sys.argv[2])
CLOSED = "Closed under the global context"
LINES = [shlex.split(line, comments=True) for line in Path(__file__).with_name("claims.txt").read_text().splitlines()]
CLAIMS = {words[0]: words[1:] for words in LINES if words}
RULE = re.compile(r'\{"([a-z-]+)",\s*"[^"]+",\s*"(\w+)",')
RULES = ROOT / "properties/of_families/prover/calculus"
LEMMAS = dict(RULE.findall((RULES / "rules.cpp").read_text() + (RULES / "rules.hpp").read_text()))
STATEMENT = re.compile(r"Theorem claim :\n(.*?)  forall \(x .*?(  let event .*? in)\n", re.S)

# Small claims, whose worst probability both enumeration and Coq's reading of the statement can count.
COUNTED = [
    "universal '(a*x % 7) % 3 where x in [7], a in Z_7^*' -c 2",
    "universal '((a | 1)*x & 15) >> 2 where x, a in [16], buckets = 4' -c 2",
    "strong '((a*x + b) mod 5) mod 3 where x, a, b in [5]' -c 2",
    "universal 'fold(s = 1; (s*a + v) mod 5 for v in x) where x in [5]^(1..2), a in [5], buckets = 5' -c 2",
    "xor-universal 'gfmul(a, x, 11) where x in [8], a in 1..7 step 2, buckets = 8' -c 2",
    "delta-universal 'sum(t[i]*x[i] for i in [2]) mod 4 where x in [3]^2, t in [4]^2' -c 2",
    "universal 'toeplitz where w = 2, l = 2'",
]


def in_parallel(work, items):
    with ThreadPoolExecutor(JOBS) as pool:
        return list(pool.map(work, items))


class Coq(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        subprocess.run(["sh", LIBRARY / "check.sh"], check=True, stdout=subprocess.DEVNULL)

    def export(self, name, arguments):
        """The report, and the text of the file."""
        done = subprocess.run([PROGRAM, "check", *arguments, "--coq", f"{name}.v", "--json"], cwd=self.folder,
                              capture_output=True, text=True, check=False)
        report = json.loads(done.stdout)
        self.assertIn("coq_command", report, f"{name}: {report.get('coq_stopped', report.get('error'))}")
        return report, (self.folder / f"{name}.v").read_text()

    def run_command(self, command):
        return subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, text=True, timeout=300,
                              check=False)

    def check_text(self, name, text):
        (self.folder / f"{name}.v").write_text(text)
        return self.run_command(shlex.join(["sh", str(LIBRARY / "check.sh"), f"{name}.v"]))

    def test_each_claim_is_accepted_and_together_they_use_every_rule(self):
        def check(name):
            report, _ = self.export(name, [*CLAIMS[name], "--method", "proof"])
            return report, self.run_command(report["coq_command"])

        used = set()
        for name, (report, done) in zip(CLAIMS, in_parallel(check, CLAIMS), strict=True):
            used |= {step["rule"] for step in report["derivation"]["steps"]}
            with self.subTest(name):
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertIn(CLOSED, done.stdout)
        # The library proves the rule "matrix", but the export does not write a matrix out.
        self.assertEqual(used, set(LEMMAS) - {"matrix"})

    def test_the_lemma_of_each_rule_rests_on_no_axiom(self):
        lemmas = sorted(set(LEMMAS.values()))
        questions = "".join(f"Print Assumptions {lemma}.\n" for lemma in lemmas)
        done = self.check_text("lemmas", f"From Hashproof Require Import Calculus.\n{questions}")
        self.assertEqual(done.stdout.splitlines(), [CLOSED] * len(lemmas), done.stderr)

    def test_a_stronger_claim_is_rejected(self):
        changes = [
            ("multiply-shift", "<= 2 / buckets)%Q", "<= 199 / 100 / buckets)%Q"),
            ("polynomial", "<= (d - 1) / buckets)%Q", "<= (d - 2) / buckets)%Q"),
            ("or-one", "<= 2 / buckets)%Q", "<= 1 / buckets)%Q"),
            ("carter-wegman", "  prime p ->\n", "  2 <= p ->\n"),
            ("any-length", "  forall p_is_prime : prime p,\n", ""),
        ]

        def check(change):
            name, old, new = change
            _, text = self.export(f"changed-{name}", [*CLAIMS[name], "--method", "proof"])
            self.assertEqual(text.count(old), 1, name)
            return self.check_text(f"changed-{name}", text.replace(old, new))

        for change, done in zip(changes, in_parallel(check, changes), strict=True):
            with self.subTest(change[0]):
                self.assertNotEqual(done.returncode, 0)
                self.assertIn("Error", done.stderr)
                self.assertNotIn(CLOSED, done.stdout)

    def test_a_statement_counts_what_enumeration_counts(self):
        def written(value):
            return f"[:: {'; '.join(map(written, value))}]" if isinstance(value, list) else value

        goals = []
        for number, claim in enumerate(COUNTED):
            report, text = self.export(f"counted-{number}", [*shlex.split(claim), "--method", "enumerate"])
            witness = report["witness"]
            given = dict(zip(["x", "x'"], witness["keys"], strict=True))
            given |= {f"value{n + 1}": bucket for n, bucket in enumerate(witness.get("buckets", []))}
            given |= {"delta": witness.get("difference", "0")}
            family, event = STATEMENT.search(text).groups()
            values = "".join(f"let {name} := {written(value)} in " for name, value in given.items())
            goals.append(f"""Goal {family} {values} {event}
                [&& x \\in keys, x' \\in keys, size keys == {report['keys']}%nat,
                    size functions == {report['functions']}%nat &
                    Qeq_bool (Pr functions event) ({report['probability']})] = true.
                cbv zeta; unfold vectors_of_lengths, vectors, units, stepped, range, progression, below.
                rewrite -!lock; vm_compute; reflexivity. Qed.\n""")
        done = self.check_text("counted", "From Hashproof Require Import Language.\n" + "".join(goals))
        self.assertEqual(done.returncode, 0, done.stderr)


unittest.main(argv=sys.argv[:1])
