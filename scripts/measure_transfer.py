"""Print the kB that each page transfers."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from transfer.weighing import LATER_PAGE, scales


def show(title: str, weights: Iterable[tuple[str, int]]) -> None:
    print(f"\n{title}")
    for name, size in sorted(weights, key=lambda pair: -pair[1]):
        print(f"{size / 1000:7.1f}  {name}{'  OVER' if size > LATER_PAGE else ''}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--schemes", type=int, default=500, help="on the dashboard")
    parser.add_argument("--language", default="en", help="the one that the browser asks for")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with scales(browser, Path(folder), options.schemes, options.language) as on:
            print(f"{on.first_visit() / 1000:7.1f}  first visit")
            for name, root in on.places.items():
                show(name, on.pages(root))
            show("import previews", on.previews())


if __name__ == "__main__":
    main()
