#!/usr/bin/env python3
"""Plant everyday mistakes in a copy of a project, one at a time, and compare our verdict with that of `gelint`.

The project must compile. docs/measurements/validity.md has the method.
"""

import argparse
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from frames_experiment import ask, copy_of, read, share

CODES = "syntax-error,unknown-name,type-error,invalid-code"
NAME = r"[a-z]\w*"
CODE_LINE = r"^\t{3,}(?!--|[ \t])"


class Mistake(NamedTuple):
    """A pattern, and what takes the place of its group."""

    pattern: str
    replacement: Callable[[str], str]


def misspelt(name: str) -> str:
    return name[:2] + name[3:]


def with_(text: str) -> Callable[[str], str]:
    return lambda _: text


MISTAKES = {
    "misspelt feature": Mistake(CODE_LINE + rf'[^"\n-]*\.({NAME}_\w\w+)', misspelt),
    "misspelt variable": Mistake(CODE_LINE + r"([a-z]\w{4,}) :=", misspelt),
    "misspelt class": Mistake(rf"^\t{{3}}{NAME}: (?:detachable )?([A-Z]\w{{5,}})", misspelt),
    "argument too many": Mistake(CODE_LINE + r"[\w.]+ \([\w., ]+(\))$", with_(", 1)")),
    "argument left out": Mistake(CODE_LINE + r"[\w.]+ \([\w.]+(, [\w.]+)\)$", with_("")),
    "no arguments": Mistake(CODE_LINE + rf"[\w.]+\.{NAME}( \([\w.]+\))$", with_("")),
    "arguments swapped": Mistake(CODE_LINE + r"[\w.]+ \(([\w.]+, [\w.]+)\)$", lambda two: ", ".join(two.split(", ")[::-1])),
    "wrong argument": Mistake(CODE_LINE + rf"[\w.]+ \(({NAME})\)$", with_("True")),
    "void argument": Mistake(CODE_LINE + rf"[\w.]+ \(({NAME})\)$", with_("Void")),
    "wrong source": Mistake(CODE_LINE + r"\w+ := ([\w.]+)$", with_('"text"')),
    "void source": Mistake(CODE_LINE + r"\w+ := ([\w.]+)$", with_("Void")),
    "condition is no boolean": Mistake(CODE_LINE + r"if [\w.]+( [<>=] \w+) then$", with_("")),
    "value not used": Mistake(CODE_LINE + r"(\w+ := )[a-z][\w.]+$", with_("")),
    "command as a value": Mistake(CODE_LINE + rf"({NAME}\.{NAME}(?: \([\w.]+\))?)$", lambda call: f"print ({call})"),
    "creation left out": Mistake(CODE_LINE + r"(create \w+(?:\.\w+(?: \([\w., ]*\))?)?)$", with_("")),
    "no creation procedure": Mistake(CODE_LINE + r"create \w+(\.\w+(?: \([\w., ]*\))?)$", with_("")),
    "assignment left out": Mistake(CODE_LINE + r"(\w+ := [\w.]+)$", with_("")),
    "local not declared": Mistake(rf"^\t\tlocal\n(\t{{3}}{NAME}: .*\n)", with_("")),
    "local declared twice": Mistake(rf"^\t\tlocal\n(\t{{3}}{NAME}: .*\n)", lambda line: line + line),
    "no test for void": Mistake(CODE_LINE + r"if (\w+ /= Void) then$", with_("True")),
    "made detachable": Mistake(rf"^\t{NAME}(?: \({NAME})?: ([A-Z]\w+)", lambda name: f"detachable {name}"),
    "no longer detachable": Mistake(rf"^\t{NAME}(?: \({NAME})?: (detachable )", with_("")),
    "other result type": Mistake(rf"^\t{NAME}(?: \(.*\))?: (BOOLEAN|INTEGER)$", with_("STRING")),
    "no result type": Mistake(rf"^\t{NAME} \(.*\)(: [A-Z]\w+)$", with_("")),
    "no generic parameter": Mistake(rf"^\t{{3}}{NAME}: (?:detachable )?[A-Z]\w+( \[[\w, ]+\])$", with_("")),
    "not under redefine": Mistake(r"^\t\tredefine\n(\t{3}\w+,\n)", with_("")),
    "no redefine clause": Mistake(r"^(\t\tredefine\n\t{3}\w+\n)", with_("")),
    "parent left out": Mistake(r"^inherit\n+(\t[A-Z]\w+\n\n)\t", with_("")),
    "plain require": Mistake(r"^\t\t(require else|ensure then)$", lambda words: words.split()[0]),
    "not marked deferred": Mistake(r"^(deferred )class", with_("")),
    "feature renamed": Mistake(rf"^\t({NAME}_\w+)(?: \(.*\))?(?:: .*)?\n\t\t\t--", lambda name: name + "_2"),
    "made secret": Mistake(r"^(feature) --", with_("feature {NONE}")),
}


