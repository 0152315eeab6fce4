"""The facts of facts/vocabulary/form.toml, for checks and queries."""

import warnings
from collections.abc import Callable, Iterable

from notalog.compiler import FactBase
from notalog.form.order import Form, form_of
from notalog.form.signs import Row
from notalog.solver.terms import Name, fact

_ENDLESS = "the repeats are too many to follow, so the score is read as printed"


def provide(base: FactBase, name: str) -> str:
    form = form_of(base)
    if form.endless:
        base.once(_ENDLESS, lambda: warnings.warn(_ENDLESS, stacklevel=1))
    rows = _COUNTED[name](form) if name in _COUNTED else sorted(form.atoms[name])
    return "".join(f"{fact(name, *row)}\n" for row in dict.fromkeys(rows))


def _marks(form: Form) -> Iterable[Row]:
    for number, kind, time in sorted(form.atoms["takes_effect"]):
        part, mark = form.signs.marks[number]
        yield mark.id, part.id, kind, time
    for part in form.signs.score.parts:
        inner = (mark for mark in part.marks if mark.kind in ("repeat_start", "repeat_end"))
        yield from ((mark.id, part.id, Name(mark.kind), mark.onset) for mark in inner)


_COUNTED: dict[str, Callable[[Form], Iterable[Row]]] = {
    "form_mark": _marks,
    "played_section": lambda form: ((number, *each[:3]) for number, each in enumerate(form.sections, 1)),
    "played_next": lambda form: ((one.end, other.start, one.time_through) for one, other in form.successions()),
    "leap": lambda form: ((one.end, other.start) for one, other in form.successions() if one.end != other.start),
    "never_played": Form.never_played,
}
