"""The `headrace` command."""

import io
import os
import sys

from django.core.management import execute_from_command_line, get_commands, load_command_class

from projects import __version__


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "projects.config.settings"
    for stream in (sys.stdout, sys.stderr):
        # On Windows, redirected output would take a legacy code page that lacks − and Devanagari.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", line_buffering=True)
    arguments = sys.argv[1:]
    if arguments in (["--version"], ["version"]):
        print(f"Headrace {__version__}")
    elif arguments in ([], ["-h"], ["--help"], ["help"]):
        _list_commands()
    else:
        try:
            execute_from_command_line(["headrace", *arguments])
        except BrokenPipeError:
            # The reader, such as `head`, has had enough. Python would complain again at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(1)


def _list_commands() -> None:
    """Our own commands only. Django's are there too, but would bury them."""
    import django

    django.setup()
    print("Usage: headrace COMMAND [options]; add --help to see a command's options.\n")
    for name, app in sorted(get_commands().items()):
        if app == "projects":
            print(f"  {name:<16}{load_command_class(app, name).help}")
