"""Each editor feature, as it looks on the wire."""

from editor import covered, edited
from samples import CISTERN, FIXED_GAUGE, GAUGE, PLANT, PROJECT, PURSES, TANK


def ask(editor, method, name, marked, **more):
    return editor.request(method if "/" in method else f"textDocument/{method}", editor.at(name, marked) | more)


def places(editor, locations):
    """As (file, line from 1, text)."""
    names = {editor.uri(name): name for name in PROJECT}
    return [
        (names[one["uri"]], one["range"]["start"]["line"] + 1, covered(editor.text(names[one["uri"]]), one["range"]))
        for one in locations
    ]


def actions(editor, name, **context):
    return editor.request("textDocument/codeAction", editor.whole(name) | {"context": {"diagnostics": [], **context}})


def test_hover_tells_aliases_and_links_their_causes(editor):
    contents = editor.hover(editor.at("plant.e", "|same.fill"))["contents"]
    assert contents["kind"] == "markdown"
    assert contents["value"].startswith("```eiffel\nsame: TANK -- local\n```")
    assert "**must** be `chosen`" in contents["value"]
    assert "may be `east`" in contents["value"]
    assert f"`same := chosen` ([line 19]({editor.uri('plant.e')}#L19))" in contents["value"]


def test_hover_on_a_routine_tells_its_frame_and_contract(editor):
    text = editor.hover(editor.at("tank.e", "|fill ("))["contents"]["value"]
    assert "**Changes** `fillings` and `level`." in text
    assert "Add `litres`." in text
    assert "positive: litres > 0" in text
    assert "Pure" in editor.hover(editor.at("tank.e", "|is_dry"))["contents"]["value"]


def test_a_comment_in_a_hover_stays_text(editor):
    editor.replace("tank.e", "Litres held.", "<img src=x> [a](command:b) *c*")
    text = editor.hover(editor.at("tank.e", "|level: "))["contents"]["value"]
    assert r"\<img src=x\> \[a\](command:b) \*c\*" in text


def test_definitions_and_implementations(editor):
    for method in ["definition", "declaration"]:
        assert places(editor, ask(editor, method, "plant.e", "same.|fill")) == [("tank.e", 15, "fill")]
    assert places(editor, ask(editor, "typeDefinition", "plant.e", "|same.fill")) == [("tank.e", 2, "TANK")]
    versions = places(editor, ask(editor, "implementation", "tank.e", "other.|drain"))
    assert sorted(versions) == [("cistern.e", 12, "drain"), ("tank.e", 26, "drain")]


def test_references_and_highlights(editor):
    uses = ask(editor, "references", "tank.e", "|fill (", context={"includeDeclaration": False})
    assert places(editor, uses) == [("plant.e", 20, "fill")]
    assert len(ask(editor, "references", "tank.e", "|fill (", context={"includeDeclaration": True})) == 2
    assert [one["kind"] for one in ask(editor, "documentHighlight", "plant.e", "|same.fill")] == [1, 3, 2]


def test_an_embedded_class_can_be_read_and_asked_about(editor):
    (location,) = ask(editor, "definition", "plant.e", "|STRING")
    assert location["uri"].startswith("eiffel-lens:/kernel/")
    source = editor.request("eiffel-lens/source", {"uri": location["uri"]})
    assert covered(source, location["range"]) == "STRING_8"
    editor.open(location["uri"], source)
    assert editor.request("textDocument/documentSymbol", editor.document(location["uri"]))[0]["name"] == "STRING_8"
    assert editor.request("eiffel-lens/source", {"uri": editor.uri("tank.e")}) is None


def test_completion_respects_exports_and_offers_snippets(editor):
    editor.replace("plant.e", "same.fill (3)", "same.")
    items = {item["label"]: item for item in ask(editor, "completion", "plant.e", "same.|")["items"]}
    assert "record" not in items
    assert items["fill"]["textEdit"]["newText"] == "fill (${1:litres})"
    assert items["fill"]["insertTextFormat"] == 2


def test_completion_adds_no_second_list_of_arguments(editor):
    items = {item["label"]: item for item in ask(editor, "completion", "plant.e", "same.fi|ll")["items"]}
    assert items["fill"]["textEdit"]["newText"] == "fill"


def test_signature_help(editor):
    signature = ask(editor, "signatureHelp", "plant.e", "fill (|3")["signatures"][0]
    assert signature["label"][slice(*signature["parameters"][0]["label"])] == "litres: INTEGER"


def test_symbols(editor):
    (tank,) = editor.request("textDocument/documentSymbol", editor.document("tank.e"))
    assert [feature["name"] for feature in tank["children"][0]["children"]] == ["level", "fillings", "spare"]
    found = editor.request("workspace/symbol", {"query": "cister"})
    assert places(editor, [found[0]["location"]]) == [("cistern.e", 2, "CISTERN")]


