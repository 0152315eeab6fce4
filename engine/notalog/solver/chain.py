"""A chosen combination of modules: parsed, put in order, or refused with the reason."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations

from notalog.errors import NotalogError, unknown
from notalog.score import Part, Score
from notalog.score.fine_places import fine_range
from notalog.score.places import bar_range, find_part
from notalog.solver.catalogue import Catalogue
from notalog.solver.modules import Module, Parameter
from notalog.solver.terms import Name, fact


@dataclass(frozen=True)
class Choice:
    """`NAME[=VALUE][@PLACE]`: a module, a value for its first parameter, and where it applies."""

    module: Module
    value: str | None = None
    place: str | None = None

    def __str__(self) -> str:
        return self.module.name + (f"={self.value}" if self.value else "") + (f"@{self.place}" if self.place else "")

    def parameter_facts(self, levels: Collection[str] = ()) -> str:
        given = {self.module.parameters[0].name: self.value} if self.value else {}
        return parameter_facts(self.module, given, levels)


def choose(text: str, catalogue: Catalogue, *kinds: str) -> Choice:
    match = re.fullmatch(r"([^=@]+)(?:=([^@]+))?(?:@(.+))?", text.strip())
    if not match:
        raise NotalogError(f"cannot read '{text}'; write NAME, NAME=VALUE, NAME@85-90 or NAME@P2:85-90")
    module = catalogue.get(match[1].strip(), *kinds)
    if match[2] and not module.parameters:
        raise NotalogError(f"{module.name} takes no value")
    return Choice(module, match[2] and match[2].strip(), match[3] and match[3].strip())


def parameter_facts(module: Module, given: Mapping[str, object], levels: Collection[str] = ()) -> str:
    """`parameter(Module, Name, Value)` for each parameter, from `given` or its default."""
    names = [parameter.name for parameter in module.parameters]
    for name in given:
        if name not in names:
            raise unknown(f"option of {module.name}", name, names)
    return "".join(
        fact(
            "parameter", module.name, Name(each.name), _value(module, each, given.get(each.name, each.default), levels)
        )
        for each in module.parameters
    )


def _value(module: Module, parameter: Parameter, value: object, levels: Collection[str]) -> int | str:
    allowed = parameter.choices or (levels if parameter.type == "level" else ())
    if value is None:
        hint = f", where {parameter.name.upper()} is one of {', '.join(allowed)}" if allowed else ""
        raise NotalogError(f"{module.name} needs a value: write {module.name}={parameter.name.upper()}{hint}")
    text = str(int(value) if isinstance(value, bool) else value)
    if allowed and text not in allowed:
        raise unknown(parameter.name, text, allowed, f"for {module.name}")
    if parameter.type == "int":
        if not re.fullmatch(r"-?\d{1,9}", text):
            raise NotalogError(f"the {parameter.name} of {module.name} is a whole number, not '{text}'")
        if parameter.range and not parameter.range[0] <= int(text) <= parameter.range[1]:
            least, greatest = parameter.range
            raise NotalogError(f"the {parameter.name} of {module.name} runs from {least} to {greatest}, not {text}")
        return int(text)
    return text if parameter.type == "text" else Name(text)


def spans(score: Score, place: str | None) -> dict[str, tuple[int, int]]:
    """The ticks from and before which a place holds, by part id. A place is `BARS`, `PART` or `PART:BARS`."""
    parts, bars = score.parts, ""
    if place:
        name, colon, bars = place.rpartition(":")
        if colon:
            parts = [find_part(score, name.strip())]
        elif _names_part(score, place):
            parts, bars = [find_part(score, place)], ""
    return {part.id: fine_range(score, part, bars) or _span(part, bars) for part in parts}


def _names_part(score: Score, place: str) -> bool:
    if any(place == bar.label for part in score.parts for bar in part.bars):
        return False
    return any(place in (part.id, part.name) for part in score.parts) or not re.match(r"-?\d|\w+\d-\w*$", place)


def _span(part: Part, bars: str) -> tuple[int, int]:
    start, end = bar_range(part, bars) if bars else (0, part.end)
    # The final barline belongs to the last bar: hairpins end there.
    return start, end + (end == part.end)


def in_order(choices: Sequence[Choice], catalogue: Catalogue, score: Score | None = None) -> list[Choice]:
    """The given order, except that a module moves behind those that establish what it requires."""
    for one, other in combinations(choices, 2):
        _refuse_clash(one, other, catalogue, score)
    edges = [
        (before, behind)
        for before, behind in permutations(range(len(choices)), 2)
        if must_precede(choices[before].module, choices[behind].module)
    ]
    if all(before < behind for before, behind in edges):
        return list(choices)
    import networkx as nx

    graph: nx.DiGraph[int] = nx.DiGraph(edges)
    graph.add_nodes_from(range(len(choices)))
    try:
        return [choices[index] for index in nx.lexicographical_topological_sort(graph)]
    except nx.NetworkXUnfeasible:
        circle = " and ".join(choices[edge[0]].module.name for edge in nx.find_cycle(graph))
        raise NotalogError(f"{circle} cannot be combined: each has to come after another of them") from None


def must_precede(first: Module, second: Module) -> bool:
    return first is not second and (first.name in second.after or bool({*first.establishes} & {*second.requires}))


def exclude_each_other(one: Module, other: Module) -> bool:
    return bool({one.name, one.alias} & {*other.excludes} or {other.name, other.alias} & {*one.excludes})


def _refuse_clash(one: Choice, other: Choice, catalogue: Catalogue, score: Score | None) -> None:
    two_values = one.module is other.module and one.value != other.value
    if not (two_values or exclude_each_other(one.module, other.module)) or _apart(one, other, score):
        return
    stated = one.module.details.get("exclusion") or other.module.details.get("exclusion")
    reason = "it takes one value at a time" if two_values else stated or "they exclude each other"
    allowed = [
        module.name
        for module in catalogue.of_kind(one.module.kind, other.module.kind)
        if module is not one.module and not exclude_each_other(module, one.module)
    ]
    raise NotalogError(
        f"{one} and {other} cannot be combined: {reason}. Keep one, or confine each to its own bars with @. "
        f"{one.module.name} goes with {', '.join(allowed) or 'nothing else'}"
    )


def _apart(one: Choice, other: Choice, score: Score | None) -> bool:
    if score is None or not (one.place and other.place):
        return bool(one.place and other.place and one.place != other.place)
    here, there = spans(score, one.place), spans(score, other.place)
    return all(here[part][1] <= there[part][0] or there[part][1] <= here[part][0] for part in here.keys() & there)
