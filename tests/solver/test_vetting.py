"""A faulty rule never passes as "no findings"."""

import re

import pytest

from notalog import NotalogError, Settings, read_score
from notalog.check import check_score
from notalog.compiler import FactBase
from notalog.compiler.vocabulary import vocabulary
from notalog.dynamics import properties
from notalog.knowledge import facts_of
from notalog.query import query_asp
from notalog.resources import shipped_table
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue
from notalog.solver.own_modules import vet_header, vet_module
from notalog.solver.terms import Name, parse_atoms
from support import EXAMPLES, notalog_process

TABLES = '[parameters.widest]\ndefault = 12\n[messages]\nwide = "{0} is wide"'
FOUND = 'finding("mine", P, T, wide(1), N) :- note(N, P, _, T, _)'


def module(folder, rules, kind="check", header=TABLES, name="mine"):
    path = folder / f"{name}.lp"
    path.write_text(f'%*\nname = "{name}"\nkind = "{kind}"\nsummary = "Mine."\n{header}\n*%\n{rules}\n')
    return path


def refusal(path, place=None):
    """The cause, and the text of the line that is blamed."""
    with pytest.raises(NotalogError) as caught:
        load_catalogue([place or path])
    assert caught.value.path == str(path)
    assert not re.search(r"#(Arith|Anon|p_|inc|Range)|<\w+>", caught.value.cause)
    return caught.value.cause, path.read_text().splitlines()[caught.value.line - 1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (", voice_nxt(N, _).", r"unknown predicate voice_nxt/2; did you mean voice_next\(Id, Next\)"),
        (", not midi(N).", r"unknown predicate midi/1; did you mean midi\(Id, Midi\)"),
        (", #count { X : xyzzy(X) } > 0.", "unknown predicate xyzzy/1"),
        (", -midi(N, 60).", "unknown predicate -midi/2"),
        (', parameter("mine", wides, _).', "unknown parameter 'wides'; did you mean widest"),
        (', parameter("mien", widest, _).', 'in quotes: "mine", not "mien"'),
        (", parameter(mine, widest, _).", 'in quotes: "mine", not mine'),
        (', parameter("mine", "widest", _).', "takes no quotes: write widest"),
        (", midi(N, Key), D = |KEY - 1|, D > 1.", "^KEY has no value.*did you mean Key"),
        (", not midi(N, Key).", "^Key has no value"),
        (", T > _.", "^_ has no value"),
        (", value(N, quarter, _).", 'is a string: write "quarter"'),
        (", value(N, V, _), V != quarter.", 'is a string: write "quarter"'),
        (', stem(N, "up").', "takes no quotes: write up"),
        (", size(wid). size(wide).", "no rule derives size with wid as argument 1; did you mean wide"),
        (", midi(N, 60)", "the last rule has no full stop"),
        (", midi(N, 60.", "a bracket before it is not closed"),
        ("  midi(N, 60).", "a comma or a full stop is missing after"),
        (", \\+ grace(N, _).", r"write not for \\\+"),
        (", T =< 4.", "write <= for =<"),
        (", X is T + 1.", "write = for is"),
        (', words(_, _, _, _, "più") midi(N, 1).', "syntax error at `midi"),
        (", T = @f(1).", "would call a script"),
        (". #program later.", "would never run"),
        ('. finding("mine", "P1", 0, wide(1)).', "finding takes 5 arguments, not 4"),
        ('. remedy("mine", "n1", remove("n1")).', "remedy takes 4 arguments, not 3"),
        ('. remdy("mine", "n1", safe, remove("n1")).', "did you mean remedy"),
        ('. minor("mien", "n1").', 'its own rule, "mine", not mien'),
        ('. unchecked("mine", wid(1)).', "unknown message 'wid'; did you mean wide"),
        ('. unchecked("mine", wide).', "takes 1 argument, not 0"),
        ('. why(wid(1)). unchecked("mine", M) :- why(M).', "unknown message 'wid'"),
    ],
)
def test_a_mistake_in_a_rule_is_named_with_its_line(tmp_path, line, cause):
    said, blamed = refusal(module(tmp_path, f"{FOUND}\n{line}"))
    assert re.search(cause, said) and blamed == line


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ('severty = "error"', "did you mean severity"),
        ('import = ["scale"]', "did you mean imports"),
        ('imports = ["scael"]', "did you mean scale"),
        ("[message]", "did you mean messages"),
        ("[parameters.widest]\ndefualt = 3", "did you mean default"),
        ('[messages]\nseverity = "error"', r"stands under \[messages\]"),
    ],
)
def test_a_near_miss_in_the_header(tmp_path, header, cause):
    said, blamed = refusal(module(tmp_path, f"{FOUND}.", header=header))
    assert re.search(cause, said) and blamed == header.splitlines()[-1]


