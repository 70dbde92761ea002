"""Calls Rust, Java and JavaScript through --source. The unit tests cover C, C++ and Python."""
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(sys.argv.pop(1)).resolve()
BYTES = "fold(s = seed; 33*s + v for v in x) mod 2^31 where x in [256]^(0..9), seed in [2^31]"
WIDE = "(a*x + 1) mod 2^128 where x, a in [2^128]"

RUST = """//! A crate with a main of its own.
#![deny(unsafe_op_in_unsafe_fn)]
mod other;
fn bucket(x: u8, a: u8) -> u8 { println!("noise"); let v = x * a; (v ^ v >> 4) & 15 }
fn times33(x: &[u8], seed: u32) -> u32 { x.iter().fold(seed, |s, &v| s * 33 + v as u32) & other::MASK }
struct Wide;
impl Wide { fn line(x: u128, a: u128) -> u128 { a * x + 1 } }
fn remainder(x: i32, a: i32) -> i32 { x % a }
fn main() {}
"""
JAVA = """package hashes;
import java.math.BigInteger;
public class Hash {
  private static int bucket(int x, int a) { System.out.print(""); int v = x * a & 255; return (v ^ v >>> 4) & 15; }
  int times33(byte[] x, int seed) {
    for (int i = 0; i < x.length; x[i++] = 0) seed = 33 * seed + (x[i] & 255);
    return seed & 0x7fffffff;
  }
  static class Wide {
    static BigInteger line(BigInteger x, BigInteger a) {
      return a.multiply(x).add(BigInteger.ONE).mod(BigInteger.ONE.shiftLeft(128));
    }
  }
  static int remainder(int x, int a) { return x % a; }
}
"""
JAVASCRIPT = """const { MASK } = require("./other.js");
console.log("noise");
function bucket(x, a) { const v = Math.imul(x, a) & 255; return (v ^ v >>> 4) & 15; }
const times33 = (x, seed) => x.reduce((s, v) => Math.imul(s, 33) + v | 0, seed) & MASK;
class Wide { static line(x, a) { return BigInt.asUintN(128, a * x + 1n); } }
function remainder(x, a) { return x % a; }
function product(x, a) { return Number(BigInt(x * a) % 97n); }
const ofBigInts = (x, a) => product(BigInt(x), BigInt(a));
const ofNumbers = (x, a) => product(Number(x), Number(a));
function early(x) { return x == 0 ? 0 : x * 31; }
function first(x) { return new DataView(x.buffer).getUint8(0); }
"""
FILES = {
    "hash.rs": RUST, "other.rs": "pub const MASK: u32 = 0x7fffffff;\n", "Hash.java": JAVA, "hash.js": JAVASCRIPT,
    "other.js": "exports.MASK = 0x7fffffff;\n", "other.mjs": "export const THREE = 3;\n",
    "module.mjs": 'import { THREE } from "./other.mjs";\nexport function triple(x) { return THREE * x; }\n',
    "broken.rs": "fn f(x: u8) -> u8 {\n  y\n}\n", "Broken.java": "class Broken {\n  int f(int x) { return y; }\n}\n",
    "broken.js": "function f(x) {\n  return x +;\n}\n",
}
SOURCES = ("hash.rs", "Hash.java", "hash.js")


class Languages(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name, text in FILES.items():
            (self.folder / name).write_text(text, encoding="utf-8")

    def report(self, source, *words):
        done = subprocess.run([PROGRAM, *words, "--source", source, "--json", "--threads", "1"], cwd=self.folder,
                              capture_output=True, text=True, check=False)
        return {"messages": done.stderr, **json.loads(done.stdout)}

    def compared(self, source, formula, expression):
        return self.report(source, "compare", formula, expression, "--sample-work", "2e7")

    def test_a_private_function_gets_its_exact_constant(self):
        for source in SOURCES:
            report = self.report(source, "check", "universal", "bucket(x, a) where x, a in [256], buckets = 16")
            self.assertEqual(report.get("c"), "8", report)

    def test_bytes_and_wide_integers_arrive_whole(self):
        for source in SOURCES:
            for formula, expression in ((BYTES, "times33(x, seed)"), (WIDE, "Wide.line(x, a)")):
                report = self.compared(source, formula, expression)
                self.assertEqual(report.get("verdict"), "unrefuted", report)

    def test_a_negative_remainder_is_the_languages_own(self):
        for source in SOURCES:
            report = self.compared(source, "x mod a where x in -3..3, a in {2}", "remainder(x, a)")
            self.assertEqual(report.get("witness"), {"inputs": {"x": "-1", "a": "2"}, "family_value": "1",
                                                     "expression_value": "-1"}, report)

    def test_a_failed_call_is_named(self):
        for source, words in (("hash.rs", "hash.rs:8"), ("Hash.java", "Hash.java:14"), ("hash.js", "Division by zero")):
            messages = self.compared(source, "0 where x in {0}, a in -2..2", "remainder(x, a)")["messages"]
            self.assertIn("for x = 0, a = 0", messages)
            self.assertIn(words, messages)

    def test_an_argument_is_never_cut(self):
        for source, call in (("hash.rs", "bucket(x, 1)"), ("Hash.java", "bucket(x, 1)"), ("module.mjs", "triple(x)")):
            self.assertIn("does not fit", self.compared(source, "x where x in {2^53}", call)["messages"])

    def test_a_module_rounds_as_javascript_does(self):
        self.assertEqual(self.compared("module.mjs", "3*x where x in [100]", "triple(x)").get("verdict"), "holds")
        self.assertEqual(self.compared("module.mjs", "3*x where x in [2^53]", "triple(x)").get("verdict"), "refuted")

    def test_a_function_that_takes_both_types_of_javascript_must_agree_with_itself(self):
        formula = "x*a mod 97 where x, a in (2^31 - 9)..2^31"
        self.assertIn("for Number arguments", self.compared("hash.js", formula, "product(x, a)")["messages"])
        self.assertEqual(self.compared("hash.js", formula, "ofBigInts(x, a)").get("verdict"), "holds")
        self.assertEqual(self.compared("hash.js", formula, "ofNumbers(x, a)").get("verdict"), "refuted")
        self.assertEqual(self.compared("hash.js", "31*x where x in [9]", "early(x)").get("verdict"), "holds")

    def test_a_buffer_starts_its_own_memory(self):
        self.assertEqual(self.compared("hash.js", "x[0] where x in [9]^1", "first(x)").get("verdict"), "holds")

    def test_a_compile_error_has_its_line(self):
        for source in ("broken.rs", "Broken.java", "broken.js"):
            self.assertIn(f"{source}:2", self.compared(source, "x where x in [2]", "f(x)")["messages"])

    def test_the_digest_covers_other_files(self):
        for source, other in (("hash.rs", "other.rs"), ("hash.js", "other.js")):
            before = self.compared(source, "0 where x in {0}", "bucket(x, x)")["code"]
            (self.folder / other).write_text(FILES[other] + "// changed\n", encoding="utf-8")
            self.assertNotEqual(self.compared(source, "0 where x in {0}", "bucket(x, x)")["code"], before)


unittest.main()
