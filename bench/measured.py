"""The programs that the benchmark measures, as commands and as language servers. Memory is read as Linux tells it."""

import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lsp_client import Client, Json, Message, at, path_of, read_source

TIMEOUT = 600
# What eiffel-lens says in a hover that it answers in part.
PARTIAL = "still being worked out"


class MeasureError(Exception):
    """The work to be measured was not done."""


@dataclass(frozen=True)
class System:
    ecf: Path
    target: str
    environment: Mapping[str, str]
    # A folder that holds the sources of its libraries too.
    checkout: Path
    gelint_options: Sequence[str] = ()


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float
    output: str


def shown(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{1 if seconds < 0.1 else 0}f} ms"


def run(
    command: Sequence[str | Path], environment: Mapping[str, str], statuses: Collection[int], timeout: int = TIMEOUT
) -> Run:
    """GNU time runs it, since a child of this process would inherit its peak memory."""
    with tempfile.TemporaryDirectory() as folder:
        usage, output = Path(folder, "usage"), Path(folder, "output")
        with output.open("wb") as sink:
            start = time.perf_counter()
            done = subprocess.run(
                ["time", "-o", usage, "-f", "%M", "timeout", str(timeout), *command],
                stdout=sink,
                stderr=subprocess.PIPE,
                env={"PATH": os.environ["PATH"], **environment},
                check=False,
            )
            seconds = time.perf_counter() - start
        if done.returncode not in statuses:
            cause = done.stderr.decode(errors="replace").strip()[-300:]
            raise MeasureError(f"{command[0]} ended with status {done.returncode}. {cause}")
        return Run(seconds, int(usage.read_text().split()[-1]) / 1024, output.read_text(errors="replace"))


def run_frames(binary: Path, arguments: Sequence[str | Path], environment: Mapping[str, str]) -> tuple[Run, Json]:
    result = run([binary, "frames", *arguments, "--format", "json"], environment, {0, 1})
    report = json.loads(result.output)
    if not report["routines"]:
        raise MeasureError(f"no routine was analysed in {arguments[0]}")
    return result, report


def run_gelint(binary: Path, system: System, jobs: int) -> Run:
    """Status 2 is for type errors, which gelint finds in EiffelStudio's libraries. It checks all classes regardless."""
    options = [f"--thread={jobs}", f"--target={system.target}", *system.gelint_options]
    result = run([binary, *options, system.ecf], system.environment, {0, 2})
    if "Degree 3" not in result.output:
        raise MeasureError(f"gelint did not get to the type check of {system.ecf}")
    return result


class Server(Client):
    """A server that holds at most one open document, into which lines are inserted."""

    def __init__(
        self, command: Sequence[str], root: Path, settings: Mapping[str, Json], system: System, timeout: int = TIMEOUT
    ) -> None:
        super().__init__(command, root, settings, system.environment, timeout)
        self.path = Path()
        self.text = ""
        self.version = 0
        self._inserted: int | None = None

    def start(self, path: Path) -> None:
        """Does what it must before a hover in `path` can be answered."""
        raise NotImplementedError

    def settle(self) -> None:
        """Waits until all that was sent is dealt with."""
        raise NotImplementedError

    def change_for(self, line: int, removed: int, instruction: str) -> Json:
        raise NotImplementedError

    def show(self, path: Path) -> None:
        if self.version:
            self.notify("textDocument/didClose", {"textDocument": {"uri": self.path.as_uri()}})
        self.path, self.text, self.version, self._inserted = path, self.open(path), 1, None

    def insert(self, line: int, instruction: str) -> None:
        self._inserted = line
        self._change(self.change_for(line, 0, f"\t\t\t{instruction}\n"))

    def undo(self) -> None:
        assert self._inserted is not None
        self._change(self.change_for(self._inserted, 1, ""))
        self._inserted = None

    def is_publication(self, body: Json) -> bool:
        """Of the diagnostics of this version of the document."""
        return (
            body.get("method") == "textDocument/publishDiagnostics"
            and path_of(body["params"]["uri"]).resolve() == self.path
            and body["params"].get("version") in (None, self.version)
        )

    def published(self, wanted: Callable[[str], bool]) -> float:
        """When the first diagnostics of this version came whose text is wanted."""
        return self.wait_for(
            lambda body: self.is_publication(body) and wanted(json.dumps(body["params"]["diagnostics"]))
        ).arrived

    def hover(self, path: Path, line: int, column: int) -> str:
        result = self.request("textDocument/hover", at(path, line, column))
        return json.dumps(result["contents"]) if result else ""

    def whole_hover(self, path: Path, line: int, column: int) -> str:
        while PARTIAL in (hover := self.hover(path, line, column)):
            pass
        return hover

    def mebibytes(self, field: str) -> float:
        """`VmRSS` is the resident memory now, `VmHWM` its peak."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) / 1024

    def _change(self, change: Json) -> None:
        self.version += 1
        document = {"uri": self.path.as_uri(), "version": self.version}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})


class Lens(Server):
    def __init__(self, binary: Path, jobs: int, system: System, root: Path, timeout: int = TIMEOUT) -> None:
        super().__init__([str(binary), "lsp", "--jobs", str(jobs)], root, {}, system, timeout)

    def start(self, path: Path) -> None:
        self.initialize()
        self.show(path)

    def settle(self) -> None:
        self.request("eiffel-lens/waitUntilIdle", None)

    def watch_idleness(self) -> Callable[[], bool]:
        """Gives the test of whether the server has been idle since, as far as its messages have been read."""
        self.ask("eiffel-lens/waitUntilIdle", None)
        number = self.last_id
        return lambda: number in self.answered

    def publications(self) -> list[Message]:
        """Those of this version that come until the server is idle. The last is final."""
        is_answer = self.ask("eiffel-lens/waitUntilIdle", None)
        found = []
        while not is_answer((message := self.wait_for(lambda body: is_answer(body) or self.is_publication(body))).body):
            found.append(message)
        return found

    def change_for(self, line: int, removed: int, instruction: str) -> Json:
        span = {"start": {"line": line, "character": 0}, "end": {"line": line + removed, "character": 0}}
        return {"range": span, "text": instruction}


class Gelsp(Server):
    def __init__(self, binary: Path, system: System) -> None:
        settings = {"gobo-eiffel.workspaceEcfFile": system.ecf.name, "gobo-eiffel.workspaceEcfTarget": system.target}
        super().__init__([str(binary)], system.ecf.parent, settings, system)

    def start(self, path: Path) -> None:
        """It answers for closed files too, and opening one would only cost it time."""
        self.initialize()
        self.wait_for(lambda body: body.get("method") == "$/goboEiffel/notBusy")

    def settle(self) -> None:
        """It does one thing at a time, so any answer tells."""
        self.request("workspace/symbol", {"query": "no_such_class"})

    def change_for(self, line: int, removed: int, instruction: str) -> Json:
        """It takes only whole texts."""
        lines = self.text.split("\n")
        return {"text": "\n".join(lines[:line]) + "\n" + instruction + "\n".join(lines[line:])}


def body_lines(path: Path) -> list[int]:
    """The line after each `do` of a routine that is laid out as usual, from 0."""
    return [number + 1 for number, line in enumerate(read_source(path).split("\n")) if line.rstrip() == "\t\tdo"]
