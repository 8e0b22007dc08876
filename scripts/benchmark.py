"""Time the calculation and the results pages, and print the Markdown tables of docs/speed.md."""

import argparse
import os
import platform
import sys
from importlib.metadata import version
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    sys.path.insert(0, str(ROOT))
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
