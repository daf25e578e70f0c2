"""The measurements of benchmark.py. Each function gives rows of its table.

docs/measurements/performance.md has the method.
"""

import math
import random
import re
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from statistics import median

from compare_definitions import identifiers_of
from lsp_client import Json, Message, at, read_source
from measured import PARTIAL, Gelsp, Lens, MeasureError, Run, Server, System, body_lines, run_frames, run_gelint, shown

# Longer than the server waits before it turns to closed files, so that each edit has background work to cancel.
PAUSE = 0.15
MAX_COARSE_SHARE = 0.05


@dataclass(frozen=True)
class Effort:
    runs: int
    edits: int
    routines: int
    hovers: int
    long_edits: int


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    peer: str
    target: str
    met: bool
    # What `frames` gives for the same code.
    frames: Json


@dataclass
class Bench:
    lens: Path
    gelint: Path
    gelsp: Path
    jobs: int
    effort: Effort
    seed: int
    system: System
    file_names: Sequence[str]

    @cached_property
    def frames(self) -> Json:
        arguments = [str(self.system.ecf), "--target", self.system.target, "--libraries"]
        return run_frames(self.lens, arguments, self.system.environment)[1]

    @cached_property
    def files(self) -> list[Path]:
        """The files to edit and hover in."""
        paths = {Path(file).name: Path(file) for file in {routine["file"] for routine in self.frames["routines"]}}
        if missing := set(self.file_names) - paths.keys():
            raise MeasureError(f"{self.system.ecf} has no routine in {', '.join(sorted(missing))}")
        return [paths[name].resolve() for name in self.file_names]

    def our_server(self) -> Lens:
        return Lens(self.lens, self.jobs, self.system, self.system.ecf.parent)

    def peer_server(self) -> Server:
        return Gelsp(self.gelsp, self.system)

    def row(self, work: str, ours: str, peer: str, target: str, met: bool) -> Row:
        return Row(work, ours, peer, target, met, self.frames)


def percentile_95(values: Sequence[float]) -> float:
    return sorted(values)[math.ceil(len(values) * 0.95) - 1]


def race(bench: Bench, work: str, ours: float, peer: float, beside: str) -> Row:
    result = f"{shown(ours)}, {peer / ours:.1f}× faster ({beside})"
    return bench.row(work, result, f"gelsp {shown(peer)}", "3× faster", ours * 3 <= peer)


def after_first_assignment(path: Path) -> tuple[int, int]:
    """The target of the first `x := y`, which then has an alias."""
    for number, line in enumerate(read_source(path).split("\n")):
        if match := re.fullmatch(r"(\s+)[a-z]\w* := [a-z]\w*\s*", line):
            return number, len(match[1])
    raise MeasureError(f"{path} has no assignment of one name to another")


def hover_until(server: Server, path: Path, place: tuple[int, int], is_wanted: Callable[[str], object]) -> float:
    """Asks again and again, and tells when the answer came."""
    for _ in range(1000):
        if is_wanted(server.hover(path, *place)):
            return time.perf_counter()
    raise MeasureError(f"no hover at {path}:{place[0] + 1} is as expected")


def time_first_hover(launch: Callable[[], Server], path: Path, wanted: str) -> tuple[float, float]:
    """Until one that matches, and until one that is whole too."""
    place = after_first_assignment(path)
    start = time.perf_counter()
    with launch() as server:
        server.start(path)
        first = hover_until(server, path, place, partial(re.search, wanted))
        whole = hover_until(server, path, place, lambda hover: PARTIAL not in hover and re.search(wanted, hover))
    return first - start, whole - start


def cold_start(bench: Bench) -> Iterator[Row]:
    path = bench.files[0]
    ours, peer = [], []
    for _ in range(bench.effort.runs):
        ours.append(time_first_hover(bench.our_server, path, r"- \W*(must|may)\W* be"))
        peer.append(time_first_hover(bench.peer_server, path, r"\w")[0])
    first, whole = map(median, zip(*ours, strict=True))
    work = f"Cold start to the whole hover, `{path.name}`"
    yield race(bench, work, whole, median(peer), f"its first alias after {shown(first)}")


def busy(bench: Bench) -> Iterator[Row]:
    """An edit has to clear the readers out, so the answer after it includes the writer's wait."""
    path = bench.files[0]
    line, column = after_first_assignment(path)
    times = []
    with bench.our_server() as server:
        server.start(path)
        server.request("textDocument/definition", at(path, line, column))
        is_idle = server.watch_idleness()
        while not is_idle():
            for edit in (partial(server.insert, line + 1, "-- A comment."), server.undo):
                time.sleep(PAUSE)
                start = time.perf_counter()
                edit()
                if not server.request("textDocument/definition", at(path, line, column)):
                    raise MeasureError(f"no definition at {path}:{line + 1}")
                times.append(time.perf_counter() - start)
    work = f"Edit and then a request, during the first analysis, 95th percentile of {len(times)}"
    ours = f"{shown(percentile_95(times))} (median {shown(median(times))}; longest {shown(max(times))})"
    yield bench.row(work, ours, "", "50 ms", percentile_95(times) <= 0.05)


