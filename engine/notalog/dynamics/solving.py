"""Running rules over lines."""

from collections.abc import Iterable, Sequence

from notalog.compiler.factbase import FactBase, read_by
from notalog.dynamics.line import LINE_PREDICATES, Line, line_facts
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.source import Source
from notalog.solver.terms import Atoms


def facts_on_lines(base: FactBase, rules: Sequence[Source], lines: Sequence[Line]) -> str:
    """What the rules read of the score and of these lines."""
    signatures = sorted(read_by(rules) & LINE_PREDICATES)
    own = "".join(
        f"#defined {signature}.\n{line_facts(lines, signature.partition('/')[0])}" for signature in signatures
    )
    return base.facts_for(rules) + own


def derive_on_lines(
    base: FactBase, modules: Iterable[Module | str], lines: Sequence[Line], show: Iterable[str], facts: str = ""
) -> Atoms:
    rules = base.catalogue.program(*modules)
    return derive(rules, facts_on_lines(base, rules, lines) + facts, show)
