"""Schemes for tests to start from."""

import json
from importlib import resources


def example(name, /, **changes):
    """The data of one of the shipped examples, with these top-level keys replaced."""
    content = (resources.files("projects") / "examples" / f"{name}.json").read_bytes()
    return {**json.loads(content), **changes}


def sixty_kw(**changes):
    """139,000 to build, 4,000 a year, 210,240 kWh, 12% over 8 years: 0.152 a kWh. No tariff."""
    return example("sixty-kw", **changes)