def time_mistake(server: Server, edit: Callable[[], None], name: str, is_wrong: bool) -> float:
    """A draft that does not yet show the effect of the edit does not count."""
    start = time.perf_counter()
    edit()
    return server.published(lambda diagnostics: (name in diagnostics) == is_wrong) - start


def mistakes(server: Server, lines: Sequence[int], pause: float) -> Iterator[float]:
    """Calls a feature that does not exist, and takes that back: edits whose diagnostics show that they were checked."""
    for number, line in enumerate(lines):
        name = f"no_such_feature_{number}"
        for edit, is_wrong in ((partial(server.insert, line, name), True), (server.undo, False)):
            time.sleep(pause)
            yield time_mistake(server, edit, name, is_wrong)


def time_mistakes(server: Server, path: Path, lines: Sequence[int]) -> float:
    server.show(path)
    server.settle()
    # Not the removals, which a draft shows without any check.
    return median(list(mistakes(server, lines, PAUSE))[::2])


def time_to_idleness(server: Server, lines: Sequence[int]) -> float:
    """Of the same edits, but each is left to run to its end."""
    times = []
    for line in lines:
        server.settle()
        start = time.perf_counter()
        server.insert(line, "no_such_feature")
        server.settle()
        times.append(time.perf_counter() - start)
        server.undo()
    return median(times)


def edits(bench: Bench) -> Iterator[Row]:
    count = bench.effort.edits // 2
    lines = {path: random.Random(bench.seed).choices(body_lines(path), k=count) for path in bench.files}
    with bench.our_server() as server:
        server.start(bench.files[0])
        ours = {
            path: (time_mistakes(server, path, lines[path]), time_to_idleness(server, lines[path])) for path in lines
        }
    with bench.peer_server() as peer:
        peer.start(bench.files[0])
        peers = {path: time_mistakes(peer, path, lines[path]) for path in lines}
    for path, (first, final) in ours.items():
        work = f"Edit to final diagnostics, median, `{path.name}`"
        yield race(bench, work, final, peers[path], f"the error itself after {shown(first)}")


@dataclass(frozen=True)
class FrameChange:
    path: Path
    # The line before which a `note` can go, and the first line of the body.
    note: int
    body: int
    written: Sequence[str]
    unwritten: str


def note_line(path: Path, start: int, body: int) -> int | None:
    """Nothing if the routine has a note already."""
    lines = [line.rstrip() for line in read_source(path).split("\n")]
    if "\t\tnote" in lines[start:body]:
        return None
    return next(n for n in range(start, body) if re.match(r"\t\t(obsolete|require|local|do)\b", lines[n]))


def frame_changes(bench: Bench) -> Iterator[FrameChange]:
    """Routines in random order, each with an attribute that it does not write."""
    attributes: dict[str, set[str]] = defaultdict(set)
    starts: dict[str, list[int]] = defaultdict(list)
    routines = bench.frames["routines"]
    chance = random.Random(bench.seed)
    for routine in routines:
        attributes[routine["file"]].update(filter(str.isidentifier, routine["changes"]))
        starts[routine["file"]].append(routine["line"] - 1)
    for routine in chance.sample(routines, len(routines)):
        path, start = Path(routine["file"]).resolve(), routine["line"] - 1
        unwritten = sorted(attributes[routine["file"]] - set(routine["changes"]))
        if unwritten and path.is_relative_to(bench.system.checkout) and path.is_file():
            end = min((line for line in starts[routine["file"]] if line > start), default=math.inf)
            body = next((line for line in body_lines(path) if start < line < end), None)
            if body and (note := note_line(path, start, body)):
                written = sorted(filter(str.isidentifier, routine["changes"]))
                yield FrameChange(path, note, body, written, chance.choice(unwritten))


def names_in_frame_findings(publication: Message, change: FrameChange) -> bool:
    """At the inserted instruction, which the note has moved down by a line."""
    return any(
        diagnostic["code"] in ("missing-modifies", "impure-query")
        and diagnostic["range"]["start"]["line"] == change.body + 1
        and re.search(rf"\b{change.unwritten}\b", diagnostic["message"])
        for diagnostic in publication.body["params"]["diagnostics"]
    )


