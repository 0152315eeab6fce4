"""From the text of a file of facts to atoms that fit the vocabulary. It may hold ranges and rules."""

import re
import warnings

from notalog import limits
from notalog.compiler.vocabulary import FACTS_VERSION, vocabulary
from notalog.errors import NotalogError, unknown
from notalog.solver.solve import RuleWarning, Solver
from notalog.solver.source import Source
from notalog.solver.terms import Atoms, Name, Term, fact

_COUNTS = {"Time", "Onset", "Duration", "Start", "End", "Ticks", "Staff", "Bar", "Number", "Beats", "Dots", "Times"}
_COUNTS |= {"Pass", "Strokes", "Depth", "Notes", "Percent", "String", "Fret", "Degree", "Bars", "Channel"}
_POSITIVE = {"Unit", "Staves", "Resolution", "Rate", "Actual", "Version"}
_SIGNED = {"Alter", "Octave", "Fifths", "Steps", "Millicents", "Midi", "Height", "X", "StaffLine", "Normal", "Program"}
_SIGNED |= {"Octaves", "Until", "RootAlter", "BassAlter"}
_CHOICES = {"Step": tuple("abcdefg"), "Way": ("cresc", "dim")}
_LARGEST = {
    "Staff": limits.MAX_STAVES,
    "Staves": limits.MAX_STAVES,
    "Dots": limits.MAX_DOTS,
    "Octave": 12,
    "Octaves": 12,
    "Strokes": 8,
    "Percent": 100,
    "Midi": 320,
    "Height": 100,
    "X": 10**8,
    "Millicents": 12_000_000,
}
# A long file gets more time, at a rate that any machine manages.
_FACTS_IN_A_SECOND = 20_000
# Rules, ranges, pools, directives and arithmetic: all but atoms whose only minus signs are those of numbers.
_BEYOND_PLAIN_FACTS = re.compile(r"[^\w\s(),.-]|\.\.|(?<![(,])-|-(?!\d)")


def looks_like_facts(opening: str) -> bool:
    return bool(re.match(r"%|#const|[a-z]\w*\s*\(", opening))


def atoms_of(text: str, *, trusted: bool) -> Atoms:
    """The one answer set, with ids and texts as plain strings and the constant `open` as None."""
    source = Source(text).vetted()
    if not trusted:
        _refuse_the_boundless(source)
    with warnings.catch_warnings():
        # clingo only remarks on a fact such as note(a-1, ...), and drops it.
        warnings.filterwarnings("error", ".*operation undefined", RuleWarning)
        try:
            models = list(Solver([source]).models(2))
        except RuleWarning as remark:
            raise NotalogError(f"{remark}; put an id like this in quotes") from None
    if len(models) != 1:
        raise NotalogError(f"a file of facts must have one answer set; this has {'several' if models else 'none'}")
    _check_version(models[0])
    return _validated(models[0])


def _refuse_the_boundless(source: Source) -> None:
    if source.code.count(".") > limits.MAX_FACTS:
        raise NotalogError(f"the file has more than the limit of {limits.MAX_FACTS:,} facts")
    if match := re.search(r"0(?<!\w0)[xob]\w+", source.code):
        raise NotalogError(f"write {match[0][:20]} as a decimal number")
    depth = 0
    for bracket in re.findall(r"[()]", source.code):
        depth += 1 if bracket == "(" else -1
        if depth > limits.MAX_FACT_DEPTH:
            raise NotalogError(f"its terms are nested deeper than the limit of {limits.MAX_FACT_DEPTH}")
    if _BEYOND_PLAIN_FACTS.search(source.code):
        from notalog.solver.trial import objection_to

        seconds = limits.MAX_GROUNDING_SECONDS + source.code.count(").") // _FACTS_IN_A_SECOND
        if objection := objection_to(source.text, seconds, limits.MAX_GROUNDING_BYTES, limits.MAX_FACTS):
            raise NotalogError(objection)


def _check_version(atoms: Atoms) -> None:
    for version in atoms.get("facts_version", ()):
        if version not in [(known,) for known in range(1, FACTS_VERSION + 1)]:
            given = fact("facts_version", *version)[:-1]
            raise NotalogError(f"{given} needs a newer notalog; this one reads up to version {FACTS_VERSION}")


def _validated(atoms: Atoms) -> Atoms:
    written = {each.name: each for each in vocabulary().values() if each.group == "score"}
    # `facts --derived` prints these too. They are worked out anew from the written ones.
    derived = {each.name for each in vocabulary().values()} - written.keys() if "facts_version" in atoms else set()
    for name, rows in atoms.items():
        if name in derived:
            continue
        if name not in written:
            raise unknown("predicate", name, written, "`notalog explain vocabulary` lists them")
        kinds = written[name].arguments
        for index, row in enumerate(rows):
            try:
                rows[index] = tuple(_argument(kind, value) for kind, value in zip(kinds, row, strict=True))
            except ValueError as error:
                reason = error if len(row) == len(kinds) else f"it takes {len(kinds)} arguments"
                raise NotalogError(f"{fact(name, *row)[:-1]:.200} does not fit {written[name]}: {reason}") from None
    return atoms


def _argument(kind: str, value: object) -> object:
    if isinstance(value, Name) and value == "open" and kind in ("Stop", "From", "To"):
        return None
    if kind in _COUNTS or kind in _POSITIVE or kind in _SIGNED or kind == "Stop":
        least = 1 if kind in _POSITIVE else None if kind in _SIGNED else 0
        if not isinstance(value, int) or (least is not None and value < least):
            raise ValueError(f"{kind} is a whole number" + ("" if least is None else f", at least {least}"))
        if abs(value) > _LARGEST.get(kind, abs(value)):
            raise ValueError(f"the limit of {kind} is {_LARGEST[kind]}")
        return value
    if isinstance(value, Term) or value not in _CHOICES.get(kind, (value,)):
        raise ValueError(f"{kind} is {' or '.join(_CHOICES.get(kind, ('a string or a name',)))}")
    return str(value)