class Mutant(NamedTuple):
    kind: str
    file: Path
    line: int
    text: str


def mutants_of(files: list[Path], each: int, chance: random.Random) -> Iterator[Mutant]:
    texts = {file: read(file) for file in files}
    for kind, (pattern, replacement) in MISTAKES.items():
        places = [(file, found) for file, text in texts.items() for found in re.finditer(pattern, text, re.M)]
        for file, found in chance.sample(places, min(each, len(places))):
            before, after = texts[file][: found.start(1)], texts[file][found.end(1) :]
            yield Mutant(kind, file, before.count("\n") + 1, before + replacement(found[1]) + after)


def errors_of_gelint(gelint: Path, ecf: Path) -> list[str]:
    """Its exit status is 1 for mere warnings."""
    done = subprocess.run([gelint, "--no-benchmark", ecf], cwd=ecf.parent, capture_output=True, text=True, check=False)
    return [(done.stdout + done.stderr).partition("\n")[0]] if done.returncode not in (0, 1) else []


def our_errors(binary: Path, ecf: Path) -> list[str]:
    findings = ask(binary, "check", str(ecf), "--select", CODES)["findings"]
    return [f"{finding['class']}:{finding['line']} {finding['message']}" for finding in findings]


def experiment(binary: Path, gelint: Path, ecf: Path, each: int, seed: int) -> None:
    if errors := errors_of_gelint(gelint, ecf) + our_errors(binary, ecf):
        sys.exit(f"the project has errors before any is planted: {errors[0]}")
    files = sorted({Path(row["file"]).resolve() for row in ask(binary, "frames", str(ecf))["routines"]})
    tally: Counter[tuple[bool, bool]] = Counter()
    single = 0
    for mutant in mutants_of(files, each, random.Random(seed)):
        original = mutant.file.read_bytes()
        mutant.file.write_text(mutant.text, encoding="latin-1")
        theirs, ours = errors_of_gelint(gelint, ecf), our_errors(binary, ecf)
        mutant.file.write_bytes(original)
        tally[bool(theirs), bool(ours)] += 1
        single += len(ours) == 1
        if bool(theirs) != bool(ours):
            print(f"  {'missed' if theirs else 'FALSE'}: {mutant.kind}, {mutant.file.name}:{mutant.line}: {(theirs or ours)[0]}")
    print(f"of those that gelint rejects, we flag {share(tally[True, True], tally[True, True] + tally[True, False])}")
    print(f"of the {tally[False, False] + tally[False, True]} that it accepts, we flag {tally[False, True]}")
    print(f"flagged with exactly one error: {single}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("gelint", type=Path)
    parser.add_argument("ecf", type=Path, help="its folder holds its classes, and its target compiles them all")
    parser.add_argument("--each", type=int, default=5, help="mutants of each kind")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    with copy_of(given.ecf.resolve().parent) as copy:
        experiment(given.binary.resolve(), given.gelint.resolve(), copy / given.ecf.name, given.each, given.seed)


if __name__ == "__main__":
    main()
