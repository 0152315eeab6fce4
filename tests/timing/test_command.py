"""The `timing` command: its outputs, and what it says about bad calls and damaged files."""

import csv
import io
import json
import random
import re
import shutil
import warnings

import pytest
from lxml import etree

from notalog import NotalogError
from notalog.timing import TimingWarning, levels, scale
from notalog.timing.files import parse_performance, performance_content
from support import ROOT

FOLDER = ROOT / "facts" / "timing"
A, B, TREE, SCORE = (FOLDER / name for name in ("study-a.match", "study-b.match", "phrase.json", "study.musicxml"))
TEMPO = ("--expression", "tempo", "--level")
SVG = "{http://www.w3.org/2000/svg}"


def test_a_breach_is_reported_with_its_bar_and_stops_nothing(run):
    result = run("timing", "scale", B, *TEMPO, "beat", "--factor", "2", "--format", "json")
    assert result.exit_code == 0 and "warning: bar 1, beat 2: " in result.stderr
    answer = json.loads(result.stdout)
    assert len(answer["notes"]) == B.read_text().count("-note(")
    assert {breach["bar"] for breach in answer["breaches"]} == {"1"}
    assert (run("timing", "check", B).exit_code, run("timing", "check", A).stdout) == (1, "no breaches\n")


def test_a_tree_is_written_as_a_tree(run, tmp_path):
    run("timing", "scale", TREE, *TEMPO, "phrase", "--factor", "0", "-o", tmp_path / "even.json")
    parts = json.loads((tmp_path / "even.json").read_text())["parts"]
    assert (parts[1]["ornament"]["onset"], parts[1]["main"]["onset"], parts[2]["type"]) == (0.5, 0.6, "PAUSE")


def test_a_map_is_a_table(run, tmp_path):
    rows = list(csv.DictReader(io.StringIO(run("timing", "map", TREE, *TEMPO, "phrase").stdout)))
    assert [(row["score_time"], row["value"], row["onset"]) for row in rows[:3]] == [
        ("0", "150.0", "0.0"), ("1/4", "85.714286", "0.4"), ("1/2", "", ""),
    ]  # fmt: skip
    run("timing", "scale", A, *TEMPO, "bars", "--factor", "0", "-o", tmp_path / "even.csv")
    rows = list(csv.DictReader((tmp_path / "even.csv").open()))
    assert [row["bar"] for row in rows[:4]] == list("1234") and len({row["value"] for row in rows[:3]}) == 1


