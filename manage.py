#!/usr/bin/env python
"""The `headrace` command, from a checkout."""

from projects.cli import main

if __name__ == "__main__":
    main()
