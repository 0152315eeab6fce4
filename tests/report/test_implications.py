import random
from itertools import permutations

import pytest

from notalog.dynamics import generate, properties
from notalog.load import parse_score
from notalog.report.properties import implications
from notalog.resources import shipped_table
from notalog.solver.catalogue import load_catalogue
from support import level, musicxml, note, wedge

STATED = shipped_table("report", "implications.toml")["implication"]
IMPLICATIONS = implications(load_catalogue())


@pytest.mark.parametrize("entry", STATED, ids=lambda entry: "+".join(entry["given"]))
def test_the_rules_allow_no_small_line_that_breaks_an_entry(entry):
    given = entry["given"]
    assert generate(given, events=4) is not None
    assert [name for name in entry.get("then", ()) if generate(given, [name], events=4)] == []
    assert [name for name in entry.get("never", ()) if generate([*given, name], events=4)] == []


def random_line(chance):
    """Hairpins in a row, now and then with a further one across them."""
    length, density = chance.randint(2, 9), chance.choice([0, 0.3, 0.6])
    marks, start = [""] * (length + 1), chance.choice([0, 0, 0, length])
    while (end := start + chance.randint(1, 2)) <= length:
        marks[start], marks[end] = marks[start] + wedge(chance.choice("<>")), wedge("!")
        start = end
    if chance.random() < 0.2:
        start, end = sorted(chance.sample(range(length + 1), 2))
        marks[start], marks[end] = marks[start] + wedge(chance.choice("<>"), 2), wedge("!", 2) + marks[end]
    odds = [0.9, *[density] * length]
    levels = [level(chance.choice(["p", "mf", "f"])) if chance.random() < each else "" for each in odds]
    return ["".join(name + mark + note(duration=1) for name, mark in zip(levels, marks, strict=True))]


def closure(names):
    held = set(names)
    while more := {name for each in IMPLICATIONS if held >= {*each.given} for name in each.then} - held:
        held |= more
    return held


def is_possible(names):
    return not any(names >= {*each.given} and names & {*each.never} for each in IMPLICATIONS)


def test_longer_lines_keep_the_implications_and_show_that_none_between_two_properties_is_missing():
    chance = random.Random(5)
    scores = [musicxml(parts=[random_line(chance) for _ in range(450)]) for _ in range(2)]
    lines = [line for score in scores for line in properties(parse_score(score.encode()))]
    seen = {frozenset(name for name, value in line.values.items() if value is True) for line in lines}
    assert [each for each in seen if closure(each) != each or not is_possible(each)] == []
    names = set().union(*seen)
    assert len(names) == len(load_catalogue().of_kind("property")) - 1  # indexFurcarum is a number.
    pairs = list(permutations(sorted(names), 2))
    always = [(one, other) for one, other in pairs if all(other in each for each in seen if one in each)]
    unstated = [(one, other) for one, other in always if other not in closure([one])]
    assert [(one, other) for one, other in unstated if not generate([one], [other], events=6)] == []
    # Two DDQ cases can always stand one after the other, which takes longer lines than these.
    apart = [pair for pair in pairs if pair[0] < pair[1] and not any(each >= {*pair} for each in seen)]
    unstated = [pair for pair in apart if is_possible(closure(pair)) and not all(n.startswith("ddq") for n in pair)]
    assert [pair for pair in unstated if not generate(pair, events=6)] == []