def test_call_hierarchy(editor):
    (item,) = ask(editor, "prepareCallHierarchy", "tank.e", "|fill (")
    (call,) = editor.request("callHierarchy/incomingCalls", {"item": item})
    assert (call["from"]["name"], covered(PLANT, call["fromRanges"][0])) == ("run", "fill")
    assert "record" in [call["to"]["name"] for call in editor.request("callHierarchy/outgoingCalls", {"item": item})]


def test_type_hierarchy(editor):
    (item,) = ask(editor, "prepareTypeHierarchy", "plant.e", "|TANK")
    (heir,) = editor.request("typeHierarchy/subtypes", {"item": item})
    assert heir["name"] == "CISTERN"
    assert editor.request("typeHierarchy/supertypes", {"item": heir}) == [item]


def test_folding_and_selection(editor):
    folds = editor.request("textDocument/foldingRange", editor.document("plant.e"))
    assert 9 in [fold["startLine"] for fold in folds]
    positions = [editor.at("plant.e", "chosen := |east")["position"]]
    (selection,) = editor.request("textDocument/selectionRange", editor.document("plant.e") | {"positions": positions})
    assert [covered(PLANT, one["range"]) for one in (selection, selection["parent"])] == ["east", "chosen := east"]


def test_semantic_tokens(editor):
    def decoded(result):
        line = column = 0
        for down, right, length, kind, _ in zip(*[iter(result["data"])] * 5, strict=True):
            line, column = line + down, right + (0 if down else column)
            yield PLANT.split("\n")[line][column : column + length], legend[kind]

    legend = editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
    tokens = dict(decoded(editor.request("textDocument/semanticTokens/full", editor.document("plant.e"))))
    assert [tokens[name] for name in ["TANK", "east", "early", "same"]] == [
        "class",
        "property",
        "parameter",
        "variable",
    ]
    line = {"range": {"start": {"line": 19, "character": 4}, "end": {"line": 20, "character": 0}}}
    some = editor.request("textDocument/semanticTokens/range", editor.document("plant.e") | line)
    assert list(decoded(some)) == [("same", "variable"), ("fill", "method")]


def test_rename_edits_every_file_at_its_version(editor):
    assert ask(editor, "prepareRename", "tank.e", "other.|drain")["placeholder"] == "drain"
    changes = ask(editor, "rename", "tank.e", "other.|drain", newName="empty_out")["documentChanges"]
    assert [change["textDocument"]["version"] for change in changes] == [None, 1]
    for change, text in zip(changes, [CISTERN, TANK], strict=True):
        assert edited(text, change["edits"]) == text.replace("drain", "empty_out")


def test_rename_moves_the_file_of_a_class(editor):
    move = ask(editor, "rename", "plant.e", "|PLANT", newName="WORKS")["documentChanges"][-1]
    assert move == {"kind": "rename", "oldUri": editor.uri("plant.e"), "newUri": editor.uri("works.e")}


def test_rename_refuses_a_clash_and_a_file_that_has_changed_unseen(editor, write):
    params = editor.at("tank.e", "other.|drain")
    assert editor.error("textDocument/rename", params | {"newName": "fill"})["code"] == -32803
    write({"cistern.e": "\n" + CISTERN})
    assert "cistern.e" in editor.error("textDocument/rename", params | {"newName": "empty_out"})["message"]


def test_fixes_clear_their_findings(editor):
    assert actions(editor, "tank.e")[0]["isPreferred"]
    for code, text in [("missing-modifies", "modify: level, fillings"), ("impure-query", "modify: other__")]:
        action = actions(editor, "tank.e", only=["quickfix"])[0]
        assert action["diagnostics"][0] == editor.diagnostics("tank.e")[0]
        assert action["diagnostics"][0]["code"] == code
        (change,) = action["edit"]["documentChanges"]
        assert change["textDocument"]["version"] == editor.versions["tank.e"]
        editor.texts["tank.e"] = edited(editor.texts["tank.e"], change["edits"])
        assert text in editor.texts["tank.e"]
        editor.change("tank.e", [{"text": editor.texts["tank.e"]}])
    assert editor.codes("tank.e") == []


def test_the_fix_of_a_hazard_can_go_to_another_open_document(start, write):
    write(PURSES)
    editor = start()
    editor.initialize()
    editor.open("coin_purse.e")
    editor.open("purse.e")
    editor.replace("purse.e", "feature", "-- Unsaved.\nfeature")
    assert editor.codes("coin_purse.e") == ["aliasing-hazard"]
    (change,) = actions(editor, "coin_purse.e")[0]["edit"]["documentChanges"]
    assert change["textDocument"] == {"uri": editor.uri("purse.e"), "version": 2}
    fixed = edited(editor.texts["purse.e"], change["edits"])
    assert "giver /= Current" in fixed
    editor.change("purse.e", [{"text": fixed}])
    assert editor.codes("coin_purse.e") == []


