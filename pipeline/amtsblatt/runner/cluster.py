"""Read documents on a Dask cluster. Content travels with each task: no disk is shared."""

import logging
import threading
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.runner.fingerprint import pipeline_fingerprint
from amtsblatt.runner.task import Job, Reading, Task, mishap
from amtsblatt.runner.worker import Worker

CONNECT_SECONDS = 10
WORKER_WAIT_SECONDS = 120
_POLL_SECONDS = 5
_TASKS_PER_THREAD = 2  # keeps the cluster busy without holding the archive in its memory

_thread = threading.local()


def read_remotely(task: Task, fingerprint: str) -> Reading:
    """Runs on a Dask worker, in a process of its own as at home, with the same time limit."""
    if pipeline_fingerprint() != fingerprint:
        raise AmtsblattError("a worker has another version of amtsblatt or of its libraries")
    if not hasattr(_thread, "worker"):
        _thread.worker = Worker()
    worker: Worker = _thread.worker
    return worker.read(task)


def read_on_cluster(
    jobs: Sequence[Job], address: str, done: Callable[[Job, Reading], None]
) -> None:
    try:
        import distributed
    except ImportError:
        raise AmtsblattError(
            '--scheduler needs Dask. Install it with `pip install ".[cluster]"` in the project.'
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    dask: Any = distributed
    try:
        with (
            warnings.catch_warnings(),
            dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False) as client,
            client.as_current(),
        ):
            warnings.filterwarnings("ignore", "Sending large graph")
            _run(dask, client, list(reversed(jobs)), done)
    except _LocalError as error:
        raise error.cause from None
    except Exception as error:
        cause = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        raise AmtsblattError(
            f"the cluster at {address} cannot be used: {cause}. The dataset is unchanged."
        ) from error


class _LocalError(Exception):
    """Carries a fault of this machine's disk past the handler for those of the cluster."""

    def __init__(self, cause: OSError) -> None:
        self.cause = cause


def _run(dask: Any, client: Any, waiting: list[Job], done: Callable[[Job, Reading], None]) -> None:
    running: dict[Any, Job] = {}

    def finish(job: Job, reading: Reading) -> None:
        try:
            done(job, reading)
        except OSError as error:
            raise _LocalError(error) from error

    while waiting or running:
        threads = sum(client.nthreads().values())
        if not threads:
            client.wait_for_workers(1, timeout=WORKER_WAIT_SECONDS)
            continue
        while waiting and len(running) < threads * _TASKS_PER_THREAD:
            job = waiting.pop()
            task = job.load()
            if isinstance(task, Task):
                future = client.submit(read_remotely, task, pipeline_fingerprint(), pure=False)
                running[future] = job
            else:
                finish(job, task)
        for future in _finished(dask, list(running)):
            try:
                reading = future.result(timeout=_POLL_SECONDS)
            except dask.KilledWorker:
                reading = mishap("every cluster worker that tried to read it died.")
            except TimeoutError:
                continue  # the result was lost with its worker, and Dask computes it again
            finish(running.pop(future), reading)


def _finished(dask: Any, futures: list[Any]) -> list[Any]:
    try:
        return list(dask.wait(futures, _POLL_SECONDS, "FIRST_COMPLETED").done) if futures else []
    except TimeoutError:
        return []
