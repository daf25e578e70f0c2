"""Texts, positions, URIs and the diagnostics that follow them."""

import random

import pytest
from editor import RICH, covered
from samples import CISTERN, FIXED_GAUGE, GAUGE, PLANT, PROJECT, TANK, TANK_CODES, chain

PUBLISH = "textDocument/publishDiagnostics"
WIDE = 'class WIDE feature n: INTEGER f do n := ("é😀").count; n := 1 end end\n'


def test_findings_come_from_the_unsaved_text(editor):
    assert editor.codes("tank.e") == TANK_CODES
    editor.replace("tank.e", "modify: level", "modify: level, fillings")
    assert editor.codes("tank.e") == ["impure-query"]
    editor.replace("tank.e", "level := 0", "level := ")
    assert "syntax-error" in editor.codes("tank.e")
    editor.close("tank.e")
    assert editor.codes("tank.e") == TANK_CODES


def test_a_diagnostic_leads_to_the_write_and_to_its_explanation(editor):
    diagnostic = editor.diagnostics("tank.e")[0]
    assert (diagnostic["severity"], diagnostic["source"]) == (2, "eiffel-lens")
    assert "fillings" in covered(TANK, diagnostic["relatedInformation"][-1]["location"]["range"])
    assert "/findings.md#" in diagnostic["codeDescription"]["href"]


def test_an_unneeded_entry_fades(editor):
    editor.replace("tank.e", "modify: level", "modify: level, fillings, spare")
    assert [d.get("tags") for d in editor.diagnostics("tank.e") if d["code"] == "unneeded-modifies"] == [[1]]


@pytest.mark.parametrize(
    ("offered", "chosen", "codec", "unit"),
    [
        (None, "utf-16", "utf-16-le", 2),
        (["utf-8", "utf-16"], "utf-8", "utf-8", 1),
        (["utf-32"], "utf-32", "utf-32-le", 4),
        (["ebcdic"], "utf-16", "utf-16-le", 2),
    ],
)
def test_columns_count_the_negotiated_unit(start, offered, chosen, codec, unit):
    editor = start()
    assert editor.initialize({"general": {"positionEncodings": offered}})["positionEncoding"] == chosen
    editor.open("wide.e", WIDE)
    column = len(WIDE[: WIDE.index("n := 1")].encode(codec)) // unit
    start, end = ({"line": 0, "character": character} for character in (column, column + 1))
    hover = editor.request("textDocument/hover", editor.document("wide.e") | {"position": start})
    assert hover["range"] == {"start": start, "end": end}
    editor.change("wide.e", [{"range": {"start": start, "end": end}, "text": "f; n"}])
    assert editor.codes("wide.e") == []
    hover = editor.request("textDocument/hover", editor.document("wide.e") | {"position": start})
    assert hover["contents"]["value"].startswith("f")


