"""Files as people save them, files past the limits, and fixes that must not damage them."""

import codecs
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from editor import COMMAND, ENVIRONMENT, LENS, NATIVE, ON_WINDOWS, PATIENCE
from samples import FIXED_GAUGE, GAUGE, PROJECT, PURSES, TANK_CODES, ecf

posix = pytest.mark.skipif(ON_WINDOWS, reason="needs POSIX permissions, links and limits")

FORMS = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "utf-16-le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed line ends": lambda text: text.replace("feature\n", "feature\r\n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}


def limited(name, amount):
    import resource

    return lambda: resource.setrlimit(getattr(resource, name), (amount, amount))


def memory_cap():
    """A sanitizer reserves terabytes of address space, and so cannot run under one."""
    sanitized = any(mark in Path(LENS).read_bytes() for mark in [b"__asan_init", b"__tsan_init"])
    return None if sanitized or NATIVE or sys.platform != "linux" else limited("RLIMIT_AS", 1 << 30)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_findings_and_survives_a_fix(lens, report, write, root, form):
    files = {"gauge.e": GAUGE, "app.ecf": ecf("app", {"app": "."})}
    files[".eiffel-lens.json"] = '{\n"severity": {"missing-modifies": "error"} // é\n}\n'
    write(files)
    expected = report("check", "app.ecf")
    assert expected["findings"][0]["severity"] == "error"
    write({name: FORMS[form](text) for name, text in files.items()})
    assert report("check", "app.ecf") == expected
    assert lens("check", "app.ecf", "--fix").returncode == 0
    assert (root / "gauge.e").read_bytes() == FORMS[form](FIXED_GAUGE)


@pytest.mark.parametrize("retyped", [str.upper, str.lower, lambda text: text.replace("\t", " ")])
def test_letter_case_and_indentation_change_no_finding(report, write, retyped):
    write(PROJECT | PURSES)
    expected = report("check", ".")
    assert len(expected["findings"]) > len(TANK_CODES)
    write({name: retyped(text) for name, text in (PROJECT | PURSES).items()})
    assert report("check", ".") == expected


def test_an_ecf_and_the_settings_name_paths_with_spaces_and_accents(report, write):
    write({"où ça/GAUGE.E": GAUGE, "où ça/déjà vu.e": PROJECT["tank.e"], "mon été.ECF": ecf("app", {"app": "où ça"})})
    write({".eiffel-lens.json": '{"ecf": "mon été.ECF", "exclude": ["où ça/déjà vu.e"]}', "uncovered/x.e": "nonsense"})
    assert [finding["file"] for finding in report("check", "mon été.ECF")["findings"]] == ["où ça/GAUGE.E"]


@pytest.mark.parametrize("form", ["crlf", "cr", "utf-16-le"])
def test_inserted_lines_end_as_the_others_do(lens, write, root, form):
    write(PROJECT)
    lens("frames", ".", "--insert")
    fixed = (root / "tank.e").read_text()
    assert fixed.count("modify:") > 1
    write({"tank.e": FORMS[form](PROJECT["tank.e"])})
    lens("frames", ".", "--insert")
    assert (root / "tank.e").read_bytes() == FORMS[form](fixed)


@pytest.mark.parametrize("command", [["check", "--fix"], ["frames", "--insert"]])
def test_a_second_run_changes_nothing(lens, write, root, command):
    write(PROJECT)
    assert "Wrote" in lens(*command, ".").stderr
    after = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in root.iterdir()}
    assert len(after) == len(PROJECT)
    assert lens(*command, ".").stderr == ""
    assert after == {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in root.iterdir()}


def test_a_caller_gets_its_clause_in_the_run_that_gives_one_to_its_callee(lens, write, root):
    write(
        {
            "meter.e": "note model: total deferred class METER feature total: INTEGER\n"
            "reading: INTEGER deferred end\ndoubled: INTEGER do Result := 2 * reading end\nend\n",
            "tally.e": "class TALLY inherit METER feature\nreading: INTEGER do total := total + 1 end\nend\n",
        }
    )
    lens("frames", ".", "--insert")
    assert "doubled: INTEGER note modify: total do" in (root / "meter.e").read_text()
    assert lens("frames", ".", "--insert").stderr == ""


def test_inserted_frames_draw_no_finding(lens, report, write):
    write(PROJECT)
    lens("frames", ".", "--insert", "--class", "PLANT")
    assert report("frames", "plant.e")["routines"][0]["declared"]
    assert report("check", "plant.e")["findings"] == []


def test_two_heirs_get_one_precondition_in_their_parent(report, write, root):
    body = "take (other: COIN_PURSE) do coins := coins + 2 * other.coins; other.clear end"
    write(PURSES | {"rich.e": f"class RICH inherit COIN_PURSE redefine take end feature {body} end\n"})
    assert [finding["code"] for finding in report("check", ".")["findings"]] == ["aliasing-hazard"] * 2
    assert report("check", ".", "--fix")["findings"] == []
    assert (root / "purse.e").read_text().count("giver /= Current") == 1


def test_what_is_left_after_a_fix_is_reported(lens, report, write):
    write({"gauge.e": GAUGE, "broken.e": "class BROKEN feature f do x := end end"})
    assert [finding["file"] for finding in report("check", ".", "--fix")["findings"]] == ["broken.e"]


