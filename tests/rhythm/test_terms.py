"""Terms, words and the canonical form, against the draft's equations and an evaluator of our own."""

import json
import random
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import NotalogError
from notalog.rhythm import (
    canonical_form,
    equivalent,
    format_term,
    format_word,
    parse_term,
    parse_word,
    timed_events,
)
from support import notalog_process


def canonical(term):
    return format_term(canonical_form(parse_term(term)))


def times(term):
    return [(str(each.start), str(each.end), each.symbol) for each in timed_events(parse_term(term))]


def terms(leaves, wrappers=()):
    def grow(inner):
        weighted = st.lists(st.tuples(inner, st.sampled_from([1, 1, 1, 2, 3])), min_size=1, max_size=4)
        divisions = weighted.map(
            lambda args: f"d{sum(size for _, size in args)}({','.join(f'{arg}:{size}' for arg, size in args)})"
        )
        others = (st.builds(each.format, *[inner] * each.count("{}")) for each in wrappers)
        return st.one_of(divisions, divisions, *others)

    return st.recursive(st.sampled_from(leaves), grow, max_leaves=10)


single_voices = terms(["N", "N", "C", "C", "R", "B"])
bars = terms(
    ["N", "N[C4]", "N[Eb4]", "C", "C", "R", "B", "P", "CRESC", "FERMATA", 'WORDS["a \\"b\\", (c)"]'],
    ["f({},{})", "f({},{},{})", "o({},{})", "STACCATO({})", "SLUR({})", "F({})", "PART[P1]({})"],
)
scores = st.recursive(
    bars, lambda rest: st.builds("b({},{})".format, bars, rest) | st.builds("f({},{})".format, rest, rest), max_leaves=4
)


def flat_events(term):
    """The oracle for one voice: list the leaves with their lengths, then join the continuations."""

    def leaves(tree, length):
        if not tree.args:
            return [(tree.symbol, length)]
        return [leaf for arg in tree.args for leaf in leaves(arg, length * arg.weight / tree.parts)]

    events, time = [], Fraction(0)
    for symbol, length in leaves(parse_term(term), Fraction(1)):
        if symbol == "C" and events:
            events[-1][1] += length
        else:
            events.append([time, time + length, symbol])
        time += length
    return [(str(start), str(end), symbol) for start, end, symbol in events if symbol != "B"]


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("d2(N,C)", "N"),
        ("d2(C,C)", "C"),
        ("d2(R,C)", "R"),
        ("d2(B,C)", "B"),
        ("d2(R,R)", "d2(R,R)"),
        ("d4(N,N:2,N)", "d2(d2(N,N),d2(C,N))"),
        ("d6(N:2,N,N,N:2)", "d3(N,d2(N,N),N)"),
        ("d3(d2(N,N),d2(N,N),d2(N,N))", "d2(d3(N,N,N),d3(N,N,N))"),
        ("f(N[E4],N[C4])", "f(N[C4],N[E4])"),
        ("f(N,B)", "N"),
        ("b(N,b(B,B))", "N"),
        ("d2(f(N,N),C)", "f(N,N)"),
        ("d2(staccato(N),C)", "STACCATO(N)"),
        ("o(d2(N[C4],N[D4]),N)", "o(N[C4],o(N[D4],N))"),
        ("p(N)", "f(N,P)"),
        ("d1000003(N:1000002,R)", "d1000003(N:1000002,R)"),
        (" d_2 ( N : 1 , N ) ", "d2(N,N)"),
    ],
)
def test_canonical_forms(term, expected):
    assert canonical(term) == expected


@given(st.lists(bars, min_size=6, max_size=6))
def test_the_equations_of_the_draft_hold_for_any_arguments(x):
    for left, right in [
        ("d2(d3({0},{1},{2}),d3({3},{4},{5}))", "d3(d2({0},{1}),d2({2},{3}),d2({4},{5}))"),
        ("d4({0},{1},{2},{3})", "d2(d2({0},{1}),d2({2},{3}))"),
        ("f(b({0},{1}),b({2},{3}))", "b(f({0},{2}),f({1},{3}))"),
        ("b({4},f(b({0},{1}),b({2},b({3},{5}))))", "b({4},b(f({0},{2}),f({1},b({3},{5}))))"),
    ]:
        assert canonical(left.format(*x)) == canonical(right.format(*x))


def test_the_examples_of_the_draft():
    assert times("d4(N,N:2,N)") == [("0", "1/4", "N"), ("1/4", "3/4", "N"), ("3/4", "1", "N")]
    assert times("b(N,b(N,B2))") == [("0", "1", "N"), ("1", "2", "N"), ("2", "2", "B2")]
    assert ("1/2", "1/2", "P") in times("f(b(d2(N,N),d2(N,N)),d2(d2(B,P),d2(B,B)))")
    marks = [each for each in times("f(d2(d2(N,N),d2(N,N)),d2(CRESC,d2(F,B)))") if each[2] != "N"]
    assert marks == [("0", "1/2", "CRESC"), ("1/2", "1/2", "F")]


def test_a_continuation_prolongs_its_own_branch_and_passes_an_ornament():
    assert times("b(f(N,R),f(C,N))") == [("0", "1", "R"), ("0", "2", "N"), ("1", "2", "N")]
    assert times("d2(N,o(N,C))") == [("0", "1", "N"), ("1/2", "1/2", "N")]


@given(single_voices)
def test_the_events_of_one_voice_are_those_of_the_oracle(term):
    assert times(term) == flat_events(term) == flat_events(canonical(term))


