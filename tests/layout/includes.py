"""Checks that each folder includes only what docs/architecture.md allows."""
import graphlib
import os
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = ["families", "tables", "properties", "proofs", "interface"]
TERMINAL = "interface/terminal/"
PROCESSES = "properties/of_tables/process/"
# A library, or a part of ours, and the only places that may include it.
RESERVED = {
    "<iostream>": ("interface/terminal/", "properties/gtest"),
    "<CLI/": ("interface/terminal/",),
    "<mpi.h>": ("interface/terminal/ranks/",),
    "<cadical": ("properties/of_families/sat/", "properties/of_families/solver/"),
    "properties/of_families/solver/": ("properties/of_families/solver/", TERMINAL, "interface/web/"),
    "<gtest/": ("properties/gtest",),
    "<gmock/": ("properties/gtest",),
    "<tbb/": ("properties/run/threads/",),
    "<rapidcheck": ("properties/generators", "properties/of_tables/random/"),
    "properties/of_families/sat/": ("properties/of_families/sat/", "proofs/", "interface/"),
}
# What code may do only in some places. A child process that tests a table must exit, and a test prints.
RESERVED_CODE = {
    "prints": (r"\bstd::(cout|cerr|clog)\b|\b(stdout|stderr)\b|(?<![\w.>])(printf|puts|putchar|perror)\(|\bfmt::v?print",
               (TERMINAL, PROCESSES, "properties/gtest/")),
    "exits": (r"(?<![\w.>])(exit|_exit|_Exit|quick_exit|abort|terminate)\((?!\) (const )?override)", (TERMINAL, PROCESSES)),
    "uses signals": (r"<csignal>|<signal\.h>|(?<![\w.>])(signal|sigaction|raise)\(", (TERMINAL, PROCESSES)),
    "starts a process": (r"(?<![\w.>])(v?fork|popen|system|posix_spawnp?|exec[lv]p?e?)\(", (PROCESSES,)),
    "needs POSIX": (r"<(unistd|fcntl|poll|spawn|dlfcn|pthread|sys/(?!stat|auxv|prctl|syscall)\w+)\.h>",
                    (TERMINAL, PROCESSES, "properties/of_tables/program/")),
    "needs Linux": (r"<(link|elf|linux/\w+|sys/(auxv|prctl|syscall))\.h>", (TERMINAL + "systems/", PROCESSES)),
}
COMMENT_OR_LITERAL = re.compile(r"""//.*|/\*(?s:.*?)\*/|R"(\w*)\((?s:.*?)\)\1"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""")
# The sheets, the kinds of question and the table questions use each other.
MAY_HAVE_CYCLES = "proofs/homework/"
STRANGERS = {"properties/of_families", "properties/of_tables"}
# The verifier must not share the mistakes of the methods that it checks.
FAST_PATHS = ("families/compile/", "properties/of_families/kernels/", "properties/of_families/enumerate/", "properties/of_families/symmetry/",
              "properties/of_families/counting/", "properties/of_families/perfect/", "properties/check.hpp", "properties/perfect.hpp",
              "properties/of_families/prover/search", "properties/of_families/prover/prove", "properties/of_families/for_all/check_for_all")
REPEATS_SEARCHES = "proofs/verify/searches.cpp"
# The page of statements names the command that makes it.
SPELL_OPTIONS = ("interface/", "proofs/catalogue/manual.cpp")
SLOW = ("<boost/", "<hwy/", "<tbb/", "<fmt/")


def includes_of(name, text):
    for bracket, path in re.findall(r'^#\s*include ([<"])([^>"]+)', text, re.M):
        yield f"<{path}>" if bracket == "<" else os.path.normpath(Path(name).parent / path)


def faults_of(name, text, installed):
    layer = LAYERS.index(name.split("/")[0])
    code = COMMENT_OR_LITERAL.sub("", text)
    for deed, (pattern, places) in RESERVED_CODE.items():
        if not name.startswith(places) and (found := re.search(pattern, code)):
            yield f"{name} {deed}: {found[0]}"
    literals = [found[0] for found in COMMENT_OR_LITERAL.finditer(text) if found[0][0] == '"']
    if not name.startswith(SPELL_OPTIONS) and (found := re.search(r"(?<![\w-])--[a-z][a-z-]+", " ".join(literals))):
        yield f"{name} spells {found[0]}, where text::option() would let a front end word it"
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


def reached_from(name, includes):
    reached, waiting = set(), [name]
    while waiting:
        fresh = includes.get(waiting.pop(), set()) - reached
        reached |= fresh
        waiting += fresh
    return reached


