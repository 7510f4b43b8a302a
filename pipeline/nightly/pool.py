"""Worker processes on this machine. A crash or a hang costs one file, never the batch."""

import math
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass, field

from pipeline.errors import CircularsError
from pipeline.nightly.jobs import Job, JobResult
from pipeline.nightly.processes import WorkerProcess, can_fork, load_for_workers
from pipeline.nightly.settings import Settings

_TRIES = 2
# A worker is handed several jobs in one turn, as waking this process for each costs a tenth of
# what a text PDF does.
_JOBS_PER_TURN, _BYTES_PER_TURN = 16, 2**21


@dataclass(slots=True)
class _Order:
    job: Job
    outcome: Future[JobResult] = field(default_factory=Future)
    crashes: int = 0


class LocalPool:
    """Each busy worker has a thread that waits for it. Safe to use from several threads."""

    def __init__(self, settings: Settings, size: int, files: int = 0) -> None:
        """Forking this process spares the workers their start-up, but is safe only now."""
        self.size = size
        self._settings = settings
        self._guard = threading.Condition()
        self._closed = False
        self._waiting: deque[_Order] = deque()
        self._all: set[WorkerProcess] = set()
        self._idle: list[WorkerProcess] = []
        if files and can_fork():
            load_for_workers(grammar=settings.reader is None)
            if can_fork():
                self._idle = [self._start(fork=True) for _ in range(min(size, files))]
        self._threads = [threading.Thread(target=self._feed, daemon=True) for _ in range(size)]
        for thread in self._threads:
            thread.start()

    def submit(self, job: Job) -> Callable[[], JobResult]:
        """Starts on a job, and gives the function that waits for it."""
        order = _Order(job)
        with self._guard:
            self._waiting.append(order)
            self._guard.notify()
        return order.outcome.result

    def close(self) -> None:
        with self._guard:
            self._closed = True
            self._guard.notify_all()
            for worker in self._all:
                worker.kill()
        for thread in self._threads:
            thread.join()
        for worker in self._idle:
            worker.close()

    def _feed(self) -> None:
        while turn := self._next_turn():
            try:
                self._run(turn)
            except BaseException as error:  # for whoever waits on these jobs
                for order in turn:
                    order.outcome.set_exception(error)
            with self._guard:
                left = [order for order in turn if not order.outcome.done()]
                self._waiting.extendleft(reversed(left))
                self._guard.notify(len(left))

    def _next_turn(self) -> list[_Order]:
        """No more than a fair share of what waits. Empty once the pool is closed."""
        with self._guard:
            self._guard.wait_for(lambda: self._waiting or self._closed)
            share = min(_JOBS_PER_TURN, math.ceil(len(self._waiting) / self.size))
            turn: list[_Order] = []
            room = _BYTES_PER_TURN
            while not self._closed and len(turn) < share:
                order = self._waiting[0]
                # After a crash it goes alone, so that a second one cannot be another file's fault.
                room -= _BYTES_PER_TURN if order.crashes else len(order.job.member.data)
                if turn and room <= 0:
                    break
                turn.append(self._waiting.popleft())
            return turn

    def _run(self, turn: list[_Order]) -> None:
        """Settles as many of the orders as the worker gets to, or the one that it is lost on."""
        worker = self._take()
        try:
            results = worker.run([order.job for order in turn], self._settings.deadline)
        except (EOFError, OSError) as error:
            culprit = turn[worker.position()]
            self._discard(worker)
            self._blame(culprit, error)
            return
        self._idle.append(worker)
        for order, result in zip(turn, results, strict=False):
            order.outcome.set_result(result)

    def _blame(self, order: _Order, error: Exception) -> None:
        order.crashes += 1
        if isinstance(error, TimeoutError):
            message = (
                f"Reading took more than {self._settings.deadline:g} seconds and was stopped. "
                "If the file is a circular, raise --deadline and touch the file."
            )
            order.outcome.set_result(order.job.failure("timed_out", message))
        elif order.crashes >= _TRIES:
            message = (
                "The process reading it died, again and again. Check the machine's memory; "
                "if only this file fails, print it to a new PDF."
            )
            order.outcome.set_result(order.job.failure("worker_crashed", message))

    def _take(self) -> WorkerProcess:
        with self._guard:
            if self._closed:
                raise CancelledError
            return self._idle.pop() if self._idle else self._start(fork=False)

    def _start(self, *, fork: bool) -> WorkerProcess:
        try:
            worker = WorkerProcess(self._settings, fork=fork)
        except (OSError, EOFError) as error:
            raise CircularsError(
                f"Cannot start workers ({error}). Check free memory and the temporary folder."
            ) from error
        self._all.add(worker)
        return worker

    def _discard(self, worker: WorkerProcess) -> None:
        with self._guard:
            self._all.remove(worker)
            worker.close()
