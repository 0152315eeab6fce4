import json
import re
import subprocess
import sys

import pytest

from notalog import read_score
from support import EXAMPLES, ROOT, level, musicxml, notalog_process, note, wedge

FAULTY = musicxml(note("C4", 16), note() + wedge("<") + note("F#4", 12))
CLEAN = musicxml(level("p") + note("C4", 16))


@pytest.fixture
def faulty(tmp_path):
    path = tmp_path / "faulty.musicxml"
    path.write_text(FAULTY)
    return path


def test_check_names_part_bar_and_beat(run, faulty):
    result = run("check", faulty)
    assert result.exit_code == 1
    assert f"{faulty}:5: Part 1, bar 2, beat 2: warning: this crescendo is never closed" in result.stdout
    [file] = json.loads(run("check", faulty, "--format", "json").stdout)["files"]
    assert [(found["rule"], found["part"], found["bar"], found["onset"]) for found in file["findings"]] == [
        ("missing-initial-dynamic", "P1", "1", "0"),
        ("unclosed-hairpin", "P1", "2", "5/4"),
    ]


def test_a_clean_score_passes(run):
    assert run("check", "-", input=CLEAN).exit_code == 0


def test_an_unreadable_file_among_many_costs_only_itself(run, faulty):
    result = run("check", "absent.mxl", faulty, "--format", "json")
    absent, read = sorted(json.loads(result.stdout)["files"], key=lambda file: file["error"] is None)
    assert (result.exit_code, result.stderr) == (2, "notalog: absent.mxl: no such file or directory\n")
    assert "no such file" in absent["error"]
    assert len(read["findings"]) == 2


def test_check_takes_folders_and_a_second_run_says_the_same(run, faulty, tmp_path, cache_dir):
    (tmp_path / "more").mkdir()
    (tmp_path / "more" / "clean.xml").write_text(CLEAN)
    (tmp_path / "more" / "cut.xml").write_text(CLEAN[:-40])
    first = run("check", tmp_path, "--format", "json", "--jobs", 2)
    files = json.loads(first.stdout)["files"]
    assert [(len(file["findings"]), bool(file["error"])) for file in files] == [(2, False), (0, False), (0, True)]
    assert (first.exit_code, len(list(cache_dir.glob("*/*/*/*")))) == (2, 3)
    second = run("check", tmp_path, "--format", "json")
    assert (second.exit_code, second.stdout, second.stderr) == (2, first.stdout, first.stderr)


def test_properties_of_many_scores_are_those_of_each(run, faulty):
    alone = json.loads(run("properties", faulty, "--format", "json").stdout)
    many = json.loads(run("properties", faulty.parent, "--format", "json").stdout)
    assert many == {"files": [{"path": str(faulty), "error": None, **alone}]}
    assert alone["lines"][0]["properties"]["iniDef"] is False
    assert run("properties", faulty.parent).stdout.startswith(f"{faulty}: Part 1 [P1]")


def test_a_mistake_in_a_users_rule_is_reported_once(run, faulty, tmp_path):
    rule = tmp_path / "own.lp"
    rule.write_text('%*\nname = "own"\nkind = "check"\nsummary = "Mine."\n*%\nfinding(,).')
    result = run("check", faulty, EXAMPLES, "--rules", rule, "--format", "json", "--jobs", 1)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "own.lp: line 6" in result.stderr


@pytest.mark.parametrize("flags", [["--jobs", "0"], ["--timeout", "-1"], ["--timeout", "nan"]])
def test_a_senseless_option_of_a_run_is_refused(run, faulty, flags):
    assert run("check", faulty, *flags).exit_code == 2


def test_progress_goes_to_standard_error(run, faulty, monkeypatch):
    monkeypatch.setattr("notalog.cli.corpus._Progress._FIRST_SECONDS", 0)
    monkeypatch.setattr("notalog.cli.corpus._Progress._LOG_SECONDS", 0)
    result = run("check", "absent.xml", faulty, "--format", "json")
    assert "notalog: 1 of 2 files" in result.stderr
    assert len(json.loads(result.stdout)["files"]) == 2


