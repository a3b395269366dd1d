"""Fails unless pip can install every dependency on Windows and macOS without a compiler."""

import subprocess
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for platform in ("win_amd64", "macosx_14_0_arm64", "macosx_15_0_x86_64"):
    options = f"--dry-run -q --ignore-installed --only-binary :all: --platform {platform} --target unused"
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *options.split(), *project["dependencies"]], check=True
    )
    print(f"Every dependency has a wheel for {platform}.", flush=True)
