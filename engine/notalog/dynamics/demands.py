"""Properties switched on or off, as after `--require` and `--forbid`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.solver.catalogue import Catalogue
from notalog.solver.modules import Module


class Demand(NamedTuple):
    module: Module
    value: str | None
    wanted: bool


def read_demands(
    catalogue: Catalogue, require: Sequence[str], forbid: Sequence[str], kinds: Sequence[str] = ("property",)
) -> list[Demand]:
    """Each entry is `NAME` or `NAME=VALUE`, or several with commas between them."""
    demands = []
    for entries, wanted in ((require, True), (forbid, False)):
        for entry in (entry for text in entries for entry in text.split(",")):
            name, _, value = (word.strip() for word in entry.partition("="))
            module = catalogue.get(name, *kinds)
            if value and not (has_value(module) or module.parameters):
                raise NotalogError(f"{module.name} takes no value")
            if value and has_value(module) and not re.fullmatch(r"0|[1-9][0-9]{0,8}", value):
                raise NotalogError(f"{module.name} is a whole number, not '{value}'")
            demands.append(Demand(module, value or None, wanted))
    for demand in demands:
        if demand.wanted and demand._replace(wanted=False) in demands:
            raise NotalogError(f"{demand.module.name} cannot be both required and forbidden; keep one of the two")
    return demands


def has_value(module: Module) -> bool:
    """Whether it is a property that is a number."""
    return "property_value/3" in module.source.predicates