def test_one_file_loads_no_pool(faulty):
    result = notalog_process("check", faulty, env={"PYTHONPROFILEIMPORTTIME": "1"})
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert loaded & {"clingo", "rich", "distributed", "notalog.corpus.worker", "concurrent.futures"} == {"clingo"}


@pytest.mark.parametrize("command", ["facts", "properties", "dynamics"])
def test_a_truncated_file_gets_one_message_and_status_2(run, faulty, command):
    faulty.write_text(FAULTY[:-80])
    result = run(command, faulty)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "faulty.musicxml" in result.stderr
    assert "truncated" in result.stderr


def test_facts_as_json(run, faulty):
    summary = json.loads(run("facts", faulty, "--format", "json").stdout)
    assert summary["notes"][2] == {"id": "n3", "part": "P1", "staff": 1, "onset": "5/4", "duration": "3/4", "midi": 66}
    assert summary["hairpins"] == [{"part": "P1", "start": "5/4", "end": "2", "kind": "cresc", "source": "wedge"}]


@pytest.mark.parametrize("flags", [[], ["--derived"]])
def test_a_file_of_facts_stands_for_its_score(run, tmp_path, flags):
    score, facts = EXAMPLES / "beethoven-op13-grave.musicxml", tmp_path / "score.lp"
    assert run("facts", score, "-o", facts, *flags).exit_code == 0
    for command in ("properties", "dynamics"):
        assert run(command, facts).stdout == run(command, score).stdout != ""


def test_an_input_is_never_overwritten(run, faulty):
    assert run("facts", faulty, "-o", faulty).exit_code == 2
    assert faulty.read_text() == FAULTY


def test_modules_are_listed_ordered_and_drawn(run):
    assert "secaFurcas (cut-hairpins)" in run("modules").stdout
    ordered = run("modules", "--with", "reparat.local", "--with", "secaFurcas", "--format", "json")
    assert [module["name"] for module in json.loads(ordered.stdout)["modules"]] == ["secaFurcas", "reparat.local"]
    assert "secaFurcas => singulModus" in run("modules", "dynamics", "--graph").stdout
    assert '"evalV" -> "iniDef"' in run("modules", "--format", "dot").stdout


def test_explain_knows_predicates_and_suggests_names(run):
    assert "Stop is open" in run("explain", "wedge").stdout
    assert "did you mean secaFurcas" in run("explain", "secaFurca").stderr


def test_help_names_every_command_in_one_group(run):
    listed = re.findall(r"^  ([a-z]+)  +[A-Z]", run("--help").stdout, re.MULTILINE)
    files = (ROOT / "engine/notalog/cli/commands").glob("[a-z]*.py")
    assert sorted(listed) == sorted(file.stem for file in files)


def test_help_loads_no_heavy_library():
    probe = (
        "import sys; from notalog.cli import cli; cli(['--help'], standalone_mode=False);"
        "print({'clingo', 'lxml', 'networkx', 'rich', 'verovio', 'mido', 'pyswip'} & set(sys.modules))"
    )
    result = subprocess.run(
        [sys.executable, "-c", probe], cwd=ROOT / "engine", capture_output=True, text=True, check=True
    )
    assert result.stdout.endswith("set()\n")


def test_the_process_exits_without_a_traceback():
    result = notalog_process("dynamics", "absent.xml")
    assert (result.returncode, result.stderr) == (2, "notalog: absent.xml: no such file or directory\n")


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("che", "check"), ("dynamics x --with seca", "secaFurcas"), ("check x --profile crit", "critical-edition")],
)
def test_the_shell_completes_commands_modules_and_profiles(typed, offered):
    words = {"COMP_WORDS": f"notalog {typed}", "COMP_CWORD": str(len(typed.split()))}
    assert notalog_process(env={"_NOTALOG_COMPLETE": "bash_complete", **words}).stdout == f"plain,{offered}\n"


def test_a_score_shows_itself_in_a_notebook():
    view = read_score(EXAMPLES / "beethoven-op13-grave.musicxml")._repr_html_()
    assert "<svg" in view
    assert "op. 13" in view
