"""Files on the disk, ECFs, folders and settings."""

import json
import shutil

import pytest
from editor import ON_WINDOWS, covered
from samples import FIXED_GAUGE, GAUGE, PROJECT, TANK_CODES, ecf

MISSING = ["missing-modifies"]
SETTINGS = ".eiffel-lens.json"


def test_closed_files_follow_the_disk(editor, write, root):
    editor.idle()
    assert "**/.eiffel-lens.json" in json.dumps(editor.sent("client/registerCapability"))
    for text, codes in [(GAUGE, MISSING), (FIXED_GAUGE, []), (GAUGE, MISSING)]:
        write({"gauge.e": text})
        editor.touch("gauge.e")
        assert editor.codes("gauge.e") == codes
    (root / "gauge.e").unlink()
    editor.touch("gauge.e")
    assert editor.codes("gauge.e") == []


def test_a_folder_that_comes_or_goes_counts_for_its_files(editor, write, root):
    editor.idle()
    write({"parts/deep/gauge.e": GAUGE})
    editor.touch("parts")
    assert editor.codes("parts/deep/gauge.e") == MISSING
    shutil.rmtree(root / "parts")
    editor.touch("parts")
    assert editor.codes("parts/deep/gauge.e") == []


def test_a_deleted_file_keeps_its_diagnostics_while_it_is_open(editor, root):
    editor.idle()
    (root / "tank.e").unlink()
    editor.touch("tank.e")
    assert editor.codes("tank.e") == TANK_CODES
    editor.close("tank.e")
    assert editor.codes("tank.e") == []


def test_changes_are_noticed_for_a_client_that_cannot_watch(start, write, root):
    editor = start()
    editor.initialize({})
    editor.idle()
    uri = editor.uri("gauge.e")
    for files, count in [({"gauge.e": GAUGE}, 1), ({"gauge.e": FIXED_GAUGE}, 0), ({"gauge.e": GAUGE}, 1)]:
        write(files)
        editor.until(lambda count=count: len(editor.published.get(uri, [])) == count)
    (root / "gauge.e").unlink()
    editor.until(lambda: editor.published[uri] == [])


def test_the_editor_overrides_the_settings_file(editor, write):
    write({SETTINGS: json.dumps({"severity": {"missing-modifies": "error", "impure-query": "hint"}})})
    editor.idle()
    editor.touch(SETTINGS)
    assert [d["severity"] for d in editor.diagnostics("tank.e")] == [1, 4]
    editor.configure(severity={"impure-query": "off"}, ecf=None)
    assert [d["severity"] for d in editor.diagnostics("tank.e")] == [1]
    editor.configure(exclude=["tank.e"])
    assert editor.codes("tank.e") == []


def test_settings_come_with_initialize_or_with_the_notification(start, write):
    write({"gauge.e": GAUGE})
    editor = start()
    editor.initialize({}, initializationOptions={"severity": {"missing-modifies": "hint"}})
    assert editor.diagnostics("gauge.e")[0]["severity"] == 4
    editor.notify("workspace/didChangeConfiguration", {"settings": {"eiffel-lens": {"strict": "very"}}})
    assert editor.diagnostics("gauge.e")[0]["severity"] == 2
    assert [m["message"] for m in editor.sent("window/showMessage")] == ["`eiffel-lens.strict` must be true or false."]


def test_a_fault_in_the_settings_file_is_shown_there_until_it_is_mended(editor, write, root):
    editor.idle()
    text = '{\n  "version": 1,\n  "strikt": true\n}\n'
    write({SETTINGS: text})
    editor.touch(SETTINGS)
    (diagnostic,) = editor.diagnostics(SETTINGS)
    assert covered(text, diagnostic["range"]) == '"strikt": true'
    assert editor.codes("tank.e") == TANK_CODES
    (root / SETTINGS).unlink()
    editor.touch(SETTINGS)
    assert editor.codes(SETTINGS) == []


