"""The documentation leads only to pages, headings, files and functions that exist."""

import json
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted(
    [
        *ROOT.glob("docs/**/*.md"),
        *ROOT.glob("tests/*/README.md"),
        *(ROOT / folder / "README.md" for folder in (".", "examples", "vscode-extension")),
    ]
)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each relative link."""
    for link in re.findall(r"\]\(([^):]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        path, _, anchor = link.partition("#")
        yield ((page.parent / path).resolve() if path else page), anchor


def rules():
    """The rule, the file and the functions of each row of the table from the paper to the code."""
    rows = [line.split("|")[2:5] for line in prose(ROOT / "docs/internals/paper.md").splitlines() if line[:1] == "|"]
    return [(rule.strip(), file.strip(" `"), re.findall("`(.+?)`", functions)) for rule, file, functions in rows[2:]]


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in links(page):
        assert target.exists()
        assert not anchor or anchor in anchors(target)


@each_page
def test_source_paths_exist(page):
    named = re.findall(r"`((?:analysis|server|grammar|tests|bench|scripts|cmake|docs)/[\w./-]*)[` ]", prose(page))
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_the_readme_leads_to_every_page():
    assert set(ROOT.glob("docs/**/*.md")) <= {target for target, _ in links(ROOT / "README.md")}


def test_each_lemma_that_the_docs_name_is_proved():
    proofs = "".join(file.read_text(encoding="utf-8") for file in ROOT.glob("proof/*.v"))
    proved = set(re.findall(r"(?:Theorem|Lemma|Example) (\w+)", proofs))
    for page in ("paper.md", "proof.md"):
        rows = [line for line in prose(ROOT / "docs/internals" / page).splitlines() if line[:1] == "|"]
        named = {name for row in rows for name in re.findall("`(.+?)`", row.split("|")[-2])}
        assert named
        assert named <= proved


def test_each_finding_code_has_its_heading():
    schema = json.loads((ROOT / "docs/eiffel-lens.schema.json").read_text(encoding="utf-8"))
    assert anchors(ROOT / "docs/findings.md") == {"findings", *schema["properties"]["severity"]["properties"]}


def test_each_rule_of_the_paper_leads_to_a_definition():
    assert rules()
    for rule, file, functions in rules():
        source = (ROOT / "analysis" / file).read_text(encoding="utf-8")
        assert functions, rule
        for function in functions:
            name, _, parameter = function.rstrip(")").partition("(")
            overload = rf"[^;{{]*\b{parameter}\b" if parameter else ""
            assert re.search(rf"^\w[^(\n]* {name}\({overload}[^;{{]*\{{", source, re.M), f"{file} lacks {function}"
