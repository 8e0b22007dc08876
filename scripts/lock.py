"""Regenerate both lock files from pyproject.toml. Needs uv on the PATH or in this Python.

Existing pins are kept where they still fit. Arguments go to uv, such as --upgrade.
"""

import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# One lock serves every system, and says nothing of the machine or index it was made with.
OPTIONS = ["--universal", "--python-version=3.11", "--no-header", "--no-annotate", "--quiet"]
LOCKS = {
    "requirements.txt": [],
    # Constrained, so that the tests run on the very versions that users get.
    "requirements-dev.txt": ["--extra=dev", "--constraint=requirements.txt"],
}


def find_uv() -> list[str]:
    if find_spec("uv"):
        return [sys.executable, "-m", "uv"]
    return [shutil.which("uv") or sys.exit("This needs uv. Install it with: pip install uv")]


def main(args: list[str]) -> int:
    command = [*find_uv(), "pip", "compile", "pyproject.toml", *OPTIONS, *args]
    for lock, options in LOCKS.items():
        if status := subprocess.call([*command, *options, f"--output-file={lock}"], cwd=ROOT):
            return status
        print(f"Wrote {lock}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
