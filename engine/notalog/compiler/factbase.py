"""The facts of one score, each predicate compiled when a rule first reads it."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

from notalog.compiler.index import INDEX
from notalog.compiler.lexicon import Lexicon, load_lexicon
from notalog.compiler.timeline import Timelines
from notalog.compiler.vocabulary import vocabulary
from notalog.compiler.written import WRITTEN
from notalog.score import Score
from notalog.score.bounds import check_ticks
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.catalogue import Catalogue, load_catalogue
from notalog.solver.source import Source

T = TypeVar("T")


class FactBase:
    """A score with its settings, and whatever has been worked out about it so far."""

    def __init__(self, score: Score, settings: Settings = DEFAULT_SETTINGS) -> None:
        check_ticks(score, max(score.end, score.resolution))
        self.score = score
        self.settings = settings
        self._known: dict[Hashable, Any] = {}

    @cached_property
    def catalogue(self) -> Catalogue:
        return load_catalogue(self.settings.rules)

    @cached_property
    def lexicon(self) -> Lexicon:
        return load_lexicon(self.settings)

    @cached_property
    def timelines(self) -> Timelines:
        return Timelines(self.score, self.lexicon)

    def once(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Share a result among the subjects that work on this score."""
        if key not in self._known:
            self._known[key] = compute()
        result: T = self._known[key]
        return result

    def facts(self, name: str) -> str:
        """All facts of one predicate of the `score` or `index` vocabulary, one a line."""
        return self.once(name, lambda: "".join(f"{name}({row}).\n" for row in dict.fromkeys(self._rows(name))))

    def facts_for(self, rules: Sequence[Source]) -> str:
        """The `score` and `index` facts that these rules read, and no others."""
        known = vocabulary()
        read = [known[signature] for signature in sorted(read_by(rules) & known.keys())]
        compiled = (each for each in read if each.group in ("score", "index"))
        return "".join(f"#defined {each.signature}.\n{self.facts(each.name)}" for each in compiled)

    def _rows(self, name: str) -> Iterable[str]:
        return WRITTEN[name](self.score) if name in WRITTEN else INDEX[name](self.timelines)


def read_by(rules: Sequence[Source]) -> set[str]:
    return {signature for source in rules for signature in source.predicates}


def written_facts(score: Score) -> str:
    base = FactBase(score)
    written = (each for each in vocabulary().values() if each.group == "score")
    return "\n".join(f"% {each}\n{facts}" for each in written if (facts := base.facts(each.name)))
