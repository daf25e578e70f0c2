#!/usr/bin/env python3
"""Count the bugs of a list that draw a warning which the commit that fixed them removes."""

import argparse
import csv
import io
import os
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from frames_experiment import Row, ask, share

Bug = dict[str, str]
ALIASING_CODES = (
    "kept-buffer,shared-once,shared-items,shallow-copy,cursor-clash,changed-while-iterated,impure-assertion,"
    "impure-query,missing-modifies,aliasing-hazard,aliased-call"
)
LIBRARY_VARIABLES = ("ISE_", "GOBO", "EIFFEL_LIBRARY")


def git(repository: Path, *arguments: str, given: bytes = b"") -> bytes:
    return subprocess.run(["git", "-C", str(repository), *arguments], input=given, capture_output=True, check=True).stdout


def unpack(repository: Path, commit: str, folders: list[str], into: Path) -> None:
    """Writes the class files of the folders. A partial clone may lack some, which are left out."""
    listed = git(repository, "ls-tree", "-r", "-z", commit, "--", *folders).split(b"\0")
    classes = [entry.split(b" ", 2)[2].split(b"\t") for entry in listed if entry.endswith(b".e")]
    blobs = io.BytesIO(git(repository, "cat-file", "--batch", given=b"".join(blob + b"\n" for blob, _ in classes)))
    for _, name in classes:
        size = blobs.readline().split()[-1]
        if size.isdigit():
            file = into / os.fsdecode(name)
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(blobs.read(int(size) + 1)[:-1])


def places_of(finding: Row) -> list[Row]:
    """A constant is mended where it is declared, which is the first location of its finding."""
    return [finding, *finding["related"][: 1 if finding["code"] == "shared-once" else 0]]


def warnings_at(binary: Path, corpora: Path, bug: Bug, commit: str) -> list[Row]:
    """Those that stand in the file that was mended."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(LIBRARY_VARIABLES)}
    if bug["base"] == "today":
        environment["ISE_LIBRARY"] = str(corpora / "ise" / "Src")
    with tempfile.TemporaryDirectory() as scratch:
        unpack(corpora / bug["corpus"], commit, bug["folders"].split(), Path(scratch))
        options = ["--select", ALIASING_CODES, "--min-severity", "warning"]
        findings: list[Row] = ask(binary, "check", scratch, *options, environment=environment)["findings"]
    return [row for row in findings if any(Path(place["file"]).name == bug["file"] for place in places_of(row))]


def identity(finding: Row) -> tuple[str, str, str]:
    return finding["code"], finding["class"], finding["feature"]


def removed_by_fix(binary: Path, corpora: Path, bug: Bug) -> list[Row]:
    before = warnings_at(binary, corpora, bug, bug["fix"] + "^")
    after = warnings_at(binary, corpora, bug, bug["fix"]) if before else []
    gone = Counter(map(identity, before)) - Counter(map(identity, after))
    return [row for row in before if identity(row) in gone]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("corpora", type=Path, help="the folder of the repositories, with their history")
    parser.add_argument("bugs", type=Path, help="tab-separated columns: kind, corpus, fix, file, base, folders")
    given = parser.parse_args()
    with given.bugs.open(newline="") as table:
        bugs = list(csv.DictReader(table, delimiter="\t"))
    found = 0
    for bug in bugs:
        removed = removed_by_fix(given.binary.resolve(), given.corpora.resolve(), bug)
        found += bool(removed)
        print(f"{'found ' if removed else 'missed'} {bug['fix']} {bug['file']} ({bug['kind']})", flush=True)
        for row in removed:
            print(f"    {row['class']}.{row['feature']} {row['code']}: {row['message']}")
    print(f"found: {share(found, len(bugs))}")


if __name__ == "__main__":
    main()
