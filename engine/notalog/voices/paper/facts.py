"""The facts of facts/vocabulary/voices.paper.toml, for checks and queries."""

from collections.abc import Iterator

from notalog.compiler import FactBase
from notalog.solver.terms import Name, fact
from notalog.voices.paper.properties import StaffProperties, staff_properties


def provide(base: FactBase, name: str) -> str:
    staves = staff_properties(base)
    return "".join(fact(name, each.part.id, each.staff, *row) + "\n" for each in staves for row in _rows(each, name))


def _rows(staff: StaffProperties, name: str) -> Iterator[tuple[object, ...]]:
    values = staff.values.items()
    match name:
        case "staff_property":
            yield from ((Name(key),) for key, value in values if value is True)
        case "staff_lacks":
            yield from ((Name(key),) for key, value in values if value is False)
        case "staff_property_value":
            yield from ((Name(key), value) for key, value in values if type(value) is int)
        case "staff_witness":
            yield from ((Name(key), time) for key, times in staff.places.items() for time in times)
        case "staff_remark":
            yield from ((each.onset, Name(each.severity), each.kind, each.message) for each in staff.remarks)
        case "voice_declaration":
            for each in staff.declarations:
                yield each.onset, each.format, each.target, Name("changing" if each.changing else "confirming")
