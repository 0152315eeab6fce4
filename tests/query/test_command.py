import csv
import io
import json
from xml.sax.saxutils import escape

import pytest

from notalog import NotalogError, read_score
from notalog.corpus import RunOptions
from notalog.query import Session, jobs, query, query_asp
from support import EXAMPLES, level, musicxml, notalog_process, note

JOY = EXAMPLES / "beethoven-op125-joy.musicxml"
GRAVE = EXAMPLES / "beethoven-op13-grave.musicxml"
needs_prolog = pytest.mark.usefixtures("swipl")


@pytest.fixture
def write(tmp_path):
    def written(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return written


@pytest.fixture(scope="module")
def session(swipl):
    with Session(read_score(JOY)) as opened:
        yield opened


def titled(title):
    work = f"<work><work-title>{escape(title)}</work-title></work><part-list>"
    return musicxml(level("p") + note("C4", 16)).replace("<part-list>", work)


@needs_prolog
def test_answers_as_json_with_an_unreadable_file_among_them(run):
    result = run("query", "?- property(Line, iniDef).", JOY, "absent.xml", GRAVE, "--format", "json", "-j", 1)
    output = json.loads(result.stdout)
    assert [(each["path"], each["bindings"]) for each in output["answers"]] == [
        (str(path), {"Line": "P1"}) for path in (JOY, GRAVE)
    ]
    assert (result.exit_code, [each["path"] for each in output["errors"]]) == (2, ["absent.xml"])


@pytest.mark.parametrize(
    ("goal", "where"),
    [
        ("crescendo(Line, _, End), sudden(Line, End, p)", "Violoncello, bar 104, beat 1"),
        ("crescendo(_, _, _)", "Violoncello, bar 103, beat 1"),
        ('note_name(N, "A3")', "Violoncello, bar 92, beat 4"),
        ("Time = 40", "Violoncello, bar 93, beat 2"),
        ("title(T)", "None"),
    ],
)
def test_an_answer_names_its_bar_and_beat(session, goal, where):
    assert str(session.ask(goal).answers[0].place) == where


@pytest.mark.parametrize(
    ("goal", "message"),
    [
        ("level(L, T", "syntax error in the goal.*brackets do not match"),
        ("level(L, T, X) title(Y)", r"syntax error in the goal after `level\(L, T, X\)`: operator expected"),
        ("title(T). halt.", "more follows the full stop"),
        ("fail, crescndo(L, S, E)", r"unknown predicate crescndo/3; did you mean crescendo\(Line, Start, End\)"),
        ("hairpin(L)", r"unknown predicate hairpin/1; did you mean hairpin\(Line, Start, End, Way\)"),
        ("G =.. [titel, _], G", r"unknown predicate titel/1; did you mean title\(Text\)"),
        ("X > 1", "used before it has a value"),
        ("X is 1 / 0", "zero_divisor"),
        ("X = [a|X]", "contains itself"),
        ("throw(up)", "the goal threw up"),
        ("42", "no goal"),
        (" ", "empty"),
    ],
)
def test_a_faulty_goal_gets_a_clear_message(session, goal, message):
    with pytest.raises(NotalogError, match=message):
        session.ask(goal)


@needs_prolog
def test_a_faulty_goal_is_reported_once_for_many_files(run):
    result = run("query", "levl(L, T, X)", JOY, GRAVE, "--format", "json")
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)


@needs_prolog
def test_an_endless_goal_is_stopped_unasked_and_costs_only_its_file(run, monkeypatch):
    monkeypatch.setattr(jobs, "GOAL_SECONDS", 1.0)
    result = run("query", "(crescendo(_, _, _) -> repeat, catch(sleep(9), _, true), fail ; true)", JOY, GRAVE)
    assert result.stderr.startswith(f"notalog: {JOY}: the goal may have no end")
    assert (result.exit_code, result.stdout) == (2, f"{GRAVE}\n  yes\n1 answer.\n")


@needs_prolog
def test_the_prompt_goes_on_after_errors_and_endless_goals(run):
    goals = "oops(\nrepeat, fail\nlevel(_, 0, Level),\n  composer(Who).\npart('P1', _, _, _)\nhalt.\ntitle(T)\n"
    result = run("query", JOY, "--timeout", 1, input=goals)
    assert result.stdout.splitlines()[1] == "  p      Ludwig van Beethoven  Violoncello, bar 92, beat 1"
    assert result.stdout.endswith("1 answer.\n0 answers.\n")
    syntax, endless, hint = result.stderr.splitlines()
    assert ("syntax" in syntax, "no end" in endless, "\"P1\", not 'P1'" in hint) == (True, True, True)


@needs_prolog
def test_text_from_a_score_stays_text(run, write, tmp_path):
    titles = ['L\'été "1", \\', f"\"). :- tell('{tmp_path}/ran'), told. title(\"", "=1+1", "~w %p 𝄞"]
    paths = [write(f'{index} it\'s "a", b.xml', titled(title)) for index, title in enumerate(titles)]
    result = run("query", "title(Title)", *paths, "--format", "csv", "-j", 1)
    rows = [(row["path"], row["Title"]) for row in csv.DictReader(io.StringIO(result.stdout))]
    assert rows == list(zip(map(str, paths), [*titles[:2], "'=1+1", titles[3]], strict=True))
    assert not (tmp_path / "ran").exists()
    found = query(r'title("L' + "'" + r'été \"1\", \\")', paths, options=RunOptions(jobs=1))
    assert [len(file.answers) for file in found] == [1, 0, 0, 0]


