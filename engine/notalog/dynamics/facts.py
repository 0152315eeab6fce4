"""The facts of facts/vocabulary/dynamics.toml, for checks and queries."""

from collections.abc import Iterator

from notalog.compiler import FactBase
from notalog.dynamics.default_limits import default_limits
from notalog.dynamics.line import LINE_PREDICATES, line_facts
from notalog.dynamics.line_properties import properties_of
from notalog.dynamics.reading import read_lines
from notalog.solver.terms import Name, fact


def provide(base: FactBase, name: str) -> str:
    if any(signature.startswith(f"{name}/") for signature in LINE_PREDICATES):
        return line_facts(read_lines(base).lines, name)
    rows = _analysed if name in ("limit", "subito") else _marked if "level" in name or "mark" in name else _properties
    return "".join(fact(name, *row) + "\n" for row in rows(base, name))


def _marked(base: FactBase, name: str) -> Iterator[tuple[object, ...]]:
    for line_id, rows in read_lines(base).marks.items():
        if name == "level_mark":
            yield from ((line_id, time, mark) for time, _, mark in rows["read_level"])
        else:
            yield from ((line_id, *row) for row in rows["read_hairpin" if name == "hairpin_mark" else name])


def _analysed(base: FactBase, name: str) -> Iterator[tuple[object, ...]]:
    for line_id, limits in default_limits(base).items():
        for time, low, high, sudden in limits:
            if name == "limit":
                yield line_id, time, Name(low), Name(high)
            elif sudden:
                yield line_id, time


def _properties(base: FactBase, name: str) -> Iterator[tuple[object, ...]]:
    for result in base.once(properties_of, lambda: properties_of(base, read_lines(base).lines)):
        for key, value in result.values.items():
            if name == "witness":
                yield from ((result.line.id, Name(key), time) for time in result.places.get(key, ()))
            elif (name, value is True, value is None) in (
                ("property", True, False),
                ("property_undefined", False, True),
            ):
                yield result.line.id, Name(key)
            elif name == "property_value" and type(value) is int:
                yield result.line.id, Name(key), value
