"""The rules of allowed rhythms, against the trees that the scores were made from."""

import random
from math import lcm

import pytest

from notalog import Settings
from notalog.check import check_score, load_profile
from notalog.check.findings import run_checks
from notalog.compiler import FactBase
from notalog.rhythm import parse_term, timed_events
from notalog.sketch import example_score
from support import note, score_of


def score_from(*bars, metre=(4, 4)):
    events = [(index, each) for index, bar in enumerate(bars) for each in timed_events(parse_term(bar))]
    unit = lcm(*(time.denominator for _, each in events for time in each[:2]))
    facts = f'resolution({unit * metre[1]}). metre("P1",0,{metre[0]},{metre[1]}).'
    for number, (bar, each) in enumerate(events):
        start, length = (bar + each.start) * unit * metre[0], (each.end - each.start) * unit * metre[0]
        facts += f'{"rest" if each.symbol == "R" else "note"}(n{number},"P1",1,{start},{length}).'
    return example_score(facts)


def findings(rule, score, **settings):
    base = FactBase(score, Settings(**settings))
    return run_checks(base, [base.catalogue.get(rule)])


def bars_found(rule, score, **settings):
    return [int(found.place.bar) for found in findings(rule, score, **settings)]


def random_bars(seed, sizes, depth):
    """Bars of four beats. Each comes with the lists of divisions that lead from a beat to its leaves."""
    chance = random.Random(seed)

    def term(path, paths):
        if len(path) == depth or chance.random() < 0.55:
            paths.append(path)
            return "N"
        parts = chance.choice(sizes)
        # One plain note keeps the parts from all being divided alike, which would be another tuplet.
        paths.append([*path, parts])
        return f"d{parts}(N,{','.join(term([*path, parts], paths) for _ in range(parts - 1))})"

    for _ in range(120):
        paths = []
        yield f"d4({','.join(term([], paths) for _ in range(4))})", paths


@pytest.mark.parametrize(
    ("rule", "sizes", "offends"),
    [
        ("rhythm-too-fine", [2], lambda path: len(path) > 2),
        ("large-tuplet", [2, 3, 5], lambda path: 5 in path),
        ("nested-tuplet", [2, 3, 5], lambda path: sum(parts != 2 for parts in path) > 1),
    ],
)
def test_a_rule_names_just_the_offending_bars(rule, sizes, offends):
    bars = list(random_bars(3, sizes, 3 if sizes == [2] else 2))
    expected = [number for number, (_, paths) in enumerate(bars, 1) if any(map(offends, paths))]
    assert 10 < len(expected) < 110
    assert bars_found(rule, score_from(*(term for term, _ in bars))) == expected


def test_compound_time_and_nine_in_a_beat_are_no_nested_tuplets():
    triplet = "d3(N,N,N)"
    assert bars_found("nested-tuplet", score_from(f"d3(d3(N,{triplet},N),N,N)", metre=(9, 8))) == []
    nine = score_from(f"d4(d3({triplet},{triplet},{triplet}),N,N,N)")
    assert bars_found("nested-tuplet", nine) == []
    assert [found.message for found in findings("large-tuplet", nine)] == ["the style allows no tuplet of 9"]


def test_a_rounded_tuplet_is_read_as_written():
    seven = "<type>eighth</type><time-modification><actual-notes>7</actual-notes><normal-notes>8</normal-notes>"
    notes = (note("C4", ticks, seven + "</time-modification>") for ticks in (69, 68, 69, 68, 69, 68, 69))
    score = score_of("".join(notes), divisions=120)
    assert bars_found("rhythm-too-fine", score) == []
    assert [found.message for found in findings("large-tuplet", score)] == ["the style allows no tuplet of 7"]


def test_times_that_drift_make_no_tuplet_that_the_file_does_not_mark():
    def marked(ticks, actual, normal):
        ratio = f"<actual-notes>{actual}</actual-notes><normal-notes>{normal}</normal-notes>"
        return "".join(note("C4", each, f"<time-modification>{ratio}</time-modification>") for each in ticks)

    rest_of_bar = note("C4", 135)
    nested = marked([15, 15], 3, 2) + marked([5, 5, 5], 9, 4) + rest_of_bar
    rounded = marked([15, 14, 16], 3, 2) + rest_of_bar
    drifted = note("C4", 44) + note("C4", 46) + note("C4", 90)
    score = score_of(nested, rounded, drifted, divisions=45)
    assert bars_found("nested-tuplet", score) == [1]
    assert 3 not in bars_found("large-tuplet", score)


def test_syncopation():
    bars = ["d4(N,N:2,N)", "d4(N:3,N)", "d8(N:3,N:3,N:2)", "d4(N,N,N:2)", "d4(N,R:2,N)"]
    assert bars_found("syncopated-rhythm", score_from(*bars)) == [1, 3]
    assert bars_found("syncopated-rhythm", score_from("d3(N,N:2)", "d3(N:2,N)", metre=(3, 4))) == []


def test_a_grammar_of_ones_own_names_the_bar_the_beat_and_the_notes(tmp_path):
    (tmp_path / "march.lp").write_text(
        '%*\nname = "march"\nkind = "check"\nsummary = "A march."\nimports = ["rhythm-grammar"]\n*%\n'
        'grammar_start("march", bar). grammar_rule("march", bar, each(2, each(2, beat))).\n'
        'grammar_rule("march", beat, (note; d2(note, d2(continuation, note)))).'
    )
    dotted = "d4(N:3,N)"
    score = score_from(f"d4(N,{dotted},N,N)", "d4(N,N,d3(N,N,N),N)", "d2(N,N)", f"d4({dotted},N,N,N)")
    found = findings("march", score, rules=(tmp_path,))
    assert [(each.place.bar_and_beat, len(each.ids)) for each in found] == [("bar 2, beat 3", 3), ("bar 3, beat 1", 2)]


def test_a_profile_selects_a_rule_and_sets_its_limit(tmp_path):
    (tmp_path / "house.toml").write_text('select = ["rhythm-too-fine"]\n[options.rhythm-too-fine]\nfinest = 8\n')
    score = score_of(note("C4", 16), note("C4", 3) + note("D4", 1) + note("E4", 12))
    [found] = check_score(score, profile=load_profile(tmp_path / "house.toml"))
    assert (found.rule, found.place.bar_and_beat) == ("rhythm-too-fine", "bar 2, beat 1.75")
    assert not [each for each in check_score(score_from("d32(N,N:31)")) if "rhythm" in each.rule]


def test_an_overfull_bar_does_not_turn_its_notes_into_tuplets():
    score = score_of(note("C4", 4) * 3 + note("C4", 12) * 3 + note("C4", 3), note("C4", 48), divisions=12)
    assert bars_found("nested-tuplet", score) == bars_found("large-tuplet", score) == []
