"""Set up Headrace in a private virtual environment, then run it.

    python run.py                     serve on this computer
    python run.py --port 9000         the same, with options
    python run.py appraise FILE       any other command of manage.py
    python run.py test [OPTIONS]      run the tests

Only the first run, and the first after a lock file changes, needs the internet.
"""

import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

# Keep to the syntax of Python 3.6, or an old Python stops before it can say why. Python 2 cannot
# read annotations at all, but it prints the first line that has one, comment included.
TOO_OLD: str = (  # Headrace needs Python 3.11 or later. Try: python3 run.py
    "Headrace needs Python 3.11 or later, and this is Python {}.{}.\n"
    "Install a newer one from python.org, then run this command with it."
)
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(TOO_OLD.format(*sys.version_info))

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
WINDOWS = os.name == "nt"
# Asked of the environment's Python: installed packages are good only while the answer holds.
IDENTIFY = "import sys, sysconfig; print(sys.implementation.cache_tag, sysconfig.get_platform())"

NO_VENV = """Could not make a virtual environment in {}.
On Debian or Ubuntu, run "sudo apt install python3-venv" and try again.
Otherwise, check that you may write to that folder and that Headrace is not already running."""
NO_PACKAGES = """Could not install the packages that Headrace needs; the reason is above.
This step needs the internet. Check the connection, then run the same command again."""


def venv_python() -> Path:
    return VENV / "Scripts" / "python.exe" if WINDOWS else VENV / "bin" / "python"


def plan(args: list[str]) -> tuple[list[str], list[str]]:
    """The lock files that these arguments need, and what to ask of the environment's Python."""
    if args[:1] == ["test"]:
        options = args[1:]
        names_tests = any(os.path.exists(option.split("::")[0]) for option in options)
        if Path.cwd() != ROOT and not names_tests:
            # Left to itself, pytest would search the user's folder.
            options.append(str(ROOT / "tests"))
        return ["requirements.txt", "requirements-dev.txt"], ["-m", "pytest", *options]
    if not args or (args[0].startswith("-") and args[0] not in ("-h", "--help", "--version")):
        args = ["serve", *args]
    return ["requirements.txt"], [str(ROOT / "manage.py"), *args]


def step(command: list[str], failure: str) -> None:
    """Run part of the set-up, leaving standard input and output to the user's own command."""
    # Errors are held back until the step fails, so that Ctrl+C shows no traceback from it.
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=sys.stderr, stderr=subprocess.PIPE
    )
    if done.returncode != 0:
        sys.exit(f"{done.stderr.decode(errors='replace')}\n{failure}")


def identify_python() -> str:
    """The kind of Python in the environment, or nothing if it does not start."""
    command = [str(venv_python()), "-I", "-c", IDENTIFY]
    try:
        answer = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return ""
    return answer.stdout.decode(errors="replace").strip()


def read_stamp() -> dict[str, str]:
    try:
        stamp = json.loads((VENV / "headrace.json").read_bytes())
    except (OSError, ValueError):
        return {}
    return stamp if isinstance(stamp, dict) else {}


def make_venv() -> None:
    print(f"Setting up Headrace in {VENV}. This takes a minute or two.", file=sys.stderr)
    if Path(sys.prefix).resolve() == VENV.resolve():
        # The user has activated it, and it cannot be replaced while it runs this script.
        step([sys.executable, "-m", "ensurepip"], NO_VENV.format(VENV))
        return
    if VENV.is_symlink() or VENV.is_file():
        VENV.unlink()
    elif VENV.exists():
        shutil.rmtree(VENV)
    step([sys.executable, "-m", "venv", str(VENV)], NO_VENV.format(VENV))


def install(locks: list[str]) -> None:
    command = [str(venv_python()), "-m", "pip", "install", "--disable-pip-version-check"]
    step([*command, *(f"--requirement={ROOT / lock}" for lock in locks)], NO_PACKAGES)


def prepare(locks: list[str]) -> None:
    """Bring the environment up to date, doing nothing when it already is.

    An environment that still works is kept, even if its folder has moved or another Python runs
    this script: the user may have no connection with which to make a new one.
    """
    stamp = read_stamp()
    if not stamp or stamp.get("python") != identify_python():
        make_venv()
        stamp = {"python": identify_python()}
    wanted = {lock: hashlib.sha256((ROOT / lock).read_bytes()).hexdigest() for lock in locks}
    if any(stamp.get(lock) != digest for lock, digest in wanted.items()):
        install(locks)
        # Written last, so that a set-up cut short is never taken for a finished one.
        (VENV / "headrace.json").write_text(json.dumps({**stamp, **wanted}), encoding="utf-8")


def hand_over(command: list[str]) -> int:
    if not WINDOWS:
        # Becoming the command passes on every signal and the exit code, and leaves no orphan.
        os.execv(command[0], command)
    # Windows has no true exec. Ctrl+C reaches the child as well, so wait for it to finish.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)


def main(args: list[str]) -> int:
    try:
        locks, arguments = plan(args)
        prepare(locks)
        return hand_over([str(venv_python()), *arguments])
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        sys.exit(f"Could not set up Headrace in {ROOT}: {error}")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
