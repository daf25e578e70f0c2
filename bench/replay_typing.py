#!/usr/bin/env python3
"""Type real classes into eiffel-lens keystroke by keystroke, with requests in between, as an editor would.

Each folder is copied, and is the workspace of one server. The classes are drawn from it at random. Each is emptied and
typed again, or with --stretch loses and regains that many characters at a random place. Every request must be answered
once, with no error but that its document has changed, and no check may fail. After each class, the diagnostics of the
whole workspace and the answers about that class must equal those of a fresh server. The exit status is 1 if any of that
fails.
"""

import argparse
import json
import random
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from lsp_client import Client, Json, Message, ServerError, read_source

CONTENT_MODIFIED = -32801
AT_CARET = ("hover", "completion", "signatureHelp", "definition", "documentHighlight", "prepareRename")
OF_DOCUMENT = ("semanticTokens/full", "documentSymbol", "codeLens", "foldingRange")
OF_RANGE = ("codeAction", "inlayHint")


def position_of(text: str, offset: int) -> Json:
    line = text[text.rfind("\n", 0, offset) + 1 : offset]
    return {"line": text.count("\n", 0, offset), "character": len(line.encode("utf-16-le")) // 2}


class Typist(Client):
    """It keeps the latest diagnostics of each file, and need not wait for an answer before it types on."""

    def __init__(self, binary: Path, root: Path) -> None:
        super().__init__([str(binary), "lsp"], root)
        self.diagnostics: dict[str, Json] = {}
        self.faults: list[str] = []
        self.counts: Counter[str] = Counter()
        self._pending: dict[str, str] = {}
        self._version = 1

    def wait_for(self, wanted: Callable[[Json], bool]) -> Message:
        def noted(body: Json) -> bool:
            self._note(body)
            return wanted(body)

        return super().wait_for(noted)

    def replace(self, path: Path, start: Json, end: Json, text: str) -> None:
        self._version += 1
        document = {"uri": path.as_uri(), "version": self._version}
        change = {"range": {"start": start, "end": end}, "text": text}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def ask_at(self, method: str, path: Path, caret: Json) -> None:
        params: Json = {"textDocument": {"uri": path.as_uri()}}
        if method in AT_CARET:
            params["position"] = caret
        elif method in OF_RANGE:
            params |= {"range": {"start": {**caret, "character": 0}, "end": caret}, "context": {"diagnostics": []}}
        self.counts["requests"] += 1
        name = f"typed-{self.counts['requests']}"
        self._pending[name] = f"{method} at {path.name}:{caret['line'] + 1}:{caret['character'] + 1}"
        self._send({"id": name, "method": f"textDocument/{method}", "params": params})

    def wait_for_answers(self) -> None:
        if self._pending:
            self.wait_for(lambda _: not self._pending)

    def results(self, path: Path) -> dict[str, Json]:
        self.wait_for_answers()
        self.request("eiffel-lens/waitUntilIdle", {"hovers": False})
        document = {"textDocument": {"uri": path.as_uri()}}
        answers = {method: self.request(f"textDocument/{method}", document) for method in OF_DOCUMENT}
        # Until it is resolved, a lens holds only the version of its document.
        answers["codeLens"] = [self.request("codeLens/resolve", lens)["command"] for lens in answers["codeLens"]]
        return answers | {uri: each for uri, each in self.diagnostics.items() if each}

    def _note(self, body: Json) -> None:
        if body.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[body["params"]["uri"]] = each = body["params"]["diagnostics"]
            failures = [found for found in each if "cannot be located" in found["message"]]
            failures += [found for found in each if found["code"] == "internal-error"]
            self.faults += [f"{body['params']['uri']}: {found['message']}" for found in failures]
        elif "method" not in body and isinstance(body.get("id"), str):
            request = self._pending.pop(body["id"], None)
            if request is None:
                self.faults.append(f"a second answer to {body['id']}")
            elif body.get("error", {}).get("code") == CONTENT_MODIFIED:
                self.counts["outdated"] += 1
            elif "error" in body and not request.startswith("prepareRename"):  # It refuses through an error.
                self.faults.append(f"{request}: {body['error']['message']}")


def retype(typist: Typist, path: Path, stretch: int | None, chance: random.Random) -> None:
    text = typist.open(path)
    size = min(stretch or len(text), len(text))
    start = chance.randrange(len(text) - size + 1)
    # A line end is one keystroke, and is never cut in two.
    start, end = (at + 1 if at > 0 and text[at - 1 : at + 1] == "\r\n" else at for at in (start, start + size))
    typist.replace(path, position_of(text, start), position_of(text, end), "")
    while start < end:
        key = "\r\n" if text.startswith("\r\n", start) else text[start]
        typist.replace(path, position_of(text, start), position_of(text, start), key)
        start += len(key)
        typist.counts["keystrokes"] += 1
        method = {".": "completion", "(": "signatureHelp"}.get(key) or chance.choice(AT_CARET + OF_DOCUMENT + OF_RANGE)
        typist.ask_at(method, path, position_of(text, start))
        # Mostly the server sees every version; now and then keystrokes overtake requests, or the typist rests.
        if chance.random() < 0.8:
            typist.wait_for_answers()
        if chance.random() < 0.005:
            typist.request("eiffel-lens/waitUntilIdle", {"hovers": False})


def differences(binary: Path, typist: Typist, path: Path) -> list[str]:
    typed = typist.results(path)
    with Typist(binary, typist.root) as fresh:
        fresh.initialize()
        fresh.open(path)
        expected = fresh.results(path)
    typist.counts["diagnostics compared"] += sum(len(each) for each in fresh.diagnostics.values())
    return [
        f"after {path.name}, {name} is {json.dumps(typed.get(name))[:500]}, not {json.dumps(expected.get(name))[:500]}"
        for name in sorted(typed.keys() | expected.keys())
        if typed.get(name) != expected.get(name)
    ]


def replay(arguments: argparse.Namespace, folder: Path, root: Path) -> list[str]:
    """`root` is a copy of `folder`."""
    chance = random.Random(arguments.seed)
    least, most = arguments.bytes
    paths = [path for path in sorted(root.rglob("*.e")) if least <= path.stat().st_size <= most]
    if len(paths) < arguments.classes:
        raise OSError(f"{folder} has {len(paths)} classes of that size, not {arguments.classes}")
    with Typist(arguments.eiffel_lens, root) as typist:
        typist.initialize()
        for path in chance.sample(paths, arguments.classes):
            print(f"{path.name}, {len(read_source(path))} characters", file=sys.stderr)
            retype(typist, path, arguments.stretch, chance)
            typist.faults += differences(arguments.eiffel_lens, typist, path)
            typist.notify("textDocument/didClose", {"textDocument": {"uri": path.as_uri()}})
        counts = ", ".join(f"{number} {name}" for name, number in typist.counts.items())
        print(f"{folder}: {arguments.classes} classes, {counts}", flush=True)
        return typist.faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eiffel_lens", type=Path, help="the eiffel-lens binary")
    parser.add_argument("folders", type=Path, nargs="+", help="projects that name nothing outside by a relative path")
    parser.add_argument("--classes", type=int, default=20, help="how many of each folder")
    parser.add_argument("--bytes", type=int, nargs=2, default=(0, sys.maxsize), metavar=("LEAST", "MOST"))
    parser.add_argument("--stretch", type=int, help="how many characters of each class to type; by default all")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    faults: list[str] = []
    try:
        for folder in arguments.folders:
            with tempfile.TemporaryDirectory() as scratch:
                faults += replay(arguments, folder, shutil.copytree(folder, Path(scratch).resolve() / "project"))
    except OSError as error:
        print(f"replay_typing: {error}", file=sys.stderr)
        return 2
    except ServerError as error:
        faults.append(str(error))
    print(*dict.fromkeys(faults), f"{len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
