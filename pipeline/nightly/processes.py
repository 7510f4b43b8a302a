"""One worker process: how it starts, and how it is given jobs."""

import gc
import multiprocessing
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any

from pipeline.extraction import warm_up
from pipeline.nightly.jobs import Job, JobResult
from pipeline.nightly.parent_watch import die_with_parent
from pipeline.nightly.settings import ONE_THREAD, Settings

_START_SECONDS = 120
_TURN_SECONDS = 0.1  # after which a worker starts no further job, so that scans are shared out
# Reading leaves little garbage that needs the collector, and caches that are slow to look through.
_SECONDS_BETWEEN_COLLECTIONS, _OBJECTS_BETWEEN_COLLECTIONS = 60, 1_000_000


class WorkerProcess:
    def __init__(self, settings: Settings, *, fork: bool) -> None:
        context = multiprocessing.get_context("fork") if fork else _fresh_context(settings)
        self._pipe: Connection
        self._pipe, other_end = context.Pipe()
        # A tick for each job begun. Nobody waits on this pipe, so a tick wakes nobody.
        self._ticks: Connection
        self._ticks, ticker = context.Pipe(duplex=False)
        arguments = (other_end, ticker, settings)
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        with other_end, ticker:
            self._process.start()
        self._is_ready = False

    def run(self, jobs: list[Job], deadline: float) -> list[JobResult]:
        """The results of the first job, and of as many more as it had time for.

        Raises `TimeoutError`, or `EOFError` or `OSError` if the process has died.
        """
        self._is_ready = self._is_ready or self._receive(_START_SECONDS)
        self._pipe.send(jobs)
        results: list[JobResult] = self._receive(_TURN_SECONDS + deadline)
        for _ in results:
            self._ticks.recv_bytes()
        return results

    def position(self) -> int:
        """Which job it was on, in a turn that failed."""
        begun = 0
        with suppress(EOFError, OSError):
            while self._ticks.poll():
                self._ticks.recv_bytes()
                begun += 1
        return max(0, begun - 1)

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()
        self._ticks.close()

    def _receive(self, seconds: float) -> Any:
        if not self._pipe.poll(min(seconds, 2e6)):  # the system's limit, at 23 days
            raise TimeoutError
        return self._pipe.recv()


def can_fork() -> bool:
    """Only a process with one thread, libraries' own included, can be copied safely."""
    with suppress(OSError):
        return sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1  # noqa: PTH208
    return False


def load_for_workers(*, grammar: bool = True) -> None:
    """In the process that workers are forked from, so that they all start warm."""
    was_collecting = gc.isenabled()
    gc.disable()  # loading makes little garbage, and many objects to look through
    try:
        # If this fails, each file's own attempt fails too, and is reported.
        with _environment(ONE_THREAD), suppress(Exception):
            if grammar:
                warm_up()
        gc.freeze()  # keeps the collector from walking, and so copying, the shared pages
    finally:
        if was_collecting:
            gc.enable()


def _serve(pipe: Connection, ticker: Connection, settings: Settings) -> None:
    die_with_parent()
    os.environ.update(ONE_THREAD)
    os.dup2(2, 1)  # a library's chatter must not end up among the data
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    collected = time.process_time()
    with suppress(EOFError, OSError):  # the parent has gone
        pipe.send(True)
        while True:
            pipe.send(list(_take_turn(pipe.recv(), ticker, settings)))
            if time.process_time() - collected > _SECONDS_BETWEEN_COLLECTIONS:
                gc.collect()
                collected = time.process_time()


def _take_turn(jobs: list[Job], ticker: Connection, settings: Settings) -> Iterator[JobResult]:
    end = time.monotonic() + _TURN_SECONDS
    for job in jobs:
        ticker.send_bytes(b"")
        yield job.run(settings)
        if time.monotonic() > end:
            return


def _fresh_context(settings: Settings) -> Any:
    """A fork server is a new interpreter, so it hands down no thread and no lock held by one."""
    if sys.platform == "win32":
        return multiprocessing.get_context("spawn")
    from multiprocessing import forkserver

    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__ if settings.reader else "pipeline.nightly.preload"])
    # The server would search the working folder first, where `pipeline` may mean anything.
    search = {"PYTHONSAFEPATH": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    with _environment(ONE_THREAD | search):
        forkserver.ensure_running()
    return context


@contextmanager
def _environment(values: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in values if name in os.environ}
    os.environ.update(values)
    try:
        yield
    finally:
        for name in values:
            del os.environ[name]
        os.environ.update(before)
