"""The order in which chosen and default repairs run."""

from collections.abc import Sequence
from dataclasses import replace

from notalog.compiler import FactBase
from notalog.dynamics.scopes import is_fine, scopes_of
from notalog.errors import naming
from notalog.resources import shipped_table
from notalog.solver.chain import Choice, choose, in_order


def plan_chain(base: FactBase, modules: Sequence[str], *, defaults: bool = True) -> list[Choice]:
    """The chosen repairs in order, with the default ones ahead of any that has preconditions, and at the end."""
    chosen = [choose(text, base.catalogue, "repair") for text in modules]
    with naming(base.score.path):
        for choice in chosen:
            scopes_of(base, choice.place)
    chosen = in_order(chosen, base.catalogue, None if any(is_fine(each.place) for each in chosen) else base.score)
    chosen.sort(key=lambda choice: "yields_to" in choice.module.details)
    if not defaults:
        return chosen
    usual = [
        with_level_in_use(base, choose(text, base.catalogue))
        for text in shipped_table("dynamics", "defaults.toml")["chain"]
    ]
    chain: list[Choice] = []
    for choice in chosen:
        chain += [*usual, choice] if choice.module.requires and not _still_mended(chain) else [choice]
    return chain if _still_mended(chain) else chain + usual


def _still_mended(chain: Sequence[Choice]) -> bool:
    """Our own repairs keep the properties that they require."""
    return bool(chain and chain[-1].module.requires and chain[-1].module.subject != "user")


def with_level_in_use(base: FactBase, choice: Choice) -> Choice:
    """The choice with a level that has a synonym replaced by it."""
    return replace(choice, value=base.lexicon.synonyms.get(choice.value or "", choice.value))
