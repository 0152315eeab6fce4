"""Against a real Dask scheduler and workers, each a process that listens only on loopback."""

import json
import os
import socket
import subprocess
import sys
from dataclasses import replace

import pytest

from corpus_jobs import behave, has_ended, process_id, wait_until, write_scores
from notalog import NotalogError
from notalog.corpus import Job, RunOptions, run_corpus
from support import EXAMPLES, ROOT

pytest.importorskip("distributed")
from notalog.corpus import cluster

# Without a dashboard there is still an HTTP port for health checks, so that too is given a loopback address.
SERVER = """
import asyncio, pathlib, sys
from distributed import Scheduler, Worker

async def main(role, where):
    quiet = dict(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0")
    node = Scheduler(**quiet) if role == "scheduler" else Worker(where, nthreads=1, **quiet)
    async with node:
        print(node.address, flush=True)
        await node.finished()

asyncio.run(main(*sys.argv[1:]))
"""


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.processes = {}
        self.scheduler, self.address = self.start("scheduler", "")

    def start(self, role, where):
        path = os.pathsep.join([str(ROOT / "engine"), str(ROOT / "tests")])
        environment = os.environ | {"PYTHONPATH": path, "DASK_TEMPORARY_DIRECTORY": str(self.folder)}
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True, "cwd": self.folder}
        process = subprocess.Popen([sys.executable, "-c", SERVER, role, where], env=environment, **options)
        self.processes[process.pid] = process
        return process, process.stdout.readline().strip()

    def close(self):
        for process in self.processes.values():
            process.kill()
            process.communicate()


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    started = Cluster(tmp_path_factory.mktemp("dask"))
    try:
        assert started.address.startswith("tcp://127.0.0.1:")
        assert started.start("worker", started.address)[1]
        yield started
    finally:
        started.close()


def test_a_worker_ended_mid_run_changes_no_result(dask, tmp_path):
    dask.start("worker", dask.address)
    paths = write_scores(tmp_path, ["a", "refuse", f"await {tmp_path}/go", "crash", "warn", "b", "c"])
    ended = []

    def end_the_busy_worker(*_):
        if not ended and (waiting := list(tmp_path.glob("go.*"))):
            ended.append(dask.processes[int(waiting[0].name.split(".")[1])])
            ended[0].kill()
            ended[0].wait()
            (tmp_path / "go").touch()

    options = RunOptions(cache=False, jobs=2)
    remote = list(run_corpus(Job(behave), paths, replace(options, scheduler=dask.address), end_the_busy_worker))
    assert len({path.name.split(".")[1] for path in tmp_path.glob("go.*")}) == 2, "a second worker took the file over"
    assert remote == list(run_corpus(Job(behave), paths, options))
    assert [outcome.error is None for outcome in remote] == [True, False, True, False, True, True, True]


def test_commands_give_the_same_output_as_at_home(dask, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "words.toml").write_text('[phrases]\n"Grave" = "level(ff)"\n')
    (tmp_path / "q.lp").write_text("#show level/3.")
    scores = [*sorted(EXAMPLES.glob("beethoven-op1*.musicxml"))[:2], "absent.xml"]
    for words in (["check"], ["query", "--asp", "q.lp"]):
        call = [*words, *scores, "--lexicon", "words.toml", "--format", "json", "--no-cache", "-j", 1]
        local, remote = run(*call), run(*call, "--scheduler", dask.address)
        assert (remote.exit_code, json.loads(remote.stdout)) == (local.exit_code, json.loads(local.stdout))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_client_that_never_ends_its_run_leaves_no_process(monkeypatch):
    monkeypatch.setattr(cluster, "_IDLE_SECONDS", 0)
    job = Job(process_id)
    task = ("run", job, None, cluster.engine_digest(), cluster.inputs_digest(job), b"note(a, p, 1, 0, 4).")
    for _ in range(2):  # A run that was only slow goes on.
        pid = cluster._perform_on_worker(*task).outcome("").value
        assert wait_until(lambda pid=pid: pid and has_ended(pid) and not cluster._crews)


def test_a_worker_with_other_rules_is_refused(dask, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "engine_digest", lambda: "another")
    with pytest.raises(NotalogError, match="another version of notalog"):
        list(run_corpus(Job(behave), write_scores(tmp_path, "a"), RunOptions(scheduler=dask.address)))


def test_losing_the_scheduler_ends_the_run_with_a_message(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 2)
    lone = Cluster(tmp_path)
    try:
        options = RunOptions(scheduler=lone.address)
        with pytest.warns(UserWarning, match="no workers"), pytest.raises(NotalogError, match="lost the Dask"):
            list(run_corpus(Job(behave), write_scores(tmp_path, "ab"), options, lambda *_: lone.scheduler.kill()))
    finally:
        lone.close()


def test_an_absent_scheduler_gets_one_message(run, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:  # Ours, and not listening.
        unused.bind(("127.0.0.1", 0))
        result = run("check", EXAMPLES, "--scheduler", f"tcp://127.0.0.1:{unused.getsockname()[1]}")
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)
    assert "cannot reach a Dask scheduler" in result.stderr


def test_without_dask_the_message_says_how_to_get_it(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pip install" in run("check", EXAMPLES, "--scheduler", "unused").stderr
