"""Real Headrace servers on loopback, for these tests and for the benchmark."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tests.postgres import free_port

ROOT = Path(__file__).parents[2]
SECRET = "for-tests-only-" + "0123456789abcdef" * 4
Environment = dict[str, str]


def environment(folder: Path, **more: str) -> Environment:
    """This process's variables, less any that could lead to someone's own data."""
    theirs = ("HEADRACE_", "DJANGO_", "DATABASE_URL", "GUNICORN_", "WEB_CONCURRENCY", "PG")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(theirs)}
    return {**kept, "HEADRACE_DATA": str(folder / "data"), **more}


def python(variables: Environment, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, cwd=ROOT, env=variables, capture_output=True, text=True, timeout=300
    )


def records(variables: Environment, *arguments: str) -> Any:
    """Run `tests.server.records` on the database that these variables name."""
    done = python(variables, "-m", "tests.server.records", *arguments)
    if done.returncode:
        raise RuntimeError(done.stderr)
    return json.loads(done.stdout)


def dockerfile_command(which: str, port: int) -> list[str]:
    """The Dockerfile's CMD or HEALTHCHECK, with its address changed to this loopback port."""
    text = (ROOT / "Dockerfile").read_text().replace("\\\n", " ")
    [written] = re.findall(rf"^{which} [^\[]*(\[.*\])$", text, re.MULTILINE)
    program, *arguments = json.loads(re.sub(r"[\d.]+:8000", f"127.0.0.1:{port}", written))
    return [str(Path(sys.executable).with_name(program)), *arguments]


@dataclass
class Server:
    port: int
    process: "subprocess.Popen[bytes]"
    log: Path

    def kill(self) -> None:
        """SIGKILL, to the workers too, which share the process group made for this server."""
        if self.process.returncode is not None:
            return
        if sys.platform == "win32":
            self.process.kill()
        else:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@contextmanager
def serving(program: str, variables: Environment, folder: Path, port: int = 0) -> Iterator[Server]:
    """`program` is "serve" or "gunicorn"."""
    port = port or free_port()
    command = [sys.executable, "manage.py", "serve", "--port", str(port)]
    if program == "gunicorn":
        command = dockerfile_command("CMD", port)
    log = folder / f"{program}-{port}.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, cwd=ROOT, env=variables, stdout=output, stderr=output, start_new_session=True
        )
    server = Server(port, process, log)
    try:
        _wait_for(server)
        yield server
    finally:
        server.kill()


def _wait_for(server: Server) -> None:
    deadline = time.monotonic() + 120
    while server.process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", server.port), timeout=5):
            return
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{server.log.read_text()}")


def installation(program: str, folder: Path, database_url: str = "") -> Environment:
    if program == "serve":
        return environment(folder, DATABASE_URL=database_url)
    return environment(
        folder, DATABASE_URL=database_url, HEADRACE_SECRET_KEY=SECRET, WEB_CONCURRENCY="2"
    )
