"""A user's predicate keeps its meaning, whatever the vocabulary offers under its name."""

import pytest

from notalog.compiler.vocabulary import vocabulary
from notalog.query import Session, query_asp
from released.surface import released
from support import EXAMPLES

pytestmark = pytest.mark.usefixtures("swipl")


def test_a_program_may_define_every_name_of_the_vocabulary(tmp_path):
    atoms = [f"{each.name}({','.join(['mine'] * len(each.arguments))})" for each in vocabulary().values()]
    (tmp_path / "own.pl").write_text("".join(f"{atom}.\n" for atom in atoms))
    goals = ", ".join(f"findall(x, {atom.replace('mine', '_')}, [x]), {atom}" for atom in atoms)
    with Session(EXAMPLES / "beethoven-op125-joy.musicxml", programs=[tmp_path / "own.pl"]) as session:
        assert len(session.ask(goals).answers) == 1
        assert len(session.ask("crescendo(_, _, _)").answers) == 1


def test_a_goal_may_assert_a_predicate_of_such_a_name():
    with Session(EXAMPLES / "beethoven-op125-joy.musicxml") as session:
        [answer] = session.ask("assertz(midi(a, 1)), findall(K, midi(_, K), Keys)").answers
        assert answer.bindings["Keys"] == [1]
        assert len(session.ask("midi(_, K)").answers) > 50


def test_asp_rules_may_define_every_name_that_the_vocabulary_has_gained(tmp_path):
    gained = [each for signature, each in vocabulary().items() if f"predicate {signature}" not in released()]
    atoms = [f"{each.name}({','.join(['mine'] * len(each.arguments))})." for each in gained]
    (tmp_path / "own.lp").write_text("\n".join(["mine(1).", *atoms]))
    [file] = query_asp(tmp_path / "own.lp", EXAMPLES / "beethoven-op13-grave.musicxml")
    assert len(file.answers) == len(atoms) + 1
