import pytest

from amtsblatt.runner import assemble, readings, task, worker
from support import fake_pipeline


@pytest.fixture(autouse=True)
def _fake_pipeline(monkeypatch):
    monkeypatch.setattr(task, "PIPELINE", fake_pipeline.NAME)


@pytest.fixture
def reads(monkeypatch):
    """The sources that were read. Reads in this process, which saves starting workers."""
    sources = []

    def read(_, given):
        sources.append(given.source)
        return task.perform(given)

    monkeypatch.setattr(worker.Worker, "read", read)
    return sources


@pytest.fixture
def unchecked(monkeypatch):
    """Leaves out Great Expectations, which takes most of a small ingest's time."""
    monkeypatch.setattr(assemble, "check_dataset", lambda _: [])
    monkeypatch.setattr(readings, "load_engine", lambda: None)


@pytest.fixture
def raw(tmp_path):
    folder = tmp_path / "raw"
    folder.mkdir()
    (folder / "a.txt").write_text("Mahnung;2.50\n")
    (folder / "b.md").write_text("Inkasso;12.00\n")
    return folder


@pytest.fixture
def out(tmp_path):
    return tmp_path / "extracted"
