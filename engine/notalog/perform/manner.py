"""The chosen manner of playing, and how rules/perform/ is asked under it."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from notalog.resources import shipped_table
from notalog.score.accents import without_accents
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.catalogue import load_catalogue
from notalog.solver.chain import Choice
from notalog.solver.solve import derive
from notalog.solver.terms import Atoms, fact

Row = tuple[Any, ...]
"""A predicate and its arguments."""
Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Manner:
    choices: tuple[Choice, ...] = ()
    settings: Settings = DEFAULT_SETTINGS

    def derive(self, library: str, rows: Iterable[Row], shown: Iterable[str]) -> Atoms:
        rules = load_catalogue(self.settings.rules).program(library, *(choice.module for choice in self.choices))
        facts = [*(fact(*row) for row in rows), *(choice.parameter_facts() for choice in self.choices)]
        return derive(rules, "".join(facts), shown)

    def decide(
        self, library: str, described: Mapping[Key, tuple[Row, ...]], data: Iterable[Row], shown: Iterable[str]
    ) -> dict[Key, Atoms]:
        """What the rules say of each. Those described alike are one case, whose number is the first argument."""
        if not described:
            return {}
        cases = {rows: number for number, rows in enumerate(dict.fromkeys(described.values()))}
        facts = [(name, number, *rest) for rows, number in cases.items() for name, *rest in rows]
        answers: list[Atoms] = [defaultdict(list) for _ in cases]
        for name, found in self.derive(library, [*data, *facts], shown).items():
            for number, *rest in found:
                answers[number][name].append(tuple(rest))
        return {key: answers[cases[rows]] for key, rows in described.items()}


USUAL_MANNER = Manner()


@lru_cache(maxsize=4096)
def bare(text: str) -> str:
    """The start of a text without case and accents, as facts/perform/words.toml expects it."""
    return " ".join(without_accents(text[:200].casefold()).split())


@lru_cache(maxsize=4096)
def meaning_in(table: str, text: str) -> str | None:
    """The first entry of this table of words that fits."""
    patterns: dict[str, str] = shipped_table("perform", "words.toml")[table]
    return next((name for name, pattern in patterns.items() if re.search(pattern, bare(text))), None)