def test_canonical_forms_are_equal_exactly_when_events_are():
    chance = random.Random(7)

    def term(depth):
        if not depth or chance.random() < 0.35:
            return chance.choice("NCCCRB")
        parts = chance.choice([2, 2, 3, 4, 6])
        return f"d{parts}({','.join(term(depth - 1) for _ in range(parts))})"

    sample = {term(chance.choice([1, 2])) for _ in range(3000)}
    pairs = {(canonical(each), tuple(flat_events(each))) for each in sample}
    assert len(pairs) == len({form for form, _ in pairs}) == len({events for _, events in pairs})
    assert len(sample) - len(pairs) > 100, "too few equivalent terms were tried"


@settings(max_examples=200)
@given(scores)
def test_the_canonical_form_keeps_the_events_is_its_own_and_has_prime_divisions(term):
    form = canonical(term)
    assert equivalent(parse_term(form), parse_term(term))
    assert canonical(form) == form
    assert all(all(int(n) % k for k in range(2, int(n))) and n != "1" for n in re.findall(r"d(\d+)\(", form))


@given(scores)
def test_a_tree_comes_back_from_its_term_and_its_word(term):
    tree = parse_term(term)
    assert parse_term(format_term(tree)) == tree == parse_word(format_word(tree))


def test_a_long_chain_of_bars_is_no_deep_tree():
    term = "b(N," * 5000 + "N" + ")" * 5000
    assert canonical(term) == term == format_term(parse_word(format_word(parse_term(term))))


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("", 1, "ends here"),
        ("d2(N,", 6, "ends here"),
        ("d2(N,N", 7, r"',' or '\)'"),
        ("d2(N,N))", 8, "expected the end"),
        ("d2(N,d3(N,N))", 6, "add up to 2"),
        ("d2(N,X)", 6, "unknown symbol 'X'"),
        ("d2(N,C4)", 6, r"N\[C4\]"),
        ("d0()", 1, "at least 1"),
        ("d2(N:0,N:2)", 6, "at least 1"),
        ("N:2", 2, "only an argument of a division"),
        ("N(N)", 1, "leaf"),
        ("N[H4]", 3, "pitch"),
        ("b(N)", 1, "two arguments"),
        ("b(N,N,N)", 1, "two arguments"),
        ("b(N,b(N,N),N)", 1, "two arguments"),
        ("b(N,b(N),N)", 1, "two arguments"),
        ("d2(N,b(N,N))", 6, "inside a bar"),
        ("f(N)", 1, "forte is F"),
        ('WORDS["a]', 6, "not closed"),
        ("d" + "9" * 5000 + "(N)", 1, "digits"),
        ("d1(" * 5000, 385, "deeper than"),
        ("<d2 N N d3>", 9, "'d2>' is due"),
        ("<d2 N N", 8, "ends here"),
    ],
)
def test_an_error_points_at_its_place(text, column, cause):
    with pytest.raises(NotalogError, match=f"column {column}: .*{cause}") as caught:
        (parse_word if text.startswith("<") else parse_term)(text)
    *_, shown, caret = str(caught.value).split("\n")
    assert shown[caret.index("^") :][:1] == text[column - 1 : column]


def test_too_fine_a_grid_is_refused():
    with pytest.raises(NotalogError, match="more than the limit"):
        canonical("d2(N," * 40 + "N" + ")" * 40)


def test_mutated_terms_and_words_are_read_or_refused():
    chance, read = random.Random(1), 0
    seed = parse_term('f(b(d4(N[C#4],o(N,N):2,LYRIC["a"](R)),b(C,B2)),PART[P1](d2(CRESC,d3(F,B,LENGTH[3/4]))))')
    for _ in range(4000):
        parse, write = chance.choice([(parse_term, format_term), (parse_word, format_word)])
        text = write(seed)
        for _ in range(chance.randint(1, 3)):
            at, other = chance.randrange(len(text)), chance.randrange(len(text))
            piece = chance.choice(["", text[other : other + 6], *'()[]<>,:"\\ 09NCbofd٣\0é'])
            text = text[:at] + piece + text[at + chance.randint(0, 2) :]
        try:
            tree = parse(text)
            timed_events(tree, in_wholes=True)
        except NotalogError:
            continue
        read += 1
        assert parse(write(tree)) == tree and equivalent(canonical_form(tree), tree), text
    assert 50 < read < 2000


def test_the_command_on_terms_words_and_files(run, tmp_path):
    answer = json.loads(run("tree", "d2(N,C)", "--format", "json").stdout)
    assert (answer["canonical"], answer["word"]) == ("N", "<d2 N C d2>")
    assert run("tree", answer["word"], "--canonical").stdout == "N\n"
    assert run("tree", "d2(N,R)", "--draw").stdout == "d2\n┌┴─┐\nN  R\n"
    run("tree", "d2(N,C)", "-o", tmp_path / "saved.tree")
    assert run("tree", tmp_path / "saved.tree").stdout.split() == ["canonical", "N", "word", "<d2", "N", "C", "d2>"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["d2(N"], "column 5"), (["absent.mxl"], "absent.mxl: no such file"), (["N", "--bars", "1"], "not from a term")],
)
def test_the_command_refuses_bad_input(run, words, cause):
    result = run("tree", *words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize("text", ["d2(N,C)\r\n", "<d2 N C d2>", "N"])
def test_a_term_may_come_from_standard_input(text):
    assert notalog_process("tree", "-", "--canonical", input=text).stdout == "N\n"
