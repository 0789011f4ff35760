"""Publishes small datasets in processes of its own, which the tests kill.

`python -m support.store_publisher MODE FOLDER ...` runs the function of that name. It forks, so
that a hundred kills cost one start of Python.
"""

import errno
import itertools
import json
import os
import shutil
import signal
import sys
from pathlib import Path

from amtsblatt.dataset import stand_in
from amtsblatt.dataset.layout import FORMAT_VERSION, PACKAGE, PREVIOUS, VERSION_KEY
from amtsblatt.dataset.publish import publish, writing
from amtsblatt.dataset.snapshot import read_snapshot

NAMES = ("notices.csv", "prices.csv", f"{PREVIOUS}/prices.csv", PACKAGE)


def edition(number):
    content = json.dumps({VERSION_KEY: FORMAT_VERSION, "edition": number}).encode()
    return dict.fromkeys(NAMES, content)


def editions(files):
    """The editions that these files are from. None stands for a missing file."""
    return {json.loads(files[name])["edition"] if name in files else None for name in NAMES}


def seen_by_us(folder):
    return editions(read_snapshot(folder, NAMES))


def seen_by_others(folder):
    return editions(
        {name: (folder / name).read_bytes() for name in NAMES if (folder / name).exists()}
    )


def put(folder, number):
    with writing(folder):
        publish(folder, edition(number))


def cannot_exchange(*_):
    raise OSError(errno.EINVAL, "as on a network drive")


def kill_at_every_step(folder, exchange, start):
    """Print what readers see after a SIGKILL before each call that touches the file system."""
    if exchange == "no":
        stand_in.exchange = cannot_exchange
    for step in itertools.count():
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        (folder / ".note").write_text("the user's own")
        if start == "old":
            put(folder, 1)
        if not (child := os.fork()):
            _die_at(step)
            put(folder, 2)
            os._exit(0)
        killed = os.WIFSIGNALED(os.waitpid(child, 0)[1])
        seen = [list(seen_by_us(folder)), list(seen_by_others(folder))]
        with writing(folder):
            seen.append(list(seen_by_others(folder)))
        intact = (folder / ".note").exists() and list(folder.parent.iterdir()) == [folder]
        print(json.dumps([*seen, intact]), flush=True)
        if not killed:
            return


def _die_at(step):
    steps = itertools.count()
    changes = {"os.rename", "os.link", "os.mkdir", "os.rmdir", "os.remove", "ctypes.dlopen"}

    def hook(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if (writes or event in changes) and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(hook)


def count_up(folder, exchange, times):
    """Read, add one, publish: any lapse of the lock loses a count."""
    if exchange == "no":
        stand_in.exchange = cannot_exchange
    for _ in range(int(times)):
        with writing(folder):
            (number,) = seen_by_others(folder)
            publish(folder, edition(number + 1))


def fill_the_disk(folder):
    """Print what becomes of a publication as the last free blocks and inodes come back."""
    put(folder, 1)
    filler = folder.parent / "filler"
    filler.mkdir()
    try:
        for number in itertools.count():
            (filler / str(number)).write_bytes(b"x")
    except OSError:
        pass
    for path in list(filler.iterdir()):
        try:
            put(folder, 2)
            cause = ""
        except OSError as error:
            cause = errno.errorcode[error.errno]
        print(json.dumps([cause, list(seen_by_us(folder)), list(seen_by_others(folder))]))
        if not cause:
            return
        path.unlink()


if __name__ == "__main__":
    os.fsync = lambda _: None  # it guards against power loss, which a kill is not, and is slow
    globals()[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])
