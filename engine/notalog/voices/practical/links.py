"""Running the rules on the junctions where a staff has several voices."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from notalog.compiler import FactBase
from notalog.solver.chain import Choice
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.voices.practical.page_facts import page_facts
from notalog.voices.practical.staves import Junction, Staff, staves_of
from notalog.voices.practical.symbols import Symbol, has_overlap

PREFERENCE = "voice-preference"
MOST_VOICES = 16
"""More symbols than this at once on a staff are no notation, and would take cubic time to match."""


@dataclass
class Links:
    """What the rules say about the contested junctions of a score."""

    following: dict[Symbol, Symbol] = field(default_factory=dict)
    doubtful: set[Symbol] = field(default_factory=set)
    """The symbols whose link onwards has a rival that is as good."""
    reasons: dict[Symbol, str] = field(default_factory=dict)
    sides: dict[Symbol, str] = field(default_factory=dict)
    """`up` or `down`, for symbols that have no stem to show it."""


def crowded_staves(base: FactBase) -> list[Staff]:
    """The staves of the parts that ever have two symbols on a staff at once."""
    parts = base.once(has_overlap, lambda: [part for part in base.score.parts if has_overlap(part)])
    return [staff for part in parts for staff in staves_of(base, part)]


def contested(staff: Staff) -> list[Junction]:
    return [each for each in staff.junctions if each.ending and each.starting and 1 < each.crowd <= MOST_VOICES]


def preferences(base: FactBase, chosen: Sequence[Choice] = ()) -> dict[Module, Choice]:
    """Ours, and those that the user names."""
    shipped = (module for module in base.catalogue.of_kind(PREFERENCE) if module.subject != "user")
    return {module: Choice(module) for module in shipped} | {choice.module: choice for choice in chosen}


def links_of(base: FactBase, chosen: Sequence[Choice] = (), *, reasons: bool = False) -> Links:
    return base.once((links_of, *chosen, reasons), lambda: _solve(base, chosen, reasons))


def _solve(base: FactBase, chosen: Sequence[Choice], reasons: bool) -> Links:
    staves = crowded_staves(base)
    choices = preferences(base, chosen)
    parameters = "".join(choice.parameter_facts() for choice in choices.values())
    facts = "".join(fact for staff in staves for fact in page_facts(staff, contested(staff)))
    if not facts:
        return Links()
    program = base.catalogue.program("linkReasons" if reasons else "linking", *choices)
    atoms = derive(program, parameters + facts, ["reason/3" if reasons else "link/2", "doubtful/2", "implied_side/2"])
    symbols = {symbol.number: symbol for staff in staves for symbol in staff.symbols}
    return Links(
        {symbols[row[0]]: symbols[row[1]] for row in atoms["reason" if reasons else "link"]},
        {symbols[start] for start, _ in atoms["doubtful"]},
        {symbols[start]: str(cue) for start, _, cue in atoms["reason"]},
        {symbols[name]: str(side) for name, side in atoms["implied_side"]},
    )
