"""A rule module: an `.lp` file that describes itself in a TOML header between `%*` and `*%`."""

import re
import tomllib
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from notalog.errors import NotalogError, nearest
from notalog.resources import shipped_table
from notalog.solver.source import Source
from notalog.solver.terms import Term

_HEADER = re.compile(r"\s*(?:%[^*\n][^\n]*\s*)*%\*(.*?)\*%", re.DOTALL)
_USUAL_START = re.compile(r'%\*\nname = "(?P<name>.+)"\n(?:alias = "(?P<alias>.+)"\n)?kind = "(?P<kind>.+)"\n(?!alias)')
_TEXTS = ("name", "alias", "kind", "summary")
_NAME_LISTS = ("imports", "requires", "establishes", "excludes", "after")


@dataclass(frozen=True)
class Parameter:
    """A value that a module reads as `parameter(Module, Name, Value)`. Types: `int`, `text`, `name`, `level`."""

    name: str
    type: str
    summary: str
    default: int | str | None = None
    choices: tuple[str, ...] = ()
    range: tuple[int, int] | None = None
    """The least and the greatest value of an `int`."""


@dataclass(frozen=True, eq=False)
class Module:
    name: str
    alias: str
    kind: str
    summary: str
    subject: str
    """The folder under `rules/`, or `user`."""
    source: Source = field(repr=False)
    imports: tuple[str, ...] = ()
    requires: tuple[str, ...] = ()
    establishes: tuple[str, ...] = ()
    excludes: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    parameters: tuple[Parameter, ...] = ()
    messages: Mapping[str, str] = field(default_factory=dict, repr=False)
    details: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """The rest of the header, such as examples or a severity."""

    @property
    def title(self) -> str:
        """The name with its English alias."""
        return self.name if self.alias == self.name else f"{self.name} ({self.alias})"

    @property
    def rules(self) -> str:
        return _HEADER.sub("", self.source.text, count=1).strip()

    def to_json(self) -> dict[str, object]:
        return {
            **{key: getattr(self, key) for key in (*_TEXTS, "subject", *_NAME_LISTS)},
            "parameters": [asdict(parameter) for parameter in self.parameters],
        }

    def say(self, detail: object, spell: Callable[[Any], str] = str) -> str:
        """The sentence for a derived term: the header's message of that name, with `{0}`, `{1}` filled in."""
        name, args = detail if isinstance(detail, Term) else (str(detail), ())
        if name not in self.messages:
            return f"{name.replace('_', ' ')}: {', '.join(map(spell, args))}" if args else spell(detail)
        words = {str(index): spell(arg) for index, arg in enumerate(args)}
        return re.sub(r"\{(\d+)\}", lambda match: words.get(match[1], match[0]), self.messages[name])


class ModuleFile:
    """What a module is looked up by. A command needs few of ours, so their headers are parsed on first use."""

    def __init__(self, source: Source, subject: str, name: str, alias: str, kind: str) -> None:
        self.source, self.subject, self.name, self.alias, self.kind = source, subject, name, alias, kind

    @cached_property
    def module(self) -> Module:
        return _parse(self.source, self.subject)


def shipped_file(path: Path, subject: str) -> ModuleFile:
    source = Source(path.read_text(encoding="utf-8"), str(path))
    if match := _USUAL_START.match(source.text):
        return ModuleFile(source, subject, match["name"], match["alias"] or match["name"], match["kind"])
    return _parsed_file(source, subject)


def user_file(source: Source) -> ModuleFile:
    return _parsed_file(source, "user")


def _parsed_file(source: Source, subject: str) -> ModuleFile:
    module = _parse(source, subject)
    file = ModuleFile(source, subject, module.name, module.alias, module.kind)
    file.module = module
    return file


