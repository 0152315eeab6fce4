"""The rules of the properties, run backwards to build a line that has them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.dynamics.demands import Demand, read_demands
from notalog.dynamics.line import Hairpin
from notalog.dynamics.notation import line_as_score
from notalog.dynamics.reading import read_lines
from notalog.dynamics.solving import facts_on_lines
from notalog.errors import NotalogError
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.sketch import example_score
from notalog.solver.catalogue import Catalogue, load_catalogue
from notalog.solver.solve import Solver
from notalog.solver.terms import Name, fact

MOST_EVENTS = 10


def generate(
    require: Sequence[str] = (), forbid: Sequence[str] = (), *, events: int = 6, settings: Settings = DEFAULT_SETTINGS
) -> Score | None:
    """The line with the fewest quarter notes, then marks, that is as demanded; None if none has up to `events`.

    A property that is switched off must be false, so its preconditions must hold too. A number is demanded
    like `"indexFurcarum=2"`.
    """
    if not 1 <= events <= MOST_EVENTS:
        raise NotalogError(f"the number of events runs from 1 to {MOST_EVENTS}, not {events}")
    catalogue = load_catalogue(settings.rules)
    demands = _with_preconditions(catalogue, read_demands(catalogue, require, forbid))
    rules = catalogue.program("line-generation", *(demand.module for demand in demands))
    demanded = "".join(
        fact("required" if wanted else "forbidden", Name(module.name), *map(int, filter(None, [value])))
        for module, value, wanted in demands
    )
    for size in range(1, events + 1):
        base = FactBase(example_score(". " * size), settings)
        [line] = read_lines(base).lines
        facts = [fact("event", line.id, time, number) for number, time in enumerate(line.events, 1)]
        facts += [fact("next_event", line.id, *pair) for pair in pairwise(line.events)]
        given = facts_on_lines(base, rules, [line]) + "".join(facts) + demanded
        if (atoms := Solver(rules, given, ["level/3", "hairpin/4"]).best()) is not None:
            levels = {time: str(level) for _, time, level in sorted(atoms["level"])}
            hairpins = frozenset(Hairpin(start, end, str(kind)) for _, start, end, kind in atoms["hairpin"])
            return line_as_score(base.score, replace(line, levels=levels, hairpins=hairpins))
    return None


def _with_preconditions(catalogue: Catalogue, demands: list[Demand]) -> list[Demand]:
    needed = [Demand(catalogue.get(name), None, True) for demand in demands for name in demand.module.requires]
    return [*demands, *needed]
