"""The commands: their output, their options and their errors."""

import json
import os
import re
from pathlib import Path

import jsonschema
import pytest
from editor import ENVIRONMENT, ON_WINDOWS
from samples import FIXED_GAUGE, GAUGE, PROJECT, TANK_CODES, chain, ecf

SETTINGS = ".eiffel-lens.json"
SCHEMA = json.loads((Path(__file__).parents[2] / "docs" / "eiffel-lens.schema.json").read_text())


def codes(output):
    return [finding["code"] for finding in output["findings"]]


def test_findings_as_text(lens, write):
    write({"gauge.e": GAUGE})
    done = lens("check", ".")
    assert done.returncode == 1
    assert re.match(r"gauge\.e:\d+:\d+: warning: .*high.* \[missing-modifies\]\n +\d+ \| ", done.stdout)
    assert "+             modify: low, high\n" in done.stdout
    assert done.stdout.endswith("1 warning in 1 class. --fix would mend 1.\n")
    assert "\x1b" not in done.stdout + done.stderr


@pytest.mark.skipif(ON_WINDOWS, reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("variables", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(lens, write, variables, coloured):
    write({"gauge.e": GAUGE})
    reader, writer = os.openpty()
    lens("check", ".", stdout=writer, capture_output=False, env=ENVIRONMENT | {"TERM": "xterm"} | variables)
    assert (b"\x1b[" in os.read(reader, 4096)) == coloured


def test_findings_as_json(report, write):
    write(PROJECT)
    output = report("check", ".")
    assert codes(output) == TANK_CODES
    first = output["findings"][0]
    assert (first["severity"], first["file"], first["class"], first["feature"]) == ("warning", "tank.e", "TANK", "fill")
    stats = output["stats"]
    assert stats.pop("calls") > 0
    assert stats == {"classes": 3, "routines": 7, "unresolved_calls": 0, "coarse_routines": 0}


def test_findings_as_sarif(lens, write):
    write({"a b/gauge.e": GAUGE})
    log = json.loads(lens("check", ".", "--format", "sarif").stdout)
    (run,) = log["runs"]
    (result,) = run["results"]
    assert (log["version"], result["level"]) == ("2.1.0", "warning")
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"] == "missing-modifies"
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "a%20b/gauge.e"
    (replacement,) = result["fixes"][0]["artifactChanges"][0]["replacements"]
    assert replacement["deletedRegion"]["startLine"] == 7


def test_the_editor_and_the_command_agree(editor, report):
    shown = [(d["code"], d["range"]["start"]["line"] + 1, d["message"]) for d in editor.diagnostics("tank.e")]
    assert shown == [(f["code"], f["line"], f["message"]) for f in report("check", "tank.e")["findings"]]


def test_selection_and_exit_codes(lens, report, write):
    write(PROJECT)
    assert codes(report("check", "--select", "impure-query,syntax-error", ".")) == ["impure-query"]
    assert report("check", ".", "--select", "syntax-error")["stats"]["calls"] == 0
    assert lens("check", ".", "--min-severity", "error").returncode == 0
    assert lens("check", "plant.e").returncode == 0
    assert lens("check", "tank.e").returncode == 1


@pytest.mark.parametrize("command", [["check"], ["frames", "--flat"]])
def test_the_output_is_the_same_for_any_number_of_jobs(lens, write, command):
    write(PROJECT | chain(40))
    outputs = {lens(*command, ".", "--format", "json", "--jobs", jobs).stdout for jobs in ["1", "2", "7"]}
    assert len(outputs) == 1
    assert "TANK" in outputs.pop()


def test_frames(lens, report, write):
    write(PROJECT)
    rows = {row["feature"]: row for row in report("frames", ".", "--class", "tank")["routines"]}
    fill = rows["fill"]
    assert (fill["class"], fill["file"], fill["line"]) == ("TANK", "tank.e", 15)
    assert (fill["changes"], fill["declared"], fill["assumes"]) == (["fillings", "level"], ["level"], [])
    assert (rows["is_dry"]["changes"], rows["is_dry"]["declared"]) == ([], None)
    flat = {row["feature"]: row for row in report("frames", "cistern.e", "--flat")["routines"]}
    assert (flat["fill"]["class"], flat["fill"]["file"], flat["drain"]["file"]) == ("CISTERN", "tank.e", "cistern.e")
    assert lens("frames", "cistern.e").stdout.startswith("cistern.e:12:2: CISTERN.drain\n    visible  level\n")


def test_frames_tells_of_a_file_that_it_could_not_read(lens, write):
    write({"gauge.e": GAUGE, "broken.e": "class BROKEN feature f do x := end end"})
    done = lens("frames", ".")
    assert (done.returncode, "GAUGE.reset" in done.stdout) == (1, True)
    assert "broken.e:1:" in done.stderr


def test_aliases(lens, report, write):
    write(PROJECT)
    among = ["aliases", "plant.e:20", "--entry", "distinct", "--expr"]
    assert report(*among, "same", "--expr", "chosen")["pairs"][0]["certainty"] == "must"
    assert report(*among, "east", "--expr", "west")["pairs"] == []
    assert report("aliases", "plant.e:20", "--entry", "any", "--expr", "east", "--expr", "west")["pairs"]
    assert {pair["a"] for pair in report("aliases", "plant.e:20:4")["pairs"]} == {"same"}
    assert re.search(r"must (same = chosen|chosen = same)", lens("aliases", "plant.e:20").stdout)
    assert lens("aliases", "plant.e:20", "--format", "dot").stdout.startswith("digraph")


def test_each_project_of_a_folder_is_checked_on_its_own(report, write):
    for name, text in [("a", GAUGE), ("b", FIXED_GAUGE), ("c", GAUGE)]:
        write({f"{name}/{name}.ecf": ecf(name, {name: "."}), f"{name}/gauge.e": text})
    assert [finding["file"] for finding in report("check", ".")["findings"]] == ["a/gauge.e", "c/gauge.e"]


def test_targets_and_libraries(report, write):
    library = '\t\t<library name="lib" location="../lib/lib.ecf"/>\n'
    write({"lib/lib.ecf": ecf("lib", {"lib": "."}).replace("<system ", '<system library_target="lib" ')})
    write({"lib/gauge.e": GAUGE, "app/app.ecf": ecf("app", {"one": "one", "two": "two"}, library)})
    write({"app/one/a.e": "class A end", "app/two/b.e": "class B feature f do ( end end"})
    assert codes(report("check", "app/app.ecf", "--target", "one")) == []
    assert codes(report("check", "app/app.ecf", "--target", "two")) == ["syntax-error"]
    assert codes(report("check", "app/app.ecf", "--target", "one", "--libraries")) == ["missing-modifies"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "command"),
        ("polish .", "polish"),
        ("check", "PATH"),
        ("check nowhere", "nowhere"),
        ("check . --select typo", "missing-modifies"),
        ("check . --format dot", "sarif"),
        ("check . --jobs 0", "--jobs"),
        ("check app.ecf --target none", "none"),
        ("frames . --class NOBODY", "NOBODY"),
        ("aliases plant.e", "FILE:LINE"),
        ("aliases plant.e:0", "from 1"),
        ("aliases plant.e:999", "no line 999"),
        ("aliases plant.e:1", "routine"),
        ("aliases plant.e:20 --expr nobody", "nobody"),
    ],
)
def test_a_command_that_cannot_run_names_the_cause(lens, write, arguments, cause):
    write(PROJECT | {"app.ecf": ecf("app", {"app": "."})})
    done = lens(*arguments.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_help_and_version(lens):
    assert re.fullmatch(r"eiffel-lens \d+\.\d+\.\d+\n", lens("--version").stdout)
    assert "--fix" in lens("check", "--help").stdout


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full device")
def test_output_that_cannot_be_written_is_an_error(lens, write):
    write(PROJECT)
    with open("/dev/full", "w") as full:
        assert lens("frames", ".", stdout=full, capture_output=False).returncode == 2


def test_settings_apply(report, write):
    settings = {"version": 1, "severity": {"missing-modifies": "error"}, "exclude": ["old\\**"]}
    write({"gauge.e": GAUGE, "old/x.e": "nonsense", SETTINGS: "// Ours.\n" + json.dumps(settings)})
    assert [finding["severity"] for finding in report("check", ".")["findings"]] == ["error"]


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"$schema": "x", "version": 1, "ecf": None, "target": "t", "strict": True, "variables": {"A": "b"}},
        *({"dialect": name} for name in SCHEMA["properties"]["dialect"]["enum"]),
        {"severity": dict.fromkeys(SCHEMA["properties"]["severity"]["properties"], "off")},
        [],
        {"version": 2},
        {"version": "1"},
        {"strikt": True},
        {"strict": 1},
        {"dialect": "ecma"},
        {"exclude": "old"},
        {"exclude": [""]},
        {"severity": {"typo": "off"}},
        {"severity": {"syntax-error": "fatal"}},
        {"variables": {"A": 1}},
    ],
    ids=lambda settings: json.dumps(settings)[:40],
)
def test_the_schema_accepts_what_the_program_accepts(lens, write, settings):
    write({"gauge.e": FIXED_GAUGE, SETTINGS: json.dumps(settings)})
    done = lens("check", ".")
    assert done.returncode == (0 if jsonschema.Draft7Validator(SCHEMA).is_valid(settings) else 2)
    assert done.returncode == 0 or f"{SETTINGS}:1:" in done.stderr


def test_the_schema_knows_every_code(lens):
    rules = json.loads(lens("check", ".", "--format", "sarif").stdout)["runs"][0]["tool"]["driver"]["rules"]
    assert {rule["id"] for rule in rules} == set(SCHEMA["properties"]["severity"]["properties"])
