"""A client that sends exactly the bytes it is told to, and keeps all that the server says."""

import json
import os
import queue
import re
import signal
import subprocess
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

LENS = os.path.abspath(os.environ.get("EIFFEL_LENS", Path(__file__).parents[2] / "build" / "eiffel-lens"))
ON_WINDOWS = LENS.endswith(".exe")
# A server for another machine runs under an emulator, and this one is built for ours.
NATIVE = os.environ.get("EIFFEL_LENS_NATIVE")
COMMAND = [str(Path(__file__).parents[2] / "scripts" / "emulate"), LENS] if NATIVE else [LENS]
# Only a test that fails waits this long.
PATIENCE = 60
PARTIAL = "still being worked out"
ENVIRONMENT = {k: v for k, v in os.environ.items() if not k.startswith(("ISE_", "GOBO", "EIFFEL_LIBRARY", "NO_COLOR"))}

Json = Any

RICH: Json = {
    "workspace": {
        "applyEdit": True,
        "configuration": True,
        "workspaceEdit": {"documentChanges": True, "resourceOperations": ["rename"]},
        "didChangeWatchedFiles": {"dynamicRegistration": True},
        "codeLens": {"refreshSupport": True},
    },
    "textDocument": {
        "publishDiagnostics": {
            "relatedInformation": True,
            "codeDescriptionSupport": True,
            "tagSupport": {"valueSet": [1]},
        },
        "hover": {"contentFormat": ["markdown"]},
        "completion": {"completionItem": {"snippetSupport": True}},
        "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": True}}},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": True},
        "rename": {"prepareSupport": True},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
    "window": {"workDoneProgress": True},
    "experimental": {"eiffelLens": True},
}


def for_server(text: str) -> str:
    """Wine has this machine's files on drive Z, which is spelt here as VS Code would."""
    return re.sub(r"file:///(?![a-z]%3A)", "file:///z%3A/", text) if NATIVE and ON_WINDOWS else text


def from_server(text: str) -> str:
    """Also in the links of a hover, which encode a URI once more."""
    return re.sub(r"(file(:|%3A)///)(z%3A|Z:|z%253A|Z%3A)/", r"\1", text) if NATIVE and ON_WINDOWS else text


def framed(message: Json) -> bytes:
    body = message if isinstance(message, bytes) else for_server(json.dumps({"jsonrpc": "2.0", **message})).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def lines_of(text: str) -> list[str]:
    return re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]*$", text)


def position_at(text: str, offset: int) -> Json:
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset_of(text: str, position: Json) -> int:
    lines = lines_of(text)
    before = lines[position["line"]].encode("utf-16-le")[: 2 * position["character"]].decode("utf-16-le")
    return sum(map(len, lines[: position["line"]])) + len(before)


def covered(text: str, span: Json) -> str:
    return text[offset_of(text, span["start"]) : offset_of(text, span["end"])]


def edited(text: str, edits: Json) -> str:
    spans = [(offset_of(text, e["range"]["start"]), offset_of(text, e["range"]["end"]), e["newText"]) for e in edits]
    for start, end, new_text in reversed(sorted(spans, key=lambda span: span[0])):
        text = text[:start] + new_text + text[end:]
    return text


