#!/usr/bin/env python3
"""Measure eiffel-lens beside Gobo's gelsp and gelint, one program at a time, and print a Markdown table.

It needs Linux, GNU time and a quiet machine, and changes no file of the corpora. The exit status is 1 if a target is
missed, and 2 if a row could not be measured. docs/measurements/performance.md describes each row.
"""

import argparse
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import benchmark_rows as rows
from benchmark_rows import Bench, Effort, Row
from lsp_client import ServerError
from measured import MeasureError, System
from vagueness import has_region

FULL = Effort(runs=5, edits=40, routines=200, hovers=600, long_edits=10_000)
QUICK = Effort(runs=1, edits=6, routines=10, hovers=60, long_edits=200)


def ise_library(bench: Bench, corpora: Path, ecf: str) -> Iterator[Row]:
    path = corpora / "ise" / "Src" / ecf
    return rows.whole_project(bench, System(path, path.stem, bench.system.environment, path.parent, ["--ise"]), [])


MEASUREMENTS: dict[str, Callable[[Bench, Path], Iterator[Row]]] = {
    "cold": lambda bench, _: rows.cold_start(bench),
    "busy": lambda bench, _: rows.busy(bench),
    "edits": lambda bench, _: rows.edits(bench),
    "frame-edits": lambda bench, _: rows.frame_edits(bench),
    "hover": lambda bench, _: rows.hovers(bench),
    "frames": lambda bench, _: rows.whole_project(bench, bench.system, ["--libraries"]),
    "vision2": lambda bench, corpora: ise_library(bench, corpora, "library/vision2/vision2.ecf"),
    "base2": lambda bench, corpora: ise_library(bench, corpora, "unstable/library/base2/base2.ecf"),
    "memory": lambda bench, _: rows.memory(bench),
    "long-edits": lambda bench, _: rows.memory_over_edits(bench),
}


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).resolve()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eiffel_lens", type=existing, help="the eiffel-lens binary")
    parser.add_argument("gelint", type=existing, help="an optimised gelint")
    parser.add_argument("gelsp", type=existing, help="an optimised gelsp")
    parser.add_argument("corpora", type=existing, help="a folder with the checkouts gobo and ise")
    parser.add_argument("--rows", nargs="+", choices=MEASUREMENTS, default=list(MEASUREMENTS), help="by default, all")
    parser.add_argument("--quick", action="store_true", help="one run, and a fraction of the edits and hovers")
    parser.add_argument("--jobs", type=int, default=2, help="threads for eiffel-lens and gelint")
    parser.add_argument("--seed", type=int, default=1)
    other = parser.add_argument_group("another system in place of Gobo's tool/gec")
    other.add_argument("--ecf", type=existing)
    other.add_argument("--target", default="gec", help="it must be the ECF's default target")
    other.add_argument("--files", nargs="+", default=["gec.e", "et_class.e", "et_feature_checker.e"], metavar="NAME")
    return parser.parse_args()


def bench_of(arguments: argparse.Namespace) -> Bench:
    gobo = arguments.corpora / "gobo"
    environment = {"GOBO": str(gobo), "GOBO_EIFFEL": "ge", "ISE_LIBRARY": str(arguments.corpora / "ise" / "Src")}
    ecf = arguments.ecf or gobo / "tool" / "gec" / "src" / "system.ecf"
    return Bench(
        lens=arguments.eiffel_lens,
        gelint=arguments.gelint,
        gelsp=arguments.gelsp,
        jobs=arguments.jobs,
        effort=QUICK if arguments.quick else FULL,
        seed=arguments.seed,
        system=System(ecf, arguments.target, environment, gobo if ecf.is_relative_to(gobo) else ecf.parent),
        file_names=arguments.files,
    )


def print_row(row: Row) -> bool:
    """Whether the target is met, and not by analysing coarsely."""
    coarse, routines = row.frames["stats"]["coarse_routines"], row.frames["stats"]["routines"]
    is_fine = coarse <= rows.MAX_COARSE_SHARE * routines
    verdict = "no" if not row.met else "yes" if is_fine else "no: too coarse"
    share = f"{sum(map(has_region, row.frames['routines'])) / routines:.1%}, {coarse / routines:.1%}"
    print(f"| {row.work} | {row.ours} | {share} | {row.peer} | {row.target} | {verdict} |", flush=True)
    return row.met and is_fine


def main() -> int:
    arguments = parse_arguments()
    bench = bench_of(arguments)
    print("| Work | eiffel-lens | With `**`, coarse | Peer | Target | Met |\n|---|---|---|---|---|---|", flush=True)
    status = 0
    for name in arguments.rows:
        try:
            for row in MEASUREMENTS[name](bench, arguments.corpora):
                status = max(status, 0 if print_row(row) else 1)
        except (OSError, MeasureError, ServerError) as error:
            print(f"| {name} | not measured: {' '.join(str(error).split())} | | | | no |", flush=True)
            status = 2
    return status


if __name__ == "__main__":
    sys.exit(main())
