"""Prints the lowest version of each dependency that pyproject.toml allows, as pip's constraints."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in (*project["dependencies"], *project["optional-dependencies"]["sign"]):
    lowest = re.match(r"([\w.-]+)>=([\w.]+)", requirement)
    if not lowest:
        raise SystemExit(f"{requirement} states no lowest version")
    print(f"{lowest[1]}=={lowest[2]}")
