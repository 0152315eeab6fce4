"""From scores to differences: align, ask the rules, and put their answers in words."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from notalog.compare.items import Item
from notalog.compare.lines import Line, align_lines
from notalog.compare.overview import all_items, overview_facts
from notalog.compare.parts import Match, match_parts
from notalog.compare.results import Comparison, Difference, Extent, kinds_named
from notalog.compare.runs import Entry, entries
from notalog.compare.stating import Statement
from notalog.compare.wording import Speller, end_passage, place_in_a, spell_plain
from notalog.errors import NotalogError
from notalog.score import Place, Score, place_of
from notalog.solver.catalogue import load_catalogue
from notalog.solver.solve import derive
from notalog.solver.terms import Term
from notalog.sources import ScoreSource, ScoreSources, as_score, each_source

_OVERVIEW = "compare-overview"
_DETAILS = ("compare-pairs", "compare-notes", "compare-marks", "compare-form", "compare-looks")
_MOST_TICKS = 2**28
_NOWHERE = Extent((), 0, 0, frozenset())


def compare(
    a: ScoreSource,
    b: ScoreSources,
    *more: ScoreSource,
    only: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    parts: bool | None = None,
    movement: int | None = None,
) -> Comparison:
    """What differs between the score `a` and another version of it, or its part files, in the order of `a`.

    `only` and `ignore` name kinds or groups of kinds. `parts` says whether the others are part files, so that parts
    without a file are no difference; by default they are if there are several, or if one has one part of three or more.
    """
    only, ignore = kinds_named(only), kinds_named(ignore)
    score, others = as_score(a, movement), [as_score(each, movement) for each in (*each_source(b), *more)]
    if not others:
        raise NotalogError("there is nothing to compare the score with", score.path)
    if parts is None:
        parts = len(others) > 1 or len(others[0].parts) == 1 < len(score.parts) - 1
    found, remarks = _differences(score, others, parts)
    # That nothing could be compared is never filtered out: silence would say that the scores agree.
    wanted = (each for each in found if each.kind == "unrelated" or each.kind in (only or {each.kind}) - ignore)
    return Comparison(score, others, _across_parts(score, wanted), remarks)


def _differences(score: Score, others: list[Score], extracted: bool) -> tuple[list[Difference], list[str]]:
    catalogue, resolution = load_catalogue(), _resolution([score, *others])
    matches = match_parts(score, others, extracted)
    lines = [Line(match, score, others[match.version], resolution) for match in matches if match.a and match.b]
    for version in range(len(others)):
        align_lines([line for line in lines if line.match.version == version])
    facts = "\n".join(overview_facts(score, others, matches, lines, extracted))
    overview = derive(catalogue.program(_OVERVIEW), facts, ["unrelated/1", "aside/2", "whole/3", "remark/2"])

    def spell(term: object) -> str:
        if isinstance(term, Term) and term.name == "part":
            return " and ".join(part.label for part in matches[term.args[0]].a or matches[term.args[0]].b)
        return spell_plain(term)

    say = catalogue.get(_OVERVIEW).say
    found = [
        _said_once(score, matches, lines, subject, kind, say(message, spell))
        for subject, kind, message in sorted(overview["whole"], key=repr)
    ]
    remarks = list(dict.fromkeys(say(message, spell) for _, message in sorted(overview["remark"], key=repr)))
    aside = [{family for each, family in overview["aside"] if each == version} for version in range(len(others))]
    statement = Statement(
        [line for line in lines if (line.match.version,) not in overview["unrelated"]], aside, extracted
    )
    if statement.items:
        atoms = derive(catalogue.program(*_DETAILS), statement.text, ["difference/3", "run/4", "with/2", "at_end/1"])
        messages = {name: text for module in _DETAILS for name, text in catalogue.get(module).messages.items()}
        say = replace(catalogue.get(_DETAILS[0]), messages=messages).say
        found += (_worded(entry, statement, say) for entry in entries(statement, atoms))
    return found, remarks


def _resolution(scores: Sequence[Score]) -> int:
    """Ticks that serve all the scores exactly, if the solver's integers can hold them."""
    wholes = 1 + sum(score.end // score.resolution + 1 for score in scores)
    return min(math.lcm(*(score.resolution for score in scores)), max(1, _MOST_TICKS // wholes))


def _said_once(
    score: Score, matches: list[Match], lines: list[Line], subject: Term, kind: str, message: str
) -> Difference:
    version, parts, extents = subject.args[0], [], (_NOWHERE, _NOWHERE)
    if subject.name == "match":
        match = matches[subject.args[0]]
        version, parts = match.version, match.a
        ours, theirs = (Extent(tuple(part.id for part in each), 0, 1, frozenset()) for each in (match.a, match.b))
        extents = ours, theirs
    elif subject.name == "family":
        _, side, family = subject.args
        own = (line for line in lines if line.match.version == version)
        items = ((line, item) for line in own for item in all_items(line, side == "b") if item.family == family)
        line, item = min(items, key=lambda found: found[1].passage)
        return _placed(Entry(line, kind, message, [item], [item], list(item.on)))
    first = [*parts, *score.parts][:1]
    place = place_of(score, first[0], 0) if first else Place("", "", "1", Fraction(1), Fraction(0))
    return Difference(str(kind), place, message, place.bar, tuple(part.id for part in parts), version, extents)


def _worded(entry: Entry, statement: Statement, say: Callable[[object, Speller], str]) -> Difference:
    difference = _placed(entry)
    return replace(difference, message=say(entry.message, Speller(entry, statement.items, difference.place)))


def _placed(entry: Entry) -> Difference:
    line, first = entry.line, entry.items[0]
    passage, time = (end_passage(line, first), first.until) if entry.at_end else (first.passage, first.time)
    if entry.at_end and time >= line.passages[passage].end:
        passage, time = first.passage, first.time
    place = place_in_a(line, passage, time, first)
    final = line.passages[max(passage, *_reached(line, entry.items))]
    last_bar = (final.cells[0] or final.at[:1])[-1].label
    ours, theirs = _extents(entry)
    return Difference(
        str(entry.kind), place, str(entry.message), last_bar, (place.part,), line.match.version, (ours, theirs)
    )


def _reached(line: Line, items: list[Item]) -> list[int]:
    """The passages in which these stand, and in which their curves and lines end."""
    spans = (item for item in items if item.end and not item.note and item.family != "rest")
    return [*(item.passage for item in items), *(end_passage(line, item) for item in spans)]


def _extents(entry: Entry) -> Iterator[Extent]:
    line = entry.line
    passages = _reached(line, entry.marked)
    first, last = line.passages[min(passages)], line.passages[max(passages)]
    for number, side in enumerate(line.sides):
        own = [item for item in entry.marked if item.side == number]
        if entry.kind == "bar":
            own += [item for each in own for item in line.passages[each.passage].items(number)]
        ids = {item.id for item in (*own, *entry.heads) if item.side == number and item.id}
        ids |= {f"{head.id}-{item.family}" for item in own if item.to for head in item.on}
        end = (last.cells[number] or [last.at[number]])[-1].end
        yield Extent(tuple(part.id for part in side.parts), first.at[number].start, end, frozenset(ids))


def _across_parts(score: Score, differences: Iterable[Difference]) -> list[Difference]:
    """What concerns the whole system is said once for all parts that show it. Others are said once for each part."""
    order = {part.id: index for index, part in enumerate(score.parts)}
    common = kinds_named("form") - {"part"} | {"transposition", "tempo"}
    found: dict[object, Difference] = {}
    for each in sorted(differences, key=lambda each: (each.version, each.place.onset, order.get(each.place.part, 0))):
        key = each.version, each.kind, each.place.onset, each.message, each.kind in common or each.place.part
        first = found.setdefault(key, each)
        ours, theirs = (x._replace(ids=x.ids | y.ids) for x, y in zip(first.extents, each.extents, strict=True))
        found[key] = replace(first, parts=tuple(dict.fromkeys(first.parts + each.parts)), extents=(ours, theirs))
    return list(found.values())
