"""Which rows of each relation a program can use at all.

Loading a fact costs clingo a hundred times what it costs to leave it out here. So a rule may read a relation with a
row for every note, and pays only for those that fit its constants, its comparisons and the atoms before it. The
answer sets are the same as with every row loaded.
"""

import operator
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import Any

from notalog.compiler.joins import Argument, Atom, Rule, Value

Row = tuple[Value, ...]
Wanted = Mapping[int, Set[Value]]
"""By column, the only values that are of use."""
Fetch = Callable[[str, Wanted], Sequence[Row]]
"""At least the wanted rows of the relation with this signature."""
_Domains = dict[str, Set[Value]]

_HOLDS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class _Match:
    """The rows that an atom may match, and the values in each of their columns."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self._columns: dict[int, Set[Value]] = {}

    def column(self, index: int) -> Set[Value]:
        if index not in self._columns:
            self._columns[index] = set(map(operator.itemgetter(index), self.rows))
        return self._columns[index]


class _Bindings:
    """What each variable of a rule may be. A column is only gathered if a later atom asks for it."""

    def __init__(self) -> None:
        self._known: _Domains = {}
        self._pending: dict[str, list[Callable[[], Set[Value] | None]]] = defaultdict(list)

    def bind(self, atom: Atom, column: Callable[[int], Set[Value] | None]) -> None:
        for index, argument in enumerate(atom.arguments):
            if isinstance(argument, str):
                self._pending[argument].append(lambda index=index: column(index))  # type: ignore[misc]

    def of(self, argument: Argument) -> Set[Value] | None:
        if not isinstance(argument, str):
            return argument
        for column in self._pending.pop(argument, ()):
            if (values := column()) is not None:
                self._known[argument] = self._known[argument] & values if argument in self._known else values
        return self._known.get(argument)


class Selection:
    """For the `shown` predicates; None stands for everything that the rules derive or forbid."""

    def __init__(
        self, rules: Sequence[Rule], offered: Collection[str], fetch: Fetch, shown: Collection[str] | None = None
    ) -> None:
        self._offered, self._fetch = offered, fetch
        self._deriving: dict[str, list[tuple[Rule, Atom]]] = defaultdict(list)
        self._bindings: dict[int, _Bindings | None] = {}
        self._open: set[int] = set()
        self._columns: dict[tuple[str, int], Set[Value] | None] = {}
        self._joined: dict[int, list[tuple[str, Sequence[Row]]]] = {}
        self._matched: dict[str, list[Sequence[Row]]] = defaultdict(list)
        self._used: set[int] = set()
        for rule in rules:
            for head in rule.heads:
                self._deriving[head.signature].append((rule, head))
        for rule in rules:
            if shown is None or any(head.signature in shown for head in rule.heads):
                self._use(rule)

    @property
    def fruitless(self) -> bool:
        """Whether it is plain already that nothing shown can be derived."""
        return not self._used

    def rows(self, signature: str) -> Iterable[Row]:
        return dict.fromkeys(chain.from_iterable({id(rows): rows for rows in self._matched[signature]}.values()))

    def _use(self, rule: Rule) -> None:
        if id(rule) in self._used or not (bindings := self._analysed(rule)):
            return
        self._used.add(id(rule))
        others = (atom for atom in rule.others if atom.signature in self._offered)
        matched = [(atom.signature, self._matching(atom, rule, bindings)) for atom in others]
        for signature, rows in (*self._joined[id(rule)], *matched):
            self._matched[signature].append(rows)
        for atom in (*rule.joins, *rule.others):
            for each, _ in self._deriving.get(atom.signature, ()):
                self._use(each)

    def _analysed(self, rule: Rule) -> _Bindings | None:
        """None if the rule can never apply. A rule that depends on itself counts as unconstrained meanwhile."""
        if id(rule) in self._open:
            return _Bindings()
        if id(rule) not in self._bindings:
            self._open.add(id(rule))
            self._bindings[id(rule)] = self._analyse(rule)
            self._open.remove(id(rule))
        return self._bindings[id(rule)]

    def _analyse(self, rule: Rule) -> _Bindings | None:
        bindings, matched = _Bindings(), []
        for atom in rule.joins:
            derived = atom.signature in self._deriving
            if atom.signature in self._offered:
                match = _Match(self._matching(atom, rule, bindings))
                matched.append((atom.signature, match.rows))
                if not derived and not match.rows:
                    return None
                if not derived:
                    bindings.bind(atom, match.column)
            elif derived:
                if all(self._analysed(each) is None for each, _ in self._deriving[atom.signature]):
                    return None
                if any(self._rules_out(atom, index) for index in range(len(atom.arguments))):
                    return None
                bindings.bind(atom, lambda index, signature=atom.signature: self._column(signature, index))  # type: ignore[misc]
        self._joined[id(rule)] = matched
        return bindings

    def _rules_out(self, atom: Atom, index: int) -> bool:
        """Whether a derived predicate never has the constant that stands in this place."""
        constants = atom.arguments[index]
        values = self._column(atom.signature, index) if isinstance(constants, frozenset) else None
        return values is not None and values.isdisjoint(constants or ())

    def _column(self, signature: str, index: int) -> Set[Value] | None:
        """What a derived predicate may have in this place; None for anything."""
        if (signature, index) not in self._columns:
            self._columns[signature, index] = None
            applying = ((self._analysed(rule), head) for rule, head in self._deriving[signature])
            columns = [bindings.of(head.arguments[index]) for bindings, head in applying if bindings]
            if all(column is not None for column in columns):
                self._columns[signature, index] = set().union(*filter(None, columns))
        return self._columns[signature, index]

    def _matching(self, atom: Atom, rule: Rule, bindings: _Bindings) -> Sequence[Row]:
        columns = enumerate(map(bindings.of, atom.arguments))
        wanted = {index: values for index, values in columns if values is not None}
        if not all(wanted.values()):
            return []
        rows = self._fetch(atom.signature, wanted)
        places = {argument: index for index, argument in enumerate(atom.arguments) if isinstance(argument, str)}
        for left, sign, right in rule.comparisons:
            rows = _compared(rows, _HOLDS[sign], _side(left, places), _side(right, places))
        for index, values in sorted(wanted.items(), key=lambda entry: len(entry[1])):
            rows = [row for row in rows if row[index] in values]
        return rows


def _side(argument: Argument, places: Mapping[str, int]) -> int | Set[Value] | None:
    """A column, or constants."""
    return places.get(argument) if isinstance(argument, str) else argument


def _compared(
    rows: Sequence[Row],
    holds: Callable[[Any, Any], bool],
    left: int | Set[Value] | None,
    right: int | Set[Value] | None,
) -> Sequence[Row]:
    """clingo orders terms of all kinds, and Python does not: only numbers are told apart by size here."""
    if not isinstance(left, int) or right is None:
        return rows
    exact = holds in (operator.eq, operator.ne)
    if isinstance(right, int):
        if exact:
            return [row for row in rows if holds(row[left], row[right])]
        return [
            row
            for row in rows
            if type(one := row[left]) is str or type(other := row[right]) is str or holds(one, other)
        ]
    if len(right) > 1:
        return [row for row in rows if row[left] in right] if holds is operator.eq else rows
    [constant] = right
    if exact:
        return [row for row in rows if holds(row[left], constant)]
    return (
        [row for row in rows if type(one := row[left]) is str or holds(one, constant)]
        if type(constant) is int
        else rows
    )
