"""One ingest, from the paths that were named to the published dataset.

What only a change needs is imported late, so that an ingest without one is quick.
"""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path

from amtsblatt.dataset.layout import LAST_RUN, ORIGINS, PACKAGE, PREVIOUS
from amtsblatt.dataset.load import ROW_FILES
from amtsblatt.dataset.origins import raw_beside, write_origins
from amtsblatt.dataset.publish import publish, writing
from amtsblatt.dataset.write import render_dataset, render_tables
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Tables
from amtsblatt.runner.cache import Cache, LastRun, cache_keys, digest, replace_file
from amtsblatt.runner.discover import DOCUMENT_SUFFIXES, Discovery, discover
from amtsblatt.runner.outcome import ROWS_KEPT, Counts, Observer, Outcome
from amtsblatt.runner.plan import Plan, make_plan
from amtsblatt.runner.published import Published
from amtsblatt.runner.task import TIME_LIMIT_SECONDS, Reading, Workforce


def run_ingest(
    paths: Sequence[Path],
    out: Path,
    *,
    jobs: int | None = None,
    prune: bool = False,
    scheduler: str | None = None,
    time_limit: float = TIME_LIMIT_SECONDS,
    observer: Observer | None = None,
) -> Outcome:
    """Add these files and folders to the dataset, and bring its other documents up to date.

    A document that is refused is listed in the outcome. If the ingest as a whole is refused,
    `AmtsblattError` is raised and the dataset stays as it was.
    """
    observer = observer or Observer()
    found = discover(paths, out)
    _refuse_mistaken_paths(paths, found, out, prune)
    try:
        with writing(out, observer.waiting):
            return _ingest(found, out, prune, Workforce(jobs, scheduler, time_limit), observer)
    except OSError as error:
        raise AmtsblattError(
            f"{out} cannot be written: {error.strerror or error}. Nothing in it is lost."
        ) from error


def _refuse_mistaken_paths(paths: Sequence[Path], found: Discovery, out: Path, prune: bool) -> None:
    if found.errors and not found.names:
        raise AmtsblattError(" ".join(found.errors))
    if found.errors and prune:
        raise AmtsblattError(f"{found.errors[0]} Nothing was pruned or ingested.")
    if not found.names and (paths or prune or not (out / PACKAGE).exists()):
        raise AmtsblattError(
            f"no documents in {', '.join(map(str, paths)) or 'the paths given'}. "
            f"Ingest takes {', '.join(DOCUMENT_SUFFIXES)} files."
        )
    if prune and found.barren:
        raise AmtsblattError(
            f"no documents in {found.barren[0]}; is it mounted? Nothing was pruned or ingested."
        )


def _ingest(
    found: Discovery, out: Path, prune: bool, workforce: Workforce, observer: Observer
) -> Outcome:
    published, cache = Published(out, expendable=prune), Cache(out)
    plan, read = _plan(found, published, cache, prune, workforce)
    wanted = {source: file for source, file in plan.files.items() if source not in plan.duplicates}
    keys = cache_keys({source: file for source, file in wanted.items() if not file.fault})
    origins = write_origins(out, plan.origins)

    run = LastRun.from_bytes(published.last_run)
    changed = False
    signature = _signature(plan, keys, published.files)
    if run and run.signature == signature and cache.stored().issuperset(keys.values()):
        if origins != published.recorded_origins:
            replace_file(out / ORIGINS, origins)
    else:
        from amtsblatt.runner.readings import gather_readings

        readings, read_now = gather_readings(wanted, keys, cache, workforce, observer)
        read |= read_now
        run, changed = _rebuild(plan, keys, readings, published, origins)
        cache.keep_only(keys.values())

    kept = dict.fromkeys(plan.predecessors, ROWS_KEPT)
    refused = (f"{source}: {cause}{kept.get(source, '')}" for source, cause in run.refusals.items())
    return Outcome(
        counts=run.counts,
        documents=run.documents,
        processed=len(read - run.refusals.keys()),
        changed=changed,
        errors=(*found.errors, *refused),
        duplicates=(*plan.duplicates.items(), *plan.copies),
        absent=tuple(entry.source for entry in plan.absent if entry.has_rows),
        removed=plan.removed,
        skipped=len(found.skipped - found.names.keys()),
    )


def _plan(
    found: Discovery, published: Published, cache: Cache, prune: bool, workforce: Workforce
) -> tuple[Plan, set[str]]:
    """The plan, and the sources that had to be read to make it."""
    plan = make_plan(found.names, published.entries, published.origins, prune)
    raw = raw_beside(published.folder)
    unsure = {s: plan.files[s] for s in plan.namesakes if plan.files[s].origin.path != raw / s}
    if prune or not unsure:
        return plan, set()
    from amtsblatt.runner.namesakes import find_strangers
    from amtsblatt.runner.readings import gather_readings

    readings, read = gather_readings(unsure, cache_keys(unsure), cache, workforce, Observer())
    if strangers := find_strangers(plan, readings, published):
        plan = make_plan(found.names, published.entries, published.origins, prune, strangers)
    return plan, read & plan.files.keys()


def _rebuild(
    plan: Plan,
    keys: Mapping[str, str],
    readings: Mapping[str, Reading],
    published: Published,
    origins: bytes,
) -> tuple[LastRun, bool]:
    from amtsblatt.runner.assemble import assemble

    dataset, refusals = assemble(plan, readings, published)
    files = render_dataset(dataset)
    documents = sum(entry.has_rows for entry in dataset.documents)
    run = LastRun(_signature(plan, keys, files), Counts.of(dataset.tables), documents, refusals)
    new = {name: content for name, content in files.items() if content != published.files.get(name)}
    changed = not new.keys().isdisjoint(ROW_FILES) and published.tables != dataset.tables
    if changed and isinstance(published.tables, Tables):
        before = render_tables(Tables()) | published.files
        new |= {f"{PREVIOUS}/{name}": before[name] for name in ROW_FILES}
    publish(published.folder, new | {ORIGINS: origins, LAST_RUN: run.to_bytes()})
    return run, changed


def _signature(plan: Plan, keys: Mapping[str, str], files: Mapping[str, bytes]) -> str:
    return digest(
        keys,
        plan.duplicates,
        {source: file.fault for source, file in plan.files.items() if file.fault},
        [entry.source for entry in plan.absent],
        {name: sha256(content).hexdigest() for name, content in sorted(files.items())},
    )
