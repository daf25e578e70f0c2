#!/usr/bin/env python3
"""Repeat the hazard and deadlock experiments of docs/measurements/findings.md. Edits go to a copy of the corpus."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

Row = dict[str, Any]

BASE = Path("ise/Src/library/base/base.ecf")
FIXED = [Path("gobo/library", name, "library.ecf") for name in ("structure", "xml", "xpath")]
BASE_PLUS = Path("eiffelbase-plus/library")
SCOOP_EXAMPLES = Path("ise/Src/examples/scoop")

DISTINCTNESS_CLAUSE = re.compile(r"^[ \t]*\w+: *other /= (Current|target)[ \t]*\r?\n", re.M)
GELINT_ERROR = re.compile(r"^\[[A-Z][\w-]*\].*", re.M)
POSITION = re.compile(r"\([^()]*\d+,\d+\)")


def findings(binary: Path, project: Path, *options: str) -> list[Row]:
    command = [str(binary), "check", str(project), "--format", "json", *options]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{' '.join(command)} ended with {done.returncode}: {done.stderr}")
    found: list[Row] = json.loads(done.stdout)["findings"]
    return found


def line_of(finding: Row) -> str:
    return f"{finding['class']}.{finding['feature']}: {finding['message']}"


def show(title: str, rows: list[Row]) -> None:
    print(f"{title}: {len(rows)}")
    for row in rows:
        print(f"  {line_of(row)}")


@contextmanager
def copy_of(project: Path) -> Iterator[Path]:
    """The same folder or ECF in a copy. An ECF may refer to the libraries beside its own, so Gobo's come too."""
    folder = project if project.is_dir() else project.parent
    if project.match("gobo/library/*/library.ecf"):
        folder = folder.parent
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(folder, Path(scratch) / folder.name, copy_function=shutil.copyfile))
        yield copy / project.relative_to(folder)


def rewrite(file: Path, pattern: re.Pattern[str], replacement: str) -> int:
    text, count = pattern.subn(replacement, file.read_bytes().decode("latin-1"))
    file.write_bytes(text.encode("latin-1"))
    return count


def removal(options: argparse.Namespace) -> None:
    """Take out the authors' own preconditions, and list the hazards that this adds."""
    for project, files in ((BASE, "dynamic_chain.e"), (BASE_PLUS, "*_list_iterator.e")):
        with copy_of(options.corpora / project) as copy:
            before = {line_of(row) for row in findings(options.binary, copy, "--select", "aliasing-hazard")}
            folder = copy if copy.is_dir() else copy.parent
            removed = sum(rewrite(file, DISTINCTNESS_CLAUSE, "") for file in folder.rglob(files))
            after = findings(options.binary, copy, "--select", "aliasing-hazard")
            show(f"{project}, {removed} clauses removed, new hazards", [r for r in after if line_of(r) not in before])


def compiler_errors(gelint: Path, ecf: Path) -> set[str]:
    done = subprocess.run([str(gelint), "--flat", str(ecf)], capture_output=True, text=True, check=False)
    output = done.stdout + done.stderr
    if "Degree 3" not in output:
        sys.exit(f"gelint did not get to the routines of {ecf}:\n{output[-2000:]}")
    return {POSITION.sub("", line) for line in GELINT_ERROR.findall(output)}


def fixes(options: argparse.Namespace) -> None:
    """Apply every preferred fix, and compare what gelint says before and after."""
    if options.gelint is None:
        sys.exit("This experiment needs --gelint.")
    for project in FIXED:
        with copy_of(options.corpora / project) as copy:
            errors = compiler_errors(options.gelint, copy)
            before = findings(options.binary, copy)
            left = findings(options.binary, copy, "--fix")
            added = sorted(compiler_errors(options.gelint, copy) - errors)
            print(f"{project}: {len(before)} findings, {len(left)} after the fixes")
            print(f"  gelint had {len(errors)} errors and has {len(added)} new ones")
            print("".join(f"  {error}\n" for error in added), end="")


def scoop(options: argparse.Namespace) -> None:
    """The examples as they are, then their philosophers taking one fork at a time."""
    examples = options.corpora / SCOOP_EXAMPLES
    show("The examples", findings(options.binary, examples, "--select", "deadlock-risk"))
    with copy_of(examples / "dining_philosophers") as copy:
        philosopher = copy / "philosopher.e"
        outer = "take (left: separate FORK) do eat (left, right_fork) end\n\n\t"
        edits = rewrite(philosopher, re.compile(r"eat \(left_fork, right_fork\)"), "take (left_fork)")
        edits += rewrite(philosopher, re.compile(r"(?=eat \(left, right: separate FORK\))"), outer)
        if edits != 2:
            sys.exit(f"{philosopher.name} is not the text that this experiment edits.")
        show("One fork at a time", findings(options.binary, copy, "--select", "deadlock-risk"))


def main() -> None:
    experiments = {one.__name__: one for one in (removal, fixes, scoop)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("experiment", choices=experiments)
    parser.add_argument("binary", type=Path)
    parser.add_argument("corpora", type=Path, help="the folder that holds ise, gobo and eiffelbase-plus")
    parser.add_argument("--gelint", type=Path)
    options = parser.parse_args()
    os.environ["ISE_LIBRARY"] = str(options.corpora.resolve() / "ise" / "Src")
    os.environ["GOBO"] = str(options.corpora.resolve() / "gobo")
    experiments[options.experiment](options)


if __name__ == "__main__":
    main()
