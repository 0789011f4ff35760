"""Real worker processes."""

import signal
from contextlib import closing

import psutil
import pytest

from amtsblatt.dataset.layout import CACHE
from amtsblatt.runner import run_ingest
from amtsblatt.runner.task import Job, Task
from amtsblatt.runner.worker import Worker
from support import fake_pipeline
from support.store import plain_files, prices, start_python, wait_until, write

pytestmark = pytest.mark.usefixtures("unchecked")


def task(text, time_limit=60):
    return Task(fake_pipeline.NAME, text.encode(), "a.txt", "", time_limit)


def test_a_worker_that_hangs_is_replaced():
    with closing(Worker()) as worker:
        hung = worker.read(task("hang", time_limit=0.5))
        assert ("limit of 0.5 seconds" in hung.refusal, hung.repeatable) == (True, False)
        assert b"2.50" in worker.read(task("chatter\nMahnung;2.50")).rows


def test_a_crash_costs_only_its_document(raw, out):
    write(raw / "c.txt", "crash;the largest file is read first\n")
    (error,) = run_ingest([raw], out, jobs=1).errors
    assert error.startswith("c.txt: the process that was reading it crashed")
    assert [source for source, *_ in prices(out)] == ["a.txt", "b.md"]


def test_a_file_that_changes_after_it_was_examined_is_not_read(raw):
    reading = Job("a.txt", raw / "a.txt", "0" * 64, "", 1).load()
    assert ("changed" in reading.refusal, reading.repeatable) == (True, False)


def test_a_killed_ingest_leaves_no_lock_and_no_worker_and_resumes(raw, out, tmp_path, reads):
    run_ingest([raw], out)
    before = plain_files(out)
    gate = write(tmp_path / "gate", "")
    write(raw / "long.txt", f"Sperrung;40.00\nchatter;{'x' * 500}\n")
    write(raw / "short.txt", f"wait;{gate}\nAblesung;9.00\n")
    script = (
        "import sys, pathlib; from amtsblatt.runner import run_ingest, task;"
        "task.PIPELINE, raw, out = sys.argv[1:];"
        "run_ingest([pathlib.Path(raw)], pathlib.Path(out), jobs=1)"
    )
    with start_python("-c", script, fake_pipeline.NAME, raw, out) as ingest:
        wait_until(lambda: any(tmp_path.glob("gate.*.reached")))
        (worker,) = psutil.Process(ingest.pid).children()
        ingest.kill()
    assert ingest.returncode == -signal.SIGKILL
    assert plain_files(out) == before
    assert len(list((out / CACHE).iterdir())) == 3
    gate.unlink()
    reads.clear()
    run_ingest([raw], out)
    assert (reads, len(prices(out))) == (["short.txt"], 4)
    wait_until(lambda: _has_ended(worker))


def _has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
