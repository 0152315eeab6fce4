"""Mistakes that would make a user's rules find nothing without a word. They are told from the text alone."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from notalog.errors import NotalogError, nearest
from notalog.resources import shipped_table
from notalog.solver.outline import Atom, Statement, Value, Variable, outline
from notalog.solver.source import Source
from notalog.solver.terms import Name, Term, constant, quote
from notalog.solver.vocabulary import vocabulary

Offered = Mapping[str, Sequence[str]]
"""The predicates that rules may read, by `name/arity`, with the names of their arguments where they have any."""


def documented() -> Offered:
    return {signature: predicate.arguments for signature, predicate in vocabulary().items()}


def vet_rules(sources: Sequence[Source], offered: Offered) -> None:
    """Refuse a program that reads what nothing defines, or a value that its predicate never has."""
    outlines = {source: outline(source) for source in sources}
    declared = {signature for each in outlines.values() for signature in each.declared}
    constants = {name for each in outlines.values() for name in each.constants}
    heads: dict[str, list[Atom]] = defaultdict(list)
    for head in (head for each in outlines.values() for head in each.heads):
        heads[head.signature].append(head)
    # A predicate of the user's own may have any values, whatever the vocabulary means by its name.
    typed = {signature: arguments for signature, arguments in offered.items() if signature not in heads}
    for source, parsed in outlines.items():
        for atom in parsed.reads:
            if atom.signature in offered or atom.signature in declared:
                continue
            if atom.signature not in heads:
                raise NotalogError(unknown_predicate(atom.signature, offered, heads), source.path, atom.line)
            if not constants and (cause := _never_derived(atom, heads[atom.signature])):
                raise NotalogError(cause, source.path, atom.line)
        for statement in parsed.statements:
            for atom, argument, word, line in _words(statement, typed):
                if not (isinstance(word, Name) and word in constants) and (cause := _misquoted(atom, argument, word)):
                    raise NotalogError(cause, source.path, line)


def unknown_predicate(signature: str, offered: Offered, own: Iterable[str] = ()) -> str:
    """A message that offers the same name with other arguments, or else similar names."""
    forms: dict[str, list[str]] = defaultdict(list)
    for each, arguments in {**offered, **dict.fromkeys(own, ())}.items():
        name = each.rpartition("/")[0]
        forms[name].append(f"{name}({', '.join(arguments)})" if arguments else each)
    name = signature.rpartition("/")[0]
    near = [name] if name in forms else nearest(name, forms)[:2]
    if not near:
        return f"unknown predicate {signature}; `notalog query --list` shows those that there are"
    return f"unknown predicate {signature}; did you mean {' or '.join(form for each in near for form in forms[each])}?"


def derivable(sources: Sequence[Source], offered: Collection[str]) -> set[str]:
    """The predicates that can hold for some score. Those that only lead to each other cannot."""
    statements = [statement for source in sources for statement in outline(source).statements]
    possible = {*offered, *(signature for source in sources for signature in outline(source).declared)}
    while True:
        applying = (each for each in statements if all(atom.signature in possible for atom in each.premises))
        more = {head.signature for each in applying for head in each.heads} - possible
        if not more:
            return possible
        possible |= more


def written(word: str) -> str:
    return word if isinstance(word, Name) else quote(word)


def _never_derived(atom: Atom, heads: Sequence[Atom]) -> str | None:
    for place, word in enumerate(atom.args):
        if isinstance(word, str) and not any(_may_be(head.args[place], word) for head in heads):
            there = [written(each) for head in heads if isinstance(each := head.args[place], str)]
            near = nearest(written(word), there)
            hint = f"did you mean {near[0]}?" if near else f"if that is meant, write `#defined {atom.signature}.`"
            return f"no rule derives {atom.name} with {written(word)} as argument {place + 1}; {hint}"
    return None


def _may_be(value: Value, word: str) -> bool:
    return value is None or isinstance(value, Variable) or (value == word and type(value) is type(word))


def _words(statement: Statement, typed: Offered) -> Iterator[tuple[Atom, str, str, int]]:
    """Each constant or string that stands for a named argument, in its place or compared with its variable."""
    for atom in statement.reads:
        for argument, value in zip(typed.get(atom.signature, ()), atom.args, strict=False):
            if isinstance(value, str):
                yield atom, argument, value, atom.line
            # A variable that two atoms share may be compared with a value that only the other has.
            elif not isinstance(value, Term) and [each for each in statement.premises if value in each.args] == [atom]:
                yield from ((atom, argument, word, at) for each, word, at in statement.compared if each == value)


def _misquoted(atom: Atom, argument: str, word: str) -> str | None:
    table, names = shipped_table("module_kinds.toml"), {argument, f"{atom.name}.{argument}"}
    if isinstance(word, Name) and names.intersection(table["strings"]):
        return f"the {argument} of {atom.name} is a string: write {quote(word)}, not {word}"
    if not isinstance(word, Name) and names.intersection(table["constants"]) and constant(word) == word:
        return f"the {argument} of {atom.name} takes no quotes: write {word}, not {quote(word)}"
    return None
