"""Real kills, a really full disk, and readers and writers at the same time."""

import json
import shutil
import subprocess
import sys

import pytest

from support.store import TESTS, start_python
from support.store_publisher import put, seen_by_others, seen_by_us

PUBLISHER = ("-m", "support.store_publisher")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="exchanges folders as Linux does")


def lines_of(process):
    with process:
        lines = [json.loads(line) for line in process.stdout]
    assert process.returncode == 0
    return lines


@linux_only
@pytest.mark.parametrize(
    ("exchange", "start", "old"), [("yes", "old", 1), ("yes", "empty", None), ("no", "old", 1)]
)
def test_a_kill_at_any_step_leaves_the_old_dataset_or_the_new(tmp_path, exchange, start, old):
    words = ("kill_at_every_step", tmp_path / "data", exchange, start)
    steps = lines_of(start_python(*PUBLISHER, *words, stdout=subprocess.PIPE))
    assert len(steps) > 20
    assert (steps[0][0], steps[-2][0]) == ([old], [2])
    for ours, others, after_next_start, intact in steps:
        assert ours in ([old], [2])
        assert others == ours or exchange == "no"
        assert (after_next_start, intact) == (ours, True)


@pytest.mark.parametrize("exchange", ["yes", "no"])
def test_two_writers_take_turns_and_a_reader_sees_no_mix(tmp_path, exchange):
    folder = tmp_path / "data"
    put(folder, 0)
    writers = [start_python(*PUBLISHER, "count_up", folder, exchange, 40) for _ in range(2)]
    seen = set()
    while any(writer.poll() is None for writer in writers):
        seen.add(frozenset(seen_by_us(folder)))
    assert [writer.wait() for writer in writers] == [0, 0]
    assert seen_by_others(folder) == {80}
    assert len(seen) > 2
    assert all(len(editions) == 1 for editions in seen)


def test_the_folder_stays_the_working_directory_and_keeps_the_users_files(tmp_path, monkeypatch):
    folder = tmp_path / "data"
    put(folder, 1)
    (folder / "README.md").write_text("ours")
    monkeypatch.chdir(folder)
    put(folder.relative_to(folder), 2)
    assert folder.samefile(".")
    assert (seen_by_others(folder), (folder / "README.md").read_text()) == ({2}, "ours")


@linux_only
@pytest.mark.parametrize("limit", ["size=256k", "nr_inodes=64"])
def test_a_full_disk_leaves_the_old_dataset(tmp_path, limit):
    """The disk is a small tmpfs that only the test's own process sees."""
    mount = f'mount -t tmpfs -o {limit} tmpfs "$0" && exec "$@"'
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c", mount, tmp_path]
    if not shutil.which("unshare") or subprocess.run([*private, "true"]).returncode:
        pytest.skip("cannot mount a tmpfs")
    command = [*private, sys.executable, *PUBLISHER, "fill_the_disk", tmp_path / "data"]
    *failed, last = lines_of(subprocess.Popen(command, cwd=TESTS, stdout=subprocess.PIPE))
    assert len(failed) > 3
    assert all(attempt == ["ENOSPC", [1], [1]] for attempt in failed)
    assert last == ["", [2], [2]]
