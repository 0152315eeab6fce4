import pytest

from dynamics_cases import sketched
from notalog import NotalogError, Settings
from notalog.dynamics import analyse, properties
from notalog.sketch import example_score
from support import level, note, score_of, wedge


def levels(example, *modules, **options):
    return list(sketched(example, *modules, **options).line.levels.values())


def test_local_repair_steps_along_the_scale_in_use():
    assert levels("p< !< !", "reparat.local") == ["p", "mp", "mf"]
    assert levels("p< !< !", "step-to-target", settings=Settings(scale=("p", "mf", "ff"))) == ["p", "mf", "ff"]


def test_local_repair_stops_at_the_end_of_the_scale_and_says_so():
    analysis = sketched("ff< !< !", "reparat.local")
    assert [limit[1:3] for limit in analysis.limits] == [("fff", "top")]
    assert "no step beyond fff" in analysis.repairs[-1].message


def test_simile_confined_to_bars_repeats_the_level_in_force_there():
    example = "f> ! . . p> !> !> !> !> ! . ."
    assert sketched(example, "simile@2").line.levels == {0: "f", 16: "p", 20: "p", 24: "p", 28: "p"}
    assert levels(example, "simile") == ["f", "p", "f", "f", "f", "f"]


def test_simile_takes_a_level_written_in_its_bars_ahead_of_their_hairpins():
    assert levels("ff . . . . p> !> !", "simile@2") == ["ff", "p", "p"]


def test_simile_can_follow_the_last_written_level():
    assert levels("f> !> !p> !> !", "simile=last") == ["f", "f", "p", "p"]


def test_a_module_confined_to_a_part_leaves_the_others_alone():
    bar = level("p") + note() + wedge("<") + note() + wedge("!") + note()
    first, second = analyse(score_of(parts=[[bar], [bar]]), ["simile@P2:1"])
    assert (len(first.repairs), len(second.repairs)) == (0, 1)


def test_without_the_defaults_a_line_says_what_it_lacks():
    refusal = sketched("p< mf !f", defaults=False).refusal
    assert refusal.module == "evalV"
    assert "singulModus" in refusal.reason
    assert "secaFurcas" in refusal.reason


def test_a_module_moves_behind_the_one_that_it_needs():
    analysis = sketched("p< mf !", "reparat.local", "secaFurcas", defaults=False)
    assert [repair.module for repair in analysis.repairs] == ["secaFurcas", "reparat.local"]


def test_inner_hairpins_ride_on_the_outer_one():
    outer, inner = sketched("p< < !> ! !f").layers()
    assert outer.limits == ()
    assert [limit[:3] for limit in inner.limits] == [(8, "outer", "top"), (12, "bottom", "top")]


def test_crossing_hairpins_hand_over():
    assert sorted(sketched("p<1 . >2 !1 !2").line.hairpins) == [(0, 8, "cresc"), (8, 16, "dim")]


def test_joining_takes_a_whole_run_but_stops_at_a_level():
    assert sorted(sketched("p< !< !< !f< !", "uniFurcas").line.hairpins) == [(0, 12, "cresc"), (12, 16, "cresc")]


def test_properties_can_be_confined_and_name_their_places():
    score = example_score("p< mf !f . p< . !f .")
    [whole], [second] = properties(score), properties(score, place="2")
    assert (whole.values["singulModus"], whole.places["singulModus"]) == (False, (4,))
    assert second.values["singulModus"] is True


@pytest.mark.parametrize(
    ("modules", "cause"),
    [
        (["reparatInit.eco", "reparatInit.praeferre"], "cannot be combined: a line has only one first level"),
        (["reparatInit.norma=loud"], "unknown level 'loud'; choose from .*mf"),
        (["secaFurcas=3"], "takes no value"),
        (["similar"], "unknown module 'similar'.*simile"),
        (["iniDef"], "is a property"),
        (["simile@7-9"], "no bar '7'; bars run from 1 to 1"),
        (["simile@Oboe:1"], "unknown part 'Oboe'"),
    ],
)
def test_an_impossible_choice_is_refused_with_the_reason(modules, cause):
    with pytest.raises(NotalogError, match=cause):
        sketched("p . .", *modules)
