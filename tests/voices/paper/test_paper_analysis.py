import json

import pytest

from crowded_cases import STRATEGIES, as_musicxml, joined, oracle, random_case, untidy_sketch
from notalog import Settings
from notalog.check import check_score
from notalog.cli.wording.staves import print_strategies, staff_properties_json, staff_sections, strategies_json
from notalog.compiler import FactBase
from notalog.load import parse_score
from notalog.voices.paper import compare_strategies, comparison, properties, staff_properties
from notalog.voices.paper.properties import property_modules
from notalog.voices.paper.sketch import staff_sketch

MODULES = [module for module in property_modules(FactBase(staff_sketch("C5"))) if module.name != "mostVoices"]


def untidy_base():
    return joined([staff_sketch(untidy_sketch(seed)) for seed in range(40)])


def test_the_examples_of_each_property_hold_and_fail_as_they_claim():
    claims = [(each.name, text, key) for each in MODULES for key in ("holds", "fails") for text in each.details[key]]
    found = staff_properties(joined([staff_sketch(text) for _, text, _ in claims]))
    for (name, text, key), staff in zip(claims, found, strict=True):
        assert staff.values[name] is (key == "holds"), (name, text)


@pytest.mark.parametrize(
    ("symbols", "count", "expected"),
    [
        ("rG5 C5^", 2, {"nonCommunes", "maxCommunes"}),
        ("rG5 rE5 C5^", 3, {"nonCommunes"}),
        ("rG5 C5^", 3, {"communes", "maxCommunes"}),
        ("rG5 rE5 C5^", 4, {"communes", "defectis"}),
        ("rG5 C5^ rF4", 4, {"communes", "maxCommunes", "ambig"}),
        ("rG5 rE5 C5^ rF4", 5, {"communes", "defectis", "ambig"}),
    ],
)
def test_the_rest_properties_of_table_1(symbols, count, expected):
    score = staff_sketch(symbols)
    score.title = f"Fuga à {count}"
    values = staff_properties(FactBase(score))[0].values
    assert {
        name for name in ("communes", "nonCommunes", "maxCommunes", "defectis", "ambig") if values[name]
    } == expected
    assert values["mostVoices"] == count


def test_shortening_a_staff_changes_none_of_its_properties(monkeypatch):
    def summary():
        return [
            (each.values, each.declarations, each.expansions, each.places.get("parsable"), each.places.get("segmented"))
            for each in staff_properties(untidy_base())
        ]

    short = summary()
    monkeypatch.setattr(properties, "without_repetition", lambda strand: strand)
    for seed, (one, other) in enumerate(zip(short, summary(), strict=True)):
        assert one == other, untidy_sketch(seed)


def test_solving_only_the_contested_passages_misses_no_disagreement(monkeypatch):
    def summary():
        return [
            (each.disagreements, [[(one.kind, one.onset) for one in fit.objections] for fit in each.strategies[:2]])
            for each in compare_strategies(untidy_base())
        ]

    short = summary()
    monkeypatch.setattr(comparison, "crowded_passages", lambda strand: strand)
    monkeypatch.setattr(
        comparison, "_reread", lambda base, strategy, strands, *_: comparison._read(base, strategy, strands)[0]
    )
    assert sum(len(disagreements) for disagreements, _ in short) > 40
    for seed, (one, other) in enumerate(zip(short, summary(), strict=True)):
        assert [each.onset for each in one[0]] == [each.onset for each in other[0]], untidy_sketch(seed)
        assert one[1] == other[1], untidy_sketch(seed)


@pytest.mark.parametrize("strategy", STRATEGIES, ids="+".join)
def test_the_strategy_behind_a_files_voice_numbers_is_found(strategy):
    cases = [random_case(seed, voices=4, bars=4) for seed in range(8)]
    scores = [parse_score(as_musicxml(case, voices=oracle(case, *strategy)).encode()) for case in cases]
    for case, staff in zip(cases, compare_strategies(joined(scores)), strict=True):
        alike = {other for other in STRATEGIES if oracle(case, *other) == oracle(case, *strategy)}
        assert {fit.modules for fit in staff.followed} & set(STRATEGIES) == alike
        assert staff.followed[0].departures == ()


def test_a_staff_with_one_stem_at_a_time_is_not_compared():
    assert compare_strategies(FactBase(staff_sketch("C5^ | C5+E5^ | r"))) == []


def test_the_results_as_json_and_as_text(capsys):
    score = staff_sketch("E5^ C5^2 | A4^ | D5^ B4^ | C5+E5^ | r")
    base = FactBase(score)
    (compared,) = json.loads(json.dumps(strategies_json(score, compare_strategies(base))))
    assert [each["fits"] for each in compared["strategies"]] == [True, True, False, True]
    assert [(each["onset"], each["ids"]) for each in compared["disagreements"]] == [("1/2", ["n4", "n5"])]
    (described,) = json.loads(json.dumps(staff_properties_json(score, staff_properties(base))))
    assert (described["properties"]["nonCommunes"], described["places"]["nonCommunes"][0]["bar"]) == (False, "2")
    print_strategies(score, compare_strategies(base))
    assert "They disagree at bar 1, beat 3." in capsys.readouterr().out
    (section,) = staff_sections(score, staff_properties(base), base.catalogue)
    assert ("nonCommunes", "no shared rests", "no", "bar 2, beat 1") in section["rows"]


def test_a_check_can_forbid_a_property_and_read_the_parsers_errors(tmp_path):
    (tmp_path / "mine.lp").write_text(
        '%*\nname = "mine"\nkind = "check"\nsummary = "Mine."\n*%\n'
        'finding("mine", P, T, shared, "") :- staff_lacks(P, S, nonCommunes), staff_witness(P, S, nonCommunes, T).\n'
        'finding("mine", P, T, K, "") :- staff_remark(P, _, T, error, K, _).\n'
    )
    findings = check_score(staff_sketch("E5^ C5^ | r | E5^2 C5^ | A4^ G4^"), settings=Settings(rules=(tmp_path,)))
    found = [(each.place.beat, each.message) for each in findings if each.rule == "mine"]
    assert found == [(2, "shared"), (4, "heads-differ")]
