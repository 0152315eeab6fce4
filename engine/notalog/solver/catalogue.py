"""All modules at hand, ours and the user's, and the programs made of them."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from notalog.errors import NotalogError, naming, unknown
from notalog.resources import shipped
from notalog.solver.modules import Module, read_module
from notalog.solver.source import Source


class Catalogue:
    def __init__(self, modules: Iterable[Module]) -> None:
        self.modules = list(modules)
        self._by_name: dict[str, Module] = {}
        for module in self.modules:
            for name in {module.name.casefold(), module.alias.casefold()}:
                other = self._by_name.setdefault(name, module)
                if other is not module:
                    raise NotalogError(f"the name '{name}' is already taken by {other.source.path}", module.source.path)
        for module in self.modules:
            if module.subject == "user":
                with naming(module.source.path):
                    for name in (*module.imports, *module.requires, *module.excludes, *module.after):
                        self.get(name)

    def __iter__(self) -> Iterator[Module]:
        return iter(self.modules)

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._by_name

    def get(self, name: str, *kinds: str) -> Module:
        """The module of this name or alias, which must be of one of the `kinds` if any are given."""
        module = self._by_name.get(name.casefold())
        allowed = self.of_kind(*kinds) if kinds else self.modules
        if module is None:
            names = [module.name for module in allowed]
            names += [module.alias for module in allowed] if len(names) > 24 else []
            raise unknown("module", name, names, "`notalog modules` lists them")
        if kinds and module.kind not in kinds:
            names = [module.name for module in allowed]
            raise NotalogError(
                f"{module.name} is a {module.kind}, which cannot be used here; choose from {', '.join(names)}"
            )
        return module

    def of_kind(self, *kinds: str) -> list[Module]:
        return [module for module in self.modules if module.kind in kinds]

    def program(self, *modules: Module | str) -> list[Source]:
        """The modules' rules and those of all that they import, each once and imports first."""
        seen: set[Module] = set()
        sources = []

        def add(wanted: Module | str) -> None:
            module = self.get(wanted) if isinstance(wanted, str) else wanted
            if module not in seen:
                seen.add(module)
                for name in module.imports:
                    add(name)
                sources.append(module.source)

        for module in modules:
            add(module)
        return sources


@cache
def _shipped_catalogue() -> Catalogue:
    root = shipped("rules")
    return Catalogue(read_module(path, path.relative_to(root).parts[0]) for path in sorted(root.rglob("*.lp")))


def load_catalogue(user_rules: Iterable[str | Path] = ()) -> Catalogue:
    """Our modules, and the user's from these files and folders."""
    files: list[Path] = []
    for place in map(Path, user_rules):
        found = sorted(path for path in place.rglob("*") if path.suffix.lower() == ".lp") if place.is_dir() else [place]
        if not found:
            raise NotalogError("this folder holds no .lp modules", place)
        files += found
    if not files:
        return _shipped_catalogue()
    distinct = {path.resolve(): path for path in files}.values()
    return Catalogue([*_shipped_catalogue(), *(read_module(path, "user") for path in distinct)])
