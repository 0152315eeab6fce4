"""Leaving facts out never changes an answer."""

import random

import pytest

from notalog import read_score
from notalog.compiler import FactBase
from notalog.compiler.joins import joins_of
from notalog.compiler.vocabulary import vocabulary
from notalog.knowledge import consult, facts_for, facts_of, rows_of
from notalog.solver.catalogue import load_catalogue
from notalog.solver.outline import outline
from notalog.solver.solve import derive
from notalog.solver.source import Source
from support import EXAMPLES, note, score_of, words

RELATIONS = ["step/7", "span/6", "held/5", "stem/2", "bar_length/5", "chord_top/2", "dynamic_mark/5", "spelling/8"]


@pytest.fixture(scope="module")
def base():
    return FactBase(read_score(EXAMPLES / "beethoven-op13-adagio.musicxml"))


def test_the_quick_reading_of_our_rules_agrees_with_clingos():
    for module in load_catalogue():
        ours, theirs = joins_of(module.source), outline(module.source)
        if ours.reliable:
            assert {head.signature for rule in ours.rules for head in rule.heads} == {
                head.signature for head in theirs.heads
            }, module.name
            read = {atom.signature for rule in ours.rules for atom in (*rule.joins, *rule.others)}
            assert {atom.signature for atom in theirs.reads} <= read, module.name


def random_program(chance, base):
    """Rules over the vocabulary and each other, with constants, comparisons, negation, counts and recursion."""
    shapes = {signature: vocabulary()[signature].arguments for signature in RELATIONS}
    sort = {"Id": "N", "From": "N", "To": "N", "Top": "N", "Last": "N", "Time": "T", "Start": "T", "End": "T"}

    def atom(bound=None):
        signature = chance.choice(sorted(shapes))
        rows = rows_of(base, signature) if signature in RELATIONS else ()
        arguments = []
        for index, name in enumerate(shapes[signature]):
            variable = sort.get(name, "X") + chance.choice("12")
            if rows and chance.random() < 0.12:
                arguments.append(f"({chance.choice(rows)[index]};{chance.choice(rows)[index]})")
            else:
                arguments.append(variable if chance.random() < 0.4 and (bound is None or variable in bound) else "_")
        return f"{signature.partition('/')[0]}({','.join(arguments)})", {
            each for each in arguments if each[0].isupper()
        }

    rules = []
    for number in range(4):
        joined = [atom() for _ in range(chance.randint(1, 2))]
        bound = sorted(set().union(*(variables for _, variables in joined)))
        body = [text for text, _ in joined]
        if bound and chance.random() < 0.6:
            sign = chance.choice(["<", "<=", "!=", "=", ">"])
            body.append(f"{chance.choice(bound)} {sign} {chance.choice([*bound, '0', '2', 'up'])}")
        extra = atom(bound)[0]
        body += chance.choice([[], [f"not {extra}"], [f"#count {{ 1 : {extra} }} = 0"], [f"#false : {extra}"]])
        head = [chance.choice([*bound, "0"]) for _ in range(2)]
        rules.append(f"r{number}({','.join(head)}) :- {', '.join(body)}.")
        rules += [f"r{number}(A,C) :- r{number}(A,B), r{number}(B,C)."] * (chance.random() < 0.2)
        shapes[f"r{number}/2"] = tuple({"N": "Id", "T": "Time"}.get(each[0], "Other") for each in head)
    return [Source("\n".join(rules))]


def test_random_rules_answer_as_they_do_with_every_fact(base):
    chance, shown = random.Random(13), [f"r{number}/2" for number in range(4)]
    everything = "".join(f"#defined {each}.{facts_of(base, vocabulary()[each])}" for each in RELATIONS)
    answered = spared = 0
    for _ in range(150):
        rules = random_program(chance, base)
        expected = {name: set(rows) for name, rows in derive(rules, everything, shown).items()}
        facts = facts_for(base, rules)
        assert {name: set(rows) for name, rows in derive(rules, facts, shown).items()} == expected, rules[0].text
        assert set(consult(base, rules, ["r3/2"])["r3"]) == expected.get("r3", set()), rules[0].text
        answered, spared = answered + ("r3" in expected), spared + (2 * len(facts) < len(everything))
    assert answered > 30 and spared > 30


def test_only_the_rows_that_can_matter_are_loaded():
    base = FactBase(score_of(note("C4") + note("D4") + note("B4") + note("A4")))
    facts = facts_for(base, [Source("leap(M) :- step(_, To, _, _, Steps, _, _), Steps > 2, midi(To, M).")])
    assert [line for line in facts.splitlines() if line[0] != "#"] == [
        'midi("n3",71).',
        'step("n2","n3","P1",8,5,9,0).',
    ]


def test_text_with_commas_and_brackets_is_matched_whole():
    base = FactBase(score_of(words('a, "b").') + words("c") + note("C4", 16)))
    rules = [Source(r'hit(Id) :- words(Id, _, _, _, "a, \"b\").").')]
    assert derive(rules, facts_for(base, rules), ["hit/1"])["hit"] == [("m1",)]


def test_a_users_own_predicate_keeps_its_meaning_unless_it_always_added_to_ours():
    base = FactBase(score_of(note("C4", 16)))
    rules = [Source("struck(mine). midi(mine, 1). a(X) :- struck(X). b(X) :- midi(X, _).")]
    atoms = derive(rules, facts_for(base, rules), ["a/1", "b/1"])
    assert (atoms["a"], sorted(atoms["b"])) == ([("mine",)], [("mine",), ("n1",)])
