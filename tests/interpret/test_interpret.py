import json

import pytest
from hypothesis import given, settings

from dynamics_cases import as_musicxml, lines
from notalog import NotalogError, Settings
from notalog.dynamics import analyse
from notalog.interpret import interpret
from notalog.load import parse_score
from notalog.sketch import example_score
from support import EXAMPLES, level, note, score_of, wedge

CHOPIN = EXAMPLES / "chopin-op35-bars-85-90.musicxml"


def meaning(score, modules):
    """What the whole lines come to, worked out without passages."""
    return tuple(
        (tuple(layer.line.levels.items()), *((g.hairpins, g.right, proportions(g)) for g in layer.groups))
        for analysis in analyse(score, modules)
        for layer in analysis.layers()
    )


def proportions(group):
    return tuple(q / (max(map(abs, group.q)) if group.left == group.right else 1) for q in group.q)


def agrees_with_whole_lines(case):
    score = parse_score(as_musicxml(case).encode())
    found = interpret(score, forbid=["reparatInit.norma", "reparatInit.ecoMinimum"])
    some = found.interpretations[:: 1 + len(found.interpretations) // 4]
    meanings = [meaning(score, each.modules) for each in some]
    assert len(set(meanings)) == len(meanings)
    assert [meaning(score, (each.modules, *each.equivalents)[-1]) for each in some] == meanings
    assert len({each.outcomes for each in found.interpretations}) == len(found.interpretations)
    for modules, reason in [each for each in found.rejected if "cannot apply" in each.reason][:1]:
        assert analyse(score, modules)[0].refusal.reason in reason


@settings(max_examples=6)
@given(lines(analysable=True))
def test_merging_by_passages_agrees_with_whole_lines(case):
    agrees_with_whole_lines(case)


@settings(max_examples=6)
@given(lines(analysable=False))
def test_merging_by_passages_agrees_on_lines_that_need_repairs(case):
    agrees_with_whole_lines(case)


def test_a_score_that_leaves_nothing_open_has_one_interpretation():
    found = interpret(example_score("p< . !f> . !p"))
    assert ([each.modules for each in found.interpretations], found.differences) == ([()], ())


def test_only_the_bars_that_differ_are_shown():
    found = interpret(example_score("p< . . !f . . . . mf< !< . !ff pp"), forbid=["simile"])
    [difference] = found.differences
    assert difference.bar_indexes == (2, 2)
    assert [outcome[:2] for outcome in difference.outcomes] == [
        ((), "mf < 1/3 < ff"),
        (("m1",), "mf < 1/2 < ff"),
        (("uniFurcas",), "mf < ff"),
    ]


def test_parts_do_not_multiply_out():
    bar = level("p") + wedge("<") + note() + wedge("!") + wedge("<") + note(duration=8) + wedge("!") + note()
    one, many = (interpret(score_of(parts=[[bar] * size] * size)) for size in (1, 5))
    assert (len(many.interpretations), len(many.differences)) == (len(one.interpretations), 25)


def test_properties_narrow_under_the_measure_of_each_combination():
    found = interpret(example_score("p< !< !> . . !f"), forbid=["cumGamma", "simile", "reparat.local", "uniFurcas"])
    assert [each.modules for each in found.interpretations] == [("m1",)]
    assert ((), "P1 has cumGamma (needs-gamma) at bar 1, beat 1") in found.rejected


def test_a_place_confines_the_modules_and_the_properties():
    found = interpret(example_score(". f< !> ! p> !> !> !"), place="2", require=["cumLimites"])
    assert found.interpretations[0].modules == ("simile@2",)
    assert found.differences[0].outcomes[0].summary == "p > ? [p] > ? [p] > ?"


def test_a_required_value_is_tried_even_if_no_module_suggests_it():
    found = interpret(example_score(". p"), require=["reparatInit.norma=ff"])
    assert [each.modules for each in found.interpretations] == [("reparatInit.norma=ff",)]


def test_a_users_repair_joins_in(tmp_path):
    rule = "add_level(L, T, ff) :- ends(L, T, cresc), not has_level(L, T)."
    (tmp_path / "bold.lp").write_text(f'%*\nname = "bold"\nkind = "repair"\nsummary = "Mine."\n*%\n{rule}')
    found = interpret(example_score("p< ! ."), settings=Settings(rules=(tmp_path,)))
    assert {each.summary for each in found.differences[0].outcomes} == {"p < ?", "p < [ff]", "p < [mp]"}


@pytest.mark.parametrize(
    ("require", "cause"),
    [
        (["reparatInit.eco", "reparatInit.praeferre"], "only one first level"),
        (["m1", "m2"], "only one measure"),
        (["defInff"], "did you mean defInf"),
        (["reparatInit.norma=loud"], "unknown level 'loud'; choose from"),
    ],
)
def test_an_impossible_demand_is_refused(require, cause):
    with pytest.raises(NotalogError, match=cause):
        interpret(example_score(". p"), require=require)


def test_the_command_gives_modules_that_can_be_passed_on_and_a_reason_for_each_rejection(run):
    found = json.loads(run("interpret", CHOPIN, "--format", "json").stdout)
    simile = next(each for each in found["interpretations"] if each["with"] == ["simile"])
    assert simile["differs_in"] == {"P1": ["85-90"]}
    reasons = {tuple(each["with"]): each["reason"] for each in found["rejected"]}
    assert "two different written levels" in reasons["reparatInit.eco",]
    assert "only one first level" in reasons["reparatInit.eco", "reparatInit.praeferre"]