class Editor:
    def __init__(self, root: Path, *arguments: str, **options: Any) -> None:
        self.root = root
        self.process = subprocess.Popen(
            [*COMMAND, "lsp", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=ENVIRONMENT, **options
        )
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.received: list[Json] = []
        self.published: dict[str, Json] = {}
        self.texts: dict[str, str] = {}
        self.versions: dict[str, int] = {}
        self.settings: dict[str | None, Json] = {}
        self.last_id = 0
        self.inbox: queue.Queue[Json] = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        """Anything on standard output but a message ends the stream, and so fails the test."""
        try:
            while header := re.fullmatch(rb"Content-Length: (\d+)\r\n", self.output.readline()):
                self.output.readline()
                self.inbox.put(json.loads(from_server(self.output.read(int(header[1])).decode())))
        finally:
            self.inbox.put(None)

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def notify(self, method: str, params: Json = None) -> None:
        self.write(framed({"method": method} | ({} if params is None else {"params": params})))

    def send(self, method: str, params: Json = None) -> int:
        self.last_id += 1
        self.write(framed({"id": self.last_id, "method": method} | ({} if params is None else {"params": params})))
        return self.last_id

    def receive(self) -> Json:
        message = self.inbox.get(timeout=PATIENCE)
        assert message is not None, "the server's output ended"
        self.received.append(message)
        method, params = message.get("method"), message.get("params")
        if method == "textDocument/publishDiagnostics":
            self.published[params["uri"]] = params["diagnostics"]
        elif method == "workspace/configuration":
            sections = [self.settings.get(item.get("scopeUri"), self.settings.get(None)) for item in params["items"]]
            self.write(framed({"id": message["id"], "result": sections}))
        elif method and "id" in message:
            result = {"applied": True} if method == "workspace/applyEdit" else None
            self.write(framed({"id": message["id"], "result": result}))
        return message

    def until(self, condition: Callable[[], Any]) -> Any:
        while not (value := condition()):
            self.receive()
        return value

    def responses(self, request_id: Json) -> list[Json]:
        return [m for m in self.received if "method" not in m and m["id"] == request_id]

    def response(self, request_id: Json) -> Json:
        return self.until(lambda: self.responses(request_id))[-1]

    def request(self, method: str, params: Json = None) -> Json:
        response = self.response(self.send(method, params))
        assert "error" not in response, response["error"]
        return response["result"]

    def hover(self, place: Json) -> Json:
        """The whole hover, however slow the machine is."""
        deadline = time.monotonic() + PATIENCE
        while PARTIAL in str(result := self.request("textDocument/hover", place)):
            assert time.monotonic() < deadline, result
        return result

    def error(self, method: str, params: Json = None) -> Json:
        response = self.response(self.send(method, params))
        assert "result" not in response, response["result"]
        return response["error"]

    def sent(self, method: str) -> list[Json]:
        return [m.get("params") for m in self.received if m.get("method") == method]

    def initialize(self, capabilities: Json = RICH, **params: Json) -> Json:
        params = {"processId": None, "rootUri": self.root.as_uri(), "capabilities": capabilities, **params}
        result = self.request("initialize", params)
        self.notify("initialized", {})
        return result["capabilities"]

    def idle(self) -> Json:
        return self.request("eiffel-lens/waitUntilIdle")

    def uri(self, name: str) -> str:
        return name if ":" in name else (self.root / name).as_uri()

    def document(self, name: str) -> Json:
        return {"textDocument": {"uri": self.uri(name)}}

    def text(self, name: str) -> str:
        return self.texts[name] if name in self.texts else (self.root / name).read_text("utf-8")

    def at(self, name: str, marked: str) -> Json:
        """The parameters for the place of `|` in the first occurrence of `marked`."""
        text = self.text(name)
        offset = text.index(marked.replace("|", "")) + marked.index("|")
        return self.document(name) | {"position": position_at(text, offset)}

    def whole(self, name: str) -> Json:
        text = self.text(name)
        return self.document(name) | {"range": {"start": position_at(text, 0), "end": position_at(text, len(text))}}

    def open(self, name: str, text: str | None = None) -> None:
        self.texts[name], self.versions[name] = self.text(name) if text is None else text, 1
        item = {"uri": self.uri(name), "languageId": "eiffel", "version": 1, "text": self.texts[name]}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def close(self, name: str) -> None:
        del self.texts[name]
        self.notify("textDocument/didClose", self.document(name))

    def change(self, name: str, changes: Json) -> None:
        self.versions[name] += 1
        identifier = {"uri": self.uri(name), "version": self.versions[name]}
        self.notify("textDocument/didChange", {"textDocument": identifier, "contentChanges": changes})

    def splice(self, name: str, start: int, end: int, new_text: str) -> None:
        text = self.texts[name]
        self.texts[name] = text[:start] + new_text + text[end:]
        span = {"start": position_at(text, start), "end": position_at(text, end)}
        self.change(name, [{"range": span, "text": new_text}])

    def replace(self, name: str, old: str, new: str) -> None:
        start = self.texts[name].index(old)
        self.splice(name, start, start + len(old), new)

    def touch(self, *names: str) -> None:
        """Tells the server of a change on the disk."""
        changes = [{"uri": self.uri(name), "type": 2 if (self.root / name).exists() else 3} for name in names]
        self.notify("workspace/didChangeWatchedFiles", {"changes": changes})

    def configure(self, **section: Json) -> None:
        self.settings[None] = section
        asked = len(self.sent("workspace/configuration"))
        self.notify("workspace/didChangeConfiguration", {"settings": None})
        self.until(lambda: len(self.sent("workspace/configuration")) > asked)

    def diagnostics(self, name: str) -> list[Json]:
        self.idle()
        return self.published.get(self.uri(name), [])

    def codes(self, name: str) -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics(name)]

    def expect_exit(self, code: int) -> None:
        """Now and then Wine kills the host's process of a program that exits while it has threads, and the code is lost."""
        assert self.process.wait(PATIENCE) in ([code, -signal.SIGKILL] if NATIVE and ON_WINDOWS else [code])
