"""What depends on the machine: installed compilers, and the servers that are built for other systems."""

import shutil
import subprocess
from pathlib import Path

import pytest
from editor import COMMAND, ENVIRONMENT, NATIVE, ON_WINDOWS
from samples import GAUGE, ecf

EXAMPLES = Path(__file__).parents[2] / "examples"
STUDIO = "Eiffel Été 25.02"


def in_wine(path):
    return "Z:" + str(path).replace("/", "\\")


@pytest.fixture
def studio(root, write):
    """An installation of EiffelStudio, whose compiler is no program."""
    write(
        {
            f"../{STUDIO}/library/base/base.ecf": ecf("base", {"base": "."}),
            f"../{STUDIO}/library/base/any.e": "class ANY end",
            f"../{STUDIO}/studio/spec/any/bin/ec{'.exe' if ON_WINDOWS else ''}": "",
            "gauge.e": GAUGE,
        }
    )
    return root.parent / STUDIO


def base_libraries(report, **variables):
    return [(base["name"], base["ecf"]) for base in report("check", ".", env=ENVIRONMENT | variables)["base_libraries"]]


def is_studio(found):
    return [(name, path.endswith(f"/{STUDIO}/library/base/base.ecf")) for name, path in found] == [("EiffelBase", True)]


def test_the_embedded_kernel_is_named(lens, report, editor):
    assert base_libraries(report) == [("embedded kernel", None)]
    assert "Base library: embedded kernel\n" in lens("check", ".").stdout
    project = editor.request("eiffel-lens/project", editor.document("tank.e"))
    assert project["baseLibrary"] == {"name": "embedded kernel", "ecf": None}


def test_the_compiler_on_the_path_leads_to_its_library(report, studio):
    folder = studio / "studio" / "spec" / "any" / "bin"
    wine = NATIVE and ON_WINDOWS
    path = {"WINEPATH": in_wine(folder)} if wine else {"PATH": f"{folder}:{ENVIRONMENT['PATH']}"}
    assert is_studio(base_libraries(report, **path))


@pytest.mark.parametrize("variable", ["ISE_EIFFEL", "ISE_LIBRARY"])
def test_either_variable_may_name_a_folder_with_accents(report, studio, variable):
    assert is_studio(base_libraries(report, **{variable: in_wine(studio) if NATIVE and ON_WINDOWS else str(studio)}))


@pytest.mark.skipif(not (NATIVE and ON_WINDOWS), reason="writes to the registry of Wine")
def test_the_registry_leads_to_the_library(report, studio):
    def reg(*arguments):
        subprocess.run([COMMAND[0], "reg.exe", *arguments, "/f"], check=True, capture_output=True)

    key = r"HKCU\SOFTWARE\ISE\Eiffel_25.02"
    reg("add", key, "/v", "ISE_EIFFEL", "/d", in_wine(studio))
    try:
        assert is_studio(base_libraries(report))
    finally:
        reg("delete", key)


@pytest.mark.skipif(not NATIVE, reason="needs the servers of two machines")
@pytest.mark.parametrize("arguments", [["check"], ["check", "--fix"], ["frames", "--insert"], ["format"]])
def test_another_machine_gives_the_same_results(root, arguments):
    def results(command, side):
        folder = root / side / "Mes cours d'été ∑"
        shutil.copytree(EXAMPLES, folder)
        done = subprocess.run(
            [*command, *arguments, folder.name], cwd=folder.parent, env=ENVIRONMENT, capture_output=True, check=False
        )
        return done.returncode, done.stdout, done.stderr, {path.name: path.read_bytes() for path in folder.iterdir()}

    native = results([NATIVE], "here")
    assert native[0] in (0, 1)
    assert results(COMMAND, "there") == native
