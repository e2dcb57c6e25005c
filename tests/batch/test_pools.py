"""One pool for a command: spawned as on Windows and macOS, or on a Dask cluster on loopback."""

import gc
import multiprocessing
import operator
import os
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, closing

import pytest
from distributed import LocalCluster

from fishsim import InputError
from fishsim.batch import processes
from fishsim.batch.workers import Execution

UNGUARDED_SCRIPT = """
import fishsim, fishsim.batch.processes
fishsim.batch.processes.START_METHOD = "spawn"
scenario = fishsim.load("yellowtail-bayes", {"years.last": 1978})
results = [fishsim.simulate(scenario, replicates=40000, seed=1, workers=n) for n in (1, 2)]
one, two = (result.table("summary")["pv_social_surplus"] for result in results)
print((one == two).all())
"""
SCHEDULER_WITHOUT_FISHSIM = """
import asyncio, sys
sys.modules["fishsim"] = None
from distributed import Scheduler
async def main():
    async with Scheduler(host="127.0.0.1", port=0, dashboard_address="127.0.0.1:0") as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = """
import asyncio, sys
import fishsim.version
fishsim.version.__version__ = sys.argv[2] or fishsim.version.__version__
from distributed import Worker
async def main():
    async with Worker(sys.argv[1], host="127.0.0.1", nthreads=1) as worker:
        await worker.finished()
asyncio.run(main())
"""


@pytest.mark.usefixtures("narrow_blocks")
def test_a_search_spawns_its_workers_once(fishsim, monkeypatch):
    line = "optimize yellowtail-bayes --set years.last=1978 --replicates 2000 --seed 1 --csv -"
    started, jobs = [], []
    start, run = processes.Processes._start, processes.Processes.map
    monkeypatch.setattr(processes, "START_METHOD", "spawn")
    monkeypatch.setattr(processes.Processes, "_start", lambda p: started.append(start(p)))
    monkeypatch.setattr(processes.Processes, "map", lambda *a: jobs.append(1) or run(*a))
    assert fishsim(f"{line} --workers 2").rows() == fishsim(line).rows()
    assert len(jobs) > 1
    assert len(started) == 2


def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED_SCRIPT)
    done = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, timeout=90)
    assert (done.stdout, done.stderr, done.returncode) == (b"True\n", b"", 0)


def test_a_pool_outlasts_errors_and_abandoned_work_and_ends_with_its_execution():
    before = set(multiprocessing.active_children())
    with Execution(workers=2) as execution:
        with closing(execution.map(operator.neg, range(1000))) as abandoned:
            assert next(abandoned) == 0
            assert list(execution.map(abs, [-1, -2])) == [1, 2]
        with pytest.raises(TypeError):
            list(execution.map(abs, ["a", 1, 2]))
        pids = {pid for _ in range(20) for pid in execution.map(operator.call, [os.getpid] * 3)}
        assert 1 <= len(pids) <= 2
    assert list(execution.map(abs, [-3, -4])) == [3, 4]
    del execution, abandoned
    gc.collect()
    assert set(multiprocessing.active_children()) <= before


def test_a_scheduler_needs_no_fishsim_and_a_late_worker_is_checked(fishsim):
    line = "run yellowtail-bayes --replicates 3 --seed 1 --csv -"
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-c", *arguments]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
            process = stack.enter_context(subprocess.Popen(command, text=True, **pipes))
            stack.callback(process.kill)
            return process

        address = start(SCHEDULER_WITHOUT_FISHSIM).stdout.readline().strip()
        stale = start(WORKER, address, "0.9")  # still loading when the command connects
        refused = fishsim(line, "--scheduler", address)
        assert (refused.status, "has fishsim 0.9" in refused.err) == (2, True)
        stale.kill()
        start(WORKER, address, "")
        assert fishsim(line, "--scheduler", address).rows() == fishsim(line).rows()
        with Execution(scheduler=address) as execution, pytest.raises(InputError, match="workers"):
            list(execution.map(Execution, [0]))


def test_workers_that_join_an_empty_cluster_are_kept_busy():
    options = {"processes": False, "threads_per_worker": 24, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=0, host="127.0.0.1", protocol="tcp", **options) as cluster:

        def join_late():
            while not cluster.scheduler.tasks:
                time.sleep(0.01)
            cluster.scale(1)

        threading.Thread(target=join_late, daemon=True).start()
        with Execution(scheduler=cluster.scheduler_address) as execution:
            assert sum(execution.map(meet, range(24))) == sum(range(24))


EVERYONE = threading.Barrier(24)


def meet(task):
    """Returns only if all the tasks run at once."""
    EVERYONE.wait(timeout=30)
    return task
