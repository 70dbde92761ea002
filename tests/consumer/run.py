"""Uses hashproof as other projects would: run.py PACKAGES JOBS.

The consumer project is the manual's own, taken from its code blocks into an empty folder outside the
checkout. To save minutes it is built without optimisation, and FetchContent and add_subdirectory put
hashproof at the same paths, so that they share its objects.
"""
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGES, JOBS = Path(sys.argv[1]).resolve(), sys.argv[2]
PAGES = "".join((ROOT / "docs" / name).read_text() for name in ["ci.md", "testing-tables.md"])
BLOCKS = dict(re.findall(r"^```(?:cmake|cpp)\n(?:#|//) (.+)\n((?:.*\n)*?)```$", PAGES, re.M))
COMMANDS = re.search(r"^```sh\n(.*?)^```$", PAGES, re.M | re.S)[1]
FAILURE = re.search(r"^```text\n(.*?)^```$", PAGES, re.M | re.S)[1]
SUBDIRECTORY = "add_subdirectory(third_party/hashproof)\n"


def run(*command, folder=None, status=0):
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    require(done.returncode == status, f"{command} exits {done.returncode}\n{done.stdout}")
    return done.stdout


def require(condition, complaint):
    if not condition:
        sys.exit(complaint)


def follow_manual(project, way, *options):
    """Saves the manual's two files with `way` for its add_subdirectory, and runs its commands."""
    project.mkdir(exist_ok=True)
    require(SUBDIRECTORY in BLOCKS["CMakeLists.txt"], "the manual's CMakeLists.txt has changed")
    (project / "CMakeLists.txt").write_text(BLOCKS["CMakeLists.txt"].replace(SUBDIRECTORY, way))
    if not (project / "hashing_test.cpp").exists():
        (project / "hashing_test.cpp").write_text(BLOCKS["hashing_test.cpp"])
    quick = ["-DCMAKE_CXX_FLAGS_RELEASE=-O0", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *options]
    run("cmake", "-S", ".", "-B", "build", "-G", "Ninja", *quick, folder=project)
    output = run("sh", "-ec", f"export CMAKE_BUILD_PARALLEL_LEVEL={JOBS}\n{COMMANDS}", folder=project)
    require("0 tests failed out of 1\n" in output, f"other tests than the user's ran\n{output}")
    require("warning" not in output.lower(), f"the user sees a warning\n{output}")

    build = project / "build"
    stray = re.findall(r"^(?:CLI11|nlohmann|CADICAL|toml|pugixml|MPI|absl|Python)\w*:",
                       (build / "CMakeCache.txt").read_text(), re.M)
    require(not stray, f"the user has to have {stray}")
    for entry in json.loads((build / "compile_commands.json").read_text()):
        require(not re.search(r" -W(?!invalid-pch|error=shadow)", entry["command"]), f"our warnings in {entry}")
    run("cmake", "--install", build, "--prefix", project / "installed")
    require(not (project / "installed").exists(), "the user's install has files of ours")
    return output


def from_sources(scratch):
    # A repository of the files as they are now, committed or not.
    origin = scratch / "origin"
    shutil.copytree(ROOT, origin, ignore=lambda folder, names: [
        name for name in names if Path(folder) == ROOT and name in ("build", ".git", ".cache")])
    run("git", "init", "--initial-branch=main", folder=origin)
    run("git", "add", ".", folder=origin)
    run("git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false",
        "commit", "-m", "Test", folder=origin)
    project = scratch / "sources"
    # Our sources do not meet every warning that a user may turn on.
    follow_manual(project, BLOCKS["FetchContent"], f"-DHASHPROOF_URL={origin.as_uri()}",
                  "-DHASHPROOF_OPTIMISE=OFF", "-DCMAKE_CXX_FLAGS=-Werror=shadow")
    (project / "build/hashing_test").unlink()
    fetched = "${CMAKE_BINARY_DIR}/_deps/hashproof"
    output = follow_manual(project, f"add_subdirectory({fetched}-src {fetched}-build)\n")
    require("hashproof_families.dir" not in output, f"the objects were not shared\n{output}")

    require("libtbb" in run("ldd", project / "build/hashing_test"), "the threads are not TBB's")
    follow_manual(project, f"add_subdirectory({fetched}-src {fetched}-build)\n",
                  "-DHASHPROOF_THREADS=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON")
    require("libtbb" not in run("ldd", project / "build/hashing_test"), "the serial twin needs TBB")


def unpack(scratch):
    """Returns the prefix of the tarball, after the program has worked from both packages."""
    run("tar", "-xf", *PACKAGES.glob("*.tar.gz"), folder=scratch)
    run("dpkg-deb", "--extract", *PACKAGES.glob("*.deb"), scratch / "deb")
    require("libtbb" in run("dpkg-deb", "--field", *PACKAGES.glob("*.deb"), "Depends"), "no Depends")
    (prefix,) = scratch.glob("hashproof-*")
    for each in [prefix, scratch / "deb/usr"]:
        family = "multiply-shift where w = 8, l = 3, a in [2^w]"
        output = run(each / "bin/hashproof", "check", "universal", family, "-c", "2", "--junit", "report.xml",
                     "--html", "report.html", folder=scratch, status=1)
        require("keys 0 and 128" in output, output)
        require("<failure" in (scratch / "report.xml").read_text(), "the report has no failure")
        for extra in ["man/man1/hashproof.1", "bash-completion/completions/hashproof",
                      "hashproof/coq/Calculus.v", "hashproof/coq/check.sh"]:
            require(list(each.glob(f"share/{extra}*")), f"{each} lacks {extra}")
        table = each / "share/doc/hashproof/docs/examples/faulty_table.py"
        run(each / "bin/hashproof", "stress", "--program", f"'{sys.executable}' -B '{table}'", status=1)
    run("javac", "-d", scratch, table.with_name("Table.java"))
    run(prefix / "bin/hashproof", "stress", "--program", "java Table", "--cases", "5", folder=scratch)
    return prefix


