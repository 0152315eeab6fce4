import os
import shutil
from pathlib import Path

import pytest

from corpus_jobs import behave, process_id, write_scores
from notalog import Settings
from notalog.corpus import Job, RunOptions, fingerprint, run_corpus


@pytest.fixture
def score(tmp_path):
    return write_scores(tmp_path / "scores", ["warn"])[0]


def cached(path, job=None, **options):
    [outcome] = run_corpus(job or Job(behave), path, RunOptions(**options))
    return outcome.cached


def entries(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_the_key_is_the_content_and_not_the_name_or_date(score, tmp_path):
    [first] = run_corpus(Job(behave), score)
    [second] = run_corpus(Job(behave), shutil.copy(score, tmp_path / "copy.xml"))
    assert (second.cached, second.value, second.warnings) == (True, first.value, ("mind the gap",))
    dates = Path(score).stat()
    write_scores(tmp_path / "scores", ["fine"])
    os.utime(score, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert not cached(score)
    assert entries(tmp_path / "scores") == [Path(score)]


def test_a_refusal_is_cached_under_each_files_own_name_but_a_bug_is_not(tmp_path):
    refused, buggy = write_scores(tmp_path, ["refuse", "bug"])
    assert [cached(path) for path in (refused, buggy, buggy)] == [False] * 3
    [outcome] = run_corpus(Job(behave), shutil.copy(refused, tmp_path / "copy.xml"))
    assert (outcome.cached, outcome.error) == (True, f"{tmp_path}/copy.xml: not to my taste")


def test_each_function_option_and_engine_has_results_of_its_own(score, monkeypatch):
    scale = {"settings": Settings(scale=("p", "f"))}
    jobs = [Job(behave), Job(process_id), Job(behave, {"n": 1}), Job(behave, scale), Job(behave, movement=1)]
    assert [cached(score, job) for job in jobs * 2] == [False] * 5 + [True] * 5
    monkeypatch.setattr(fingerprint, "engine_digest", lambda: "another")
    assert not cached(score)


def test_a_change_to_a_shipped_rule_changes_the_engines_digest(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "shipped", lambda name: tmp_path / name)
    (tmp_path / "rules").mkdir()
    digests = set()
    for text in ("a.", "b."):
        (tmp_path / "rules" / "rule.lp").write_text(text)
        digests.add(fingerprint.engine_digest.__wrapped__())
    assert len(digests) == 2


@pytest.mark.parametrize("name", ["rules/own.lp", "words.toml", "table.csv"])
def test_editing_a_file_that_the_job_reads_is_noticed(score, tmp_path, name):
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules/own.lp").write_text('%*\nname = "own"\nkind = "library"\nsummary = "Mine."\n*%\n')
    (tmp_path / "words.toml").write_text("[phrases]\n")
    (tmp_path / "table.csv").touch()
    settings = Settings(rules=(tmp_path / "rules",), lexicons=(tmp_path / "words.toml",))
    job = Job(behave, {"settings": settings}, inputs=(tmp_path / "table.csv",))
    assert [cached(score, job), cached(score, job)] == [False, True]
    (tmp_path / name).write_text((tmp_path / name).read_text() + "\n")
    assert not cached(score, job)


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-3], lambda data: data[:9] + b"?" + data[10:]])
def test_a_damaged_entry_is_made_again(score, cache_dir, damage):
    cached(score)
    [entry] = entries(cache_dir)
    entry.write_bytes(damage(entry.read_bytes()))
    assert [cached(score), cached(score)] == [False, True]


def test_a_cache_that_cannot_be_written_is_mentioned_once(tmp_path):
    paths = write_scores(tmp_path, "ab")
    with pytest.warns(UserWarning, match="cannot write to the cache") as caught:
        outcomes = list(run_corpus(Job(behave), paths, RunOptions(jobs=1, cache_dir=paths[0])))
    assert ([outcome.value[0] for outcome in outcomes], len(caught)) == (["a", "b"], 1)


def test_the_cache_can_be_moved_and_switched_off(score, cache_dir, tmp_path, monkeypatch):
    assert [cached(score, cache=False), cached(score, cache=False)] == [False, False]
    assert [cached(score, cache_dir=tmp_path / "own"), cached(score, cache_dir=tmp_path / "own")] == [False, True]
    monkeypatch.setenv("NOTALOG_NO_CACHE", "1")
    assert [cached(score), cached(score), cached(score, cache_dir=tmp_path / "own")] == [False, False, True]
    assert not cache_dir.exists()


def test_jobs_unused_for_a_month_are_dropped_and_nothing_else(score, cache_dir):
    cached(score)
    [old] = cache_dir.glob("*/*")
    foreign = old.with_name("thesis")
    foreign.mkdir()
    for folder in (old, foreign):
        os.utime(folder, (0, 0))
    cached(score, Job(process_id))
    assert (old.exists(), foreign.exists()) == (False, True)