@posix
def test_a_fix_keeps_permissions_and_links(lens, write, root):
    write({"../real/gauge.e": GAUGE})
    real = root.parent / "real" / "gauge.e"
    real.chmod(0o750)
    (root / "gauge.e").symlink_to(real)
    lens("check", ".", "--fix")
    assert (root / "gauge.e").is_symlink()
    assert (real.read_text("utf-8"), real.stat().st_mode & 0o777) == (FIXED_GAUGE, 0o750)


@posix
def test_a_write_that_fails_leaves_the_original_whole(lens, write, root):
    write({"gauge.e": GAUGE})
    done = lens("check", ".", "--fix", preexec_fn=limited("RLIMIT_FSIZE", 50))
    assert (done.returncode, "missing-modifies" in done.stdout) == (2, True)
    assert "gauge.e is left as it is" in done.stderr
    assert {path.name: path.read_text("utf-8") for path in root.iterdir()} == {"gauge.e": GAUGE}


@posix
@pytest.mark.parametrize("request_to_end", ["SIGINT", "SIGTERM"])
def test_a_fix_that_is_interrupted_leaves_whole_files_and_no_others(write, root, request_to_end):
    names = {f"gauge_{number}.e": f"GAUGE_{number}" for number in range(200)}
    write({file: GAUGE.replace("GAUGE", name) for file, name in names.items()})
    with subprocess.Popen([*COMMAND, "check", ".", "--fix"], cwd=root, env=ENVIRONMENT) as fixer:
        while fixer.poll() is None and len(os.listdir(root)) == len(names):
            pass
        fixer.send_signal(getattr(signal, request_to_end))
        fixer.wait(PATIENCE)
    left = {path.name: path.read_text("utf-8") for path in root.iterdir()}
    assert left == {file: FIXED_GAUGE.replace("GAUGE", name) for file, name in names.items()}


@posix
def test_links_in_a_loop_and_compiler_output_do_not_trap_the_scan(report, write, root):
    write({"ça va/not_its_name.e": GAUGE, "EIFGENs/app/x.e": "nonsense"})
    (root / "ça va" / "loop").symlink_to(root)
    os.mkfifo(root / "pipe.e")
    assert [finding["file"] for finding in report("check", ".")["findings"]] == ["ça va/not_its_name.e"]


HOSTILE = {
    "binary": bytes(range(256)) * 400,
    "another language": "include std/io.e\nprocedure main()\n  puts(1, 'x')\nend procedure\n" * 200,
    "too large": b" " * (17 << 20),
    "deep": "class X feature f: INTEGER do Result := " + "(" * 200_000 + "1" + ")" * 200_000 + " end end",
}


@pytest.mark.parametrize("kind", HOSTILE)
def test_a_file_that_cannot_be_analysed_gets_one_message(report, lens, write, kind):
    write({"x.e": HOSTILE[kind], "gauge.e": GAUGE})
    findings = report("check", ".", "--jobs", "2", preexec_fn=memory_cap())["findings"]
    assert [(one["file"], one["severity"]) for one in findings] == [("gauge.e", "warning"), ("x.e", "error")]
    assert len(lens("check", "x.e").stdout) < 1000


@pytest.mark.parametrize("kind", ["too large", "deep"])
def test_a_document_that_cannot_be_analysed_gets_one_message(start, kind):
    editor = start("--jobs", "2", preexec_fn=memory_cap())
    editor.initialize()
    editor.open("x.e", HOSTILE[kind] if kind == "deep" else HOSTILE[kind].decode())
    assert [diagnostic["severity"] for diagnostic in editor.diagnostics("x.e")] == [1]
    editor.change("x.e", [{"text": GAUGE}])
    assert editor.codes("x.e") == ["missing-modifies"]


def test_the_deepest_tree_fits_the_stack_of_a_worker(editor):
    nested = "if n > 0 then " * 80 + "n := " + "(" * 160 + "1" + ")" * 160 + " end" * 80
    editor.open("x.e", f"class X feature n: INTEGER f do {nested} end end")
    assert editor.codes("x.e") == []
    assert "`n`" in editor.hover(editor.at("x.e", " |f do"))["contents"]["value"]


def test_the_search_for_hazards_ends_in_a_very_long_routine(report, write):
    body = "n := other.n; other.set (n)\n" * (2_000 if NATIVE else 20_000)
    write({"x.e": f"class X feature n: X set (a: X) do n := a end f (other: X): INTEGER do {body} end end"})
    findings = report("check", ".", "--jobs", "2", "--min-severity", "hint", preexec_fn=memory_cap())["findings"]
    assert "impure-query" in [finding["code"] for finding in findings]


def test_cycles_end(report, write):
    uses = '\t\t<library name="{0}" location="../{0}/{0}.ecf"/>\n'
    for name, other in ["ab", "ba"]:
        text = ecf(name, {name: "."}, uses.format(other)).replace("<system ", f'<system library_target="{name}" ')
        write({f"{name}/{name}.ecf": text, f"{name}/{name}.e": f"class {name} inherit {other} end"})
    write({"a/g.e": "class G [T] feature g: G [G [T]] f do g.g.f end end"})
    assert report("check", ".", "--jobs", "2", preexec_fn=memory_cap())["stats"]["classes"] == 3