@pytest.mark.parametrize(
    ("kind", "rules", "cause"),
    [
        ("chek", f"{FOUND}.", "did you mean check"),
        ("check", "wide(N) :- midi(N, 60).", "can find nothing"),
        ("check", f"{FOUND}, a(N). a(N) :- b(N). b(N) :- a(N).", "only from itself"),
        ("property", "property(L, mien) :- line(L, _).", "its own module, mine, not mien"),
        ("property", "property(L, mine) :- levle(L, _, p).", "did you mean level"),
        ("repair", "add_level(L, pp) :- line(L, _).", "add_level takes 3 arguments"),
        ("measure", 'size("mine", L, S, 1) :- hairpin(L, S, _).', r"did you mean hairpin\(Line"),
        ("structure", "melody(N) :- principle(N, _, _).", "did you mean principal/3"),
        ("library", "high(N) :- midi(N, K, _), K > 80.", "unknown predicate midi/3"),
    ],
)
def test_every_kind_is_vetted(tmp_path, kind, rules, cause):
    assert re.search(cause, refusal(module(tmp_path, rules, kind, ""))[0])


def test_a_mistake_in_an_imported_library_is_blamed_on_the_library(tmp_path):
    module(tmp_path, f"{FOUND}, high(N).", header='imports = ["tools"]')
    library = module(tmp_path, "high(N) :- mdi(N, K), K > 80.", "library", "", name="tools")
    assert "did you mean midi" in refusal(library, tmp_path)[0]


def test_a_predicate_that_this_kind_is_not_given_is_refused_when_it_runs(tmp_path):
    path = module(tmp_path, "property(L, mine) :- line(L, _), voice_reason(_, _, _).", "property", "")
    with pytest.raises(NotalogError, match=r"mine.lp: line 7: .* is not given voice_reason"):
        properties(example_score("p ."), settings=Settings(rules=(path,)))


@pytest.mark.parametrize(
    ("rules", "header"),
    [
        (f"#defined exempt/1. {FOUND}, not exempt(N).", TABLES),
        (f"{FOUND}.", 'author = "I"\nsee = "Gould"\nnotes = "none"\nversion = 2\n' + TABLES),
        ("finding(mine, P, T, no_table, N) :- note(N, P, _, T, _).", ""),
        ('finding("mine", P, T, "a sentence", N) :- note(N, P, _, T, _).', TABLES),
        ('finding(P, T, N) :- note(N, P, _, T, _). finding("mine", P, T, wide(1), N) :- finding(P, T, N).', TABLES),
        (f'#const v = "quarter". {FOUND}, not value(N, v, 3).', TABLES),
        (f"k(1..2; a; f(b)). {{ c(1) }} 1. {FOUND}, k(a; 2), softer(p, f).", 'imports = ["scale"]\n' + TABLES),
    ],
)
def test_sound_rules_load_and_find(tmp_path, rules, header):
    findings = check_score(example_score("p"), settings=Settings(rules=(module(tmp_path, rules, header=header),)))
    assert "mine" in {finding.rule for finding in findings}


def test_it_is_said_once_and_before_any_score_is_read(tmp_path):
    path = module(tmp_path, f"{FOUND}, mdi(N, _).")
    for words in (["check", "--rules", path], ["query", "--asp", path]):
        result = notalog_process(*words, tmp_path / "absent.krn", EXAMPLES)
        assert (result.returncode, result.stdout) == (2, "")
        assert result.stderr.count("\n") == 1 and "mine.lp: line 10: unknown predicate mdi/2" in result.stderr


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("a(N) :- midi(N, _).\n#show a/2.", "line 2: unknown predicate a/2; did you mean a/1"),
        ("\na(N, K) :- midi(N, _).", "line 2: K has no value"),
        ("a(T) :- level(p1, T, _), bar(p1, _, _, T, _).", 'line 1: the Part of bar is a string: write "p1"'),
    ],
)
def test_queries_are_vetted_alike(tmp_path, rules, cause):
    (tmp_path / "q.lp").write_text(rules)
    with pytest.raises(NotalogError, match=cause):
        query_asp(tmp_path / "q.lp", [])


def test_our_own_modules_pass():
    catalogue, faults = load_catalogue(), []
    for each in catalogue:
        try:
            vet_header(each, catalogue)
            vet_module(each, catalogue)
        except NotalogError as error:
            faults.append(str(error))
    assert faults == []


def test_our_own_modules_are_not_vetted_when_they_run():
    result = notalog_process("check", EXAMPLES / "beethoven-op125-joy.musicxml", env={"PYTHONVERBOSE": "1"})
    assert "notalog.solver.catalogue" in result.stderr and "notalog.solver.own_modules" not in result.stderr


def test_the_arguments_listed_as_strings_or_constants_are_so():
    table, base = shipped_table("module_kinds.toml"), FactBase(read_score(EXAMPLES / "beethoven-op13-grave.musicxml"))
    kinds = dict.fromkeys(table["strings"], str) | dict.fromkeys(table["constants"], Name)
    named, wrong = set(), set()
    for predicate in vocabulary().values():
        for place, argument in enumerate(predicate.arguments):
            for key in kinds.keys() & {argument, f"{predicate.name}.{argument}"}:
                named.add(key)
                rows = parse_atoms(facts_of(base, predicate).replace(").\n", ") "))[predicate.name]
                words = (row[place] for row in rows if isinstance(row[place], str) and row[place].isidentifier())
                wrong |= {(str(predicate), word) for word in words if type(word) is not kinds[key]}
    assert named == kinds.keys() and wrong == set()
