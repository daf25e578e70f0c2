#!/usr/bin/env python3
"""Repeat the frame experiments of docs/measurements/findings.md. Edits go to a copy of the corpus."""

import argparse
import json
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
RoutineName = tuple[str, str]

FRAME_CODES = "missing-modifies,unneeded-modifies,unknown-modifies,impure-query"
MODIFY_LINE = re.compile(r"^[ \t]*modify:.*\n", re.M)
EMPTY_NOTE = re.compile(r"^[ \t]+note[ \t]*\n(?![ \t]*\w+:)", re.M)


def ask(binary: Path, *arguments: str, environment: dict[str, str] | None = None) -> Any:
    command = [str(binary), *arguments, "--format", "json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False, env=environment)
    if done.returncode not in (0, 1):
        sys.exit(f"{binary} {' '.join(arguments)} ended with {done.returncode}: {done.stderr}")
    return json.loads(done.stdout)


def name_of(row: Row) -> RoutineName:
    return row["class"], row["feature"]


def frames_of(binary: Path, project: Path) -> dict[RoutineName, Row]:
    return {name_of(row): row for row in ask(binary, "frames", str(project))["routines"]}


def warnings_of(binary: Path, project: Path) -> list[Row]:
    found: list[Row] = ask(binary, "check", str(project), "--select", FRAME_CODES, "--min-severity", "warning")["findings"]
    return found


def show(finding: Row) -> None:
    print(f"  {finding['class']}:{finding['line']} {finding['code']}: {finding['message']}")


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({100 * part / whole:.1f}%)"


def read(file: Path) -> str:
    return file.read_text(encoding="latin-1")


@contextmanager
def copy_of(corpus: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as scratch:
        yield Path(shutil.copytree(corpus, Path(scratch) / corpus.name, ignore=shutil.ignore_patterns(".git")))


def by_file(routines: dict[RoutineName, Row]) -> dict[Path, list[Row]]:
    files: dict[Path, list[Row]] = {}
    for row in sorted(routines.values(), key=lambda row: int(row["line"])):
        files.setdefault(Path(row["file"]), []).append(row)
    return files


def take_clauses(file: Path, routines: list[Row]) -> dict[RoutineName, list[str]]:
    """Removes the `modify:` notes from the file, and gives their entries."""
    text = read(file)
    clauses = {}
    for clause in MODIFY_LINE.finditer(text):
        line = text.count("\n", 0, clause.start()) + 1
        routine = [row for row in routines if row["line"] < line][-1]
        clauses[name_of(routine)] = re.findall(r"\w+", clause[0].partition("modify:")[2].partition("--")[0])
    file.write_text(EMPTY_NOTE.sub("", MODIFY_LINE.sub("", text)), encoding="latin-1")
    return clauses


def clauses(binary: Path, corpus: Path) -> None:
    """Infer the `modify:` notes of a library again, then check it as it stands."""
    with copy_of(corpus) as copy:
        routines = frames_of(binary, copy)
        written: dict[RoutineName, list[str]] = {}
        for file, rows in by_file(routines).items():
            written |= take_clauses(file, rows)
        inferred = frames_of(binary, copy)
    if any(row["declared"] is not None for row in inferred.values()):
        sys.exit("some clause was not removed")
    entries = [(routine, entry) for routine, names in written.items() for entry in names if entry != "nothing__"]
    missed = [(name, entry) for name, entry in entries if entry.replace("__", ".") not in inferred[name]["queries"]]
    print(f"{len(written)} clauses; entries inferred again: {share(len(entries) - len(missed), len(entries))}")
    for (cls, feature), entry in missed:
        print(f"  {cls}.{feature}: {entry}; it changes {', '.join(inferred[cls, feature]['changes']) or 'nothing'}")
    warnings = warnings_of(binary, corpus)
    print(f"routines with a warning: {share(len({name_of(row) for row in warnings}), len(routines))}")
    for finding in warnings:
        show(finding)


def plant_writes(file: Path, routines: list[Row]) -> list[tuple[str, int]]:
    """Gives each routine that may not change all of `Current` a new model attribute to write. Lists class and line."""
    lines = read(file).split("\n")
    model = next((number for number, line in enumerate(lines) if re.match(r"\s*model:", line)), None)
    planted: list[tuple[str, int]] = []
    if model is None:
        return planted
    for row, end in zip(routines, [row["line"] - 1 for row in routines[1:]] + [len(lines)]):
        body = next((number for number in range(row["line"], end) if lines[number].strip() == "do"), None)
        if body is None or row["declared"] is None or "Current" in row["declared"]:
            continue
        # A creation procedure may change its own object whatever its clause says.
        if any("creator" in line for line in lines[row["line"] : body]):
            continue
        name = f"planted_{row['class'].lower()}_{row['feature']}"
        lines[model] += f", {name}"
        lines[row["line"] - 1] = f"\t{name}: INTEGER; {lines[row['line'] - 1].lstrip()}"
        lines[body] += f" {name} := {name} + 1;"
        planted.append((row["class"], body + 1))
    file.write_text("\n".join(lines), encoding="latin-1")
    return planted


def proved(binary: Path, corpus: Path) -> None:
    """Check a library whose frames AutoProof has proved, then again with writes planted outside them."""
    warnings = warnings_of(binary, corpus)
    print(f"{len(warnings)} warnings")
    for finding in warnings:
        show(finding)
    with copy_of(corpus) as copy:
        planted = [one for file, rows in by_file(frames_of(binary, copy)).items() for one in plant_writes(file, rows)]
        found = {(row["class"], row["line"]) for row in warnings_of(binary, copy)}
    missed = [one for one in planted if one not in found]
    print(f"planted writes that draw a warning on their line: {share(len(planted) - len(missed), len(planted))}")
    for cls, line in missed:
        print(f"  missed {cls}:{line}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    experiments = parser.add_subparsers(dest="experiment", required=True)
    for experiment in (clauses, proved):
        experiments.add_parser(experiment.__name__, help=experiment.__doc__).add_argument("corpus", type=Path)
    given = parser.parse_args()
    (clauses if given.experiment == "clauses" else proved)(given.binary.resolve(), given.corpus.resolve())


if __name__ == "__main__":
    main()