@needs_prolog
def test_own_rules_may_take_any_name_and_an_edit_is_noticed(write):
    write("more.pl", "soft(p).\n")
    program = write("own.pl", ":- consult(more).\nhairpin(mine, _, _, _).\nhush(L, T) :- sudden(L, T, X), soft(X).\n")
    goal = "hush(A, B), hairpin(Whose, _, _, _), crescendo(A, _, B)"
    [file] = query(goal, JOY, programs=[program])
    assert [(each.bindings["Whose"], each.place.bar) for each in file.answers] == [("mine", "104")]
    write("more.pl", "soft(pp).\n")
    assert next(query(goal, JOY, programs=[program])).answers == []


@needs_prolog
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(1).\na(2 :- b.\n", "own.pl: line 2: syntax error"),
        ("a(1).\n:- fail.\n", "own.pl: line 2: "),
        ("a(X) :- helpr(X).\nhelper(1).\n", "unknown predicate helpr/1; did you mean helper/1"),
    ],
)
def test_a_faulty_program_is_refused(run, write, text, message):
    result = run("query", "a(X)", JOY, "--consult", write("own.pl", text))
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@needs_prolog
def test_counts(run, write):
    path = write("two.xml", musicxml(parts=[[note("C4", 8) * 2], [note(None, 16)], [note("D4", 16)]]))

    def counts(*words):
        result = run("query", "note_name(_, Name)", path, "--format", "csv", *words)
        return [row[-2:] for row in csv.reader(io.StringIO(result.stdout))][1:] or result.stderr

    assert counts("--count") == [[str(path), "3"]]
    assert counts("--count-by", "part") == [["Part 1", "2"], ["Part 2", "0"], ["Part 3", "1"]]
    assert counts("--count-by", "Name") == [["C4", "2"], ["D4", "1"]]
    assert "choose from file, part, Name" in counts("--count-by", "name")


def test_without_prolog_query_says_how_to_get_it_and_asp_works(write):
    absent = {"LIBSWIPL_PATH": "/absent/libswipl.so", "SWI_HOME_DIR": "/absent"}
    result = notalog_process("query", "title(T)", JOY, env=absent)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "apt install swi-prolog-nox" in result.stderr
    result = notalog_process("query", "--asp", write("q.lp", "#show composer/1."), JOY, "--format", "json", env=absent)
    assert json.loads(result.stdout)["answers"][0]["bindings"] == {"Text": "Ludwig van Beethoven"}


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("drop(L, T, f(X)) :- subito(L, T), level(L, T, X).", [("drop", {"L": "P1", "T": 384, "3": "f(p)"}, "104")]),
        ('a(1..2). b(N, "x.y") :- a(N), N > 1. #show b/2.', [("b", {"N": 2, "2": "x.y"}, None)]),
        ("#show (L, T) : subito(L, T).", [(None, {"L": "P1", "T": 384}, "104")]),
        ("#show T : subito(_, T).", [(None, {"Value": 384}, None)]),
        ("1 { pick(T) : level(_, T, _) } 1. #maximize { T : pick(T) }.", [("pick", {"T": 384}, "104")]),
        ("soft. :- level(_, _, p).", []),
    ],
)
def test_asp_answers_are_the_atoms_shown(write, rules, expected):
    [file] = query_asp(write("q.lp", rules), JOY)
    assert [(each.predicate, each.bindings, each.place and each.place.bar) for each in file.answers] == expected


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("\na(L) :- levl(L, _, _).", "q.lp: line 2: unknown predicate levl/3; did you mean level(Line, Time, Level)"),
        ("a(N) :- note_length(N, _).", "is in the Prolog library"),
        ("a(L) :- level(L,, _).", "q.lp: line 1: syntax error"),
        ('#include "other.lp".', "#include is not allowed"),
        ("% nothing", "derive and show nothing"),
        ("n(0). n(N + 1) :- n(N).", "may have no end"),
    ],
)
def test_faulty_asp_gets_a_clear_message(run, write, monkeypatch, rules, message):
    monkeypatch.setattr(jobs, "GOAL_SECONDS", 0.5 if "end" in message else 60)
    result = run("query", "--asp", write("q.lp", rules), JOY)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


@pytest.mark.parametrize("words", [[], ["title(T)"], [JOY, GRAVE], ["-i", JOY, GRAVE], ["--asp", "q.lp", "-i", JOY]])
def test_a_muddled_call_is_explained(run, words):
    result = run("query", *words)
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)


def test_the_predicates_are_listed(run):
    listed = run("query", "--list", "interval").stdout
    assert "melodic_interval(From, To, Name, Way)" in listed
    assert "title(" not in listed
