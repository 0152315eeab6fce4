"""Where the shipped rules and data live."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


def shipped(*names: str) -> Path:
    """A path under `rules/` or `facts/`: the checkout's in an editable install, else the package's."""
    package = Path(__file__).parent
    root = package if (package / "rules").is_dir() else package.parent.parent
    return root.joinpath(*names)


@cache
def shipped_table(*names: str) -> dict[str, Any]:
    """A TOML file under `facts/`. The result is shared, so callers must not change it."""
    return tomllib.loads(shipped("facts", *names).read_text(encoding="utf-8"))


@cache
def shipped_tables(folder: str) -> dict[str, Any]:
    """All TOML files of a folder under `facts/`, as one table."""
    paths = sorted(shipped("facts", folder).glob("*.toml"))
    return {key: value for path in paths for key, value in shipped_table(folder, path.name).items()}
