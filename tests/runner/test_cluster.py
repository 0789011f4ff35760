"""A real Dask scheduler and two worker processes, all on loopback."""

import json
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.runner import cluster, run_ingest
from support.store import plain_files, prices, start_python, wait_until, write

pytest.importorskip("distributed")
pytestmark = pytest.mark.usefixtures("unchecked")

# Without a dashboard, the scheduler would still open its web port on every interface.
SCHEDULER = """
import asyncio, json, pathlib, sys, distributed
async def main():
    async with distributed.Scheduler(
        host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0"
    ) as scheduler:
        print(json.dumps(scheduler.address), flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = """
import asyncio, sys, distributed
async def main():
    async with distributed.Worker(
        sys.argv[1], host="127.0.0.1", nthreads=1, dashboard_address="127.0.0.1:0"
    ) as worker:
        print("ready", flush=True)
        await worker.finished()
asyncio.run(main())
"""


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    """The scheduler's address, and the workers by their process ids."""
    processes = []

    def start(*words):
        folder = tmp_path_factory.mktemp("node")
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        processes.append(start_python("-c", *words, cwd=folder, **pipes))
        return processes[-1]

    try:
        address = json.loads(start(SCHEDULER).stdout.readline())
        workers = [start(WORKER, address) for _ in range(2)]
        assert [worker.stdout.readline() for worker in workers] == [b"ready\n"] * 2
        yield address, {worker.pid: worker for worker in workers}
    finally:
        for process in processes:
            with process:
                process.kill()


def test_a_worker_killed_midway_changes_nothing(dask, raw, out, tmp_path, reads):
    address, workers = dask
    gate = write(tmp_path / "gate", "")
    for number in range(6):
        write(raw / f"{number}.txt", f"Sperrung {number};4{number}.00\nwait;{gate}\n")
    write(raw / "bad.txt", "refuse\n")
    with ThreadPoolExecutor() as threads:
        ingest = threads.submit(run_ingest, [raw], out, scheduler=address)
        try:
            wait_until(lambda: len(list(tmp_path.glob("gate.*.reached"))) == 2 or ingest.done())
            reader = int(next(tmp_path.glob("gate.*.reached")).name.split(".")[1])
            workers[psutil.Process(reader).ppid()].kill()
        finally:
            gate.unlink()
        assert ingest.result().errors == ("bad.txt: the file is damaged.",)
    assert (reads, len(prices(out))) == ([], 8)
    run_ingest([raw], tmp_path / "local")
    assert plain_files(out) == plain_files(tmp_path / "local")


def test_workers_with_another_pipeline_are_refused(dask, raw, out, monkeypatch):
    monkeypatch.setattr(cluster, "pipeline_fingerprint", lambda: "another")
    with pytest.raises(AmtsblattError, match="another version of amtsblatt"):
        run_ingest([raw], out, scheduler=dask[0])


def test_a_scheduler_that_does_not_answer_is_refused(raw, out, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(AmtsblattError, match=f"cluster at {address} cannot be used"):
            run_ingest([raw], out, scheduler=address)
