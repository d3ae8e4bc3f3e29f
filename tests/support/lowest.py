"""Prints each dependency at its lower bound, and what the tests themselves need."""

import re
import tomllib
from importlib import metadata
from pathlib import Path

_TOOLS = (
    "colorspacious",
    "playwright",
    "polars",
    "pytest",
    "pytest-timeout",
    "pytest-xdist",
    "testcontainers",
    "trustme",
)


def pins():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    wanted = [*project["dependencies"], *extras["dask"], *extras["plots"], *extras["tables"]]
    lowest = [re.sub(r">=([\d.]+).*", r"==\1", each) for each in wanted]
    return lowest + [f"{tool}=={metadata.version(tool)}" for tool in _TOOLS]


if __name__ == "__main__":
    print("\n".join(pins()))
