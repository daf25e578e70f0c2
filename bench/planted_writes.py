#!/usr/bin/env python3
"""Insert the inferred frames into a copy of a project, plant writes outside them, and count those that are reported."""

import argparse
import random
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from frames_experiment import FRAME_CODES, RoutineName, Row, ask, by_file, copy_of, frames_of, name_of, read, share, show


class Body(NamedTuple):
    """Where the instructions of a procedure lie, in a class with the standard layout."""

    row: Row
    start: int
    end: int


def is_procedure(header: str) -> bool:
    without_comments = re.sub(r"--.*", "", header)
    return re.match(r"[^(:]*(\([^)]*\))?\s*:", without_comments.split("\n\t\t")[0]) is None


def bodies_in(file: Path, routines: list[Row]) -> list[Body]:
    """The procedures with a `do`. A write in a function is an `impure-query`, which needs no clause."""
    lines = read(file).split("\n")
    bodies = []
    for row, stop in zip(routines, [row["line"] - 1 for row in routines[1:]] + [len(lines)]):
        start = next((number for number in range(row["line"], stop) if lines[number].rstrip() == "\t\tdo"), None)
        if start is None or not is_procedure("\n".join(lines[row["line"] - 1 : start])):
            continue
        end = next((number for number in range(start, stop) if re.match(r"\t\t(ensure|rescue|end)\b", lines[number])), None)
        if end is not None:
            bodies.append(Body(row, start, end))
    return bodies


def plant(file: Path, bodies: list[Body], chance: random.Random) -> None:
    """Gives the class a public attribute for each body, which writes it first or last thing. No line moves."""
    lines = read(file).split("\n")
    names = [f"planted_{body.row['class'].lower()}_{body.row['feature']}" for body in bodies]
    for body, name in zip(bodies, names):
        write = f"{name} := {name} + 1"
        if chance.random() < 0.5:
            lines[body.start] = f"\t\tdo {write};"
        else:
            lines[body.end] = f"\t\t\t{write} {lines[body.end].lstrip()}"
    first = next(number for number, line in enumerate(lines) if re.match(r"feature\b", line))
    lines[first] = f"feature {' '.join(f'{name}: INTEGER;' for name in names)} {lines[first]}"
    file.write_text("\n".join(lines), encoding="latin-1")


def findings_of(binary: Path, project: Path) -> list[Row]:
    found: list[Row] = ask(binary, "check", str(project), "--select", FRAME_CODES)["findings"]
    return found


def experiment(binary: Path, project: Path, seed: int, size: int) -> None:
    subprocess.run([str(binary), "frames", str(project), "--insert"], capture_output=True, check=False)
    routines = frames_of(binary, project)
    with_clause = {name for name, row in routines.items() if row["declared"] is not None}
    print(f"routines with a clause: {share(len(with_clause), len(routines))}")
    noise = [finding for finding in findings_of(binary, project) if name_of(finding) in with_clause]
    print(f"findings on them: {len(noise)}")
    for finding in noise:
        show(finding)

    bodies = [body for file, rows in by_file(routines).items() for body in bodies_in(file, rows)]
    if not bodies:
        sys.exit("the project has no procedure to plant a write in")
    chance = random.Random(seed)
    sample = chance.sample(sorted(bodies, key=lambda body: name_of(body.row)), min(size, len(bodies)))
    for file in sorted({body.row["file"] for body in sample}):
        plant(Path(file), [body for body in sample if body.row["file"] == file], chance)
    found: set[RoutineName] = {
        name_of(finding)
        for finding in findings_of(binary, project)
        if finding["code"] == "missing-modifies"
        and finding["severity"] == "warning"
        and f"`planted_{finding['class'].lower()}_{finding['feature']}`" in finding["message"]
    }
    missed = [body.row for body in sample if name_of(body.row) not in found]
    print(f"planted writes that draw a warning: {share(len(sample) - len(missed), len(sample))}")
    for row in missed:
        print(f"  missed {row['class']}.{row['feature']}, whose clause is {row['declared']}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("project", type=Path, help="a folder, or an ECF whose folder holds its classes")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--size", type=int, default=80)
    given = parser.parse_args()
    project = given.project.resolve()
    with copy_of(project if project.is_dir() else project.parent) as copy:
        experiment(given.binary.resolve(), copy if project.is_dir() else copy / project.name, given.seed, given.size)


if __name__ == "__main__":
    main()
