"""What an edit shows at once, how little it checks again, and what a request does not wait for."""

import random

import pytest
from editor import PARTIAL, covered
from samples import GAUGE, PURSES, ecf

PUBLISH = "textDocument/publishDiagnostics"
USER = "class USER feature a: INTEGER\nf (s: SOURCE) note modify: a do a := 1; s.g end end\n"
SOURCE = "class SOURCE feature s: HELPER\ng do s.h end end\n"
HELPER = "class HELPER feature n: INTEGER\nh local i: INTEGER do i := 1 end end\n"
ALONE = "class ALONE feature n: INTEGER\nf: INTEGER do n := 1 end end\n"


def long_gauge(routines=3000):
    """It takes long enough to check for a draft to go ahead."""
    more = "".join(f"\tr{n} note modify: low do low := {n} end\n" for n in range(routines))
    return GAUGE.removesuffix("end\n") + more + "end\n"


@pytest.fixture
def chained(start, write):
    write({"user.e": USER, "source.e": SOURCE, "helper.e": HELPER, "alone.e": ALONE})
    editor = start()
    editor.initialize()
    editor.open("helper.e")
    return editor


def checks_after(editor, name, old, new):
    before = editor.idle()["checked"]
    editor.replace(name, old, new)
    return editor.idle()["checked"] - before


def test_an_open_class_of_a_library_gets_its_findings(start, write, root):
    library = '\t\t<library name="lib" location="../lib/lib.ecf"/>\n'
    write({"lib/lib.ecf": ecf("lib", {"lib": "."}).replace("<system ", '<system library_target="lib" ')})
    write({"lib/gauge.e": GAUGE, "app/app.ecf": ecf("app", {"app": "."}, library), "app/alone.e": ALONE})
    editor = start()
    editor.initialize(rootUri=(root / "app").as_uri())
    assert editor.codes("lib/gauge.e") == []
    editor.open("lib/gauge.e")
    assert editor.codes("lib/gauge.e") == ["missing-modifies"]
    assert editor.request("eiffel-lens/project", editor.document("lib/gauge.e"))["ecf"] == editor.uri("app/app.ecf")
    editor.close("lib/gauge.e")
    assert editor.codes("lib/gauge.e") == []


def test_a_finding_between_two_edits_keeps_its_place(start):
    editor = start()
    editor.initialize()
    text = long_gauge()
    editor.open("gauge.e", text)
    (before,) = editor.diagnostics("gauge.e")
    editor.received.clear()
    after = text.replace("\treset", "\tfirst do end\n\treset").replace("low := 2999", "low := 0; high := 0")
    editor.change("gauge.e", [{"text": after}])
    assert len(editor.diagnostics("gauge.e")) == 2
    lists = [publication["diagnostics"] for publication in editor.sent(PUBLISH)]
    assert all(covered(after, each[0]["range"]) == covered(text, before["range"]) for each in lists)
    assert all(one != other for one, other in zip(lists, lists[1:], strict=False))


def test_a_comment_checks_nothing_where_nothing_was_found(chained):
    assert checks_after(chained, "helper.e", "h local", "-- A comment.\nh   LOCAL") == 0


def test_a_comment_can_silence_a_finding_and_its_removal_bring_it_back(chained):
    chained.open("alone.e")
    comment = " -- eiffel-lens: ignore impure-query"
    assert checks_after(chained, "alone.e", "end end", "end end" + comment) == 1
    assert chained.codes("alone.e") == []
    assert checks_after(chained, "alone.e", comment, "") == 1
    assert chained.codes("alone.e") == ["impure-query"]


def test_a_body_edit_checks_only_the_files_that_read_what_changed(chained):
    assert checks_after(chained, "helper.e", "i := 1", "i := 2") <= 3
    assert checks_after(chained, "helper.e", "i := 2", "n := 2") <= 3
    assert chained.codes("user.e") == ["missing-modifies"]
    chained.open("alone.e")
    assert checks_after(chained, "alone.e", "n := 1", "Result := 1") == 1


def test_a_body_edit_in_a_long_class_checks_few_of_its_routines(start):
    editor = start()
    editor.initialize()
    editor.open("gauge.e", long_gauge(200))
    before = editor.idle()["checkedRoutines"]
    editor.replace("gauge.e", "low := 77 ", "high := 77 ")
    assert editor.codes("gauge.e") == ["missing-modifies", "unneeded-modifies", "missing-modifies"]
    assert editor.idle()["checkedRoutines"] - before == 2


def test_a_hover_right_after_an_edit_is_exact_for_callers(chained):
    chained.open("source.e")
    chained.idle()
    chained.replace("helper.e", "i := 1", "n := 1")
    assert "s.n" in chained.hover(chained.at("source.e", "|g do"))["contents"]["value"]


BODIES = {
    "helper.e": ("i := 1", ["i := 1", "n := 1", "i := 1; n := 1", "n := n + 1; n := n - 1", "n := n + 1; n := n + 1"]),
    "source.e": ("s.h", ["s.h", "", "s.h; s.h", "s := s", "(agent s.h).call (Void)", "(agent do s.h end).call (Void)"]),
    "coin_purse.e": ("coins := 0", ["coins := 0", "", "coins := coins", "coins := 1"]),
    "user.e": ("s.g", ["s.g", "s.s.h", "s.g; s.gg", ""]),
}


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_what_is_not_checked_again_is_what_a_fresh_start_finds(chained, start, write, seed):
    heir = "class HEIR inherit SOURCE feature k: INTEGER\nq: INTEGER do g; Result := k end end\n"
    originals = {"helper.e": HELPER, "source.e": SOURCE, "user.e": USER, "heir.e": heir, **PURSES}
    write(originals)
    chained.close("helper.e")
    chained.touch(*originals)
    chance = random.Random(seed)
    for _ in range(12):
        chained.idle()
        name = chance.choice(sorted(BODIES))
        old, bodies = BODIES[name]
        layout = chance.choice(["", "\n", " -- A comment.\n\t"])
        write({name: layout + originals[name].replace(old, layout + chance.choice(bodies))})
        chained.touch(name)
        fresh = start()
        fresh.initialize()
        for each in originals:
            assert chained.diagnostics(each) == fresh.diagnostics(each)


def test_a_hover_that_is_answered_in_part_becomes_whole(start, write):
    count = 800
    ring = "".join(
        f"r{n} (x: RING) do if a = x then b := x.a else a := b.b end; x.r{(n + 1) % count} (a) end\n"
        for n in range(count)
    )
    write({"ring.e": f"class RING feature a, b: RING\n{ring}end\n"})
    editor = start()
    editor.initialize(rootUri=None)
    editor.open("top.e", "class TOP feature f (r: RING) local x: RING do r.r0 (r); x := r; x.r0 (x) end end\n")

    place = editor.at("top.e", "|x.r0")
    first = editor.request("textDocument/hover", place)["contents"]["value"]
    assert "x: RING" in first
    assert PARTIAL in first or "**must**" in first
    editor.idle()
    assert "**must**" in editor.hover(place)["contents"]["value"]
