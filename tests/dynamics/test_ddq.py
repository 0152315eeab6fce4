from fractions import Fraction
from itertools import pairwise

import pytest

from dynamics_cases import given_lines, sketched
from notalog import NotalogError, Settings
from notalog.check import check_score
from notalog.dynamics import analyse, properties
from notalog.sketch import example_score
from notalog.solver.solve import Solver

# Without a conflict: the first group under m2 and mT, the second under m1 only, the third under all.
THREE_GROUPS = "p< . !> !f> !> !< . . !p< !< !f"


def measures(example, *modules, **options):
    return [group.measure for group in sketched(example, *modules, **options).groups]


@given_lines(60, analysable=True)
def test_q_follows_every_hairpin_and_arrives_at_the_right_level(batch):
    choices = [("m1", None), ("m2", "1.01"), ("mT", None), ("mT", 7)]
    for analysis in (each for measure, gamma in choices for each in analyse(batch[1], [measure], gamma=gamma)):
        assert sorted(hairpin for group in analysis.groups for hairpin in group.hairpins) == sorted(
            analysis.line.hairpins
        )
        for group in analysis.groups:
            falling = group.case[0] == ">" or group.right == "bottom"
            rises = [(later > q) != falling for q, later in pairwise([0, *group.q]) if later != q]
            assert rises == [hairpin.kind == "cresc" for hairpin in group.hairpins]
            assert group.q[-1] == (group.left != group.right)


@given_lines(60, analysable=True)
def test_the_properties_name_the_cases_that_occur(batch):
    for analysis, found in zip(analyse(batch[1]), properties(batch[1]), strict=True):
        words = {"<": "Up", "=": "Even", ">": "Down", "?": "Open"}
        expected = {}
        for group in analysis.groups:
            names = [f"ddq{words[group.case[0]]}{words[group.case[2]]}", *["cumGamma"] * (group.gamma is not None)]
            expected |= {name: (*expected.get(name, ()), group.start) for name in names}
        assert {
            name: at for name, at in found.places.items() if name.startswith("ddq") or name == "cumGamma"
        } == expected


def test_gamma_defaults_to_twice_its_bound_and_offers_the_papers_values_above_it():
    [group] = sketched("p< !> . . !f", "m2").groups
    assert (group.case, group.gamma_above, group.gamma, group.gamma_candidates) == ("<,>", 0.5, 1, (1,))
    assert sketched("p< !> . . !f", "m2", gamma="3/4").groups[0].q == (Fraction(11, 8), 1)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--gamma", "2"], "must be above 2, the bound of the case <,> at P1, bar 1, beat 1"),
        (["--gamma", "0", "--measure", "m1"], "must be above 1/2"),
        (["--gamma", "1/0"], "a number above 0, such as"),
        (["--gamma", "1e999999999"], "a number above 0, such as"),
        (["--measure", "m3"], "m1, m2, mT, measure-per-group"),
        (["--measure", "simile"], "is a repair"),
        (["--measure", "m1", "--with", "m2"], "a group has only one measure"),
    ],
)
def test_a_bad_choice_says_what_is_allowed(run, words, cause):
    notes = 'note(N, "P1", 1, 4 * N, 4) :- N = 0..3. dynamic_mark("a", "P1", 1, 0, "p"; "b", "P1", 1, 12, "f").'
    result = run("dynamics", "-", *words, input=notes + 'wedge("c", "P1", 1, 0, 4, cresc; "d", "P1", 1, 4, 12, dim).')
    assert result.exit_code == 2
    assert cause in result.stderr


def test_strategies_pick_the_simplest_measure_without_conflict():
    assert measures(THREE_GROUPS, "measure-per-group") == ["m2", "m1", "m1"]
    assert measures(THREE_GROUPS, "measure-per-sign") == ["m2", "m1", "m2"]
    assert measures("p< . !> !f> !> !p", "measure-for-all") == ["m2", "m2"]


def test_a_measure_can_be_confined_to_bars():
    assert measures(THREE_GROUPS, "m1@3", "m2") == ["m2", "m2", "m1"]


def test_inner_layers_have_groups():
    [group] = sketched("p< . < !> ! . !f").inner.groups
    assert (group.case, group.left, group.q) == ("?,=", "outer", (Fraction(1, 4), 0))


def own_measure(folder, rule):
    (folder / "mine.lp").write_text(f'%*\nname = "mine"\nkind = "measure"\nsummary = "Mine."\n*%\n{rule}')
    return Settings(rules=(folder,))


def test_a_users_measure_is_used_and_strategies_fall_back_on_it(tmp_path):
    settings = own_measure(
        tmp_path, 'size("mine", L, S, 3) :- starts(L, S, cresc). size("mine", L, S, 1) :- starts(L, S, dim).'
    )
    assert sketched("p< !> . !f", "mine", settings=settings).groups[0].q == (Fraction(3, 2), 1)
    assert measures("p< !> . !f", "measure-per-group", settings=settings) == ["mine"]


@pytest.mark.parametrize(
    "rule", ['size("mine", L, S, 0) :- starts(L, S, _).', 'size("mine", L, S, 1..2) :- starts(L, S, _).', ""]
)
def test_a_faulty_measure_is_named(tmp_path, rule):
    with pytest.raises(NotalogError, match=r"mine\.lp: .*size\("):
        sketched("p< !f", "mine", settings=own_measure(tmp_path, rule))


def test_a_default_check_does_not_pay_for_groups(monkeypatch):
    grounded, ground = [], Solver.__init__

    def watch(self, rules, *rest):
        grounded.extend(str(source.path) for source in rules)
        ground(self, rules, *rest)

    monkeypatch.setattr(Solver, "__init__", watch)
    check_score(example_score("f< !> !< !p"))
    assert any(path.endswith("eval_v.lp") for path in grounded)
    assert not any(path.endswith("eval_ddq.lp") for path in grounded)