def _parse(source: Source, subject: str) -> Module:
    path = source.path
    match = _HEADER.match(source.text)
    if not match:
        raise NotalogError(
            "a module starts with a header between %* and *% that gives its name, kind and summary", path
        )
    try:
        header = tomllib.loads("\n" * source.text.count("\n", 0, match.start(1)) + match[1])
    except tomllib.TOMLDecodeError as error:
        raise NotalogError(f"the header is not valid TOML: {error}", path) from None
    header.setdefault("alias", header.get("name"))
    for key in _TEXTS:
        if not isinstance(header.get(key), str) or not header[key]:
            refuse_near_misses(header.keys() - {"alias"}, [key], source)
            raise NotalogError(f'the header needs {key} = "..."', path)
    if not all(re.fullmatch(r"[A-Za-z][\w.-]*", header[key], re.ASCII) for key in ("name", "alias")):
        raise NotalogError("a name or alias starts with a letter and has only letters, digits, '.', '-' and '_'", path)
    name, alias, kind, summary = (header.pop(key) for key in _TEXTS)
    imports, requires, establishes, excludes, after = (_names(header.pop(key, []), key, path) for key in _NAME_LISTS)
    parameters, messages = header.pop("parameters", {}), header.pop("messages", {})
    if not isinstance(messages, dict) or not all(isinstance(text, str) for text in messages.values()):
        raise NotalogError("[messages] gives a sentence for each name", path)
    if source.own and isinstance(parameters, dict):
        _vet_tables(parameters, messages, source)
    return Module(
        name, alias, kind, summary, subject, source.vetted() if subject == "user" else source,
        imports, requires, establishes, excludes, after, _parameters(parameters, path), messages, header,
    )  # fmt: skip


def header_line(source: Source, word: str) -> int | None:
    """The line of the header that has this word as a key, or else in quotes."""
    for pattern in (r"""(?:^|[.\[{{,])[ \t]*["']?{}["']?[ \t]*[=.\]]""", r"""["']{}["']"""):
        if match := re.search(pattern.format(re.escape(word)), source.text, re.MULTILINE):
            return source.text.count("\n", 0, match.start()) + 1
    return None


def refuse_near_misses(keys: Iterable[str], known: Collection[str], source: Source) -> None:
    """A key that is unlike all of ours is the author's own business."""
    for key in keys:
        if key not in known and (near := nearest(key, known, cutoff=0.8 if len(key) > 4 else 0.86)):
            cause = f"unknown key '{key}' in the header; did you mean {near[0]}?"
            raise NotalogError(cause, source.path, header_line(source, key))


def _vet_tables(parameters: dict[str, object], messages: dict[str, str], source: Source) -> None:
    known = shipped_table("module_kinds.toml")
    tables = {f"parameters.{name}": table for name, table in parameters.items() if isinstance(table, dict)}
    for name, table in tables.items():
        refuse_near_misses(table, known["parameter_keys"], source)
        if key := next((key for key in table if key in ("severity", "needs", *_NAME_LISTS)), None):
            raise _misplaced(key, name, source)
    if messages.get("severity") in ("info", "warning", "error"):
        raise _misplaced("severity", "messages", source)


def _misplaced(key: str, table: str, source: Source) -> NotalogError:
    cause = f"{key} stands under [{table}] and so belongs to it; move it above the header's first table"
    return NotalogError(cause, source.path, header_line(source, key))


def _names(value: object, key: str, path: str | None) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(name, str) for name in value):
        raise NotalogError(f'{key} is a list of names, such as ["iniDef"]', path)
    return tuple(value)


def _parameters(tables: object, path: str | None) -> tuple[Parameter, ...]:
    if not isinstance(tables, dict) or not all(isinstance(table, dict) for table in tables.values()):
        raise NotalogError("each parameter is a table such as [parameters.level]", path)
    found = []
    for name, table in tables.items():
        default = table.get("default")
        kind = table.get("type", "int" if isinstance(default, int) else "name")
        if kind not in ("int", "text", "name", "level"):
            raise NotalogError(f"the type of parameter '{name}' is none of int, text, name, level", path)
        match table.get("range"):
            case None:
                bounds = None
            case [int(least), int(greatest)]:
                bounds = least, greatest
            case _:
                raise NotalogError(f"the range of parameter '{name}' is two whole numbers, such as [0, 100]", path)
        found.append(Parameter(name, kind, table.get("summary", ""), default, tuple(table.get("choices", ())), bounds))
    return tuple(found)
