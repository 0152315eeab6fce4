"""Invariants of the calculus on generated trees, and the consistency rules against an oracle."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from notalog import NotalogError
from notalog.timing import (
    Accia,
    Appog,
    Note,
    P,
    Rest,
    S,
    extract,
    from_tree,
    impose,
    levels,
    scale,
    scale_intervoice,
    to_tree,
    transfer,
)
from notalog.timing.curves import Warp, rising

ARTICULATIONS = ("overlap", "duration", "proportion")
seeds = st.integers(0, 10**6)
factors = st.floats(-4, 4) | st.sampled_from([0, 50, -50])
keeps = st.sampled_from([None, *ARTICULATIONS])


def piece(seed, jitter=0.01):
    """Two voices with runs, chords, rests and ornaments. A jitter of a hundredth of a second keeps them in order."""
    dice = random.Random(seed)

    def note(start, length, early=0.0):
        onset = round(4 * float(start) + 0.3 * float(start) ** 2 + dice.uniform(0, jitter) - early, 4)
        return Note(length, onset, onset + dice.uniform(0.05, 1), dice.randrange(40, 80))

    def sequence(name, start, length, depth):
        count = dice.choice([2, 3, 4])
        return S(name, tuple(event(start + length * at / count, length / count, depth) for at in range(count)))

    def event(start, length, depth):
        kind = dice.choice(["note", "note", "rest", "run", "chord", "appog", "accia"] if depth else ["note", "rest"])
        if kind == "run":
            return sequence("run", start, length, depth - 1)
        if kind == "chord":
            return P("chord", tuple(note(start, length) for _ in range(3)))
        if kind in ("appog", "accia"):
            grace = note(start, Fraction(1, 32), 0.03)
            return (Appog if kind == "appog" else Accia)(kind, grace, event(start, length, depth - 1))
        return note(start, length) if kind == "note" else Rest(length)

    voices = [S(name, (sequence("bar", 0, Fraction(1), 2), note(1, Fraction(1)))) for name in ("upper", "lower")]
    return P("piece", tuple(voices))


def choices(performance):
    for name, kind, _ in levels(performance):
        for expression in ("tempo" if kind in ("S", "APPOG") else "asynchrony", *ARTICULATIONS):
            yield expression, name


def times(performance):
    return [time for note in performance.notes for time in note[:2]]


def children(tree):
    return (tree.ornament, tree.main) if isinstance(tree, Appog | Accia) else getattr(tree, "parts", ())


def skeleton(tree):
    if isinstance(tree, Note | Rest):
        return replace(tree, onset=0, offset=0) if isinstance(tree, Note) else tree
    return type(tree), tree.name, [skeleton(part) for part in children(tree)]


@given(seeds, keeps, st.booleans())
def test_factor_1_is_the_identity(seed, keep, estimate):
    before = from_tree(piece(seed))
    options = {"keep": keep, "estimate": estimate}
    results = [scale(before, *choice, 1, **options) for choice in choices(before)]
    results.append(scale(before, "tempo", "upper", 1, background="lower", **options))
    for expression in ("tempo", *ARTICULATIONS):
        results.append(scale_intervoice(before, expression, "upper", "lower", 1, reference=0.3, **options))
        results.append(transfer(before, expression, "upper", "upper", **options))
        results.append(impose(before, extract(before, expression, "bar", estimate=estimate), keep=keep))
    for after in results:
        assert times(after) == approx(times(before), abs=1e-9)


@given(seeds, factors, keeps, st.booleans())
def test_structure_and_score_times_never_change(seed, factor, keep, estimate):
    tree = piece(seed)
    before = from_tree(tree)
    for expression, level in choices(before):
        if (expression, level) == ("tempo", "appog"):
            factor = max(-1, min(factor, 2))
        after = scale(before, expression, level, factor, keep=keep, estimate=estimate)
        assert skeleton(to_tree(after)) == skeleton(tree)
        old, new = (extract(each, expression, level).sections for each in (before, after))
        assert [[point.time for point in each.points] for each in new] == [[p.time for p in s.points] for s in old]
    assert to_tree(before) == tree


@given(seeds, factors, st.sampled_from(["bar", "upper"]))
def test_tempo_keeps_a_levels_duration_and_order(seed, factor, level):
    before = from_tree(piece(seed))
    after = scale(before, "tempo", level, factor)
    for old, new in zip(*(extract(each, "tempo", level).sections for each in (before, after)), strict=True):
        was, now = ([onset for _, onset in section.known()] for section in (old, new))
        assert now[:1] + now[-1:] == approx(was[:1] + was[-1:])
        assert all(early <= late + 1e-9 for early, late in pairwise(now))


@given(seeds)
def test_factor_0_leaves_one_tempo(seed):
    for section in extract(scale(from_tree(piece(seed)), "tempo", "bar", 0), "tempo", "bar").sections:
        rates = [(b[1] - a[1]) / float(b[0] - a[0]) for a, b in pairwise(section.known())]
        assert rates == approx(rates[:1] * len(rates))


@given(seeds, factors)
def test_asynchrony_of_chords_leaves_the_level_above_alone(seed, factor):
    before = from_tree(S("", (piece(seed), P("chord", (Note(Fraction(1), 20, 21),)))))
    after = scale(before, "asynchrony", "chord", factor)
    for old, new in zip(*(extract(each, "tempo", "bar").sections for each in (before, after)), strict=True):
        assert [onset for _, onset in new.known()] == approx([onset for _, onset in old.known()])


def onset(tree):
    if isinstance(tree, P):
        return min((time for time in map(onset, tree.parts) if time is not None), default=None)
    if isinstance(tree, Note | Rest):
        return getattr(tree, "onset", None)
    return onset(tree.parts[0] if isinstance(tree, S) else tree.main)


def consistent(tree, following=None, bounds=()):
    """Frames 1 to 4 by plain recursion. `following` is the next onset, and `bounds` those of the enclosing Ps."""
    if isinstance(tree, Note | Rest):
        return isinstance(tree, Rest) or all(tree.onset <= bound for bound in bounds)
    if isinstance(tree, P):
        inner = bounds if following is None else (*bounds, following)
        return all(consistent(part, following, inner) for part in tree.parts)
    if isinstance(tree, S):
        starts = [*map(onset, tree.parts), following]
        known = [time for time in starts if time is not None]
        inside = (consistent(part, after, bounds) for part, after in zip(tree.parts, starts[1:], strict=True))
        return all(early < late for early, late in pairwise(known)) and all(inside)
    late = isinstance(tree, Appog) and onset(tree) is not None and onset(tree.ornament) > onset(tree)
    return not late and consistent(tree.main, following, bounds)


def test_the_rules_refuse_exactly_what_the_oracle_does():
    verdicts = []
    for seed in range(300):
        tree = piece(seed, jitter=0.02 * (seed % 25))
        try:
            verdicts.append(bool(from_tree(tree)))
        except NotalogError:
            verdicts.append(False)
        assert verdicts[-1] == consistent(tree), seed
    assert 50 < sum(verdicts) < 250


@given(st.lists(st.integers(0, 6), max_size=8))
def test_rising_finds_a_longest_increasing_subsequence(values):
    chosen = [values[index] for index in rising(values)]
    assert rising(values) == sorted(rising(values)) and chosen == sorted(set(chosen))
    assert not any(list(other) == sorted(set(other)) for other in combinations(values, len(chosen) + 1))


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9))))
def test_a_warp_never_reverses_two_times(pairs):
    moved = list(map(Warp(pairs, carry=True), (step / 4 for step in range(-4, 44))))
    assert moved == sorted(moved)
