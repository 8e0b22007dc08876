"""The launcher's decisions. Nothing here downloads anything."""

import ast
import json
import re
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import pytest

import run

CHECKOUT = run.ROOT
MANAGE = str(CHECKOUT / "manage.py")
RUNTIME = ["requirements.txt"]
BOTH = ["requirements.txt", "requirements-dev.txt"]


@pytest.fixture
def root(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """A checkout with nothing to install."""
    folder = tmp_path / "my checkout"
    folder.mkdir()
    for lock in BOTH:
        (folder / lock).touch()
    monkeypatch.setattr(run, "ROOT", folder)
    monkeypatch.setattr(run, "VENV", folder / ".venv")
    return folder


@pytest.fixture
def steps(root: Path, monkeypatch: pytest.MonkeyPatch) -> list[str]:
    """The set-up steps taken. The environment is real, but pip is left out for speed."""
    taken: list[str] = []

    def step(command: list[str], failure: str) -> None:
        taken.append(command[2])
        if command[2] == "venv":
            venv.create(command[-1], symlinks=not run.WINDOWS)

    monkeypatch.setattr(run, "step", step)
    return taken


@pytest.fixture
def ready(steps: list[str]) -> None:
    run.prepare(RUNTIME)
    steps.clear()


@pytest.mark.parametrize(
    ("typed", "passed"),
    [
        ([], ["serve"]),
        (["--port", "9000"], ["serve", "--port", "9000"]),
        (["serve", "--port", "9000"], ["serve", "--port", "9000"]),
        (["appraise", "test", "--json"], ["appraise", "test", "--json"]),
        (["--help"], ["--help"]),
    ],
)
def test_arguments_go_to_manage(typed: list[str], passed: list[str]) -> None:
    assert run.plan(typed) == (RUNTIME, [MANAGE, *passed])


def test_tests_need_both_locks(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(CHECKOUT)
    assert run.plan(["test", "-x"]) == (BOTH, ["-m", "pytest", "-x"])


def test_tests_are_found_from_elsewhere(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").touch()
    assert run.plan(["test", "-x"])[1][2:] == ["-x", str(CHECKOUT / "tests")]
    assert run.plan(["test", "mine.py::test_one"])[1][2:] == ["mine.py::test_one"]


def test_set_up_happens_once(steps: list[str]) -> None:
    run.prepare(RUNTIME)
    run.prepare(RUNTIME)
    assert steps == ["venv", "pip"]


@pytest.mark.usefixtures("ready")
def test_tools_are_added_once(steps: list[str]) -> None:
    for locks in (BOTH, RUNTIME, BOTH):
        run.prepare(locks)
    assert steps == ["pip"]


@pytest.mark.usefixtures("ready")
def test_changed_lock_is_installed(root: Path, steps: list[str]) -> None:
    (root / "requirements.txt").write_text("numpy==2.3.0\n")
    run.prepare(RUNTIME)
    assert steps == ["pip"]


@pytest.mark.usefixtures("ready")
def test_moved_folder_needs_no_download(
    root: Path, steps: list[str], monkeypatch: pytest.MonkeyPatch
) -> None:
    moved = root.rename(root.with_name("moved"))
    monkeypatch.setattr(run, "ROOT", moved)
    monkeypatch.setattr(run, "VENV", moved / ".venv")
    run.prepare(RUNTIME)
    assert steps == []


@pytest.mark.usefixtures("ready")
@pytest.mark.parametrize("stamp", ["", "[1]", "{}", '{"python": "cpython-39 win32"}'])
def test_unfinished_or_foreign_environment_is_remade(stamp: str, steps: list[str]) -> None:
    (run.VENV / "headrace.json").write_text(stamp)
    (run.VENV / "leftover").touch()
    run.prepare(RUNTIME)
    assert steps == ["venv", "pip"]
    assert not (run.VENV / "leftover").exists()


@pytest.mark.usefixtures("ready")
def test_environment_without_its_python_is_remade(steps: list[str]) -> None:
    run.venv_python().unlink()
    run.prepare(RUNTIME)
    assert steps == ["venv", "pip"]


@pytest.mark.usefixtures("ready")
def test_failed_download_is_explained_and_tried_again(steps: list[str]) -> None:
    with pytest.MonkeyPatch.context() as offline:
        offline.setattr(run, "step", lambda command, failure: sys.exit(failure))
        with pytest.raises(SystemExit, match="needs the internet"):
            run.prepare(BOTH)
    run.prepare(BOTH)
    assert steps == ["pip"]


def test_failed_step_keeps_off_standard_output(capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(SystemExit, match="what to do"):
        run.step([sys.executable, "-c", "print('chatter'); raise SystemExit(1)"], "what to do")
    printed = capfd.readouterr()
    assert (printed.out, printed.err.strip()) == ("", "chatter")


@pytest.mark.usefixtures("ready")
def test_command_keeps_folder_input_and_exit_code(root: Path, tmp_path: Path) -> None:
    launcher = shutil.copy(CHECKOUT / "run.py", root)
    (root / "manage.py").write_text(
        "import json, os, sys\nprint(json.dumps([os.getcwd(), input(), sys.argv[1:]]))\nsys.exit(3)"
    )
    command = [sys.executable, launcher, "appraise", "-"]
    done = subprocess.run(command, cwd=tmp_path, input=b"scheme", capture_output=True)
    assert json.loads(done.stdout) == [str(tmp_path), "scheme", ["appraise", "-"]]
    assert (done.returncode, done.stderr) == (3, b"")


def test_old_python_is_told_what_to_do(monkeypatch: pytest.MonkeyPatch) -> None:
    tree = ast.parse((CHECKOUT / "run.py").read_bytes(), feature_version=(3, 6))
    code = compile(tree, "run.py", "exec")
    with monkeypatch.context() as old:
        old.setattr(sys, "version_info", (3, 10, 4))
        with pytest.raises(SystemExit, match=r"3\.11 or later, and this is Python 3\.10"):
            exec(code, {})


def test_locks_pin_every_dependency_and_agree() -> None:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    runtime, dev = ((CHECKOUT / lock).read_text().splitlines() for lock in BOTH)

    def names(lines: list[str]) -> set[str]:
        return {re.split(r"[^\w.-]", line)[0].lower().replace("_", "-") for line in lines}

    def pins(lines: list[str]) -> set[str]:
        return {line.split(" ;")[0] for line in lines}

    stale = "run scripts/lock.py"
    assert names(project["dependencies"]) <= names(runtime), stale
    extras = project["optional-dependencies"]
    # SAM is large and no test needs it, so the benchmark's extra is not locked.
    for extra in extras.keys() - {"benchmark"}:
        assert names(extras[extra]) - {project["name"]} <= names(dev), stale
    assert pins(runtime) <= pins(dev), stale
    assert all(re.fullmatch(r"[\w-]+==[\w.]+( ; [^/]+)?", line) for line in runtime + dev)