def time_frame_change(server: Lens, change: FrameChange) -> tuple[float, float] | None:
    """Until the first publication, and until the one with the finding. Nothing if the edit draws none."""
    server.show(change.path)
    server.insert(change.note, f"note modify: {', '.join(change.written) or 'nothing__'}")
    server.settle()
    start = time.perf_counter()
    server.insert(change.body + 1, f"{change.unwritten} := {change.unwritten}.twin")
    publications = server.publications()
    if not names_in_frame_findings(publications[-1], change):
        return None
    finding = next(each for each in publications if names_in_frame_findings(each, change))
    return publications[0].arrived - start, finding.arrived - start


def frame_edits(bench: Bench) -> Iterator[Row]:
    times: list[tuple[float, float]] = []
    unchanged = 0
    with bench.our_server() as server:
        server.start(bench.files[0])
        server.settle()
        for change in frame_changes(bench):
            if result := time_frame_change(server, change):
                times.append(result)
            else:
                unchanged += 1
            if len(times) == bench.effort.routines:
                break
    if not times:
        raise MeasureError("no edit changed a frame")
    firsts, findings = zip(*times, strict=True)
    work = f"Edit that changes a frame, to the finding that it draws, 95th percentile of {len(times)} routines"
    ours = (
        f"{shown(percentile_95(findings))} (median {shown(median(findings))}; "
        f"first publication {shown(percentile_95(firsts))}; {unchanged} other edits drew no finding)"
    )
    yield bench.row(work, ours, "", "50 ms", percentile_95(findings) <= 0.05)


def time_hovers(bench: Bench, launch: Callable[[], Server]) -> list[float]:
    chance = random.Random(bench.seed)
    times = []
    with launch() as server:
        server.start(bench.files[0])
        for path in bench.files:
            server.show(path)
            server.settle()
            for name in chance.choices(list(identifiers_of(path)), k=bench.effort.hovers // len(bench.files)):
                start = time.perf_counter()
                server.whole_hover(path, name.line, name.column)
                times.append(time.perf_counter() - start)
    return times


def hovers(bench: Bench) -> Iterator[Row]:
    ours, peer = time_hovers(bench, bench.our_server), time_hovers(bench, bench.peer_server)
    yield bench.row(
        "Whole hover at a new place, 95th percentile",
        f"{shown(percentile_95(ours))} (median {shown(median(ours))})",
        f"gelsp {shown(percentile_95(peer))}",
        "20 ms",
        percentile_95(ours) <= 0.02,
    )


def middle(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def whole_project(bench: Bench, system: System, options: Sequence[str]) -> Iterator[Row]:
    arguments = [str(system.ecf), "--target", system.target, "--jobs", str(bench.jobs), *options]
    our_runs, peer_runs = [], []
    for _ in range(bench.effort.runs):
        run, report = run_frames(bench.lens, arguments, system.environment)
        our_runs.append(run)
        peer_runs.append(run_gelint(bench.gelint, system, bench.jobs))
    ours, peer = middle(our_runs), middle(peer_runs)
    yield Row(
        f"`{' '.join(['frames', *options])}` on `{system.target}`, {report['stats']['classes']:,} classes",
        f"{shown(ours.seconds)}, {ours.seconds / peer.seconds:.1f}× the time; {ours.mebibytes:.0f} MiB",
        f"gelint {shown(peer.seconds)}; {peer.mebibytes:.0f} MiB",
        "2× the time, 1.5× the memory",
        ours.seconds <= 2 * peer.seconds and ours.mebibytes <= 1.5 * peer.mebibytes,
        report,
    )


def memory(bench: Bench) -> Iterator[Row]:
    peaks = []
    for launch in (bench.our_server, bench.peer_server):
        with launch() as server:
            server.start(bench.files[0])
            server.settle()
            peaks.append(server.mebibytes("VmHWM"))
    ours, peer = peaks
    work = "Peak memory of the server once it is idle"
    yield bench.row(work, f"{ours:.0f} MiB", f"gelsp {peer:.0f} MiB", "less", ours < peer)


def memory_over_edits(bench: Bench) -> Iterator[Row]:
    path, count = bench.files[0], bench.effort.long_edits
    lines = random.Random(bench.seed).choices(body_lines(path), k=count // 2)
    sizes = []
    with bench.our_server() as server:
        server.start(path)
        server.settle()
        for done, _ in enumerate(mistakes(server, lines, pause=0), start=1):
            # An odd number, so that insertions and removals are both analysed to the end.
            if done % 99 == 0:
                server.settle()
            if done in (count // 10, count // 2, count):
                server.settle()
                sizes.append(server.mebibytes("VmRSS"))
    work = f"Memory after {count // 10:,}, {count // 2:,} and {count:,} edits of `{path.name}`"
    ours = ", ".join(f"{size:.0f}" for size in sizes) + " MiB"
    yield bench.row(work, ours, "", "flat, to 5%", sizes[-1] <= 1.05 * sizes[0])
