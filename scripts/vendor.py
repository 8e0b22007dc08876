"""Refresh the third-party files in projects/static/vendor from their pinned npm packages.

The files are committed, so this is only needed to change a version: edit it below and run
`python scripts/vendor.py` with npm on the path.
"""

import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

VENDOR = Path(__file__).resolve().parent.parent / "projects" / "static" / "vendor"

# For each package, where each wanted file goes under VENDOR.
PACKAGES = {
    "plotly.js-basic-dist-min@4.2.0": {
        "plotly-basic.min.js": "plotly/plotly-basic.min.js",
        "LICENSE": "plotly/LICENSE.txt",
    },
    "@expo-google-fonts/noto-sans@0.4.2": {
        "400Regular/NotoSans_400Regular.ttf": "fonts/NotoSans-Regular.ttf",
        "700Bold/NotoSans_700Bold.ttf": "fonts/NotoSans-Bold.ttf",
        "LICENSE_FONT": "fonts/NotoSans-OFL.txt",
    },
    "@expo-google-fonts/noto-sans-devanagari@0.4.2": {
        "400Regular/NotoSansDevanagari_400Regular.ttf": "fonts/NotoSansDevanagari-Regular.ttf",
        "700Bold/NotoSansDevanagari_700Bold.ttf": "fonts/NotoSansDevanagari-Bold.ttf",
        "LICENSE_FONT": "fonts/NotoSansDevanagari-OFL.txt",
    },
    # The same face for screens, at a quarter of the size. The licence above covers it.
    "@fontsource/noto-sans-devanagari@5.3.0": {
        "files/noto-sans-devanagari-devanagari-400-normal.woff2": "fonts/devanagari-400.woff2",
    },
}


def fetch(npm: str, package: str, folder: Path) -> Path:
    """Download a package's archive into a folder, running none of its scripts."""
    command = [npm, "pack", "--json", "--ignore-scripts", package]
    reply = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE)
    return folder / str(json.loads(reply.stdout)[0]["filename"])


def copy_out(archive: tarfile.TarFile, name: str, target: Path) -> None:
    member = archive.extractfile(f"package/{name}")
    if member is None:
        sys.exit(f"{name} is not a file in its package.")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(member.read())


def add_brotli_copy(path: Path) -> None:
    """Its name holds the original's digest, which is how projects/config/assets.py finds it."""
    content = path.read_bytes()
    script = "process.stdout.write(zlib.brotliCompressSync(fs.readFileSync(0)))"
    made = subprocess.run(["node", "-e", script], input=content, check=True, capture_output=True)
    for old in path.parent.glob(f"{path.name}.*.br"):
        old.unlink()
    digest = hashlib.sha256(content).hexdigest()[:12]
    path.with_name(f"{path.name}.{digest}.br").write_bytes(made.stdout)


def main() -> None:
    # Looked up by hand because on Windows it is npm.cmd, which subprocess would not find.
    npm = shutil.which("npm")
    if npm is None:
        sys.exit("npm is needed to fetch the packages. Install Node.js and try again.")
    with tempfile.TemporaryDirectory() as folder:
        for package, files in PACKAGES.items():
            with tarfile.open(fetch(npm, package, Path(folder))) as archive:
                for name, target in files.items():
                    copy_out(archive, name, VENDOR / target)
                    print(f"{package}: {target}")
    add_brotli_copy(VENDOR / "plotly" / "plotly-basic.min.js")


if __name__ == "__main__":
    main()
