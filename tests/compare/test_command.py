import json
import os
import shlex
import shutil
import subprocess
import sys

import pytest
from lxml import html

from support import ROOT, corpus, musicxml, note, words


def tune(third="E4", text="dolce"):
    return musicxml(note("C4", 16), words(text) + note("D4", 8) + note(third, 8), note("G4", 16))


@pytest.fixture
def files(tmp_path):
    (tmp_path / "a.musicxml").write_text(tune())
    (tmp_path / "b.musicxml").write_text(tune("Eb4"))
    return tmp_path / "a.musicxml", tmp_path / "b.musicxml"


def test_text_json_and_status(run, files):
    result = run("compare", *files)
    assert (result.exit_code, result.stdout) == (
        1,
        "Part 1, bar 2, beat 3: E natural in A, E flat in B [accidental]\n1 difference.\n",
    )
    [found] = json.loads(run("compare", *files, "--format", "json").stdout)["differences"]
    assert [found[key] for key in ("kind", "part", "bar", "onset")] == ["accidental", "P1", "2", "3/2"]
    assert run("compare", *files, "--ignore", "notes").exit_code == 0


def test_bad_calls_name_their_cause(run, files):
    for arguments, cause in (
        ([files[0], "absent.krn"], "absent.krn: no such file"),
        ([*files, "--only", "colour"], "unknown kind 'colour'"),
        ([*files, "-o", files[1]], "this is an input file"),
        ([*files, "--git"], "seven or nine arguments"),
    ):
        result = run("compare", *arguments)
        assert result.exit_code == 2
        assert cause in result.stderr
    assert files[1].read_text() == tune("Eb4")


def test_the_page_colours_what_differs_in_both_and_keeps_text_as_text(run, files, tmp_path):
    files[1].write_text(tune("Eb4", "&lt;script&gt;alert(1)&lt;/script&gt;"))
    run("compare", *files, "-o", tmp_path / "page.html")
    page = html.parse(str(tmp_path / "page.html"))
    for side in "ab":
        [figure] = page.xpath(f"//figure[@class='{side}']")
        assert len(figure.xpath(".//g[contains(@class, 'differs')]//g[@class='notehead']")) == 1
        assert len(figure.xpath(".//*[@fill='#FF0000']")) == len(figure.xpath(".//rect[@class='tint']")) == 1
    assert not page.xpath("//script")
    assert "<script>alert(1)</script>" in page.xpath("string(//ul)")


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_git_shows_changed_new_and_unreadable_scores(tmp_path):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    environment |= {"PYTHONPATH": str(ROOT / "engine"), "GIT_CONFIG_GLOBAL": os.devnull}

    def git(*words):
        command = ["git", "-c", "user.name=Editor", "-c", "user.email=editor@example.org", *words]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True).stdout

    git("init")
    git("config", "diff.score.command", f"{shlex.quote(sys.executable)} -m notalog compare --git --")
    (tmp_path / ".gitattributes").write_text("*.musicxml diff=score\n")
    for name in ("broken", "my song"):
        (tmp_path / f"{name}.musicxml").write_text(tune())
    git("add", ".")
    git("commit", "-m", "First")
    for name, content in (("broken", "no score"), ("my song", tune("Eb4")), ("new", tune())):
        (tmp_path / f"{name}.musicxml").write_text(content)
    git("add", ".")
    shown = git("diff", "HEAD").splitlines()
    assert [line.partition(" (")[0] for line in shown if "(A is" in line] == [
        f"{name}.musicxml" for name in ("broken", "my song", "new")
    ]
    assert shown[1].startswith("B cannot be read: not a score")
    assert shown[3].endswith("E natural in A, E flat in B [accidental]")
    assert shown[-1] == "The file was added."


@pytest.mark.parametrize("path", corpus("musicxml-testsuite/[0-4]?a-*.xml"))
def test_a_file_does_not_differ_from_itself(run, path):
    assert run("compare", path, path).stdout == "No differences.\n"


@pytest.mark.parametrize("path", corpus("musescore/v?-lc?[0-5]*.msc?"))
def test_a_musescore_file_has_the_notes_of_its_export(run, path):
    assert run("compare", path, path.with_suffix(".mxl"), "--only", "notes").exit_code == 0
