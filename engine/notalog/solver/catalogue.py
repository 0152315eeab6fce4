"""All modules at hand, ours and the user's, and the programs made of them."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path

from notalog.errors import NotalogError, unknown
from notalog.files import read_text
from notalog.resources import shipped, shipped_table
from notalog.solver.modules import Module, ModuleFile, shipped_file, user_file
from notalog.solver.source import Source


class Catalogue:
    """A user's module stands in for one of ours with its name, except where ours import it or the engine runs it."""

    def __init__(self, files: Iterable[ModuleFile]) -> None:
        self._ours: dict[str, ModuleFile] = {}
        self._theirs: dict[str, ModuleFile] = {}
        every, replaced = list(files), set()
        for file in every:
            for name in {file.name.casefold(), file.alias.casefold()}:
                other = (self._theirs if file.subject == "user" else self._ours).setdefault(name, file)
                ours = self._ours.get(name, file)
                if ours is not file and name in shipped_table("reserved-names.toml")["modules"]:
                    other = ours
                if other is not file:
                    raise NotalogError(f"the name '{name}' is already taken by {other.source.path}", file.source.path)
                replaced |= {ours} if ours is not file and ours.kind == file.kind else set()
        self.files = [file for file in every if file not in replaced]

    @property
    def modules(self) -> list[Module]:
        return [file.module for file in self.files]

    def __iter__(self) -> Iterator[Module]:
        return iter(self.modules)

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._ours or name.casefold() in self._theirs

    def get(self, name: str, *kinds: str) -> Module:
        """The module of this name or alias, which must be of one of the `kinds` if any are given."""
        named = [names[name.casefold()] for names in (self._theirs, self._ours) if name.casefold() in names]
        if file := next((file for file in named if not kinds or file.kind in kinds), None):
            return file.module
        allowed = [each for each in self.files if not kinds or each.kind in kinds]
        names = [each.name for each in allowed]
        for file in named:
            cause = f"{file.name} is {'an' if file.kind[0] in 'aeiou' else 'a'} {file.kind}, which cannot be used here"
            raise NotalogError(f"{cause}; choose from {', '.join(names)}")
        names += [each.alias for each in allowed] if len(names) > 24 else []
        raise unknown("module", name, names, "`notalog modules` lists them")

    def of_kind(self, *kinds: str) -> list[Module]:
        return [file.module for file in self.files if file.kind in kinds]

    def program(self, *modules: Module | str) -> list[Source]:
        """The modules' rules and those of all that they import, each once and imports first."""
        seen: set[Module] = set()
        sources = []

        def add(wanted: Module | str, *, ours: bool = True) -> None:
            if isinstance(wanted, str) and ours and wanted.casefold() in self._ours:
                wanted = self._ours[wanted.casefold()].module
            module = self.get(wanted) if isinstance(wanted, str) else wanted
            if module not in seen:
                seen.add(module)
                for name in module.imports:
                    add(name, ours=module.subject != "user")
                sources.append(module.source)

        for module in modules:
            add(module)
        return sources


@cache
def _shipped_files() -> list[ModuleFile]:
    root = shipped("rules")
    depth = len(root.parts)
    return [shipped_file(path, path.parts[depth]) for path in sorted(root.rglob("*.lp"), key=lambda path: path.parts)]


@cache
def _shipped_catalogue() -> Catalogue:
    return Catalogue(_shipped_files())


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
    return _own_catalogue(tuple(Source(read_text(path), str(path), own=True) for path in distinct))


@lru_cache(maxsize=8)
def _own_catalogue(sources: tuple[Source, ...]) -> Catalogue:
    """Kept by the files' text, so that they are vetted once however many scores they run on."""
    from notalog.solver.own_modules import vet_header, vet_module

    own = [user_file(source) for source in sources]
    catalogue = Catalogue([*_shipped_files(), *own])
    for file in own:
        vet_header(file.module, catalogue)
    for file in own:
        vet_module(file.module, catalogue)
    return catalogue