def test_each_folder_has_its_own_settings_and_may_come_and_go(start, write):
    write({"a/gauge.e": GAUGE, "b/gauge.e": GAUGE})
    editor = start()
    a, b = ({"uri": editor.uri(name), "name": name} for name in "ab")
    editor.settings[b["uri"]] = {"severity": {"missing-modifies": "error"}}
    editor.initialize(workspaceFolders=[a])
    assert (editor.codes("a/gauge.e"), editor.codes("b/gauge.e")) == (MISSING, [])
    editor.notify("workspace/didChangeWorkspaceFolders", {"event": {"added": [b], "removed": []}})
    assert [editor.diagnostics(name)[0]["severity"] for name in ["a/gauge.e", "b/gauge.e"]] == [2, 1]
    editor.notify("workspace/didChangeWorkspaceFolders", {"event": {"added": [], "removed": [a]}})
    assert (editor.codes("a/gauge.e"), editor.codes("b/gauge.e")) == ([], MISSING)


def test_the_project_is_told_and_can_be_chosen(start, write):
    write({"app.ecf": ecf("app", {"one": "src", "two": "src"}), "src/gauge.e": GAUGE})
    editor = start()
    editor.initialize()
    editor.open("src/gauge.e")
    project = editor.request("eiffel-lens/project", editor.document("src/gauge.e"))
    (choice,) = project["choices"]
    assert project["ecf"] == choice["ecf"] == editor.uri("app.ecf")
    assert (project["target"], sorted(choice["targets"])) == (choice["targets"][0], ["one", "two"])
    editor.configure(ecf="app.ecf", target=choice["targets"][1])
    assert editor.request("eiffel-lens/project", editor.document("src/gauge.e"))["target"] == choice["targets"][1]
    assert editor.codes("src/gauge.e") == MISSING


def test_a_problem_of_an_ecf_is_shown_there_until_it_is_mended(start, write):
    library = '\t\t<library name="gone" location="gone/gone.ecf"/>\n'
    write({"app.ecf": ecf("app", {"app": "."}, library), "gauge.e": GAUGE})
    editor = start()
    editor.initialize()
    assert editor.codes("app.ecf") == ["project-problem"]
    write({"app.ecf": ecf("app", {"app": "."})})
    editor.touch("app.ecf")
    assert (editor.codes("app.ecf"), editor.codes("gauge.e")) == ([], MISSING)


def test_in_a_collection_of_projects_only_those_of_open_files_are_loaded(start, write):
    for n in range(20):
        write({f"p{n}/p.ecf": ecf("p", {"p": "."}), f"p{n}/gauge.e": GAUGE})
    editor = start()
    editor.initialize()
    assert editor.idle()["projects"] == 0
    for n in range(6):
        editor.open(f"p{n}/gauge.e")
        assert editor.codes(f"p{n}/gauge.e") == MISSING
        editor.close(f"p{n}/gauge.e")
    assert editor.idle()["projects"] == 2
    assert editor.codes("p0/gauge.e") == []


@pytest.mark.skipif(ON_WINDOWS, reason="needs symbolic links")
@pytest.mark.parametrize("files", [{}, {"app.ecf": ecf("app", {"app": "."})}], ids=["folder", "ecf"])
def test_a_folder_that_is_opened_through_a_link_keeps_that_name(start, write, root, files):
    write(PROJECT | files)
    editor = start()
    editor.root = root.parent / "link"
    editor.root.symlink_to(root)
    editor.initialize()
    editor.open("tank.e")
    editor.replace("tank.e", "class", "\nclass")
    assert editor.codes("tank.e") == TANK_CODES
    assert list(editor.published) == [editor.uri("tank.e")]
    (location,) = editor.request("textDocument/definition", editor.at("plant.e", "same.|fill"))
    assert (location["uri"], covered(editor.text("tank.e"), location["range"])) == (editor.uri("tank.e"), "fill")
