"""Time the calculation and the results pages, and print the Markdown tables of docs/speed.md.

Given one of dashboard, choice, flows or users first, it runs that benchmark instead. Each of those
has a target, and fails if it is missed.
"""

import argparse
import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WITH_TARGETS = ("dashboard", "choice", "flows", "users")


def main() -> None:
    sys.path.insert(0, str(ROOT))
    if sys.argv[1:] and sys.argv[1] in WITH_TARGETS:
        sys.exit(import_module(f"speed.{sys.argv.pop(1)}").main())

    from speed import draws, pages, peers

    parts = {
        "peers": peers.report,
        "draws": draws.report,
        "growth": draws.growth,
        "pages": pages.report,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, help="run one part")
    only = parser.parse_args().only
    print(
        f"{platform.system()} on {os.cpu_count()} {platform.machine()} cores, "
        f"Python {platform.python_version()}, numpy {version('numpy')}, Django {version('django')}"
    )
    for name in [only] if only else parts:
        print(f"\n{parts[name]()}", flush=True)


if __name__ == "__main__":
    main()