def faults_between_subfolders(texts):
    """Follows includes to any depth, so a header in the parent folder hides nothing."""
    includes = {name: set(includes_of(name, text)) & texts.keys() for name, text in texts.items()}
    uses = {}
    for name in sorted(texts):
        for reached in sorted(reached_from(name, includes)):
            folders = zip(Path(name).parents[::-1], Path(reached).parents[::-1])
            user, used = next(((str(a), str(b)) for a, b in folders if a != b), (None, None))
            if user and not user.startswith(MAY_HAVE_CYCLES):
                uses.setdefault(user, {}).setdefault(used, f"{name} reaches {reached}")
    yield from (why for user in uses for used, why in uses[user].items() if {user, used} == STRANGERS)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1]
        yield "a cycle: " + ", and ".join(uses[user][used] for used, user in zip(cycle, cycle[1:]))


def sources():
    return {path.relative_to(ROOT).as_posix(): path.read_text()
            for layer in LAYERS for path in (ROOT / layer).rglob("*.[ch]pp")}


def installed_headers():
    lists = [path for layer in LAYERS for path in (ROOT / layer).rglob("CMakeLists.txt")]
    return {(path.parent / header).relative_to(ROOT).as_posix()
            for path in lists for header in re.findall(r"[\w/]+\.hpp", path.read_text())}


class Includes(unittest.TestCase):
    def test_every_file_keeps_to_its_layer(self):
        installed = installed_headers()
        self.assertIn("families/read.hpp", installed)
        faults = [fault for name, text in sources().items() for fault in faults_of(name, text, installed)]
        self.assertEqual("\n".join(faults), "")

    def test_includes_between_subfolders_run_one_way(self):
        self.assertEqual("\n".join(faults_between_subfolders(sources())), "")

    def test_each_rule_catches_a_planted_fault(self):
        for name, included in (("tables/a.cpp", '"../properties/check.hpp"'), ("proofs/a.cpp", "<iostream>"),
                               ("properties/a.cpp", '"of_families/sat/solver.hpp"'), ("families/key.hpp", "<boost/crc.hpp>"),
                               ("proofs/verify/a.cpp", '"../../properties/of_families/counting/count.hpp"'),
                               ("properties/run/a.cpp", "<tbb/info.h>"), ("tables/a.cpp", "<rapidcheck.h>"),
                               ("families/key.hpp", '"source.hpp"'), ("interface/a.cpp", '"../tests/support/a.hpp"')):
            self.assertEqual(len(list(faults_of(name, f"#include {included}", {"families/key.hpp"}))), 1, included)

    def test_reserved_code_is_caught_outside_its_places(self):
        for code, deed in (("std::cerr << x;", "prints"), ("std::fputs(x, stdout);", "prints"), ("fmt::print(x);", "prints"),
                           ("std::exit(2);", "exits"), ("#include <csignal>", "signals"), ("signal(2, f);", "signals"),
                           ("pid = fork();", "process"), ("#include <unistd.h>", "POSIX"), ("#include <link.h>", "Linux")):
            (fault,) = faults_of("interface/commands/a.cpp", f"""f('"'); {code}""".replace(" #", "\n#"), set())
            self.assertIn(deed, fault)
            self.assertFalse(list(faults_of(PROCESSES + "a.cpp", code, set())), code)
            self.assertFalse(list(faults_of("interface/commands/a.cpp", f'f("{code}");  // {code}', set())), code)

    def test_an_option_is_spelt_only_by_a_front_end(self):
        for name, count in (("tables/a.cpp", 1), ("interface/a.cpp", 0)):
            self.assertEqual(len(list(faults_of(name, 'f("Raise --max-work.", --left);', set()))), count)

    def test_a_planted_cycle_is_caught_at_any_depth_and_through_a_parent(self):
        def faults(*chain):
            texts = {a: f'#include "{os.path.relpath(b, Path(a).parent)}"' for a, b in zip(chain, chain[1:])}
            return "".join(faults_between_subfolders({chain[-1]: "", **texts}))

        self.assertEqual(faults("tables/a/x.cpp", "tables/b/y.hpp", "tables/z.hpp"), "")
        self.assertIn("a cycle", faults("tables/a/x.cpp", "tables/b/y.hpp", "tables/a/z.hpp"))
        self.assertIn("a cycle", faults("tables/c/a/x.cpp", "tables/c/b/y.hpp", "tables/p.hpp", "tables/c/a/z.hpp"))
        for user, used in (sorted(STRANGERS), sorted(STRANGERS, reverse=True)):
            self.assertIn("reaches", faults(f"{user}/a/x.cpp", "properties/p.hpp", f"{used}/y.hpp"))


unittest.main()
