"""Validates what the program writes against docs/hashproof.schema.json."""
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(sys.argv.pop(1)).resolve()
SCHEMA = json.loads((ROOT / "docs/hashproof.schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
EVEN = "'multiply-shift where w = 8, l = 3, a in [2^w]'"
WIDE = "'(a*x + b) mod 2^64 mod p mod m where p = 2^61 - 1, m = 2^32, x in [m], a in 1..p-1, b in [p]'"
PERFECT = "check perfect 'multiplicative where p = 13, m = 4' -n 3"
GRADE = "homework grade sheet-tables.toml made-up-tables.csv"
# Shapes that the examples of --help do not reach.
FURTHER = [
    "check xor-universal fruit.csv",
    f"check universal {WIDE} --method sample --sample-work 1e7",
    "check strong 'a*a*x mod 2^64 where x, a in [2^64]'",
    "check universal '(a*a*x + b) mod 1000003 mod 2^12 where x, a, b in [2^30], buckets = 2^40' --sample-work 1e7",
    "check independent '(a*a*a*x + b + c) mod (2^31 - 1) where x, a, b, c in [2^31 - 1]' -k 3 --sample-work 1e7",
    "check universal '(a*a*a*x mod 2^64) >> 24 where x in [2^20], a odd in [2^64], m = 2^40' -c 2 --sample-work 1e7",
    f"check strong {WIDE} --method enumerate",
    f"check universal {EVEN} --shard 1/1",
    "check delta-universal 'poly1305 where L = 4' --epsilon 2^-101 --coq poly1305.v",
    f"check universal {EVEN} --method proof",
    "check universal multiplicative --for-all 'p prime, m in 1..p' --coq none.v",
    "check strong affine --epsilon '399/(100*m^2)' --for-all 'p prime, m in 1..p' --sample-work 1e8",
    f"{PERFECT} --count --shard 1/2",
    f"{PERFECT} --method sample --sample-work 1e6",
    "sweep universal 'affine where m = 2' --over 'p in 0..3' --max-work 10 --method enumerate",
    "expect 'h(0) = 0' 'affine where p = 1009, m = 6' --max-work 10",
    f"expect 'Var[g(0) - h(1)]' {WIDE} --draws 'g, h' --sample-work 1e7",
    "check min-wise 'affine where p = 7, m = 7' -k 3",
    "perfect build seven-keys.txt --prime 101 --outer 1,0,1 --inner 0:1,0,2",
    *(f"trace {scheme} -m 5 --each 'insert 0 5 10; find 5; rehash 7'"
      for scheme in ("relocation", "two-pointer", "robin-hood", "chaining")),
    "trace treeified -m 4 'insert 0 4'",
    "trace bloom -m 9 --hash '(x + i) mod m' 'insert 1; find 2'",
    "probes bloom -m 64 -n 8",
    "stress --program 'python3 faulty_table.py'",
    "prove multiplicative-zero --explain",
    f"verify {ROOT}/tests/interface/stored/program-1.json",
    "homework grade sheet-perfect.toml made-up-perfect",
    "list",
    "check uniform 'bucket(x, a) where x, a in [16], buckets = 16' --program 'perl serve.pl'",
]


def faults_in(document):
    return [f"{list(error.absolute_path)}: {error.message[:300]}" for error in VALIDATOR.iter_errors(document)]


def planted_faults(value):
    """Copies with one fault each: an object has an unknown field, or a value is of another type."""
    if isinstance(value, dict):
        yield {**value, "planted": []}
        for name, field in value.items():
            yield from ({**value, name: faulty} for faulty in planted_faults(field))
    elif isinstance(value, list) and value:
        yield from ([faulty, *value[1:]] for faulty in planted_faults(value[0]))
    else:
        yield 0.5 if isinstance(value, str) else {"planted": []}


class Schema(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(ROOT / "docs/examples", self.folder, dirs_exist_ok=True)

    def output(self, line):
        return subprocess.run([PROGRAM, *shlex.split(line)], cwd=self.folder, capture_output=True, text=True,
                              check=False).stdout

    def report(self, line):
        command, _, saved = line.partition(" --json > ")
        text = self.output(f"{command} --json")
        if saved:
            (self.folder / saved).write_text(text, encoding="utf-8")
        document = json.loads(text)
        self.assertEqual(faults_in(document), [], line)
        return document

    def test_is_a_schema(self):
        VALIDATOR.check_schema(SCHEMA)

    def test_describes_every_command(self):
        listing = self.output("--help").split("Commands:\n")[1].split("\n\n")[0]
        names = re.findall(r"^  (\S+(?: \S+)?)  ", listing, re.MULTILINE)
        self.assertCountEqual([*names, None], SCHEMA["$defs"]["report"]["properties"]["command"]["enum"])
        examples = [example for name in names
                    for example in re.findall(r"^  hashproof (.*)", self.output(f"{name} --help"), re.MULTILINE)]
        reports = [(line, self.report(line)) for line in examples + FURTHER]
        self.assertEqual([(line, report["error"]) for line, report in reports if "error" in report], [])
        self.assertEqual({report["command"] for _, report in reports}, set(names) - {"merge"})

    def test_describes_bad_input(self):
        for line in ("check universal 'x +'", "check universal", "merge", "chekc", "trace linear --chian head"):
            self.assertIn("error", self.report(line))

    def test_describes_the_files_of_other_readers(self):
        for options in ("--format json", "--format gradescope --student s01", "--format gradescope",
                        "--format prairielearn --student s01", "--format prairielearn"):
            self.output(f"{GRADE} {options} --output results")
            self.assertEqual(faults_in(json.loads((self.folder / "results").read_bytes())), [], options)
            (self.folder / "results").unlink()
        self.output(f"check universal {EVEN} --checkpoint state")
        self.assertEqual(faults_in(json.loads((self.folder / "state").read_bytes())), [])

    def test_catches_a_planted_fault_at_every_place(self):
        for line in (f"check universal {EVEN}", "check universal 'x +'", "trace linear -m 3 'insert 1'",
                     "probes linear -m 5 -n 3", "sweep uniform 'affine where m = 2' --over 'p in 2..3'"):
            report = self.report(line)
            faulty = [*planted_faults(report), {**report, "command": "verify", "error": None}]
            faulty += [{name: report[name] for name in report if name != lost} for lost in ("command", "warnings")]
            self.assertGreater(len(faulty), 12)
            self.assertEqual([each for each in faulty if VALIDATOR.is_valid(each)], [])
        check = self.report(f"check universal {EVEN}")
        for change in ({"c": "1.5"}, {"verdict": "true"}, {"command": "verify"}):
            self.assertNotEqual(faults_in({**check, **change}), [], change)


unittest.main()
