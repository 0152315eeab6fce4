"""The predicates that suit one check only still give what the first release gave."""

import json
from pathlib import Path

import pytest

from notalog.compiler import FactBase
from notalog.compiler.vocabulary import vocabulary
from notalog.knowledge import facts_of
from notalog.sketch import example_score

ANSWERS = json.loads((Path(__file__).with_name("stored") / "narrow-1.json").read_text())


@pytest.mark.parametrize("predicate", [each for each in vocabulary().values() if each.group == "music.narrow"], ids=str)
def test_it_answers_as_released(predicate):
    expected = {example: facts[predicate.name] for example, facts in ANSWERS.items() if predicate.name in facts}
    assert expected
    for example, facts in expected.items():
        assert sorted(facts_of(FactBase(example_score(example)), predicate).splitlines()) == facts, example
