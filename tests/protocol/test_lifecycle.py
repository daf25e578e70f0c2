"""The base protocol and the life of the server."""

import json
import subprocess
import sys

import pytest
from editor import NATIVE, ON_WINDOWS, PARTIAL, framed
from samples import PROJECT, chain

HOVER = "textDocument/hover"


def test_before_initialize_requests_fail_and_notifications_are_dropped(start):
    editor = start()
    editor.open("early.e", "class")
    assert editor.error("shutdown")["code"] == -32002
    editor.initialize({})
    editor.idle()
    assert editor.published == {}


def test_initialize_works_once_and_nothing_goes_before_its_answer(start):
    editor = start("--stdio")
    editor.initialize()
    assert editor.received[0]["result"]["serverInfo"]["name"] == "eiffel-lens"
    assert editor.error("initialize", {"capabilities": {}})["code"] == -32600


def test_a_failed_initialize_can_be_repeated(start):
    editor = start()
    assert editor.error("initialize", {"rootUri": 7, "capabilities": {}})["code"] == -32602
    assert editor.initialize({})["hoverProvider"]


def test_after_shutdown_requests_fail_and_exit_is_clean(editor):
    response = editor.response(editor.send("shutdown"))
    assert response["result"] is None
    assert editor.error(HOVER, editor.at("tank.e", "|level"))["code"] == -32600
    editor.notify("exit")
    editor.expect_exit(0)


@pytest.mark.parametrize("initialized", [False, True])
def test_exit_without_shutdown_is_an_error(start, initialized):
    editor = start()
    if initialized:
        editor.initialize({})
    editor.notify("exit")
    editor.expect_exit(1)


@pytest.mark.parametrize("last_bytes", [b"", b"Content-Le", b'Content-Length: 90\r\n\r\n{"jsonrpc"'])
def test_the_end_of_input_ends_the_server(start, last_bytes):
    editor = start()
    editor.initialize({})
    editor.write(last_bytes)
    editor.input.close()
    editor.expect_exit(1)


def test_a_session_that_is_sent_at_once_gets_every_answer(start, write):
    write(PROJECT)
    editor = start()
    editor.send("initialize", {"rootUri": editor.root.as_uri(), "capabilities": {}})
    editor.open("plant.e")
    hover = editor.send(HOVER, editor.at("plant.e", "|same.fill"))
    shutdown = editor.send("shutdown")
    editor.notify("exit")
    editor.input.close()
    assert editor.response(shutdown)["result"] is None
    text = editor.responses(hover)[0]["result"]["contents"]["value"]
    assert "same: TANK" in text
    assert "chosen" in text or PARTIAL in text
    editor.expect_exit(0)


@pytest.mark.skipif(NATIVE and ON_WINDOWS, reason="Wine does not see the processes of this machine")
def test_the_server_ends_with_its_parent(start):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        editor = start()
        editor.initialize({}, processId=parent.pid)
        assert editor.idle()["projects"] == 0
        parent.communicate(b"\n")
    editor.expect_exit(1)


@pytest.mark.parametrize("request_id", ["text", "", "7", 'é"\\', 0, -5, 2**53])
def test_an_id_comes_back_as_it_was(editor, request_id):
    editor.write(framed({"id": request_id, "method": HOVER, "params": editor.at("tank.e", "|level")}))
    assert editor.response(request_id)["result"]


def test_no_result_is_null(editor):
    blank_line = editor.document("tank.e") | {"position": {"line": 2, "character": 0}}
    assert editor.response(editor.send(HOVER, blank_line))["result"] is None
    assert editor.request(HOVER, blank_line | editor.document("missing.e")) is None


@pytest.mark.parametrize(
    "header",
    [
        b"Content-Length: %d\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n",
        b"Content-Type: application/vscode-jsonrpc; charset=utf8\r\nContent-Length: %d\r\n\r\n",
        b"content-length:%d\r\nX-Other: 1\r\n\r\n",
    ],
)
def test_headers(editor, header):
    body = json.dumps({"jsonrpc": "2.0", "id": "h", "method": "eiffel-lens/waitUntilIdle"}).encode()
    for byte in header % len(body) + body:
        editor.write(bytes([byte]))
    assert "result" in editor.response("h")


