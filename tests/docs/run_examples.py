"""Runs the commands that the manual and --help show.

In a ```console block, a line "$ COMMAND" is followed by its messages and output, where a line "..."
stands for any lines. Commands run in a copy of docs/examples. With --update, output that differs is
written back into the page. Blocks that match the pattern HASHPROOF_SKIPPED_EXAMPLES are left out.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.M | re.S)
STEP = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)
program = Path(sys.argv[1]).resolve()
update = "--update" in sys.argv
skipped = os.environ.get("HASHPROOF_SKIPPED_EXAMPLES", "(?!)")
failures = []


def run(command, folder):
    env = {**os.environ, "PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}"}
    command = command.replace("./dev run", "hashproof")
    done = subprocess.run(command, shell=True, cwd=folder, env=env, capture_output=True, text=True)
    # Progress lines depend on how busy the machine is.
    return done.returncode, re.sub(r"(?m)^progress: .*\n", "", done.stderr) + done.stdout


def matches(shown, output):
    pattern = "".join("(?:.*\n)*" if line == "..." else re.escape(line + "\n") for line in shown.splitlines())
    return re.fullmatch(pattern, output) is not None


def check_page(page, folder):
    def step(match):
        command, shown = match.groups()
        output = run(command, folder)[1]
        if matches(shown, output):
            return match.group()
        failures.append(f"{page.name}: $ {command}\n--- shown\n{shown}--- printed\n{output}")
        return f"$ {command}\n{output}"

    text = page.read_text(encoding="utf-8")
    fresh = BLOCK.sub(lambda block: block[0] if re.search(skipped, block[0]) else STEP.sub(step, block[0]), text)
    if update and fresh != text:
        page.write_text(fresh, encoding="utf-8")
    for target in re.findall(r"\]\(([\w./-]+)[#)]", text):
        if not (page.parent / target).exists():
            failures.append(f"{page.name}: no such page: {target}")


def check_help(folder):
    overview = run("hashproof --help", folder)[1]
    listing = overview.split("Commands:\n")[1].split("\n\n")[0]
    for name in ["", *re.findall(r"^  (\S+(?: \S+)?)  ", listing, re.M)]:
        examples = re.findall(r"^  (hashproof .*)", run(f"hashproof {name} --help", folder)[1], re.M)
        if not examples:
            failures.append(f"'{name} --help' has no example")
        for example in examples:
            status, output = run(example, folder)
            if status not in (0, 1):
                failures.append(f"{name} --help: {shlex.split(example)} exits {status}\n{output}")


with tempfile.TemporaryDirectory() as scratch:
    shutil.copytree(ROOT / "docs/examples", scratch, dirs_exist_ok=True)
    for each in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        check_page(each, scratch)
    check_help(scratch)
print("\n".join(failures))
sys.exit(1 if failures and not update else 0)