def from_package(scratch, prefix):
    project = scratch / "package"
    follow_manual(project, BLOCKS["After an install"], f"-DCMAKE_PREFIX_PATH={prefix}")

    # One more program has the manual's fault, its other listings, and every installed header.
    headers = sorted(prefix.glob("include/**/*.hpp"))
    slow = [h.name for h in headers if re.search(r"#include <(boost|hwy|tbb|fmt)/", h.read_text())]
    require(slow == ["boost.hpp"], f"slow libraries in {slow}")
    source = "".join(f"#include <{h.relative_to(prefix / 'include')}>\n" for h in headers if h.name not in slow)
    source += BLOCKS["hashing_test.cpp"].split("using MyMap")[0].replace("(1, 255, 2)", "(0, 255)")
    (project / "hashing_test.cpp").write_text(source + BLOCKS["generators_test.cpp"] + BLOCKS["adapter_test.cpp"])
    run("cmake", "--build", "build", folder=project)
    output = run(project / "build/hashing_test", status=1)
    require(FAILURE in output and " 1 FAILED TEST\n" in output and "OK ] Libc/" in output, output)


def in_shared_library(scratch, prefix):
    project = scratch / "shared"
    project.mkdir()
    (project / "CMakeLists.txt").write_text("""cmake_minimum_required(VERSION 3.23)
        project(mine LANGUAGES CXX)
        find_package(hashproof REQUIRED)
        add_library(checks SHARED checks.cpp)
        target_link_libraries(checks PRIVATE hashproof::properties)
        add_executable(main main.cpp)
        target_link_libraries(main PRIVATE checks)""")
    (project / "checks.cpp").write_text("""#include <hashproof/families/read.hpp>
        #include <hashproof/properties/check.hpp>
        bool holds(const char* family) { return hashproof::check(hashproof::parse_family(family), {}).c <= 1; }""")
    (project / "main.cpp").write_text("""bool holds(const char* family);
        int main() { return holds("carter-wegman where p = 17, m = 6") ? 0 : 1; }""")
    output = run("cmake", "-S", ".", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}",
                 "-DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON", folder=project)
    require("libgmock-dev" in output, f"nothing says that GoogleMock is missing\n{output}")
    run("cmake", "--build", "build", folder=project)
    run(project / "build/main")


def with_pkg_config(scratch, prefix):
    """Without CMake: under the other test frameworks, on Qt's tables, and on tables that cannot be driven."""
    (file,) = prefix.glob("**/pkgconfig/hashproof.pc")
    program = scratch / "by-hand"

    def compile_with(source, *flags, packages=(), status=0):
        found = run("pkg-config", f"--with-path={file.parent}", "--cflags", "--libs", "hashproof", *packages)
        return run("g++", "-std=c++20", "-fPIC", ROOT / "tests/consumer" / source, "-o", program, *flags,
                   *found.split(), status=status)

    compile_with("frameworks.cpp")
    run(program, "--reporters=junit")
    compile_with("frameworks.cpp", "-DLAWS_FIRST")
    run(program)
    is_catch_3 = "catch2-with-main" in run("pkg-config", "--list-package-names")
    compile_with("frameworks.cpp", "-DWITH_CATCH", packages=["catch2-with-main"] * is_catch_3)
    run(program, "--reporter", "junit")

    compile_with("qt_tables.cpp", packages=["Qt6Core", "gmock_main"])
    output = run("env", "QT_HASH_SEED=0", program)
    require("PASSED  ] 3 tests" in output and "SKIPPED ] 3 tests" in output, output)

    errors = re.findall(r"error: (.*)", compile_with("undrivable.cpp", "-fsyntax-only", status=1))
    require(len(errors) == len(set(errors)) == 8 and all("static assertion" in each for each in errors), errors)


def examples(scratch, prefix):
    build = scratch / "examples"
    run("cmake", "-S", prefix / "share/doc/hashproof/docs/examples/libraries", "-B", build, "-G", "Ninja",
        f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_CXX_FLAGS=-O1")
    run("cmake", "--build", build)
    print(run(build / "library_examples", "--gtest_brief=1"))


def timed(job, *arguments):
    start = time.monotonic()
    result = job(*arguments)
    print(f"{job.__name__}: passed in {time.monotonic() - start:.0f} s", flush=True)
    return result


with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor() as pool:
    folder = Path(name)
    # The other jobs compile one file at a time, which leaves cores idle.
    sources = pool.submit(timed, from_sources, folder)
    installed = timed(unpack, folder)
    timed(from_package, folder, installed)
    timed(in_shared_library, folder, installed)
    timed(with_pkg_config, folder, installed)
    timed(examples, folder, installed)
    sources.result()
