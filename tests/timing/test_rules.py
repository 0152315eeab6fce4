"""A user's own modules, and the limits on what is read."""

import json

import pytest

from support import ROOT

FOLDER = ROOT / "facts" / "timing"
MATCH, SCORE = FOLDER / "study-a.match", FOLDER / "study.musicxml"


def module(folder, kind, rules, excludes=()):
    path = folder / "mine.lp"
    imports = "timing-notes" if kind == "structure" else "timing-contexts"
    header = f'name = "mine"\nkind = "{kind}"\nsummary = "Mine."\nimports = ["{imports}"]\nexcludes = {list(excludes)}'
    path.write_text(f"%*\n{header}\n*%\n{rules}\n")
    return path


def test_a_module_takes_the_place_of_the_one_that_it_excludes(run, tmp_path):
    bass = module(tmp_path, "structure", "melody(Note) :- principal(Note, _, Pitch), Pitch < 50.", ["melody-on-top"])
    call = ("timing", "map", MATCH, "--score", SCORE, "--expression", "tempo", "--level", "melody", "--format", "json")
    usual, own = (json.loads(run(*call, *more).stdout)["points"][0]["label"] for more in ((), ("--rules", bass)))
    assert (usual, own) == ("76", "48")


def test_a_module_adds_a_consistency_rule(run, tmp_path):
    rules = module(tmp_path, "consistency", 'breach("mine", Whole, crushed) :- object(Whole, accia).')
    result = run("timing", "check", MATCH, "--score", SCORE, "--rules", rules)
    assert result.exit_code == 1 and result.stdout.count("crushed [mine]") == 1


@pytest.mark.parametrize(
    ("kind", "rules", "excludes", "cause"),
    [
        ("structure", "", ["felt-beats"], "exactly one units_in_beat"),
        ("structure", "units_in_beat(3, 4, 0).", ["felt-beats"], "above 0"),
        ("structure", "graces(0, 9999).", [], "one played main note"),
        ("structure", "ornament_type(0, trill).", [], "ornament_type"),
        ("consistency", 'breach("mine", nothing, wrong).', [], "an object"),
    ],
)
def test_a_module_that_derives_nonsense_is_named(run, tmp_path, kind, rules, excludes, cause):
    result = run("timing", "check", MATCH, "--rules", module(tmp_path, kind, rules, excludes))
    assert result.exit_code == 2 and "mine.lp" in result.stderr and cause in result.stderr


@pytest.mark.parametrize(
    ("text", "count"), [("info(a,b).\n", 1_000_001), ("snote(a)-note(b).\n", 100_001), ("[{}", 200_001)]
)
def test_a_huge_performance_is_refused(run, tmp_path, text, count):
    (tmp_path / "huge").write_text(text * count)
    result = run("timing", "levels", tmp_path / "huge")
    assert result.exit_code == 2 and "the limit of" in result.stderr


def test_a_missing_ornament_is_told_from_an_unknown_name(run, tmp_path):
    lines = [line for line in MATCH.read_text().splitlines() if "grace" not in line]
    (tmp_path / "plain.match").write_text("\n".join(lines))
    result = run("timing", "scale", tmp_path / "plain.match", "--expression", "tempo", "--level", "appoggiatura")
    assert result.exit_code == 2 and "no grace note played here is an appoggiatura" in result.stderr
