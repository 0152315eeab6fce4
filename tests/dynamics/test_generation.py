import json
from itertools import combinations

import pytest
from hypothesis import given, settings

from dynamics_cases import as_musicxml, lines
from notalog import NotalogError
from notalog.dynamics import dynamic_sum, generate, properties
from notalog.load import parse_score
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue
from support import level, musicxml, note, wedge

# Figures 2 and 9 of the paper: (what holds, what is then true, what is then false).
IMPLICATIONS = [
    ("sinIntens", ["sineFurca"], ["iniDef"]),
    ("sineFurca", ["singulFurca", "singulModus"], []),
    ("singulFurca", ["antiSymm", "properNest"], []),
    ("defInf", ["defPart"], []),
    ("defSup", ["defPart"], []),
]


@pytest.mark.parametrize(("premise", "true", "false"), IMPLICATIONS)
def test_the_papers_implications_have_no_counterexample_but_their_converses_do(premise, true, false):
    assert [generate([premise], [name], events=5) for name in true] == [None] * len(true)
    assert [generate([premise, name], events=5) for name in false] == [None] * len(false)
    assert generate(true[:1], [premise], events=5) is not None


@pytest.mark.parametrize("name", [module.name for module in load_catalogue().of_kind("property")])
def test_every_property_can_be_switched_on_and_off(name):
    on, off = (properties(score)[0].values[name] for score in (generate([name]), generate(forbid=[name])))
    assert (on, off) == (1, 0)


def test_the_line_is_the_smallest():
    [found] = properties(generate(["indexFurcarum=3"]))
    assert (len(found.line.events), len(found.line.hairpins), found.line.levels) == (4, 3, {})
    assert generate(["indexFurcarum=3"], events=3) is None


@pytest.mark.parametrize("form", ["facts", "musicxml"])
def test_a_generated_line_reads_back_with_its_properties(run, form):
    text = run("generate", "--forbid", "antiSymm,singulModus", "--require", "iniDef", "--format", form).stdout
    [line] = json.loads(run("properties", "-", "--format", "json", input=text).stdout)["lines"]
    assert [line["properties"][name] for name in ("antiSymm", "singulModus", "iniDef")] == [False, False, True]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--require", "iniDef", "--forbid", "initial-level"], "both required and forbidden"),
        (["--require", "simile"], "is a repair"),
        (["--require", "iniDef=2"], "takes no value"),
        (["--require", "indexFurcarum=deep"], "is a whole number"),
        (["--events", "99"], "runs from 1 to 10"),
    ],
)
def test_a_bad_demand_is_refused(run, words, cause):
    result = run("generate", *words)
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_the_sum_keeps_every_hairpin_and_the_loudest_level(run):
    parts = [[note(duration=16), level(name) + wedge(way) + note() + wedge("!") + note()] for name, way in ("p<", "f>")]
    total = dynamic_sum(parse_score(musicxml(parts=parts).encode()))
    assert (total.line.levels, total.drowned) == ({16: "f"}, ((16, "p"),))
    written = run("sum", "-", "--bars", "2", "--format", "musicxml", input=musicxml(parts=parts)).stdout
    [found] = properties(parse_score(written.encode()))
    assert (found.line.levels, found.values["antiSymm"], found.line.part.bars[0].label) == ({0: "f"}, False, "2")


@settings(max_examples=30)
@given(lines(analysable=False))
def test_selections_agree_with_trying_every_subset(case):
    total = dynamic_sum(parse_score(as_musicxml(case).encode()))
    hairpins = sorted(total.line.hairpins)
    sound = {
        chosen
        for size in range(len(hairpins) + 1)
        for chosen in combinations(hairpins, size)
        if not any(one.kind != other.kind and other.start < one.end for one, other in combinations(chosen, 2))
    }
    assert set(total.selections("aleatoric.any", 100)) == sound
    assert set(total.selections("aleatoric.maximal", 100)) == {a for a in sound if not any({*a} < {*b} for b in sound)}
    assert set(total.selections("aleatoric.share=40", 100)) == {a for a in sound if len(a) >= 0.4 * len(hairpins)}


def test_a_share_out_of_range_is_refused():
    with pytest.raises(NotalogError, match="runs from 0 to 100, not 130"):
        dynamic_sum(example_score("p< !")).selections("aleatoric.share=130")
