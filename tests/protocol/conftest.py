import json
import subprocess

import pytest
from editor import COMMAND, ENVIRONMENT, PATIENCE, Editor
from samples import PROJECT


@pytest.fixture
def root(tmp_path):
    folder = tmp_path.resolve() / "work"
    folder.mkdir()
    return folder


@pytest.fixture
def write(root):
    def write_files(files):
        for name, contents in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())

    return write_files


@pytest.fixture
def start(root):
    """Starts servers. Each must at last end in order, so that a crash or a sanitizer's report fails the test."""
    editors = []

    def start_editor(*arguments, **options):
        editors.append(Editor(root, *arguments, **options))
        return editors[-1]

    yield start_editor
    for editor in editors:
        try:
            if editor.process.returncode is None:
                shut_down = "result" in editor.response(editor.send("shutdown"))
                editor.notify("exit")
                editor.expect_exit(0 if shut_down else 1)
        finally:
            editor.process.kill()


@pytest.fixture
def editor(start, write):
    """On the sample project, with every capability, and with tank.e and plant.e open."""
    write(PROJECT)
    editor = start()
    editor.capabilities = editor.initialize()
    editor.open("plant.e")
    editor.open("tank.e")
    return editor


@pytest.fixture
def lens(root):
    """Runs a command in the root."""

    def run(*arguments, **options):
        defaults = {"cwd": root, "env": ENVIRONMENT, "timeout": PATIENCE, "capture_output": True, "encoding": "utf-8"}
        return subprocess.run([*COMMAND, *arguments], check=False, **(defaults | options))

    return run


@pytest.fixture
def report(lens):
    """The JSON output of a command that could run."""

    def run(*arguments, **options):
        done = lens(*arguments, "--format", "json", **options)
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)

    return run
