"""Running the parser's rules, and turning what they derive into remarks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from notalog.compiler import FactBase
from notalog.compiler.factbase import read_by
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.terms import Atoms, Name, Term, fact
from notalog.voices.model import Remark
from notalog.voices.paper.encoding import Encoding
from notalog.voices.paper.layers import layers_of
from notalog.voices.paper.positions import Strand, crowded_at, strand_of
from notalog.voices.paper.strategy import KIND, PROPERTY, Strategy, role_of
from notalog.voices.paper.style_facts import style_facts
from notalog.voices.paper.words import conventions, voice_name

REMARKS = ("remark/4", "expansion/2")
_HEADS_AT_ONCE = 20_000


def strands_of(base: FactBase, strategy: Strategy) -> tuple[list[Strand], dict[Strand, list[Remark]]]:
    """The filtered staves that the rules can be given, and remarks on whatever they cannot."""
    filters = tuple(strategy.of_role("filter"))
    return base.once((strands_of, filters), lambda: _screened([strand_of(each) for each in layers_of(base, strategy)]))


def _screened(strands: list[Strand]) -> tuple[list[Strand], dict[Strand, list[Remark]]]:
    limit = conventions()["max_voices"]
    readable = []
    remarks: dict[Strand, list[Remark]] = {strand: [] for strand in strands}
    for strand in strands:
        for time, declaration in list(strand.declarations.items()):
            if len(declaration.voices) > min(limit, len(set(declaration.voices))):
                cause = f"the declaration names a voice twice, or more than {limit}; it is ignored"
                remarks[strand].append(Remark("error", "declaration-repeats", time, cause))
                del strand.declarations[time]
        if not strand.heads:
            cause = "these grace notes have no note to go with, and are in no voice"
            ids = tuple(grace.id for grace in strand.graces)
            remarks[strand].append(Remark("warning", "left-out", strand.graces[0].onset, cause, ids))
        elif (crowded := crowded_at(strand, limit)) is not None:
            cause = f"more than {limit} heads sound at once, so the staff is not read"
            remarks[strand].append(Remark("error", "too-many-voices", crowded, cause))
        else:
            readable.append(strand)
    return readable, remarks


def batches(strands: Sequence[Strand]) -> Iterator[list[Strand]]:
    """Enough strands to be worth a start of the solver, and no more, which bounds its memory. A staff stays whole."""
    batch: list[Strand] = []
    size = 0
    for _, layers in groupby(strands, key=lambda strand: strand.layer.key):
        for strand in layers:
            batch.append(strand)
            size += len(strand.heads)
        if size >= _HEADS_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def solve(
    base: FactBase,
    strategy: Strategy,
    encoding: Encoding,
    show: Sequence[str],
    more: Sequence[Module | str] = (),
    carried: str = "",
) -> Atoms:
    modules = [module for module in strategy.modules if role_of(module) != "filter"]
    selected = "".join(fact("selected", Name(module.name)) for module in strategy.selected)
    program = base.catalogue.program("staff-assignment", *modules, *more)
    facts = (
        fact("max_voices", conventions()["max_voices"])
        + selected
        + carried
        + encoding.facts
        + style_facts(encoding, read_by(program))
    )
    return derive(program, facts, show)


def expansions_in(atoms: Atoms) -> dict[int, list[tuple[int, ...]]]:
    """By position, every way to give the rests their numbers of voices, the default first."""
    found = defaultdict(list)
    for position, term in atoms["expansion"]:
        shares: tuple[int, ...] = ()
        while isinstance(term, Term):
            term, shares = term.args[0], (term.args[1], *shares)
        found[position].append(shares)
    return {position: sorted(each, reverse=True) for position, each in found.items()}


def remarks_in(
    base: FactBase, encoding: Encoding, atoms: Atoms, informative: bool = True
) -> Iterator[tuple[Strand, Remark]]:
    speakers = base.once(_speakers, lambda: _speakers(base))
    expansions = expansions_in(atoms)
    rows = (row for row in atoms["remark"] if informative or row[0] != "info")
    for severity, position, detail, head in sorted(rows, key=lambda row: (row[1], str(row))):
        strand, time = encoding.place(position)

        def spell(value: Any, position: int = position) -> str:
            if value == "expansions":
                return (
                    " or ".join("+".join(map(str, shares)) for shares in expansions.get(position, ()))
                    or "too many to list"
                )
            return voice_name(value.args[0]) if isinstance(value, Term) else str(value)

        name = detail.name if isinstance(detail, Term) else str(detail)
        message = speakers.get(name, base.catalogue.get("staff-input")).say(detail, spell)
        ids = _ids_at(strand, time) if head == "none" else (encoding.head(head).symbols[0].id,)
        yield strand, Remark(str(severity), name.replace("_", "-"), time, message, ids)


def _speakers(base: FactBase) -> dict[str, Module]:
    """The module that words each kind of remark. Other subjects' headers are left unparsed."""
    modules = base.catalogue.of_kind(KIND, PROPERTY)
    for module in modules:
        modules += (each for each in map(base.catalogue.get, module.imports) if each not in modules)
    return {name: module for module in modules for name in module.messages}


def _ids_at(strand: Strand, time: int) -> tuple[str, ...]:
    return tuple(dict.fromkeys(head.symbols[0].id for head in strand.heads_at(time)))
