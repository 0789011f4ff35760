"""A process that reads one document after another, and is replaced if it hangs or dies."""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress

from amtsblatt.runner.task import Reading, Task, mishap, perform

_GRACE_SECONDS = 5


def serve() -> None:
    """The worker's side. It ends when its input closes, so it does not outlive its owner."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the answers
    with suppress(EOFError, BrokenPipeError):
        while True:
            task: Task = pickle.load(sys.stdin.buffer)
            # Ends a hung worker whose owner was killed, even inside a call into C.
            faulthandler.dump_traceback_later(task.time_limit + _GRACE_SECONDS, exit=True)
            reading = perform(task)
            faulthandler.cancel_dump_traceback_later()
            pickle.dump(reading, answers)
            answers.flush()


class Worker:
    """The owner's side. One thread reads with it; any thread may kill it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def read(self, task: Task) -> Reading:
        if self._process and self._process.poll() is not None:
            self.close()
        process = self._process = self._process or _start()
        assert process.stdin and process.stdout
        overdue = threading.Event()

        def give_up() -> None:
            overdue.set()
            self.kill()

        timer = threading.Timer(task.time_limit, give_up)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump(task, process.stdin)
            process.stdin.flush()
            reading: Reading = pickle.load(process.stdout)
            return reading
        except (EOFError, OSError, pickle.UnpicklingError):
            self.close()
        finally:
            timer.cancel()
        if overdue.is_set():
            return mishap(
                f"reading it took longer than the limit of {task.time_limit:g} seconds. "
                "Raise --time-limit, or split the file."
            )
        return mishap(
            f"the process that was reading it crashed (status {process.returncode}). "
            "The file may be damaged, or memory ran out."
        )

    def kill(self) -> None:
        process = self._process
        if process is None or process.returncode is not None:
            return
        with suppress(OSError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)  # with a Tesseract that it started

    def close(self) -> None:
        self.kill()
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.wait()


def _start() -> subprocess.Popen[bytes]:
    """A new interpreter, since forking is unsafe beside threads and would pass on the lock."""
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        start_new_session=True,
    )