def test_the_picture_has_a_curve_for_each_note_and_names_stay_text(run, tmp_path):
    name = "=<b>&\u0001"
    tree = json.dumps({"type": "P", "name": "all", "parts": [{**json.loads(TREE.read_text()), "name": name}]})
    assert run("timing", "scale", "-", *TEMPO, name, "-o", tmp_path / "a.svg", input=tree).exit_code == 0
    root = etree.parse(tmp_path / "a.svg").getroot()
    curves = [[point.split(",")[0] for point in each.get("points").split()] for each in root.iter(f"{SVG}polyline")]
    assert sorted(len(set(curve)) > 1 for curve in curves) == [False, False, False, True, True]
    assert "S =<b>& " in [text.text for text in root.iter(f"{SVG}text")]
    table = run("timing", "map", "-", "--expression", "asynchrony", "--level", "all", input=tree).stdout
    assert ",'=<b>" in table


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("scale", A, *TEMPO, "phrase"), "unknown level 'phrase'; choose from bars, bar, beat, chord"),
        (
            ("scale", A, *TEMPO, "chord"),
            "'chord' is simultaneous (P), but tempo exists only between things that follow",
        ),
        (("scale", A, "--expression", "asynchrony", "--level", "melody"), "'melody' is a sequence (S), but asynchrony"),
        (("scale", A, *TEMPO, "bars", "--background", "melody"), "share notes"),
        (("scale", A, *TEMPO, "melody", "--background", "chord"), "only a sequence can be a background"),
        (("scale", A, *TEMPO, "bar", "--bars", "9"), "bars run from 1 to 4"),
        (("scale", A, *TEMPO, "bar", "--factor", "nan"), "the factor nan is not between"),
        (("scale", A, *TEMPO, "bar", "--factor", "2", "--ramp", "0,1,0,1"), "not both"),
        (("scale", A, *TEMPO, "bar", "--ramp", "0,1/0,2"), "four numbers"),
        (("scale", A, *TEMPO, "bar", "--ramp", "1,1,0,2"), "X1 must differ from X2"),
        (("scale", A, *TEMPO, "bar", "-o", "out.wav"), "out.wav: the name must end in"),
        (("scale", A, *TEMPO, "bar", "-o", "out.json"), "no tree can hold"),
        (("scale", TREE, *TEMPO, "phrase", "-o", "out.match"), "write .json or .mid"),
        (("scale", TREE, *TEMPO, "phrase", "--bars", "1"), "no object in this tree is named 'bar'"),
        (("scale", A, "--expression", "asynchrony", "--level", "acciaccatura", "--factor", "1e6"), "nearer to 1"),
        (("scale", SCORE, *TEMPO, "bar"), "not a performance"),
        (("scale-intervoice", A, *TEMPO, "melody"), "--background"),
        (("scale-intervoice", A, *TEMPO, "voice", "--background", "melody"), "choose one voice with --part"),
        (("transfer", A, *TEMPO, "melody"), "needs a target"),
        (("transfer", A, *TEMPO, "melody", "--onto-score"), "needs --score"),
    ],
)
def test_a_bad_call_says_why(run, words, cause):
    result = run("timing", *words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr and result.stderr.count("\n") == 1


def test_no_input_is_overwritten(run, tmp_path):
    source, target = (shutil.copy(each, tmp_path) for each in (A, B))
    for output in (source, target):
        result = run("timing", "transfer", source, *TEMPO, "bar", "--onto", target, "-o", output)
        assert result.exit_code == 2 and "this is an input file" in result.stderr


@pytest.mark.parametrize(
    ("source", "old", "new", "cause"),
    [
        (A, "1.0.0", "2.0.0", "line 1: match file version '2.0.0' is unknown"),
        (A, "Units,480", "Units,0", "line 4: midiClockUnits must be"),
        (A, "info(midiClockRate,500000).", "", "no info(midiClockRate"),
        (A, "3/4,1:1", "3/0,1:1", "line 7: cannot read this time signature"),
        (A, "snote(n1,[E,n]", "snote(n1,[H,n]", "line 8: cannot read this written note"),
        (A, "note(p1,76,480,", "note(p1,76,", "line 8: cannot read this played note"),
        (A, "note(p1,76,480,", "note(p1,176,480,", "line 8: the pitch 176 is outside"),
        (A, "note(p1,76,480,", "note(p1,76,9480,", "line 8: the note ends at tick"),
        (A, "sustain(590,", "sustain(590000000000,", "line 41: this time lies beyond"),
        (A, "sustain(590,", "sustian(590,", "line 41: cannot read this line"),
        (TREE, '"PAUSE"', '"REST"', 'tree.parts[2] must be an object whose "type"'),
        (TREE, '"1/16"', '"1/0"', "tree.parts[1].ornament.duration must be a fraction"),
        (TREE, '"onset": 0.3', '"onset": "0,3"', "ornament.onset must be a number of seconds"),
        (TREE, '"onset": 0.3', '"onset": NaN', "note 2 has a time that is not within"),
        (TREE, '"onset": 0.3', '"onset": 0.3, "onset": 1', "the key 'onset' twice"),
        (TREE, '"name": "phrase"', '"version": 2', "this tree has version 2"),
        (TREE, '"main":', '"main"', "line 5: not valid JSON"),
    ],
)
def test_damage_is_named_with_its_place(run, tmp_path, source, old, new, cause):
    (tmp_path / source.name).write_text(source.read_text().replace(old, new, 1))
    result = run("timing", "levels", tmp_path / source.name)
    assert result.exit_code == 2 and source.name in result.stderr and cause in result.stderr


@pytest.mark.parametrize("depth", [64, 100_000])
def test_nesting_is_bounded(depth):
    def nested(count):
        note = '{"type":"NOTE","duration":"1","onset":0,"offset":1}'
        return '{"type":"S","name":"s","parts":[' * count + note + "]}" * count

    assert scale(parse_performance(nested(63)), "duration", "s", 2).notes[0].offset == 1
    with pytest.raises(NotalogError, match="nested more than 64 deep"):
        parse_performance(nested(depth))


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", " \n\n")])
@pytest.mark.parametrize("source", [A, B, TREE], ids=lambda path: path.name)
def test_a_file_saved_another_way_reads_the_same(run, tmp_path, source, encoding, newline):
    (tmp_path / "copy").write_bytes(source.read_text().replace("\n", newline).encode(encoding))
    words = ("--expression", "asynchrony", "--level", "chord", "--factor", "2", "--format", "json")
    assert (
        run("timing", "scale", tmp_path / "copy", *words).stdout == run("timing", "scale", source, *words).stdout != ""
    )


def mutated(text, dice):
    tokens = re.findall(r"[\w.]+|\W", text)
    for _ in range(dice.choice([1, 1, 2, 5])):
        at = dice.choice([index for index, token in enumerate(tokens) if token[:1].isalnum() or dice.random() < 0.1])
        odd = ["", "0", "-1", "7", "0.001", "999999", "1e308", "9" * 400, "null", "[]", "grace", "\0", "٣"]
        tokens[at] = dice.choice([dice.choice(odd), dice.choice(tokens), str(dice.randrange(9000))])
    return "".join(tokens)


def survives(text, factor):
    """Whether the text can be read. If so, every level of it must be scaled and written, or clearly refused."""
    try:
        performance = parse_performance(text)
    except NotalogError:
        return False
    for name, kind, _ in levels(performance):
        try:
            expression = "tempo" if kind in ("S", "APPOG") else "asynchrony"
            after = scale(performance, expression, name, factor, estimate=factor < 0)
            assert performance_content(after, ".mid").startswith(b"MThd")
            assert len(after.notes) == len(performance.notes)
        except NotalogError as error:
            assert re.search("nearer to 1|mixes|cannot hold|unknown level", error.cause)
    return True


@pytest.mark.parametrize("source", [A, B, TREE], ids=lambda path: path.name)
def test_a_mutated_file_is_read_or_refused_and_never_crashes(source):
    dice, text = random.Random(8), source.read_text()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", category=TimingWarning)
        assert {survives(mutated(text, dice), dice.choice([-1, 0, 3])) for _ in range(80)} == {True, False}
