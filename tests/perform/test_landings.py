"""A second ending goes on from the level played before it, in every command."""

import pytest

from notalog.compiler import FactBase
from notalog.dynamics import analyse, readings
from notalog.dynamics.facts import provide
from perform.test_order import bar, level, note, score_of, wedge

WHOLE = note(duration=16)


def hairpin(way):
    return wedge(way) + note(duration=8) * 2 + wedge("!")


def endings(before, first, second, after=WHOLE):
    return score_of(bar("-", before), bar("[1+:|", first), bar("[2", second), bar("-", after))


@pytest.mark.parametrize(
    ("before", "modules", "low"),
    [
        (level("p") + WHOLE, [], "p"),
        (WHOLE, [], "mf"),
        (WHOLE, ["reparatInit.norma=pp"], "pp"),
        (level("p") + WHOLE, ["simile=last"], "p"),
        (level("p") + wedge("<") + note(duration=8) + wedge("!") + note(duration=8), [], "mp"),
    ],
)
def test_a_hairpin_takes_its_limit_from_what_was_played(before, modules, low):
    score = endings(before, level("ff") + WHOLE, hairpin("<"))
    [analysis] = analyse(score, modules)
    assert (analysis.limits[-1].low, analysis.limits[-1].high) == (low, "top")
    assert score.parts[0].bars[2].start not in analysis.written_levels


def test_readings_start_above_the_level_played_before():
    [found] = readings(endings(level("p") + WHOLE, level("ff") + WHOLE, hairpin("<")))
    assert [options[0] for options in found.options.values()] == ["mp"]


def test_without_the_defaults_the_page_is_read_as_in_the_paper():
    [analysis] = analyse(endings(level("p") + WHOLE, level("ff") + WHOLE, hairpin("<")), defaults=False)
    assert [limit.low for limit in analysis.limits] == ["ff"]


@pytest.mark.parametrize(
    ("before", "first", "second", "found"),
    [
        (level("p") + WHOLE, level("ff") + WHOLE, hairpin("<"), 0),
        (level("p") + WHOLE, level("ff") + WHOLE, hairpin(">"), 1),
        (level("p") + WHOLE, level("ff") + hairpin("<"), hairpin("<"), 0),
        (
            level("p") + wedge("<") + note(duration=8) + wedge("!") + note(duration=8),
            level("pp") + WHOLE,
            hairpin(">"),
            0,
        ),
    ],
)
def test_checks_judge_a_hairpin_by_what_was_played(before, first, second, found):
    score = endings(before, first, second, level("f") + WHOLE)
    base = FactBase(score)
    assert provide(base, "subito").count("subito(") == found
    assert f",{score.parts[0].bars[2].start}," not in provide(base, "level")
