"""Real processes: workers, a Dask cluster on loopback, signals, pipes and terminals."""

import math
import os
import pty
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from distributed import Client, LocalCluster

from fishsim import InputError, cli
from fishsim.batch.workers import Execution

FISHSIM = [sys.executable, "-m", "fishsim"]
SWEEP = (
    "sweep yellowtail-bayes --vary fleet.standard=26,28 --set years.last=1980 "
    "--replicates 17000 --seed 1 --csv -"
)
RISK = "risk herring --set years.last=2010 --replicates 26000 --seed 1 --table annual --csv -"
LONG = "run yellowtail-bayes --replicates 10000000 --seed 1 --table statistics"


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "the process never got there"
        time.sleep(0.01)


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize("line", [SWEEP, RISK])
def test_two_workers_give_the_output_of_one(fishsim, line):
    in_two = subprocess.run(
        [*FISHSIM, *line.split(), "--workers=2"], capture_output=True, check=True
    )
    assert in_two.stdout.decode() == fishsim(line).out


@pytest.mark.usefixtures("narrow_blocks")
def test_dask_gives_the_same_output_even_when_a_worker_is_killed(fishsim, monkeypatch):
    line = "run yellowtail-bayes --replicates 160000 --seed 1 --table statistics --csv -"
    expected = [fishsim(line).out, fishsim(RISK).out]
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
        assert fishsim(RISK, "--scheduler", cluster.scheduler_address).out == expected[1]
        victim = psutil.Process(next(iter(client.run(os.getpid).values())))
        killed_at = []

        def kill_midway(self, done, total):
            if done == 5:
                victim.kill()
                killed_at.append(done / total)

        monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
        monkeypatch.setattr("fishsim.cli.progress._Bar.update", kill_midway)
        assert fishsim(line, "--scheduler", cluster.scheduler_address).out == expected[0]
        assert killed_at == [5 / 40]
        assert is_gone(victim)


def test_a_malformed_scheduler_address_is_bad_input(fishsim):
    result = fishsim("run yellowtail-bayes --seed 1 --scheduler nonsense://127.0.0.1")
    assert result.status == 2
    assert "--scheduler" in result.err


@pytest.mark.parametrize(
    ("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)]
)
def test_a_stopped_run_leaves_no_process_and_no_file(tmp_path, sent, status):
    with subprocess.Popen(
        [*FISHSIM, *LONG.split(), "--workers=2", "--csv=out.csv"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        parent = psutil.Process(process.pid)
        wait_until(lambda: sum(child.cpu_times().user > 0.1 for child in parent.children()) == 2)
        workers = parent.children()
        # A terminal sends Ctrl-C to the whole group; a job manager signals the parent alone.
        (os.killpg if sent == signal.SIGINT else os.kill)(process.pid, sent)
        assert (process.stderr.read(), process.wait()) == (b"", status)
    wait_until(lambda: all(map(is_gone, workers)))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("run yellowtail-1977 --report verbose", 0),
        ("run yellowtail-bayes --seed 1 --csv -", 0),
        ("--help", 0),
        ("optimize yellowtail-1977 --min-final-biomass-t 1e9", 1),
        ("validate herring absent.yaml", 2),
    ],
)
def test_closing_the_pipe_early_is_quiet_and_keeps_the_status(line, status, unbuffered):
    with subprocess.Popen(
        [*FISHSIM, *line.split()],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
    ) as process:
        process.stdout.close()
        expected = {1: (b"warning: the result",), 2: (b"error: no such file",)}.get(status, ())
        complaints = [text for text in process.stderr if not text.startswith(expected)]
        assert (complaints, process.wait()) == ([], status)


def on_a_terminal(line, until=None, **environment):
    ours, theirs = pty.openpty()
    environment = {"PATH": os.environ["PATH"], "TERM": "xterm", "COLUMNS": "80"} | environment
    with subprocess.Popen(
        [*FISHSIM, *line.split()], stdout=theirs, stderr=theirs, env=environment
    ) as run:
        os.close(theirs)
        screen = b""
        with suppress(OSError):
            while not (until and until in screen) and (text := os.read(ours, 65536)):
                screen += text
        run.kill()
    os.close(ours)
    return screen


def test_a_terminal_gets_styles_unless_no_color_is_set():
    assert b"\x1b[" in on_a_terminal("run yellowtail-1977")
    plain = on_a_terminal("run yellowtail-1977", NO_COLOR="1")
    assert b"Social surplus" in plain
    assert b"\x1b" not in plain


def test_long_work_shows_progress_on_a_terminal():
    assert b"Working" in on_a_terminal(LONG, until=b"Working")


def test_a_run_loads_no_heavy_library():
    code = (
        f"import sys, {cli.__name__} as cli; cli.run(['run', 'yellowtail-1977']); cli.run(['-h']);"
        "sys.exit(bool({'scipy', 'matplotlib', 'openpyxl', 'distributed'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_a_worker_that_fails_or_dies_stops_the_run():
    with pytest.raises(ValueError, match=r"math domain error|nonnegative"):
        list(Execution(workers=2).map(math.sqrt, [4, -1, 9]))
    with pytest.raises(InputError, match="A worker died"):
        list(Execution(workers=2).map(os._exit, [1, 1]))
