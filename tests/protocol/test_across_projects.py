"""Questions whose answers lie in other ECFs and targets than that of the document."""

from urllib.parse import unquote

import pytest
from editor import edited
from samples import ecf

USES_LIBRARY = '\t\t<library name="lib" location="../lib/lib.ecf" readonly="true"/>\n'
FILES = {
    "lib/lib.ecf": ecf("lib", {"lib": "src", "tests": "."}).replace('location="."', 'location="." recursive="true"'),
    "lib/src/bell.e": "class BELL create ring feature ring do end end",
    "lib/test/bell_test.e": "class BELL_TEST feature run (b: BELL) do b.ring end end",
    "app/app.ecf": ecf("app", {"app": "."}, USES_LIBRARY),
    "app/door.e": "class DOOR feature push (b: BELL) do b.ring end end",
    "app/gong.e": "class GONG inherit BELL redefine ring end feature ring do end end",
    "tool/tool.ecf": ecf("tool", {"tool": "."}, USES_LIBRARY).replace('all_classes="true"', 'class="BELL" feature="ring"'),
    "other/other.ecf": ecf("other", {"other": "."}),
    "other/bell.e": "class BELL feature ring do end end",
}
# So many that no project is loaded unasked.
CROWD = {f"crowd/{n}/p.ecf": ecf(f"p{n}", {"p": "."}) for n in range(20)}
RING = ("lib/src/bell.e", "feature |ring")


@pytest.fixture(params=[{}, CROWD], ids=["few", "many"])
def workspace(request, start, write):
    write(FILES | request.param)
    editor = start()
    editor.initialize()
    return editor


def names(editor, uris):
    return sorted(unquote(uri).removeprefix(unquote(editor.root.as_uri()) + "/") for uri in uris)


def renamed(editor, place, name):
    changes = editor.request("textDocument/rename", editor.at(*place) | {"newName": name})["documentChanges"]
    by_name = {names(editor, [each["textDocument"]["uri"]])[0]: each["edits"] for each in changes if "edits" in each}
    return {name: edited(editor.text(name), edits) for name, edits in by_name.items()}


def test_references_see_unsaved_text_of_other_projects(workspace):
    workspace.open("app/door.e", FILES["app/door.e"].replace("b.ring", "b.ring; b.ring"))
    context = {"context": {"includeDeclaration": False}, "workDoneToken": "mine"}
    found = workspace.request("textDocument/references", workspace.at(*RING) | context)
    assert names(workspace, [each["uri"] for each in found]) == [
        *["app/door.e"] * 2,
        "app/gong.e",
        "lib/src/bell.e",
        "lib/test/bell_test.e",
    ]
    kinds = [each["value"]["kind"] for each in workspace.sent("$/progress") if each["token"] == "mine"]
    assert (kinds[0], kinds[-1]) == ("begin", "end")


@pytest.mark.parametrize("place", [RING, ("app/door.e", "b.|ring"), ("app/gong.e", "feature |ring")])
def test_rename_is_the_same_from_either_side(workspace, place):
    wanted = {name: text.replace("ring", "chime") for name, text in FILES.items() if "ring" in text}
    del wanted["other/bell.e"]
    assert renamed(workspace, place, "chime") == wanted


def test_a_clash_in_any_project_refuses_the_rename(workspace, write):
    write({"tool/horn.e": "class HORN inherit BELL feature toll do end end"})
    assert "HORN" in workspace.error("textDocument/rename", workspace.at(*RING) | {"newName": "toll"})["message"]


def test_implementations_hierarchies_and_symbols(workspace):
    found = workspace.request("textDocument/implementation", workspace.at(*RING))
    assert names(workspace, [each["uri"] for each in found]) == ["app/gong.e", "lib/src/bell.e"]
    (item,) = workspace.request("textDocument/prepareCallHierarchy", workspace.at(*RING))
    assert [each["from"]["name"] for each in workspace.request("callHierarchy/incomingCalls", {"item": item})] == ["push", "run"]
    (item,) = workspace.request("textDocument/prepareTypeHierarchy", workspace.at("lib/src/bell.e", "|BELL"))
    assert [each["name"] for each in workspace.request("typeHierarchy/subtypes", {"item": item})] == ["GONG"]
    assert workspace.request("workspace/symbol", {"query": "push"})[0]["containerName"] == "DOOR"


def test_a_file_has_its_diagnostics_under_one_uri_and_none_after_shutdown(start, write):
    write({"a.e": "class A feature f do oops end end"})
    editor = start()
    editor.initialize()
    assert editor.codes("a.e") == ["unknown-name"]
    respelt = editor.uri("a.e").replace("a.e", "%61.e")
    editor.open(respelt, editor.text("a.e"))
    assert (editor.codes("a.e"), editor.codes(respelt)) == ([], ["unknown-name"])
    editor.request("shutdown")
    assert editor.published[respelt] == []
    editor.notify("exit")
    editor.expect_exit(0)
