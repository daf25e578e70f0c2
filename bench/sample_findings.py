#!/usr/bin/env python3
"""Draw default findings of some projects at random, to be read one by one."""

import argparse
import random
from collections import Counter
from pathlib import Path

from frames_experiment import Row, ask


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("projects", type=Path, nargs="+", help="folders or ECFs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--size", type=int, default=60)
    given = parser.parse_args()
    findings: list[Row] = []
    for project in given.projects:
        found = ask(given.binary.resolve(), "check", str(project))["findings"]
        print(f"{project}: {dict(Counter(row['code'] for row in found))}")
        findings += found
    drawn = random.Random(given.seed).sample(findings, min(given.size, len(findings)))
    for row in sorted(drawn, key=lambda row: (row["file"], row["line"])):
        print(f"{row['file']}:{row['line']}: {row['severity']}: {row['message']} [{row['code']}]")
        for step in row.get("related", []):
            print(f"    {Path(step['file']).name}:{step['line']}: {step['message']}")


if __name__ == "__main__":
    main()
