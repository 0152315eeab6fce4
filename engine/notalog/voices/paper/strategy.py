"""A choice of the parser's modules, completed with the defaults."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from notalog.compiler import FactBase
from notalog.errors import NotalogError, naming
from notalog.solver.chain import Choice, choose, exclude_each_other, spans
from notalog.solver.modules import Module
from notalog.voices.paper.words import conventions

KIND = "voice-strategy"
PROPERTY = "staff-property"
_ONE_OF_EACH = ("order", "sorting", "stems")


@dataclass(frozen=True)
class Wish:
    """An expansion of ambiguous rests that the user chose, and the ticks where it holds, by part."""

    shares: tuple[int, ...]
    spans: dict[str, tuple[int, int]]


@dataclass(frozen=True)
class Strategy:
    modules: tuple[Module, ...]
    selected: tuple[Module, ...] = ()
    """Those that the user named. A style among them is a demand on the staff."""
    wishes: tuple[Wish, ...] = ()

    def of_role(self, role: str) -> list[Module]:
        return [module for module in self.modules if role_of(module) == role]


def role_of(module: Module) -> str:
    return str(module.details.get("role", ""))


def complete(base: FactBase, names: Sequence[str]) -> Strategy:
    choices = [choose(name, base.catalogue, KIND) for name in names]
    selected = tuple(dict.fromkeys(choice.module for choice in choices))
    for index, one in enumerate(selected):
        for other in selected[:index]:
            _refuse_clash(other, one)
    taken = {role_of(module) for module in selected}
    defaults = (name for role, given in conventions()["defaults"].items() if role not in taken for name in given)
    wishes = tuple(_wish(base, choice) for choice in choices if choice.place or choice.value not in (None, "top"))
    return Strategy((*selected, *map(base.catalogue.get, defaults)), selected, wishes)


def _refuse_clash(one: Module, other: Module) -> None:
    if role_of(one) == role_of(other) and role_of(one) in _ONE_OF_EACH:
        reason = "they are two answers to the same question"
    elif exclude_each_other(one, other):
        reason = one.details.get("exclusion") or other.details.get("exclusion") or "they exclude each other"
    else:
        return
    raise NotalogError(f"{one.name} and {other.name} cannot be combined: {reason}. Keep one")


def _wish(base: FactBase, choice: Choice) -> Wish:
    if not choice.value:
        raise NotalogError(f"{choice.module.name} holds for the whole score and cannot be confined with @")
    if not re.fullmatch(r"[1-9]\d?(\+[1-9]\d?)*", choice.value):
        raise NotalogError(f"cannot read '{choice}'; give each rest's number of voices from the top, as in 1+2")
    with naming(base.score.path):
        return Wish(tuple(map(int, choice.value.split("+"))), spans(base.score, choice.place))
