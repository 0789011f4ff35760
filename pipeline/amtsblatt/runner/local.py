"""Read documents in worker processes on this machine."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing, contextmanager

from amtsblatt.runner.task import Job, Reading, Task
from amtsblatt.runner.worker import Worker


@contextmanager
def reading_locally(
    jobs: Sequence[Job], processes: int | None, done: Callable[[Job, Reading], None]
) -> Iterator[None]:
    """The workers run beside the body of the `with`, and have finished at its end."""
    queue = deque(jobs)
    workers = [Worker() for _ in range(min(processes or _cores(), len(jobs)))]

    def feed(worker: Worker) -> None:
        with closing(worker):
            while True:
                try:
                    job = queue.popleft()
                except IndexError:
                    return
                task = job.load()
                done(job, worker.read(task) if isinstance(task, Task) else task)

    with ThreadPoolExecutor(len(workers) or 1) as threads:
        try:
            feeders = [threads.submit(feed, worker) for worker in workers]
            yield
            for feeder in as_completed(feeders):
                feeder.result()
        finally:
            queue.clear()
            for worker in workers:
                worker.kill()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
