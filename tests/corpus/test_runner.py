import json
import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from corpus_jobs import behave, behave_and_sign, has_ended, process_id, refuse_call, wait_until, write_scores
from notalog import NotalogError
from notalog.corpus import Job, RunOptions, crew, find_scores, run_corpus, runner
from support import ROOT

ONE, TWO = RunOptions(jobs=1), RunOptions(jobs=2)
ENVIRONMENT = {"PYTHONPATH": os.pathsep.join([str(ROOT / "engine"), str(ROOT / "tests")])}


def test_folders_are_walked_in_order_once_each(tmp_path):
    for name in ("b/2.mxl", "b/1.XML", "a.musicxml", "c.txt", ".git/x.xml", "b/._1.xml", "empty/notes.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "b" / "circle").symlink_to(tmp_path)
    found = find_scores([tmp_path / "c.txt", tmp_path, tmp_path / "a.musicxml", tmp_path / "empty"])
    assert [os.path.relpath(path, tmp_path) for path in found] == ["c.txt", "a.musicxml", "b/1.XML", "b/2.mxl", "empty"]
    [outcome] = run_corpus(Job(behave), tmp_path / "empty")
    assert "this folder holds no scores" in outcome.error


def test_a_bad_file_costs_only_itself(tmp_path, capfd):
    titles = ["fine", "crash", "hang", "bug", "refuse", "warn", "print", "broken"]
    paths = write_scores(tmp_path, titles)
    Path(paths[-1]).write_text("<score-partwise>")
    outcomes = list(run_corpus(Job(behave), tmp_path, RunOptions(jobs=2, timeout=3)))
    assert [outcome.path for outcome in outcomes] == paths
    by_title = dict(zip(titles, outcomes, strict=True))
    assert [outcome.value for outcome in outcomes if not outcome.error] == [["fine", 1], ["warn", 1], ["print", 1]]
    assert by_title["crash"].error == f"{paths[1]}: the worker process crashed (killed)"
    assert "time limit of 3 s" in by_title["hang"].error
    assert "internal error: KeyError: 'slip' (corpus_jobs.py" in by_title["bug"].error
    assert by_title["refuse"].error == f"{paths[4]}: not to my taste"
    assert by_title["warn"].warnings == ("mind the gap",)
    assert capfd.readouterr() == ("", "chatter\n")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits memory")
def test_a_worker_that_hits_its_memory_limit_is_replaced(tmp_path):
    before, gorged, after = run_corpus(Job(behave_and_sign), write_scores(tmp_path, ["a", "gorge", "b"]), ONE)
    assert "not enough memory" in gorged.error
    assert after.value not in (None, before.value)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits memory")
def test_facts_whose_grounding_explodes_cost_only_themselves(tmp_path):
    paths = write_scores(tmp_path, "abc")
    Path(paths[1]).write_text(f"note(n({'A, ' * 200}B), p, 1, 0, 4) :- A = 1..99999, B = 1..99999.")
    command = ["sh", "-c", 'ulimit -d 250000; exec "$@"', "sh", sys.executable, "-m", "notalog", "check", *paths]
    result = subprocess.run([*command, "-j1", "--format", "json"], env=os.environ | ENVIRONMENT, capture_output=True)
    assert [bool(file["error"]) for file in json.loads(result.stdout)["files"]] == [False, True, False]
    assert result.returncode == 2 and b"within the limits" in result.stderr and b"Traceback" not in result.stderr


def test_order_holds_when_the_first_file_finishes_last(tmp_path):
    paths = write_scores(tmp_path, [f"await {tmp_path}/go", "a", "b", "c", "d", "e", f"touch {tmp_path}/go"])
    counts = []
    outcomes = list(run_corpus(Job(behave), paths, TWO, lambda finished, total: counts.append((finished, total))))
    assert [outcome.value[0] for outcome in outcomes] == ["await", *"abcde", "touch"]
    assert counts == sorted(counts)
    assert counts[-1] == (7, 7)


def test_results_stream_and_an_abandoned_run_resumes(tmp_path):
    paths = write_scores(tmp_path, ["a", "b", f"await {tmp_path}/go"])
    with closing(run_corpus(Job(behave), paths, TWO)) as outcomes:
        assert [next(outcomes).value[0], next(outcomes).value[0]] == ["a", "b"]
        [waiting] = wait_until(lambda: list(tmp_path.glob("go.*")))
    assert has_ended(waiting.suffix[1:])
    (tmp_path / "go").touch()
    assert [outcome.cached for outcome in run_corpus(Job(behave), paths, TWO)] == [True, True, False]


def test_only_a_bounded_number_of_files_runs_ahead(tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "_AHEAD_FILES", 3)
    paths = write_scores(tmp_path, ["hang", *"abcdefg"])
    counts = []
    options = RunOptions(jobs=2, timeout=2)
    with closing(run_corpus(Job(behave), paths, options, lambda finished, _: counts.append(finished))) as outcomes:
        assert next(outcomes).error
    assert max(counts) <= 3


def test_workers_are_reused_and_then_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(crew, "FILES_PER_WORKER", 2)
    pids = [each.value for each in run_corpus(Job(process_id), write_scores(tmp_path, "abcd"), RunOptions(jobs=1))]
    assert pids[0] == pids[1] != pids[2] == pids[3] != os.getpid()


def test_a_lone_file_needs_no_worker_unless_it_has_a_time_limit(tmp_path):
    paths = write_scores(tmp_path, "a")
    assert next(run_corpus(Job(process_id), paths, RunOptions(cache=False))).value == os.getpid()
    assert next(run_corpus(Job(process_id), paths, RunOptions(timeout=60))).value != os.getpid()


@pytest.mark.parametrize(
    ("job", "message"), [(Job(behave, prepare=refuse_call), "a bad call"), (Job(lambda score: 1), "top level")]
)
def test_a_bad_call_ends_the_run(tmp_path, job, message):
    with pytest.raises(NotalogError, match=message):
        list(run_corpus(job, write_scores(tmp_path, "abc"), RunOptions(jobs=1)))


@pytest.mark.parametrize(("guard", "said"), [('__name__ == "__main__"', "['a', 'b']"), ("True", "__main__")])
def test_a_script_may_define_its_job(tmp_path, guard, said):
    script = tmp_path / "script.py"
    script.write_text(
        "from notalog.corpus import Job, RunOptions, run_corpus\n"
        "def title(score): return score.title\n"
        f"if {guard}:\n"
        f"    print([it.value for it in run_corpus(Job(title), {write_scores(tmp_path, 'ab')}, RunOptions(jobs=1))])"
    )
    result = subprocess.run([sys.executable, script], env=os.environ | ENVIRONMENT, capture_output=True, text=True)
    assert said in (result.stdout or result.stderr.splitlines()[-1])


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_worker_does_not_outlive_a_killed_parent(tmp_path):
    paths = write_scores(tmp_path, [f"await {tmp_path}/go", "a"])
    code = f"from corpus_jobs import *; from notalog.corpus import *; list(run_corpus(Job(behave), {paths}))"
    with subprocess.Popen([sys.executable, "-c", code], env=os.environ | ENVIRONMENT) as parent:
        [waiting] = wait_until(lambda: list(tmp_path.glob("go.*")))
        parent.kill()
    assert wait_until(lambda: has_ended(waiting.suffix[1:]))