def test_an_action_inserts_the_frame(editor):
    position = editor.at("tank.e", "|drain")["position"]
    params = {"range": {"start": position, "end": position}, "context": {"diagnostics": [], "only": ["refactor"]}}
    action = editor.request("textDocument/codeAction", editor.document("tank.e") | params)[0]
    assert "drain\n\t\tnote\n\t\t\tmodify: level\n" in edited(TANK, action["edit"]["documentChanges"][0]["edits"])


def test_no_edit_is_offered_once_a_change_was_lost(editor):
    editor.change("tank.e", [{"range": {}, "text": "x"}])
    assert actions(editor, "tank.e") == []
    editor.change("tank.e", [{"text": TANK}])
    assert actions(editor, "tank.e")


def test_a_fix_as_a_command_is_refused_for_another_text(start):
    editor = start()
    editor.initialize({"workspace": {"applyEdit": True}})
    editor.open("gauge.e", GAUGE)
    command = actions(editor, "gauge.e")[0]
    editor.request("workspace/executeCommand", command)
    (request,) = editor.sent("workspace/applyEdit")
    assert edited(GAUGE, request["edit"]["changes"][editor.uri("gauge.e")]) == FIXED_GAUGE
    editor.replace("gauge.e", "class", "\nclass")
    assert editor.error("workspace/executeCommand", command)["code"] == -32801


def test_lenses_show_frames_and_insert_them(editor):
    lenses = editor.request("textDocument/codeLens", editor.document("tank.e"))
    commands = {covered(TANK, one["range"]): editor.request("codeLens/resolve", one)["command"] for one in lenses}
    assert commands["is_dry"]["title"].startswith("pure")
    assert (commands["fill"]["title"], commands["fill"]["command"]) == (
        "changes fillings and level",
        "eiffel-lens.showWrites",
    )
    assert commands["drain"]["command"] == "eiffel-lens.showWrites"
    editor.request("workspace/executeCommand", commands["drain"] | {"command": "eiffel-lens.insertFrame"})
    (change,) = editor.sent("workspace/applyEdit")[0]["edit"]["documentChanges"]
    assert edited(TANK, change["edits"]).count("modify: level") == 2
    editor.replace("tank.e", "class", "\nclass")
    assert editor.error("codeLens/resolve", lenses[0])["code"] == -32801


def test_hints_and_lenses_follow_the_settings(editor):
    assert editor.request("textDocument/inlayHint", editor.whole("plant.e")) == []
    editor.configure(inlayHints=True, codeLens=False)
    (hint,) = editor.request("textDocument/inlayHint", editor.whole("plant.e"))
    assert hint["position"] == editor.at("plant.e", "fill (3)|")["position"]
    assert "same.level" in hint["label"]
    assert editor.request("textDocument/codeLens", editor.document("tank.e")) == []


def test_diagram_aliases_and_writes(editor):
    diagram = ask(editor, "eiffel-lens/aliasDiagram", "plant.e", "|same.fill")
    assert (diagram["title"], diagram["dot"][:7]) == ("PLANT.run, line 20", "digraph")
    assert ask(editor, "eiffel-lens/aliasDiagram", "plant.e", "|class") is None
    aliases = ask(editor, "eiffel-lens/aliases", "plant.e", "|same.fill")
    certainties = {covered(PLANT, one["range"]): one["certainty"] for one in aliases}
    assert certainties == {"same": "must", "chosen": "must", "east": "may", "west": "may"}
    writes = places(editor, ask(editor, "eiffel-lens/writes", "tank.e", "|fillings"))
    assert [line for _, line, _ in writes] == [46]


def test_a_client_with_no_capabilities_is_sent_nothing_special(start, write):
    write(PROJECT)
    editor = start()
    capabilities = editor.initialize({})
    assert capabilities["renameProvider"] is capabilities["codeActionProvider"] is True
    editor.open("tank.e")
    assert set(editor.diagnostics("tank.e")[0]) == {"range", "severity", "code", "source", "message"}
    contents = editor.hover(editor.at("plant.e", "|same.fill"))["contents"]
    assert contents["kind"] == "plaintext"
    assert "must be chosen" in contents["value"]
    assert ask(editor, "definition", "plant.e", "|STRING") == []
    assert "location" in editor.request("textDocument/documentSymbol", editor.document("tank.e"))[0]
    assert not any("insertTextFormat" in item for item in ask(editor, "completion", "tank.e", "other.|")["items"])
    assert list(ask(editor, "rename", "plant.e", "|PLANT", newName="WORKS")) == ["changes"]
    assert actions(editor, "tank.e") == []
    assert {m["method"] for m in editor.received if "method" in m} == {"textDocument/publishDiagnostics"}
