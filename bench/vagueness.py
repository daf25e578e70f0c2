#!/usr/bin/env python3
"""Give the shares of the frames of a project that have a `**`, as docs/measurements/precision.md lists them."""

import argparse
from pathlib import Path

from frames_experiment import Row, ask, share


def ends_in_region(row: Row) -> bool:
    return any(path.endswith("**") for path in row["changes"])


def has_region(row: Row) -> bool:
    return any("**" in path for path in row["changes"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="eiffel-lens")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="those of `frames`, such as an ECF")
    given = parser.parse_args()
    rows: list[Row] = ask(given.binary.resolve(), "frames", *given.arguments)["routines"]
    known = [row for row in rows if not row["calls"]]
    for label, count in [
        ("end in ** with no calls", sum(map(ends_in_region, known))),
        ("have a ** anywhere", sum(map(has_region, rows))),
        ("have calls", len(rows) - len(known)),
        ("are coarse", sum(row["coarse"] for row in rows)),
    ]:
        print(f"{label}: {share(count, len(rows))}")


if __name__ == "__main__":
    main()
