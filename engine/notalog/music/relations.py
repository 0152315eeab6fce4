"""Where each relation comes from, and working it out once."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from itertools import chain
from typing import Any

from notalog.compiler import FactBase
from notalog.compiler.joins import joins_of
from notalog.compiler.selection import Row, Wanted
from notalog.compiler.vocabulary import Predicate, vocabulary
from notalog.knowledge import consult
from notalog.music.views import View, views_of
from notalog.resources import shipped
from notalog.solver.catalogue import load_catalogue
from notalog.solver.modules import Module
from notalog.solver.terms import render

Rows = Iterable[Row]

_BY_PART: dict[str, Callable[[View], Rows]] = {}
_WHOLE: dict[str, Callable[[FactBase], Rows]] = {}


def by_part(relation: Callable[[View], Rows]) -> Callable[[View], Rows]:
    """A relation that is worked out for one part at a time, and only for the parts that a rule can use."""
    _BY_PART[relation.__name__] = relation
    return relation


def whole(relation: Callable[[FactBase], Rows]) -> Callable[[FactBase], Rows]:
    _WHOLE[relation.__name__] = relation
    return relation


def rows(base: FactBase, predicate: Predicate, wanted: Wanted) -> Sequence[Row]:
    name = predicate.name
    _import_theme(predicate.group)
    if name in _WHOLE:
        return base.once(predicate, lambda: list(_WHOLE[name](base)))
    if name not in _BY_PART:
        return base.once(predicate, lambda: _derived(base, predicate))
    keys = wanted.get(predicate.arguments.index("Part")) if "Part" in predicate.arguments else None
    views = (view for view in views_of(base) if keys is None or view.key in keys)
    return list(chain.from_iterable(part_rows(view, _BY_PART[name]) for view in views))


def part_rows(view: View, relation: Callable[[View], Rows]) -> Sequence[Any]:
    """For one relation to build on another."""
    return view.base.once((relation, view.key), lambda: list(relation(view)))


def named_rows(base: FactBase, signature: str) -> Sequence[Any]:
    return rows(base, vocabulary()[signature], {})


@cache
def _import_theme(group: str) -> None:
    if find_spec(f"notalog.{group}"):
        import_module(f"notalog.{group}")


@cache
def _deriving() -> dict[str, Module]:
    """A file of rules/music/ is named like its module."""
    names = (path.stem.replace("_", "-") for path in shipped("rules", "music").rglob("*.lp"))
    return {signature: module for module in map(load_catalogue().get, names) for signature in _offered_by(module)}


def _offered_by(module: Module) -> set[str]:
    return {head.signature for rule in joins_of(module.source).rules for head in rule.heads} & vocabulary().keys()


def _derived(base: FactBase, predicate: Predicate) -> list[Row]:
    atoms = consult(base, base.catalogue.program(_deriving()[predicate.signature]), [predicate.signature])
    return [tuple([term if type(term) is int else render(term) for term in row]) for row in atoms[predicate.name]]
