"""Runs of `check` that are watched, interrupted, unread or refused."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from notalog.cli.checking import fixing, watching
from support import ROOT, level, musicxml, note, wedge

SOUND, STRAY = (musicxml(level("p") + note("C4", 16), sign + note("D4", 16)) for sign in ("", wedge("!")))
NAMES = ["a.xml", "b.xml", "c.xml"]
ONE_RULE = ("--select", "unopened-hairpin", "--jobs", "1")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in NAMES:
        Path(name).write_text(STRAY)


def repaired():
    return [name for name in NAMES if Path(name).read_text() == SOUND]


@pytest.mark.parametrize("written", [False, True])
@pytest.mark.parametrize("output_format", ["text", "sarif"])
def test_an_interrupted_fix_names_just_the_changed_files(run, monkeypatch, written, output_format):
    write = fixing.write_atomically

    def interrupted(path, data):
        if written or path != "b.xml":
            write(path, data)
        if path == "b.xml":
            raise KeyboardInterrupt

    monkeypatch.setattr(fixing, "write_atomically", interrupted)
    result = run("check", *NAMES, "--fix", *ONE_RULE, "--format", output_format)
    assert result.exit_code == 130 and [name for name in NAMES if name in result.stderr] == repaired()
    assert len(repaired()) == 1 + written


@pytest.mark.parametrize(("flags", "status", "changed"), [(["--fix"], 0, NAMES), ([], 141, [])])
def test_a_closed_pipe_stops_a_check_quietly_and_a_fix_not_at_all(flags, status, changed):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "notalog", "check", ".", *flags, *ONE_RULE]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "engine")}
    result = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True, env=environment, check=False)
    os.close(writing)
    assert (result.returncode, repaired()) == (status, changed)
    assert [name for name in NAMES if name in result.stderr] == changed and "Error" not in result.stderr


def test_a_read_only_file_is_named_and_the_others_are_fixed(run):
    Path("b.xml").chmod(0o444)
    result = run("check", *NAMES, "--fix", *ONE_RULE)
    assert (result.exit_code, repaired()) == (2, ["a.xml", "c.xml"])
    assert "b.xml: cannot write: the file is read-only; it was left as it is" in result.stderr
    assert result.stdout.endswith("Checked 3 files: 1 warning; 2 fixed.\n")


def test_a_format_or_finding_without_a_repair_is_said_to_have_none(run):
    Path("a.abc").write_text("X:1\nM:4/4\nL:1/4\nK:C\nC D E F|C D E F G|C4|\n")
    result = run("check", "a.abc", "--fix")
    assert "this is ABC" in result.stderr and "No automatic repair: " in result.stdout


def test_watching_checks_what_was_saved_replaced_or_added_once_it_is_whole(run, monkeypatch):
    def nothing():
        pass

    def stop():
        raise KeyboardInterrupt

    steps = [
        lambda: Path("a.xml").write_text(SOUND[:99]),
        lambda: Path("a.xml").write_text(SOUND),
        nothing,
        Path("b.xml").unlink,
        nothing,
        lambda: Path("c.xml").rename("b.xml"),
        nothing,
        lambda: Path("new.xml").write_text(SOUND[:99]),
        nothing,
        nothing,
        stop,
    ]
    monkeypatch.setattr(watching, "sleep", lambda _: steps.pop(0)())
    result = run("check", ".", "--watch", *ONE_RULE)
    assert [line for line in result.stdout.splitlines() if line.startswith("Checked")] == [
        "Checked 3 files: 3 warnings.",
        "Checked 1 file: no findings.",
        "Checked 1 file: 1 warning.",
    ]
    assert result.exit_code == 130 and "new.xml" in result.stderr and "a.xml" not in result.stderr


def test_an_index_keeps_what_it_knew_of_a_folder_that_has_become_unreadable(run, monkeypatch):
    Path("shut").mkdir()
    Path("a.xml").rename("shut/a.xml")
    run("index", ".", "--db", "i.db", "--jobs", "1")
    Path("b.xml").unlink()

    def refusing(function, ending):
        def call(path, *arguments, **options):
            if str(path).endswith(ending):
                raise PermissionError(13, "Permission denied")
            return function(path, *arguments, **options)

        return call

    # Root may read anything, so the system's refusals are stood in for.
    monkeypatch.setattr(os, "scandir", refusing(os.scandir, "shut"))
    monkeypatch.setattr(os, "stat", refusing(os.stat, "shut/a.xml"))
    result = run("index", ".", "--db", "i.db")
    assert result.exit_code == 2 and "shut" in result.stderr
    assert result.stdout.startswith("1 unchanged, 1 removed, 1 unreadable. The index holds 2 files")