@pytest.mark.parametrize(
    ("data", "request_id", "code"),
    [
        (framed(b'{"jsonrpc": "2.0", "id": 1,'), None, -32700),
        (framed(b""), None, -32700),
        (framed(b'{"a": "\xff"}'), None, -32700),
        (framed(b"[" * 200_000), None, -32700),
        (framed(b"[]"), None, -32600),
        (framed(b"42"), None, -32600),
        (framed({"id": "x"}), "x", -32600),
        (framed({"id": "x", "method": 5}), "x", -32600),
        (framed({"id": [], "method": "shutdown"}), None, -32600),
        (framed({"jsonrpc": "1.0", "id": "x", "method": "shutdown"}), "x", -32600),
        (b"Content-Length: many\r\n\r\n{}", None, -32600),
        (b"Content-Length: -2\r\n\r\n{}", None, -32600),
        (b"Content-Length: 2\r\nContent-Type: text/plain; charset=utf-16\r\n\r\n{}", None, -32600),
        (framed({"id": "x", "method": "no/such"}), "x", -32601),
        (framed({"id": "x", "method": "$/noSuch"}), "x", -32601),
        (framed({"id": "x", "method": HOVER}), "x", -32602),
        (framed({"id": "x", "method": HOVER, "params": [1]}), "x", -32602),
        (framed({"id": "x", "method": "workspace/symbol", "params": {"query": 1}}), "x", -32602),
        (framed({"id": "x", "method": "workspace/executeCommand", "params": {"command": "rm"}}), "x", -32602),
    ],
    ids=lambda value: repr(value[-32:]) if isinstance(value, bytes) else "",
)
def test_a_malformed_message_gets_its_error_and_the_server_goes_on(editor, data, request_id, code):
    editor.idle()
    editor.write(data)
    assert editor.response(request_id)["error"]["code"] == code
    assert editor.request(HOVER, editor.at("tank.e", "|level"))


def test_a_wrong_parameter_is_named(editor):
    error = editor.error(HOVER, editor.document("tank.e") | {"position": {"line": -1, "character": 0}})
    assert error["code"] == -32602
    assert "position.line" in error["message"]


def test_a_message_past_the_limit_is_refused_before_its_body(editor):
    editor.idle()
    size = 64 * 2**20 + 1
    editor.write(b"Content-Length: %d\r\n\r\n" % size)
    assert "limit" in editor.response(None)["error"]["message"]
    editor.write(b" " * size)
    assert editor.request(HOVER, editor.at("tank.e", "|level"))


def test_unknown_and_malformed_notifications_get_no_answer(editor):
    for method in ["$/unknown", "$/setTrace", "$/cancelRequest", "no/such", "textDocument/didOpen"]:
        editor.notify(method, {"id": 999})
    editor.write(framed({"id": 999, "result": None}))
    editor.idle()
    assert not any("error" in message for message in editor.received)


def test_each_cancelled_request_gets_one_answer(start, write):
    write(chain(200))
    editor = start()
    editor.initialize({})
    editor.open("link_0.e")
    ids = range(100, 160)
    methods = ["textDocument/references", HOVER, "eiffel-lens/waitUntilIdle"]
    editor.write(
        b"".join(
            framed({"id": n, "method": methods[n % 3], "params": editor.at("link_0.e", "|count")})
            + framed({"method": "$/cancelRequest", "params": {"id": n}})
            for n in ids
        )
    )
    editor.idle()
    outcomes = [editor.response(n).get("error", {}).get("code") for n in ids]
    assert -32800 in outcomes
    assert set(outcomes) <= {-32800, None}
    assert all(len(editor.responses(n)) == 1 for n in ids)


def test_the_log_stays_off_standard_output(start):
    editor = start("--log-level", "debug", stderr=subprocess.PIPE)
    editor.initialize({})
    editor.request("shutdown")
    editor.notify("exit")
    editor.expect_exit(0)
    assert b"initialize" in editor.process.stderr.read()
