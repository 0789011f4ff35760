"""Get each document's reading, from the cache or from a worker."""

from collections.abc import Mapping

from amtsblatt.runner.cache import Cache
from amtsblatt.runner.files import DocumentFile
from amtsblatt.runner.local import reading_locally
from amtsblatt.runner.outcome import Observer
from amtsblatt.runner.task import Job, Reading, Workforce
from amtsblatt.validate.expectations_run import load_engine


def gather_readings(
    files: Mapping[str, DocumentFile],
    keys: Mapping[str, str],
    cache: Cache,
    workforce: Workforce,
    observer: Observer,
) -> tuple[dict[str, Reading], set[str]]:
    """The readings by source, and the sources that had to be read."""
    readings, jobs = {}, []
    for source, file in files.items():
        if reading := Reading(refusal=file.fault) if file.fault else cache.get(keys[source]):
            readings[source] = reading
        else:
            origin = file.origin
            jobs.append(
                Job(source, origin.path, origin.sha256, file.decisions, workforce.time_limit)
            )
    jobs.sort(key=_size, reverse=True)  # or one worker may be left alone with the longest

    def done(job: Job, reading: Reading) -> None:
        readings[job.source] = reading
        if reading.repeatable:
            cache.put(keys[job.source], reading)
        observer.read_one()

    if jobs:
        observer.reading(len(jobs))
        if workforce.scheduler:
            from amtsblatt.runner.cluster import read_on_cluster

            read_on_cluster(jobs, workforce.scheduler, done)
        else:
            with reading_locally(jobs, workforce.processes, done):
                load_engine()
    return readings, {job.source for job in jobs}


def _size(job: Job) -> int:
    try:
        return job.path.stat().st_size
    except OSError:
        return 0
