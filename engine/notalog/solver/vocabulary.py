"""The documented predicates, read from facts/vocabulary/."""

from functools import cache
from typing import NamedTuple

from notalog.resources import shipped, shipped_table


class Predicate(NamedTuple):
    name: str
    arguments: tuple[str, ...]
    summary: str
    group: str
    """`score` for what a facts file holds, `index` for what the compiler works out, else the deriving subject."""

    @property
    def signature(self) -> str:
        return f"{self.name}/{len(self.arguments)}"

    @property
    def extensible(self) -> bool:
        """Whether a rule that derives it adds to our facts, instead of having the name to itself."""
        return self.signature in shipped_table("reserved-names.toml")["predicates"]

    def __str__(self) -> str:
        return f"{self.name}({', '.join(self.arguments)})"


@cache
def vocabulary() -> dict[str, Predicate]:
    """Every predicate by `name/arity`."""
    predicates = []
    for path in sorted(shipped("facts", "vocabulary").glob("*.toml")):
        for pattern, summary in shipped_table("vocabulary", path.name).items():
            name, _, arguments = pattern.removesuffix(")").partition("(")
            predicates.append(Predicate(name, tuple(arguments.split(", ")), summary, path.stem))
    return {predicate.signature: predicate for predicate in predicates}
