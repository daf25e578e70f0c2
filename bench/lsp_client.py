"""A small, synchronous LSP client for benchmarks. It runs a server on its standard streams.

Messages are read on a thread of their own and stamped as they arrive, so a server never blocks on a full pipe and a
caller can tell when an answer came. Requests from the server are answered while the caller waits.
"""

import json
import os
import queue
import subprocess
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import IO, Any, Self
from urllib.parse import unquote, urlparse

Json = Any

CAPABILITIES: Json = {
    "workspace": {"configuration": True, "workspaceFolders": True},
    "textDocument": {"hover": {"contentFormat": ["markdown"]}, "publishDiagnostics": {"versionSupport": True}},
    "experimental": {"eiffelLens": True},
}


class ServerError(Exception):
    """The server ended, did not answer in time, or answered with an error."""


@dataclass(frozen=True)
class Message:
    body: Json
    arrived: float  # By time.perf_counter.


def path_of(uri: str) -> Path:
    return Path(unquote(urlparse(uri).path))


def read_source(path: Path) -> str:
    """The text as an editor shows it: without a byte-order mark, and with its line ends."""
    data = path.read_bytes()
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def at(path: Path, line: int, character: int) -> Json:
    """The parameters of a request about a position, counted from 0."""
    return {"textDocument": {"uri": path.as_uri()}, "position": {"line": line, "character": character}}


class Client:
    """`settings` answers `workspace/configuration`, by section. Every wait ends after `timeout` seconds."""

    def __init__(
        self,
        command: Sequence[str],
        root: Path,
        settings: Mapping[str, Json] | None = None,
        environment: Mapping[str, str] | None = None,
        timeout: float = 120,
    ) -> None:
        self.root = root
        self._settings = settings or {}
        self._timeout = timeout
        self.last_id = 0
        self.answered: set[int] = set()
        self._inbox: queue.Queue[Message | None] = queue.Queue()
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, **(environment or {})},
        )
        threading.Thread(target=self._read, args=(self.process.stdout,), daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.process.kill()
        self.process.wait()

    def initialize(self) -> Json:
        uri = self.root.as_uri()
        result = self.request(
            "initialize",
            {
                "processId": os.getpid(),
                "rootUri": uri,
                "workspaceFolders": [{"uri": uri, "name": self.root.name}],
                "capabilities": CAPABILITIES,
            },
        )
        self.notify("initialized", {})
        return result

    def open(self, path: Path) -> str:
        """Opens the file as version 1 and gives its text."""
        text = read_source(path)
        document = {"uri": path.as_uri(), "languageId": "eiffel", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})
        return text

    def notify(self, method: str, params: Json) -> None:
        self._send({"method": method, "params": params})

    def ask(self, method: str, params: Json) -> Callable[[Json], bool]:
        """Sends a request, and gives the test for its answer."""
        number = self.last_id = self.last_id + 1
        self._send({"id": number, "method": method, "params": params})
        return lambda body: "method" not in body and body.get("id") == number

    def request(self, method: str, params: Json) -> Json:
        answer = self.wait_for(self.ask(method, params)).body
        if "error" in answer:
            raise ServerError(f"{method}: {answer['error']['message']}")
        return answer.get("result")

    def wait_for(self, wanted: Callable[[Json], bool]) -> Message:
        """The next message that is wanted. Notifications before it are dropped."""
        deadline = time.perf_counter() + self._timeout
        while True:
            try:
                message = self._inbox.get(timeout=max(deadline - time.perf_counter(), 0))
            except queue.Empty:
                raise ServerError(f"no answer in {self._timeout} s") from None
            if message is None:
                raise ServerError(f"the server ended with status {self.process.wait()}")
            if "method" in message.body and "id" in message.body:
                self._answer(message.body)
            elif "id" in message.body:
                self.answered.add(message.body["id"])
            if wanted(message.body):
                return message

    def _answer(self, request: Json) -> None:
        result = None
        if request["method"] == "workspace/configuration":
            result = [self._settings.get(item.get("section")) for item in request["params"]["items"]]
        self._send({"id": request["id"], "result": result})

    def _send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode()
        assert self.process.stdin is not None
        try:
            self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self.process.stdin.flush()
        except BrokenPipeError:
            raise ServerError(f"the server ended with status {self.process.wait()}") from None

    def _read(self, stream: IO[bytes]) -> None:
        try:
            length = 0
            while line := stream.readline():
                name, _, value = line.partition(b":")
                if name.lower() == b"content-length":
                    length = int(value)
                elif not line.strip():
                    body = stream.read(length)
                    arrived = time.perf_counter()
                    self._inbox.put(Message(json.loads(body.decode(errors="replace")), arrived))
        finally:
            self._inbox.put(None)
