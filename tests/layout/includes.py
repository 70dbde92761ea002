"""Checks that each folder includes only what docs/architecture.md allows."""
import os
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = ["families", "tables", "properties", "proofs", "interface"]
# A library, or a part of ours, and the only places that may include it.
RESERVED = {
    "<iostream>": ("interface/terminal/", "properties/gtest"),
    "<CLI/": ("interface/terminal/",),
    "<mpi.h>": ("interface/terminal/ranks/",),
    "<cadical": ("properties/of_families/sat/",),
    "<gtest/": ("properties/gtest",),
    "<gmock/": ("properties/gtest",),
    "properties/of_families/sat/": ("properties/of_families/sat/", "proofs/", "interface/"),
}
# The verifier must not share the mistakes of the methods that it checks.
FAST_PATHS = ("families/compile/", "properties/of_families/kernels/", "properties/of_families/enumerate/", "properties/of_families/symmetry/",
              "properties/of_families/counting/", "properties/of_families/perfect/", "properties/check.hpp", "properties/perfect.hpp")
REPEATS_SEARCHES = "proofs/verify/searches.cpp"
SLOW = ("<boost/", "<hwy/", "<tbb/", "<fmt/")


def includes_of(name, text):
    for bracket, path in re.findall(r'^#\s*include ([<"])([^>"]+)', text, re.M):
        yield f"<{path}>" if bracket == "<" else os.path.normpath(Path(name).parent / path)


def faults_of(name, text, installed):
    layer = LAYERS.index(name.split("/")[0])
    for included in includes_of(name, text):
        is_ours = not included.startswith("<")
        if is_ours and included.split("/")[0] not in LAYERS[: layer + 1]:
            yield f"{name} reaches up to {included}"
        for reserved, places in RESERVED.items():
            if included.startswith(reserved) and not name.startswith(places):
                yield f"{name} may not use {included}"
        if name.startswith("proofs/verify/") and name != REPEATS_SEARCHES and included.startswith(FAST_PATHS):
            yield f"{name} shares {included} with the checkers"
        if name in installed and is_ours and included not in installed:
            yield f"{name} is installed, but {included} is not"
        if name in installed and included.startswith(SLOW) and name != "families/boost.hpp":
            yield f"{name} is installed, and brings in {included}"


def installed_headers():
    lists = [path for layer in LAYERS for path in (ROOT / layer).rglob("CMakeLists.txt")]
    return {(path.parent / header).relative_to(ROOT).as_posix()
            for path in lists for header in re.findall(r"[\w/]+\.hpp", path.read_text())}


class Includes(unittest.TestCase):
    def test_every_file_keeps_to_its_layer(self):
        installed = installed_headers()
        self.assertIn("families/read.hpp", installed)
        files = [path for layer in LAYERS for path in (ROOT / layer).rglob("*.[ch]pp")]
        faults = [fault for path in files
                  for fault in faults_of(path.relative_to(ROOT).as_posix(), path.read_text(), installed)]
        self.assertEqual("\n".join(faults), "")

    def test_each_rule_catches_a_planted_fault(self):
        for name, included in (("tables/a.cpp", '"../properties/check.hpp"'), ("proofs/a.cpp", "<iostream>"),
                               ("properties/a.cpp", '"of_families/sat/solver.hpp"'), ("families/key.hpp", "<boost/crc.hpp>"),
                               ("proofs/verify/a.cpp", '"../../properties/of_families/counting/count.hpp"'),
                               ("families/key.hpp", '"source.hpp"'), ("interface/a.cpp", '"../tests/support/a.hpp"')):
            self.assertEqual(len(list(faults_of(name, f"#include {included}", {"families/key.hpp"}))), 1, included)


unittest.main()
