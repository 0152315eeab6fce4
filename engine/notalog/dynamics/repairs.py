"""Applying a chain of repairs. Each module sees the lines as the one before left them, and answers with edits."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.dynamics.chain import with_level_in_use
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.scopes import Span, scope_for, scopes_of
from notalog.dynamics.solving import derive_on_lines
from notalog.errors import NotalogError
from notalog.limits import MAX_TICKS
from notalog.solver.chain import Choice
from notalog.solver.terms import Name, Term, fact, render

# Far more rounds than a sound `repeat` module needs; the bound only stops one that never settles.
_MAX_ROUNDS = 200


class Repair(NamedTuple):
    """One thing that a module did to a line."""

    module: str
    onset: int
    message: str


class Refusal(NamedTuple):
    """Why a module cannot apply to a line."""

    module: str
    reason: str


@dataclass(frozen=True)
class Repaired:
    line: Line
    repairs: tuple[Repair, ...] = ()
    refusal: Refusal | None = None


def repair_lines(base: FactBase, lines: Sequence[Line], chain: Sequence[Choice]) -> list[Repaired]:
    states = [Repaired(line) for line in lines]
    for _, batch in groupby(chain, _batch):
        choice, *others = batch
        superiors = [each for each in chain if each.module.name in choice.module.details.get("yields_to", ())]
        overruled = _scopes(base, lines, superiors).items()
        facts = "".join(fact("overruled", line_id, *span) for line_id, spans in overruled for span in spans)
        states = apply_repair(base, states, choice, others, facts)
    return states


def _batch(choice: Choice) -> object:
    """A module whose header says `together`, always or for this value, serves all its places in one solve."""
    together = choice.module.details.get("together", False) in (True, choice.value)
    return (choice.module, choice.value) if together else object()


def _scopes(base: FactBase, lines: Sequence[Line], choices: Iterable[Choice]) -> dict[str, list[Span]]:
    found = defaultdict(list)
    for named in (scopes_of(base, choice.place) for choice in choices):
        for line in lines:
            if scope := scope_for(named, line.id, line.part.id):
                found[line.id].append(scope)
    return found


def apply_repair(
    base: FactBase, states: Sequence[Repaired], choice: Choice, elsewhere: Sequence[Choice] = (), facts: str = ""
) -> list[Repaired]:
    """One module on every line that it is meant for, here or `elsewhere`, and that no earlier one refused."""
    scopes = _scopes(base, [state.line for state in states], [choice, *elsewhere])
    results = {state.line.id: state for state in states}
    pending = [state for state in states if state.refusal is None and state.line.id in scopes]
    beside = [
        each.line for each in states if each.line.id not in scopes and choice.module.details.get("sees") == "score"
    ]
    for _ in range(_MAX_ROUNDS):
        if not pending:
            return list(results.values())
        edited = _one_round(base, pending, choice, scopes, beside, facts)
        results.update((state.line.id, state) for state in edited)
        changed = [new for old, new in zip(pending, edited, strict=True) if _marks(new.line) != _marks(old.line)]
        pending = changed if choice.module.details.get("repeat") else []
    raise NotalogError(f"still editing after {_MAX_ROUNDS} rounds", choice.module.source.path)


def _marks(line: Line) -> object:
    return line.levels, line.hairpins


def _one_round(
    base: FactBase,
    states: Sequence[Repaired],
    choice: Choice,
    scopes: dict[str, list[Span]],
    beside: Sequence[Line],
    facts: str,
) -> list[Repaired]:
    module = choice.module
    facts += with_level_in_use(base, choice).parameter_facts(base.lexicon.writable_levels)
    facts += "".join(fact("needs", Name(base.catalogue.get(name).name)) for name in module.requires)
    facts += "".join(fact("scope", state.line.id, *span) for state in states for span in scopes[state.line.id])
    lines = [*(state.line for state in states), *beside]
    atoms = derive_on_lines(base, ["edits", *module.requires, module], lines, ["edit/2", "refusal/2"], facts)
    edits: dict[str, list[Term]] = defaultdict(list)
    for line_id, edit in atoms["edit"]:
        edits[line_id].append(edit)
    refusals: dict[str, object] = dict(sorted(atoms["refusal"], key=str, reverse=True))
    results, sinking = list(states), {}
    for index, state in enumerate(states):
        if state.line.id in refusals:
            results[index] = replace(state, refusal=refuse(base, module.name, state.line, refusals[state.line.id]))
        elif state.line.id in edits:
            line, notes, sunk = _edited(base, state.line, choice, edits[state.line.id])
            results[index] = Repaired(line, _noted(state.repairs, notes))
            if sunk:
                sinking[index] = notes, Repaired(_inner_layer(line, sunk))
    layers = apply_repair(base, [layer for _, layer in sinking.values()], choice)
    for (index, (notes, _)), layer in zip(sinking.items(), layers, strict=True):
        line = replace(results[index].line, inner=layer.line)
        results[index] = Repaired(line, _noted(states[index].repairs, [*notes, *layer.repairs]))
    return results


def _noted(earlier: Sequence[Repair], notes: Sequence[Repair]) -> tuple[Repair, ...]:
    return tuple(dict.fromkeys([*earlier, *sorted(notes, key=lambda note: note[1:])]))


def refuse(base: FactBase, module: str, line: Line, detail: object) -> Refusal:
    if isinstance(detail, Term) and detail.name == "lacks":
        needed = base.catalogue.get(detail.args[0])
        menders = [other.name for other in base.catalogue.of_kind("repair") if needed.name in other.establishes]
        hint = f"; {' or '.join(menders)} would establish it" if menders else ""
        return Refusal(module, f"the line lacks {needed.title}{hint}")
    return Refusal(module, base.catalogue.get(module).say(detail, speller(base.score, line.part)))


def _edited(
    base: FactBase, line: Line, choice: Choice, edits: list[Term]
) -> tuple[Line, list[Repair], dict[Hairpin, int]]:
    """The line, what was done to it, and the hairpins sunk from it with the start of the one that each rides on."""
    module, spell = choice.module, speller(base.score, line.part)
    levels, notes = dict(line.levels), []
    dropped: set[Hairpin] = set()
    drawn: set[Hairpin] = set()
    sunk: dict[Hairpin, int] = {}
    for edit in edits:
        match edit:
            case Term("level", (int(time), str(level))) if level in base.lexicon.writable_levels:
                levels[time] = str(level)
            case Term("note", (int(time), detail)):
                notes.append(Repair(module.name, time, module.say(detail, spell)))
            case Term("drop", (old,)):
                dropped.add(_hairpin(old, choice))
            case Term("draw", (new,)):
                drawn.add(_hairpin(new, choice))
            case Term("sink", (inner, outer)):
                sunk[_hairpin(inner, choice)] = _hairpin(outer, choice).start
            case _:
                raise NotalogError(f"it derives the edit {render(edit)}, which is not possible", module.source.path)
    times = {*levels, *(time for hairpin in drawn for time in hairpin[:2])}
    events = line.events if times <= set(line.events) else tuple(sorted(times.union(line.events)))
    hairpins = (line.hairpins - dropped - sunk.keys()) | drawn
    return replace(line, events=events, levels=dict(sorted(levels.items())), hairpins=frozenset(hairpins)), notes, sunk


def _hairpin(term: object, choice: Choice) -> Hairpin:
    match term:
        case Term("", (int(start), int(end), "cresc" | "dim" as kind)) if 0 <= start < end <= MAX_TICKS:
            return Hairpin(start, end, str(kind))
    raise NotalogError(f"{render(term)} is no hairpin: write (Start, End, cresc or dim)", choice.module.source.path)


def _inner_layer(line: Line, sunk: dict[Hairpin, int]) -> Line:
    """A line of the sunk hairpins, with the level `outer` wherever a hairpin starts that they ride on."""
    earlier = list(line.layers())[1:]
    starts = sorted({*sunk.values(), *(time for layer in earlier for time in layer.levels)})
    hairpins = frozenset(sunk).union(*(layer.hairpins for layer in earlier))
    events = tuple(time for time in line.events if time >= starts[0])
    levels = dict.fromkeys(starts, "outer")
    return replace(line, id=f"{line.id}^", events=events, levels=levels, hairpins=hairpins, accents={}, inner=None)
