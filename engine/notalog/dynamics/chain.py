"""The order in which chosen and default repairs run."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from notalog.compiler import FactBase
from notalog.dynamics.scopes import is_fine, scopes_of
from notalog.errors import naming
from notalog.form import form_of
from notalog.resources import shipped_table
from notalog.solver.chain import Choice, choose, in_order
from notalog.solver.terms import fact

Landings = tuple[tuple[int, int], ...]

_TAKING_OVER = "take-over-level"


@dataclass(frozen=True)
class _AtLandings(Choice):
    landings: Landings = ()

    def parameter_facts(self, levels: Collection[str] = ()) -> str:
        return "".join(fact("first_landing", *each) for each in self.landings)


def landings_of(base: FactBase) -> Landings:
    return tuple(form_of(base).first_landings())


def plan_chain(
    base: FactBase, modules: Sequence[str], *, defaults: bool = True, landings: Landings | None = None
) -> list[Choice]:
    """The chosen repairs in order, and the default ones ahead of the first that has preconditions, or at the end.

    `landings` are those of the order of play, if that is not the usual one.
    """
    landings = landings_of(base) if landings is None else landings
    chosen = [choose(text, base.catalogue, "repair") for text in modules]
    with naming(base.score.path):
        for choice in chosen:
            scopes_of(base, choice.place)
    chosen = in_order(chosen, base.catalogue, None if any(is_fine(each.place) for each in chosen) else base.score)
    chosen.sort(key=lambda choice: "yields_to" in choice.module.details)
    chosen = [
        _AtLandings(each.module, None, each.place, landings) if each.module.name == _TAKING_OVER else each
        for each in chosen
    ]
    if not defaults:
        return chosen
    usual = [*opening_chain(base, landings), *_default_chain(base)[1:]]
    # Levels are taken over before a chosen repair can copy the wrong one, and again once there is a first level.
    chain = opening_chain(base, landings)[1:] if chosen and not chosen[0].module.requires else []
    mended = False
    for choice in chosen:
        if choice.module.requires and not mended:
            chain += usual
            mended = True
        chain.append(choice)
        # Our own repairs keep the properties that the default ones establish.
        mended &= choice.module.subject != "user"
    return chain if mended else chain + usual


def opening_chain(base: FactBase, landings: Landings) -> list[Choice]:
    """The default repairs that give a level to the start, and to each landing."""
    taking_over = [_AtLandings(base.catalogue.get(_TAKING_OVER), landings=landings)] if landings else []
    return [_default_chain(base)[0], *taking_over]


def _default_chain(base: FactBase) -> list[Choice]:
    names = shipped_table("dynamics", "defaults.toml")["chain"]
    return [with_level_in_use(base, choose(name, base.catalogue)) for name in names]


def with_level_in_use(base: FactBase, choice: Choice) -> Choice:
    """The choice with a level that has a synonym replaced by it."""
    return replace(choice, value=base.lexicon.synonyms.get(choice.value or "", choice.value))