def span(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_several_changes_apply_in_order(editor, line_end):
    editor.open("gauge.e", "nonsense")
    changes = [
        {"text": GAUGE.replace("\n", line_end)},
        {"range": span(0, 0, 0), "text": "-- One line more." + line_end},
        {"range": span(7, 999, 999), "text": ", hi"},
        {"range": span(7, 18, 18), "text": "gh"},
        {"range": span(999, 0, 5), "text": "-- Past the end."},
    ]
    editor.change("gauge.e", changes)
    assert editor.codes("gauge.e") == []


def test_half_a_surrogate_pair_keeps_the_columns(editor):
    editor.open("wide.e", WIDE.replace("😀", "\ud83d"))
    position = {"line": 0, "character": WIDE.index("n := 1")}
    hover = editor.request("textDocument/hover", editor.document("wide.e") | {"position": position})
    assert hover["range"]["start"] == position


def test_a_byte_order_mark_in_the_text_is_no_error(editor):
    editor.open("gauge.e", "\ufeff" + GAUGE)
    assert editor.codes("gauge.e") == ["missing-modifies"]


@pytest.mark.parametrize("method", ["hover", "completion", "definition", "signatureHelp", "documentHighlight"])
def test_a_position_past_the_end_is_no_error(editor, method):
    for line, character in [(5, 10**6), (10**6, 0), (2**31 - 1, 2**31 - 1)]:
        position = {"position": {"line": line, "character": character}}
        assert "result" in editor.response(editor.send(f"textDocument/{method}", editor.document("tank.e") | position))


def test_a_uri_comes_back_as_the_client_spelled_it(start, write, root):
    write({"é t+%/tank.e": TANK, "é t+%/plant.e": PLANT})
    editor = start()
    editor.initialize()
    uri = root.as_uri() + "/%c3%a9%20t+%25/%74ank.e"
    editor.open(uri, TANK.replace("modify: level", "modify: level, fillings"))
    assert editor.codes(uri) == ["impure-query"]
    assert editor.request("textDocument/definition", editor.at("é t+%/plant.e", "same.|fill"))[0]["uri"] == uri
    assert editor.request("textDocument/definition", editor.at("é t+%/plant.e", "|same.fill"))[0]["uri"] == editor.uri(
        "é t+%/plant.e"
    )


@pytest.mark.parametrize("uri", ["untitled:Untitled-1", "file:///c%3A/no/such/gauge.e", "git:/gauge.e?%7B%22ref%22%7D"])
def test_a_document_on_no_disk_is_analysed_and_then_cleared(editor, uri):
    editor.open(uri, GAUGE)
    assert editor.codes(uri) == ["missing-modifies"]
    editor.close(uri)
    assert editor.codes(uri) == []
    assert editor.codes("tank.e") == TANK_CODES


def test_with_no_folder_only_open_documents_are_reported(start, write):
    write(PROJECT)
    editor = start()
    editor.initialize(rootUri=None)
    editor.open("plant.e")
    editor.idle()
    assert editor.published == {editor.uri("plant.e"): []}
    assert editor.request("textDocument/definition", editor.at("plant.e", "same.|fill"))


def test_publications_come_in_order_and_the_last_fits_its_version(editor):
    editor.open("gauge.e", GAUGE)
    for version in range(2, 61):
        editor.change("gauge.e", [{"text": FIXED_GAUGE if version % 2 == 0 else GAUGE}])
        if version % 7 == 0:
            editor.idle()
    editor.idle()
    publications = [p for p in editor.sent(PUBLISH) if p["uri"] == editor.uri("gauge.e")]
    versions = [p["version"] for p in publications]
    assert versions == sorted(versions)
    assert versions[-1] == 60
    last = {p["version"]: p["diagnostics"] for p in publications}
    assert all(len(last[version]) == version % 2 for version in [*range(7, 60, 7), 60])


def test_findings_do_not_flicker_while_a_long_analysis_runs(start):
    routines = "".join(f"\tr{n} note modify: low do low := {n} end\n" for n in range(3000))
    editor = start()
    editor.initialize()
    editor.open("gauge.e", GAUGE.removesuffix("end\n") + routines + "end\n")
    (before,) = editor.diagnostics("gauge.e")
    editor.received.clear()
    editor.replace("gauge.e", "\treset", "\tbroken do low := end\n\treset")
    editor.idle()
    assert editor.sent(PUBLISH)
    for publication in editor.sent(PUBLISH):
        lines = {d["code"]: d["range"]["start"]["line"] for d in publication["diagnostics"]}
        assert lines == {"syntax-error": 3, "missing-modifies": before["range"]["start"]["line"] + 1}


def test_an_edit_reaches_the_edited_file_then_open_callers_then_the_rest(start, write):
    caller = "class {0} feature a, b: INTEGER\nf (s: SOURCE) note modify: a do a := 1; s.g end end\n"
    write({"a_closed.e": caller.format("A_CLOSED"), "b_open.e": caller.format("B_OPEN")})
    write({"source.e": "class SOURCE feature n: INTEGER g do end end\n"})
    editor = start()
    editor.initialize()
    editor.open("source.e")
    editor.open("b_open.e")
    editor.idle()
    editor.received.clear()
    editor.replace("source.e", "do end", "do n := 1 end")
    assert editor.codes("a_closed.e") == editor.codes("b_open.e") == ["missing-modifies"]
    order = dict.fromkeys(p["uri"] for p in editor.sent(PUBLISH))
    assert list(order) == [editor.uri(n) for n in ["source.e", "b_open.e", "a_closed.e"]]
    assert editor.sent("workspace/codeLens/refresh")


def test_a_comment_edit_recomputes_no_summary_and_republishes_no_other_file(editor):
    before = editor.idle()
    editor.received.clear()
    editor.replace("tank.e", "Litres held", "Litres in it")
    assert editor.idle()["summarised"] == before["summarised"] > 0
    assert [(p["uri"], p["version"]) for p in editor.sent(PUBLISH)] == [(editor.uri("tank.e"), 2)]


def test_a_hover_is_the_same_in_a_closed_and_in_an_open_file(start, write):
    write(PROJECT)
    editor = start()
    editor.initialize()
    editor.idle()
    place = editor.at("plant.e", "|same.fill")
    closed = editor.hover(place)
    editor.open("plant.e")
    editor.idle()
    assert editor.hover(place) == closed
    assert "must" in closed["contents"]["value"]


def test_a_request_is_answered_while_the_workspace_is_analysed(start, write):
    write(PROJECT | chain(600))
    editor = start("--jobs", "1")
    editor.initialize()
    editor.open("plant.e")
    idle = editor.send("eiffel-lens/waitUntilIdle")
    editor.until(lambda: editor.uri("plant.e") in editor.published)
    assert editor.request("textDocument/hover", editor.at("plant.e", "|same.fill"))
    assert not editor.responses(idle)
    editor.response(idle)


def test_progress_begins_and_ends(start, write):
    write(chain(200))
    editor = start()
    editor.initialize({"window": {"workDoneProgress": True}})
    editor.idle()
    editor.idle()
    kinds = [p["value"]["kind"] for p in editor.sent("$/progress")]
    assert (kinds[0], kinds[-1], kinds.count("begin")) == ("begin", "end", kinds.count("end"))


def test_the_status_counts_the_classes_in_place_of_progress(editor):
    editor.idle()
    assert editor.sent("eiffel-lens/status")[-1] == {"done": 3, "total": 3}
    assert editor.sent("$/progress") == []


@pytest.mark.parametrize("seed", [1, 2])
def test_typing_with_requests_in_between_ends_as_a_fresh_start(start, write, seed):
    write({"plant.e": PLANT, "cistern.e": CISTERN})
    editor = start()
    editor.initialize()
    editor.open("tank.e", "")
    chance = random.Random(seed)
    methods = ["hover", "completion", "signatureHelp", "definition", "references", "codeAction", "codeLens"]
    methods += ["semanticTokens/full", "documentSymbol", "foldingRange", "documentHighlight"]
    ids = []
    for offset, character in enumerate(TANK):
        editor.splice("tank.e", offset, offset, character)
        params = editor.whole("tank.e") | {"context": {"diagnostics": [], "includeDeclaration": True}}
        params["position"] = params["range"]["end"]
        ids.append(editor.send("textDocument/" + chance.choice(methods), params))
        if chance.random() < 0.3:
            editor.response(ids[-1])
    editor.idle()
    assert {editor.response(n).get("error", {}).get("code") for n in ids} <= {None, -32801}

    fresh = start()
    fresh.initialize(RICH)
    fresh.open("tank.e", TANK)
    for name in PROJECT:
        assert editor.diagnostics(name) == fresh.diagnostics(name)
