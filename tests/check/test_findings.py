"""What becomes of a check's atoms: runs, explanations, evidence and rank."""

import json

import pytest

from notalog import Settings
from notalog.check import check_score, load_profile
from support import musicxml, note, score_of

HIGH = 'finding("{0}", Part, Time, high, Id) :- head(Id, Part, _, _, Time, _, Midi, _), Midi > 70.'


@pytest.fixture
def rules(tmp_path):
    def write(name="high", text=HIGH, kind="check", messages='messages.high = "too high"'):
        header = f'name = "{name}"\nkind = "{kind}"\nsummary = "Mine."\n{messages}'
        (tmp_path / f"{name}.lp").write_text(f"%*\n{header}\n*%\n{text.replace('{0}', name)}\n")
        return Settings(rules=(str(tmp_path),))

    return write


def found(score, settings, *names):
    return check_score(score, load_profile(settings=settings).only(names))


def bars(pitches):
    return [note(pitch, 16) for pitch in pitches.split()]


def test_a_run_is_one_entry_with_its_places(rules):
    findings = found(score_of(*bars("C5 C5 C5 C4 C5 C5")), rules(), "high")
    assert [(each.place.bar, [one.place.bar for one in each.run]) for each in findings] == [
        ("1", ["1", "2", "3"]),
        ("5", []),
        ("6", []),
    ]


def test_a_baseline_accepts_a_run_place_by_place(rules, run, tmp_path):
    score, options = tmp_path / "a.xml", ["--rules", rules().rules[0], "--select", "high"]

    def reported():
        result = run("check", score, *options, "--baseline", tmp_path / "b.json", "--format", "json")
        return [
            (each["bar"], len(each.get("places", ()))) for each in json.loads(result.stdout)["files"][0]["findings"]
        ]

    score.write_text(musicxml(*bars("C5 C5 C5 C4")))
    assert "too high (3 times, in bars 1 to 3)" in run("check", score, *options).stdout
    run("check", score, *options, "--write-baseline", tmp_path / "b.json")
    assert reported() == []
    score.write_text(musicxml(*bars("C5 C5 C5 C5")))
    assert reported() == [("4", 0)]


def test_the_same_finding_in_several_parts_is_one_line(rules, run, tmp_path):
    (tmp_path / "a.xml").write_text(musicxml(parts=[bars("C5"), bars("C4"), bars("D5")]))
    printed = run("check", tmp_path / "a.xml", "--rules", rules().rules[0], "--select", "high").stdout
    assert printed.count("too high") == 1 and "Part 1 and Part 3, bar 1, beat 1: warning" in printed


def test_one_rule_can_explain_what_another_finds(rules):
    rules("cause", HIGH + 'explains("high", Part, 0, 16) :- part(Part, _, _, _).')
    findings = found(score_of(*bars("C5 C5 C4 C5")), rules(), "high", "cause")
    assert [each.place.bar for each in findings if each.rule == "high"] == ["4"]


def test_a_suspicion_has_evidence_rank_and_suggestion(rules):
    text = """finding("odd", Part, Time, odd(evidence(bars)), Id) :- head(Id, Part, _, _, Time, _, 72, _).
    finding_evidence("odd", Id, Part, Time, Other) :- finding(_, _, _, _, Id), head(Other, Part, _, _, Time, _, 73, _).
    finding_rank("odd", Id, 80) :- finding(_, _, _, _, Id).
    finding_suggestion("odd", Id, write(pitch(Id, 1))) :- finding(_, _, _, _, Id)."""
    settings = rules("odd", text, messages='messages.odd = "not as in {0}"\nmessages.write = "write {0}"')
    [each] = found(score_of(*bars("C#5 C5 C#5")), settings, "odd")
    assert (each.message, each.suggestion, each.rank) == ("not as in bars 1 and 3", "write C sharp", 80)
    assert [(place["bar"], place["ids"]) for place in each.to_json()["evidence"]] == [("1", ["n1"]), ("3", ["n3"])]


def test_a_users_module_may_have_a_name_that_we_took_later(rules):
    rules("loose-ends", "mine.", "library", "")
    score = score_of(note("C5", 16, '<notations><slur type="start"/></notations>'))
    findings = found(score, rules("metre-weights"), "metre-weights", "unclosed-slur")
    assert [each.rule for each in findings] == ["metre-weights", "unclosed-slur"]


def test_a_note_without_a_duration_is_one_warning_at_its_own_line():
    findings = check_score(b"**kern\t**kern\n*M2/4\t*M2/4\n=1\t=1\n4C\t4c\n4D\td\n==\t==\n*-\t*-\n")
    assert [(each.rule, each.severity, each.line) for each in findings] == [("incomplete-note", "warning", 5)]
