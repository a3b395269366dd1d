"""Where calcsheets keeps what only saves time."""

import os
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    stated = os.environ.get("CALCSHEETS_CACHE")
    return Path(stated).absolute() if stated else user_cache_path("calcsheets", appauthor=False)
