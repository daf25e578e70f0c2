"""Help with writing: the formatter, the actions that write code, snippets, and the errors that lead to them."""

import pytest
from editor import edited

MESSY = "class A feature n:INTEGER\nf do n:=1 end\n  g do n:=2 end\nend"
TIDY = (
    "class A\n\nfeature\n\n\tn: INTEGER\n\n\tf\n\t\tdo\n\t\t\tn := 1\n\t\tend\n\n"
    "\tg\n\t\tdo\n\t\t\tn := 2\n\t\tend\n\nend\n"
)
SHAPE = """\
deferred class SHAPE [G]
feature
	area: INTEGER deferred end
	merged (other: like Current; seed: G): G deferred end
	grow (by: INTEGER) do end
end
"""
OPTIONS = {"options": {"tabSize": 4, "insertSpaces": False}}


def heir(parent="SHAPE [STRING]", features=""):
    return f"deferred class\n\tA\n\ninherit\n\t{parent}\n\nfeature\n\n\tn: INTEGER\n{features}\nend\n"


def routine(instruction):
    return f"\n\tf\n\t\tdo\n\t\t\t{instruction}\n\t\tend\n"


def test_format_writes_and_checks(lens, root, write):
    latin = MESSY.replace("\n", " -- é\r\n", 1).replace("end\n", "end\r\n").encode("latin-1")
    write({"a.e": MESSY, "latin/a.e": latin, "broken.e": "class B feature f do x := end end"})
    done = lens("format", "a.e", "--check")
    assert (done.returncode, done.stdout) == (1, "a.e would be laid out anew.\n")
    assert (root / "a.e").read_text() == MESSY
    done = lens("format", ".")
    assert (done.returncode, "broken.e:1:" in done.stderr) == (1, True)
    assert (root / "a.e").read_bytes() == TIDY.encode()
    assert (root / "latin/a.e").read_bytes() == TIDY.replace("GER", "GER -- é").replace("\n", "\r\n").encode("latin-1")
    assert lens("format", "a.e", "latin", "--check").returncode == 0


def test_a_document_a_range_and_a_new_line(editor):
    editor.open("a.e", MESSY)
    assert edited(MESSY, editor.request("textDocument/formatting", editor.document("a.e") | OPTIONS)) == TIDY
    line = {"start": {"line": 2, "character": 0}, "end": {"line": 3, "character": 0}}
    edits = editor.request("textDocument/rangeFormatting", editor.document("a.e") | OPTIONS | {"range": line})
    assert edited(MESSY, edits) == MESSY.replace("  g do n:=2 end", "\n\tg\n\t\tdo\n\t\t\tn := 2\n\t\tend")
    editor.open("b.e", "class B\nfeature\n\tf\n\tdo\n")
    edits = editor.request("textDocument/onTypeFormatting", editor.at("b.e", "do\n|") | OPTIONS | {"ch": "\n"})
    assert edited(editor.text("b.e"), edits) == "class B\nfeature\n\tf\n\t\tdo\n\t\t\t"


@pytest.mark.parametrize(
    ("source", "place", "title", "written"),
    [
        (heir().removeprefix("deferred "), "\t|A\n", "Implement the deferred", "merged (other: like Current; seed: STRING"),
        (heir(), "|SHAPE", "Redefine `grow`", "redefine\n\t\t\tgrow\n\t\tend"),
        (heir(features=routine("grow (1)")), "|grow", "Redefine `grow`", "Precursor (by)"),
        (heir("SHAPE [A]\n\t\trename\n\t\t\tgrow as swell\n\t\tend"), "|SHAPE", "Redefine `swell`", "swell\n\t\tredefine"),
        (heir(features="\n\tgrow (by: INTEGER)\n\t\tdo\n\t\tend\n"), "|grow", "List `grow`", "redefine"),
        ("class\n\tA\n\nfeature\n\n\tout: STRING\n\nend\n", "|out", "List `out`", "inherit\n\tANY\n\t\tredefine"),
        (heir(features=routine("total := n + 1")), "|total", "Declare the local", "local\n\t\t\ttotal: INTEGER"),
        (heir(features=routine("total := n + 1")), "|total", "Create the attribute", "\n\ttotal: INTEGER\n"),
        (heir(features=routine('log (n, "x")')), "|log", "Create the procedure", "log (a_n: INTEGER; argument_2: STRING)"),
        (heir(features=routine("check is_big (n) end")), "|is_big", "Create the function", "(a_n: INTEGER): BOOLEAN"),
        (heir(), "|n: INTEGER", "Add the setter", "set_n (a_n: like n)"),
        (heir(features=routine("").replace("do", "local\n\t\t\ti: A\n\t\tdo").replace("\t\t\t\n", "")), "|i: A", "Remove", "f\n\t\tdo"),
    ],
)
def test_an_action_writes_valid_and_tidy_code(start, write, source, place, title, written):
    write({"shape.e": SHAPE, "a.e": source})
    editor = start()
    editor.initialize()
    editor.open("a.e")
    position = editor.at("a.e", place)["position"]
    where = {"range": {"start": position, "end": position}, "context": {"diagnostics": []}}
    actions = editor.request("textDocument/codeAction", editor.document("a.e") | where)
    (action,) = [each for each in actions if each["title"].startswith(title)]
    (change,) = action["edit"]["documentChanges"]
    result = edited(source, change["edits"])
    assert written in result
    editor.splice("a.e", 0, len(source), result)
    assert [each["message"] for each in editor.diagnostics("a.e") if each["severity"] < 4] == []
    assert editor.request("textDocument/formatting", editor.document("a.e") | OPTIONS) == []


@pytest.mark.parametrize(
    ("source", "labels"),
    [("|", ["class"]), ("class A feature\n\t|\nend", ["procedure", "function"]), (heir(features=routine("|")), ["from", "across"])],
)
def test_snippets_suit_their_place(editor, source, labels):
    editor.open("a.e", source.replace("|", ""))
    items = editor.request("textDocument/completion", editor.at("a.e", source))["items"]
    assert [item["label"] for item in items if item["kind"] == 15] == labels


def test_errors_name_their_rule(report, write):
    write({"lantern.e": "class LANTERN end", "a.e": 'class A feature n: INTEGER; l: LANTREN; f do n := "a" end end'})
    found = [(each["code"], each["rule"]) for each in report("check", ".")["findings"]]
    assert found == [("invalid-code", "VTCT"), ("type-error", "VJAR")]


def test_a_class_of_liberty_eiffel_gets_one_message(report, write):
    write({"a.e": "class A\ninsert\n\tARGUMENTS\nfeature {ANY}\n\tf is local s: B do s ::= g end\n\tg is do s ?:= f end\nend"})
    (finding,) = report("check", ".")["findings"]
    assert (finding["line"], "Liberty Eiffel" in finding["message"]) == (2, True)
