import json
import re
from collections import Counter
from itertools import product

import pytest

from dynamics_cases import given_lines
from notalog import NotalogError, Settings
from notalog.dynamics import readings
from notalog.dynamics.wording import describe_clash
from notalog.sketch import example_score
from support import level, musicxml, note, wedge

ORDER = ["ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"]
SHORT_SCALE = ("pp", "mp", "ff")


def of(example, **options):
    [found] = readings(example_score(example), **options)
    return found


def by_trial(analysis):
    ends, levels = [limit.onset for limit in analysis.limits], analysis.line.levels
    for choice in product(SHORT_SCALE, repeat=len(ends)):
        reading = dict(zip(ends, choice, strict=True))
        leaving, arriving = {**reading, **levels}, {**levels, **reading}
        changes = (
            (ORDER.index(arriving[end]) - ORDER.index(leaving[max(time for time in leaving if time <= start)]), kind)
            for start, end, kind in analysis.line.hairpins
        )
        if all(change > 0 if kind == "cresc" else change < 0 for change, kind in changes):
            yield reading


@given_lines(60, analysable=True)
def test_count_list_and_options_agree_with_trying_everything(batch):
    for found in readings(batch[1], settings=Settings(scale=SHORT_SCALE)):
        expected = list(by_trial(found.analysis))
        assert (found.count, found.first(100_000), bool(found.clashes)) == (len(expected), expected, not expected)
        assert all(reading in expected for reading in found.sample(5))
        if expected:
            options = {end: {reading[end] for reading in expected} for end in expected[0]}
            assert {end: set(levels) for end, levels in found.options.items()} == options


def test_a_sample_is_even_and_repeats_with_its_seed():
    found = of("mf< !< !")
    drawn = Counter(tuple(reading.values()) for reading in found.sample(900, seed=1))
    assert len(drawn) == found.count == 3
    assert all(260 < times < 340 for times in drawn.values())
    assert found.sample(9, seed=2) == found.sample(9, seed=2) != found.sample(9, seed=3)


def test_a_pin_narrows_what_lies_before_and_after_it():
    assert of("p< !< !< !ff", pins=["mf@1/3"]).options == {4: ("mp",), 8: ("mf",)}
    assert of("p< !< !< !ff", pins=["mf@1/2"]).options == {4: ("mf",), 8: ("f",)}


def test_a_pin_in_a_bar_without_an_end_means_the_level_held_there():
    assert of("p< ! . . . . . . < ! . .", pins=["ff@2"]).options == {4: ("ff",), 36: ("fff",)}


@pytest.mark.parametrize(
    ("example", "pins", "message"),
    [
        ("p< !< !mp", [], "the 2 crescendos between bar 1, beat 1 and bar 1, beat 3 to lead from p to mp"),
        ("p< !> !ppp> !", [], "the diminuendo between .* from ppp to the softest step"),
        ("p< !< !f", ["f@1"], "the crescendo between bar 1, beat 2 and .* from f to f"),
    ],
)
def test_without_a_reading_the_clash_is_named(example, pins, message):
    found = of(example, pins=pins)
    [clash] = found.clashes
    assert found.count == 0
    assert re.search(message, describe_clash(example_score(example), found.analysis.line, clash))


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        (["loud@1"], "unknown level 'loud'; choose from ppp"),
        (["mf"], "write LEVEL@BAR"),
        (["mf@1"], "choose from 1/2, 1/3"),
        (["mf@2"], "no hairpin end is open there; the nearest are at 1/2, 1/3"),
        (["mf@1/2", "f@1/2"], "already pinned to mf"),
    ],
)
def test_a_bad_pin_says_what_is_allowed(pins, cause):
    with pytest.raises(NotalogError, match=cause):
        of("p< !< ! . f", pins=pins)


def test_a_count_is_exact_however_long(run):
    bar = level("p") + wedge("<") + note(duration=8) + wedge("!") + note(duration=8)
    result = run("readings", "-", "--format", "json", "--sample", "1", input=musicxml(*[bar] * 200))
    [line] = json.loads(result.stdout)["lines"]
    assert (line["readings"], len(line["shown"][0])) == (5**200, 200)
    assert "25 readings" in run("readings", "-", "--bars", "3-4", input=musicxml(*[bar] * 9)).stdout
