"""Public names that a package imports on first use, so that a command loads only what it needs."""

from collections.abc import Callable, Iterable
from importlib import import_module


def on_first_use(package: str, **homes: Iterable[str]) -> Callable[[str], object]:
    """A package's `__getattr__`. Each keyword is one of its modules, with the names that live there."""
    home_of = {name: home for home, names in homes.items() for name in names}

    def find(name: str) -> object:
        if name not in home_of:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{home_of[name]}"), name)

    return find
