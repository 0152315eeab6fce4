"""The questions that hairpins raise. Each different passage is played under each reading that the rules offer."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.dynamics import Hairpin, Line
from notalog.dynamics.analysis import analyse_repaired
from notalog.dynamics.measures import plan_measures
from notalog.dynamics.repairs import Repaired, apply_repair
from notalog.dynamics.scopes import name_of_place
from notalog.dynamics.solving import derive_on_lines
from notalog.interpret.question import ASKED, Question, asked, modules_of
from notalog.perform.curve import Curve, curve_of
from notalog.perform.loudness import Loudness
from notalog.solver.chain import choose
from notalog.solver.terms import Term, fact


class _Passage(NamedTuple):
    """The hairpins under one level of a line, up to the next level."""

    line: Line
    start: int
    end: int
    hairpins: Sequence[Hairpin]
    earlier: int
    """The last tick at which a hairpin before them starts."""
    later: int
    """The first at which one after them does."""


def hairpin_questions(base: FactBase, lines: Sequence[Line], loudness: Loudness) -> Iterator[Question]:
    """Of lines in which no hairpins overlap."""
    figures, passages, facts = _figures(base, lines)
    if not figures:
        return
    offers = defaultdict(list)
    for name, reading, _ in derive_on_lines(base, ["hairpin-offers"], [*figures], ["offer/3"], facts)["offer"]:
        offers[reading].append(name)
    curves = _curves(base, {figure.id: figure for figure in figures}, offers, loudness)
    offered = [figure for figure in figures if len(curves[figure.id]) > 1]
    for figure in offered:
        facts += "".join(_measured(base, figure, figures[figure], curves[figure.id]))
    module = base.catalogue.get("ask-hairpins", "library")
    atoms = derive_on_lines(base, [module], offered, ASKED, facts)
    spell = speller(base.score, lines[0].part)
    for each in asked(atoms, module, lambda term: _in_levels(base, term, loudness) or spell(term)):
        for passage in passages[each.key]:
            line, start, readings = passage.line, passage.hairpins[0].start, each.at(_place(base, passage))
            yield Question(
                "dynamics", (line.part,), start, passage.end, each.text, readings, each.weight, 0, line.staff
            )


def _figures(base: FactBase, lines: Sequence[Line]) -> tuple[dict[Line, list[int]], dict[str, list[_Passage]], str]:
    """The different passages as lines from time 0, with their notes' onsets; where each stands; which are nested."""
    figures: dict[Line, list[int]] = {}
    names: dict[Hashable, str] = {}
    passages = defaultdict(list)
    nested = ""
    for line in lines:
        onsets = sorted(set(base.timelines.by_part[line.part.id].onsets).intersection(line.events))
        inner = sorted(hairpin.start for hairpin in line.inner.hairpins) if line.inner else []
        for passage in _passages(line):
            start, end = passage.start, passage.end
            levels = {time - start: line.levels[time] for time in (start, end) if time in line.levels}
            hairpins = frozenset(Hairpin(first - start, last - start, kind) for first, last, kind in passage.hairpins)
            struck = [time - start for time in onsets[bisect_left(onsets, start) : bisect_left(onsets, end)]]
            riders = bisect_left(inner, start) < bisect_left(inner, end)
            if (key := (*levels.items(), hairpins, *struck, riders)) not in names:
                names[key] = name = str(len(names))
                events = line.events[bisect_left(line.events, start) : bisect_right(line.events, end)]
                figures[Line(name, line.part, tuple(time - start for time in events), levels, hairpins)] = struck
                nested += fact("nested", name) * riders
            passages[names[key]].append(passage)
    return figures, passages, nested


def _passages(line: Line) -> Iterator[_Passage]:
    hairpins = sorted(line.hairpins)
    starts = [-1, *(hairpin.start for hairpin in hairpins), line.part.end + 1]
    for start, end in pairwise([*sorted(line.levels), max(line.part.end, line.events[-1])]):
        first, stop = bisect_left(hairpins, (start,)), bisect_left(hairpins, (end,))
        # A lone hairpin that ends on a level has nothing to offer, and most are like that.
        if stop - first > 1 or (stop > first and hairpins[first].end not in line.levels):
            yield _Passage(line, start, end, hairpins[first:stop], starts[first], starts[stop + 1])


def _curves(
    base: FactBase, figures: dict[str, Line], offers: dict[Term, list[str]], loudness: Loudness
) -> dict[str, dict[Term, Curve]]:
    keys, states = [], []
    for number, (reading, names) in enumerate(offers.items()):
        own = [Repaired(replace(figures[name], id=f"{name}#{number}")) for name in names]
        states += apply_repair(base, own, choose(modules_of(reading)[0], base.catalogue))
        keys += [(name, reading) for name in names]
    curves: dict[str, dict[Term, Curve]] = defaultdict(dict)
    for (name, reading), analysis in zip(keys, analyse_repaired(base, states, plan_measures(base, ())), strict=True):
        if not analysis.refusal:
            curves[name][reading] = curve_of(analysis, loudness)
    return curves


def _measured(base: FactBase, figure: Line, struck: list[int], curves: dict[Term, Curve]) -> Iterator[str]:
    bar = base.score.resolution
    lengths = [min(later - time, bar) for time, later in pairwise([*struck, figure.events[-1]])]
    played = {reading: [curve.at(time) for time in struck] for reading, curve in curves.items()}
    for reading, curve in curves.items():
        ends = [curve.swells[0].first, *(swell.last for swell in curve.swells)]
        yield fact("sounds", figure.id, reading, ends[0], min(ends), max(ends), ends[-1])
    for one, other in permutations(curves, 2):
        gaps = [abs(first - second) for first, second in zip(played[one], played[other], strict=True)]
        area = sum(gap * length for gap, length in zip(gaps, lengths, strict=True)) * 4 / bar
        yield fact("apart", figure.id, one, other, round(max(gaps, default=0)), round(area))


def _place(base: FactBase, passage: _Passage) -> str:
    """It reaches the note after the last hairpin, on which a level may return."""
    line, last = passage.line, passage.hairpins[-1]
    following = line.events[bisect_left(line.events, last.end) :][:2]
    until = max([last.start, *(time for time in following if time < passage.end or time not in line.levels)])
    return name_of_place(base.score, line, passage.hairpins[0].start, until, (passage.earlier + 1, passage.later))


def _in_levels(base: FactBase, term: object, loudness: Loudness) -> str | None:
    """`loud(Value, First)` as the nearest level, or as a shade of the first if that is the nearest."""
    match term:
        case Term("loud", (int(value), int(first))):
            exact = [level for level, each in loudness.levels.items() if each == value]
            scale = exact or [level for level in base.lexicon.scale if level in loudness.levels] or [*loudness.levels]
            level = min(scale, key=lambda each: abs(loudness.levels[each] - value))
            if value != first == loudness.levels[level]:
                return f"just {'above' if value > first else 'below'} {level}"
            return level
    return None
