"""Our SARIF against the standard's schema, and against Microsoft's validator with its rules for GitHub.

SARIF_TOOLS names the `node_modules` that has both; `scripts/test sarif` installs it.
"""

import json
import os
import shutil
import subprocess
from pathlib import Path

import jsonschema
import pytest

HERE = Path(__file__).parent
TOOLS = Path(os.environ["SARIF_TOOLS"]) / "@microsoft"


@pytest.fixture
def log(tmp_path):
    shutil.copytree(HERE.parents[1] / "examples", tmp_path / "my examples")
    (tmp_path / "my examples" / "broken.e").write_text("class BROKEN feature f: ABSENT do")
    done = subprocess.run(
        [os.environ["EIFFEL_LENS"], "check", ".", "--format", "sarif"], cwd=tmp_path, capture_output=True, check=False
    )
    assert len(json.loads(done.stdout)["runs"][0]["results"]) >= 4
    return done.stdout.decode()


def errors_in(log, folder):
    (folder / "log.sarif").write_text(log, encoding="utf-8")
    validator = [TOOLS / "sarif-multitool-linux" / "Sarif.Multitool", "validate", "--config", HERE / "validator.xml"]
    subprocess.run(
        [*validator, "--rule-kind", "Sarif;Ghas", "--level", "Error", "--output", "verdict.sarif", "log.sarif"],
        cwd=folder,
        env=os.environ | {"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1"},
        capture_output=True,
        check=True,
    )
    return json.loads((folder / "verdict.sarif").read_text(encoding="utf-8-sig"))["runs"][0]["results"]


def test_the_schema_accepts_it(log):
    schema = json.loads((TOOLS / "jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json").read_text(encoding="utf-8"))
    jsonschema.validate(json.loads(log), schema)
    assert "eiffel-lens:" not in log.replace("-- eiffel-lens: ignore", "")


def test_the_validator_accepts_it(log, tmp_path):
    assert errors_in(log, tmp_path) == []


def test_the_validator_can_refuse(log, tmp_path):
    spoilt = json.loads(log)
    spoilt["runs"][0]["results"][0]["locations"] = []
    assert errors_in(json.dumps(spoilt), tmp_path) != []
