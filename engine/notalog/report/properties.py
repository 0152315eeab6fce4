"""The papers' check boxes: what each implies, and which lines and staves have it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics import properties
from notalog.report.scope import Scope
from notalog.resources import shipped_table
from notalog.score import Part
from notalog.settings import Settings
from notalog.solver.catalogue import Catalogue, load_catalogue
from notalog.voices.paper import staff_properties


class Implication(NamedTuple):
    """A line with all that is `given` has all of `then` and none of `never`."""

    given: Sequence[str]
    then: Sequence[str] = ()
    never: Sequence[str] = ()


class _Subject(NamedTuple):
    """A line or a staff."""

    label: str
    part: Part
    staff: int | None
    values: Mapping[str, bool | int | None]
    places: Mapping[str, tuple[int, ...]]


def implications(catalogue: Catalogue) -> list[Implication]:
    """Those between the definitions, and each property's preconditions, without which it has no value."""
    stated = [Implication(**each) for each in shipped_table("report", "implications.toml")["implication"]]
    required = [
        Implication([module.name], [catalogue.get(name).name for name in module.requires])
        for module in catalogue.of_kind("property")
        if module.requires
    ]
    return [*stated, *required]


def properties_json(scope: Scope, settings: Settings, notices: list[str]) -> dict[str, object]:
    catalogue = load_catalogue(settings.rules)
    lines = [
        _Subject(each.line.label, each.line.part, each.line.staff, each.values, each.places)
        for each in properties(scope.score, place=scope.place, settings=settings)
    ]
    families = [_family(scope, catalogue, "Lines of dynamics", lines)]
    if scope.allowance("staff_properties"):
        staves = [
            _Subject(_staff_label(each.part, each.staff), each.part, each.staff, each.values, each.places)
            for each in staff_properties(FactBase(scope.shown, settings))
        ]
        families.append(_family(scope, catalogue, "Staves", staves))
    else:
        notices.append("The properties of staves are left out of a score this long; limit it with --bars or --part.")
    return {
        "families": [family for family in families if family["subjects"]],
        "implications": [each._asdict() for each in implications(catalogue)],
    }


def _staff_label(part: Part, staff: int) -> str:
    return f"{part.label}, staff {staff}" if part.staves > 1 else part.label


def _family(scope: Scope, catalogue: Catalogue, title: str, subjects: Sequence[_Subject]) -> dict[str, object]:
    names = _in_order(dict.fromkeys(name for subject in subjects for name in subject.values))
    counts = {name for each in subjects for name, value in each.values.items() if type(value) is int}
    return {
        "title": title,
        "properties": [
            {"name": module.name, "alias": module.alias, "summary": module.summary, "number": module.name in counts}
            for module in map(catalogue.get, names)
        ],
        "subjects": [
            {
                "label": each.label,
                "part": scope.index(each.part.id),
                "staff": each.staff,
                "values": each.values,
                "places": {
                    name: [(time, scope.where(scope.score.part(each.part.id), time)) for time in times]
                    for name, times in each.places.items()
                },
            }
            for each in subjects
        ],
    }


def _in_order(names: Iterable[str]) -> list[str]:
    """The paper's first, as it introduces them."""
    first: list[str] = shipped_table("report", "implications.toml")["order"]
    return sorted(names, key=lambda name: first.index(name) if name in first else len(first))
