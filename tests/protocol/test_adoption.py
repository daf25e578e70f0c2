"""What a team needs for a gate in CI: the baseline, SARIF, and output that tells the truth."""

import json

import pytest
from editor import ON_WINDOWS
from samples import GAUGE, PROJECT, TANK, TANK_CODES, ecf

SETTINGS = ".eiffel-lens.json"
NEW_FAULT = "\tspill: BOOLEAN\n\t\tdo\n\t\t\tlevel := level - 1\n\t\tend\n\n\tdrain\n"
# As version 1 writes it. Every later release must read this very text.
GAUGE_BASELINE = """\
{
  "version": 1,
  "findings": [
    {"file":"../gauge.e","class":"GAUGE","feature":"reset","code":"missing-modifies",\
"text":"low := (\\"é\\").count; high := 0","message":"`reset` may change `high`, which its frame does not list."}
  ]
}
"""


def features(output):
    return [finding["feature"] for finding in output["findings"]]


def test_a_baseline_is_written_in_its_format(lens, root, write):
    write({"gauge.e": GAUGE, "ci/notes": ""})
    done = lens("check", ".", "--write-baseline", "ci/known.json")
    assert (done.returncode, done.stdout.splitlines()[1:]) == (0, ["Recorded 1 finding in ci/known.json."])
    assert (root / "ci/known.json").read_text(encoding="utf-8") == GAUGE_BASELINE


def test_version_1_is_read_from_any_folder_and_with_any_line_ends(lens, root, write):
    write({"gauge.e": GAUGE, "ci/known.json": "\ufeff" + GAUGE_BASELINE.replace("\n", "\r\n")})
    done = lens("check", "..", "--baseline", "known.json", cwd=root / "ci")
    assert done.returncode == 0
    assert done.stdout.splitlines()[1:] == ["No new findings in 1 class, besides 1 in the baseline."]


def test_entries_outlast_edits_and_hide_nothing_new(lens, report, write):
    write(PROJECT)
    lens("check", ".", "--write-baseline", "known.json")
    moved = "-- A heading.\n\n" + TANK.replace("\t\t\tother.drain", "  other.drain -- Empty it.")
    write({"tank.e": moved})
    assert features(report("check", ".", "--baseline", "known.json")) == []
    write({"tank.e": moved.replace("\tdrain\n", NEW_FAULT, 1)})
    assert features(report("check", ".", "--baseline", "known.json")) == ["spill"]
    assert lens("check", ".", "--baseline", "known.json").returncode == 1


def test_an_entry_stands_for_one_finding(lens, report, write):
    source = "class A feature\n\tf\n\t\tdo\n\t\t\tprnt (1)\n{}\t\tend\nend\n"
    write({"a.e": source.format("")})
    lens("check", ".", "--write-baseline", "known.json")
    write({"a.e": source.format("\t\t\tprnt (1)\n")})
    assert features(report("check", ".", "--baseline", "known.json")) == ["f"]


def test_the_setting_serves_the_command_and_can_be_written_first(lens, report, write):
    write(PROJECT | {SETTINGS: '{"baseline": "known.json"}'})
    missing = lens("check", ".")
    assert missing.returncode == 2
    assert "--write-baseline" in missing.stderr
    for _ in range(2):
        assert "\nRecorded 2 findings" in lens("check", ".", "--write-baseline", "known.json").stdout
    assert features(report("check", ".")) == []


def test_the_editor_heeds_the_baseline_and_its_changes(editor, lens, write):
    lens("check", ".", "--write-baseline", "known.json")
    editor.configure(baseline="known.json")
    assert editor.codes("tank.e") == []
    write({"known.json": '{"version": 1, "findings": []}'})
    editor.touch("known.json")
    assert editor.codes("tank.e") == TANK_CODES


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        ('{"version": 2, "findings": []}', "newer"),
        ('{"version": 1, "findings": [\n<<<<<<< ours\n]}', "Line 2"),
        ('{"version": 1, "findings": [{"file": "a.e"}]}', "code"),
        ("class A end", "not JSON"),
    ],
)
def test_what_is_no_baseline_is_neither_used_nor_replaced(lens, root, write, contents, cause):
    write({"gauge.e": GAUGE, "known.json": contents})
    for option in ("--baseline", "--write-baseline"):
        done = lens("check", ".", option, "known.json")
        assert (done.returncode, done.stdout) == (2, "")
        assert cause in done.stderr
    assert (root / "known.json").read_text() == contents


def sarif(lens, *arguments, **options):
    return json.loads(lens("check", *arguments, "--format", "sarif", **options).stdout)["runs"][0]


def test_sarif_has_paths_from_the_repository_and_lasting_fingerprints(lens, root, write):
    write({".git/HEAD": "", "src/gauge.e": GAUGE})
    (before,) = sarif(lens, ".", cwd=root / "src")["results"]
    assert before["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "src/gauge.e"
    write({"src/gauge.e": "\n\n" + GAUGE})
    (after,) = sarif(lens, "src")["results"]
    assert after["partialFingerprints"]["primaryLocationLineHash"]
    assert after["partialFingerprints"] == before["partialFingerprints"]


def test_sarif_explains_each_rule(lens, write):
    write({"gauge.e": GAUGE})
    for rule in sarif(lens, ".")["tool"]["driver"]["rules"]:
        assert 20 < len(rule["fullDescription"]["text"]) <= 1024, rule["id"]
        assert rule["help"]["text"].split()[:5] == rule["fullDescription"]["text"].split()[:5]
        assert "](" not in rule["help"]["markdown"]


def test_the_last_line_tells_of_a_missing_library(lens, write):
    base = '\t\t<library name="base" location="$ISE_LIBRARY/library/base/base.ecf"/>\n'
    write({"app.ecf": ecf("app", {"app": "."}, base), "a.e": "class A feature t: LINKED_TREE [A] end"})
    last = lens("check", "app.ecf", "--min-severity", "warning").stdout.splitlines()[-1]
    assert last.startswith("No findings in 1 class. Not all was checked: LINKED_TREE is missing")
    assert "Set ISE_LIBRARY" in last


@pytest.mark.skipif(ON_WINDOWS, reason="no file has such a name there")
def test_the_name_of_a_file_stays_on_its_line(lens, write):
    write({"a\nb\u202e.e": GAUGE})
    assert lens("check", ".").stdout.startswith("a?b?.e:9:")
