#!/usr/bin/env python3
"""Run eiffel-lens on inputs of a usual size and of ten times that, and print how the cost grows beside the answer.

Each run has a cap on time and on memory. The exit status is 1 if a cost grows faster than both the input and the answer.
docs/measurements/performance.md has the method.
"""

import argparse
import json
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import generated_project as inputs
from lsp_client import ServerError
from measured import Lens, MeasureError, Run, System, run, shown

SECONDS_CAP = 20
MEMORY_CAP = 4 << 30
# Differences below these are noise.
LEAST_SECONDS = 0.02
LEAST_MEBIBYTES = 2
# The hazards of a routine with many arguments are hints.
HINTS = ("--min-severity", "hint")


def command(*words: str) -> Callable[[Path, Path], Run]:
    def measure(binary: Path, folder: Path) -> Run:
        arguments = [word.format(folder=folder) for word in words]
        return run([binary, *arguments, "--jobs", "1", "--format", "json"], {}, {0, 1}, SECONDS_CAP)

    return measure


def fixed_text(binary: Path, folder: Path) -> Run:
    cost = command("check", "{folder}", "--fix", *HINTS)(binary, folder)
    return Run(cost.seconds, cost.mebibytes, (folder / inputs.SUBJECT).read_text())


def open_class(binary: Path, folder: Path) -> Run:
    """Until the server has no work left, and has given the lenses and a hover on the last name of the class."""
    path = folder / inputs.SUBJECT
    start = time.perf_counter()
    with Lens(binary, 1, System(path, "", {}, folder), folder, SECONDS_CAP) as server:
        server.start(path)
        server.settle()
        lenses = server.request("textDocument/codeLens", {"textDocument": {"uri": path.as_uri()}})
        answers = [server.request("codeLens/resolve", lens) for lens in lenses]
        lines = server.text.split("\n")
        line = max(number for number, text in enumerate(lines) if ":=" in text)
        answers.append(server.whole_hover(path, line, lines[line].rindex(":=") + 3))
        return Run(time.perf_counter() - start, server.mebibytes("VmHWM"), json.dumps(answers))


@dataclass(frozen=True)
class Subject:
    work: str
    size: int
    write: Callable[[Path, int], None]
    measure: Callable[[Path, Path], Run]


SUBJECTS = {
    "arguments": Subject(
        "`check` on a routine with {} arguments", 30, inputs.write_arguments, command("check", "{folder}", *HINTS)
    ),
    "locals": Subject(
        "`aliases` after {} locals get one argument",
        60,
        inputs.write_locals,
        command("aliases", f"{{folder}}/{inputs.SUBJECT}:2:2"),
    ),
    "fix": Subject(
        "`check --fix` on a routine with {} arguments", 8, inputs.write_arguments, fixed_text
    ),
    "setters": Subject("An open class with {} attributes and setters", 100, inputs.write_setters, open_class),
    "conditionals": Subject("An open routine with {} conditional locals", 30, inputs.write_conditionals, open_class),
    "misspelt": Subject("`check` on {} misspelt names", 500, inputs.write_misspelt, command("check", "{folder}")),
    "classes": Subject("`frames` on {} classes", 200, inputs.write_classes, command("frames", "{folder}")),
    "branches": Subject("`frames` on routines of {} branches", 5, inputs.write_branches, command("frames", "{folder}")),
}


def cost_of(binary: Path, subject: Subject, size: int, runs: int) -> Run:
    costs = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as folder:
            subject.write(Path(folder), size)
            costs.append(subject.measure(binary, Path(folder)))
    return min(costs, key=lambda cost: cost.seconds)


def print_row(binary: Path, subject: Subject, runs: int) -> bool:
    """What every run costs, whatever the input, is taken off both sides: it would hide growth."""
    work = subject.work.format(f"{subject.size:,} and {10 * subject.size:,}")
    try:
        least, small, large = (cost_of(binary, subject, size, runs) for size in (1, subject.size, 10 * subject.size))
    except (MeasureError, ServerError) as error:
        print(f"| {work} | over a cap: {' '.join(str(error).split())} | | | no |", flush=True)
        return False
    slower = (large.seconds - least.seconds) / max(small.seconds - least.seconds, LEAST_SECONDS)
    larger = (large.mebibytes - least.mebibytes) / max(small.mebibytes - least.mebibytes, LEAST_MEBIBYTES)
    answer = len(large.output) / len(small.output)
    met = max(slower, larger) <= max(answer, (10 * subject.size - 1) / (subject.size - 1))
    times = f"{shown(small.seconds)} and {shown(large.seconds)}: {slower:.1f}×"
    memory = f"{small.mebibytes:.0f} and {large.mebibytes:.0f} MiB: {larger:.1f}×"
    print(f"| {work} | {times} | {memory} | {answer:.1f}× | {'yes' if met else 'no'} |", flush=True)
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("--rows", nargs="+", choices=SUBJECTS, default=list(SUBJECTS), help="by default, all")
    parser.add_argument("--runs", type=int, default=3, help="the quickest of them counts")
    given = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    print("| Input | Time | Memory | Answer | Met |\n|---|---|---|---|---|", flush=True)
    return int(not all([print_row(given.binary.resolve(), SUBJECTS[name], given.runs) for name in given.rows]))


if __name__ == "__main__":
    sys.exit(main())
