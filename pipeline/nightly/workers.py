"""Hands files to workers, and gives back the results in order with few in memory."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath
from typing import Generic, NamedTuple, Protocol, TypeVar

from extractors.containers.members import Member
from pipeline.extraction import Extraction, assemble
from pipeline.nightly.jobs import Job, JobResult
from pipeline.nightly.settings import Settings, usable_cores

T = TypeVar("T")

# Enough for the others to keep busy while one worker is on a long scan.
_FILES_PER_WORKER = 32
_MOST_BYTES = 256 * 2**20


@dataclass(frozen=True, slots=True)
class Task(Generic[T]):
    subject: T
    name: str = ""
    data: bytes | None = None
    """None if there is nothing to read; the task then only keeps its place in the line."""


class FileContents(NamedTuple):
    extractions: list[Extraction]
    """Empty only for a task with nothing to read."""
    members: list[Member]


class _Pool(Protocol):
    size: int

    def submit(self, job: Job) -> Callable[[], JobResult]: ...
    def close(self) -> None: ...


def read_all(
    tasks: Iterable[Task[T]], settings: Settings, count: int
) -> Generator[tuple[T, FileContents], None, None]:
    """No worker starts before there is something to read. Close the iterator to stop them."""
    line = _Line(settings, count)
    try:
        opened = line.in_order(map(line.open_file, tasks))
        yield from line.in_order(line.read_members(task, result) for task, result in opened)
    finally:
        line.close()


class _Started(NamedTuple, Generic[T]):
    wait: Callable[[], T]
    size: int = 0
    """The bytes that are held until it is done."""


class _Line:
    def __init__(self, settings: Settings, count: int) -> None:
        self._settings, self._count = settings, count
        self._pool: _Pool | None = None

    def open_file(self, task: Task[T]) -> _Started[tuple[Task[T], JobResult]]:
        if task.data is None:
            return _Started(lambda: (task, JobResult([], [])))
        wait = self._submit(Job(Member((), task.data), PurePath(task.name).name))
        return _Started(lambda: (task, wait()), len(task.data))

    def read_members(self, task: Task[T], opened: JobResult) -> _Started[tuple[T, FileContents]]:
        subject, members = task.subject, opened.members
        if not members:
            return _Started(lambda: (subject, FileContents(opened.extractions, [])))
        name = PurePath(task.name).name
        waits = [
            partial(JobResult, [], []) if m.error else self._submit(Job(m, name, unpacked=True))
            for m in members
        ]

        def wait() -> tuple[T, FileContents]:
            found = assemble(task.data or b"", members, [each().extractions for each in waits])
            return subject, FileContents(found, members)

        return _Started(wait, sum(len(member.data) for member in members))

    def in_order(self, started: Iterable[_Started[T]]) -> Iterator[T]:
        """Waits for the first only when enough is under way behind it."""
        line: deque[_Started[T]] = deque()
        held = 0
        for item in started:
            line.append(item)
            held += item.size
            room = self._pool.size * _FILES_PER_WORKER if self._pool else 0
            while line and (not line[0].size or len(line) > room or held > _MOST_BYTES):
                held -= line[0].size
                yield line.popleft().wait()
        while line:
            yield line.popleft().wait()

    def close(self) -> None:
        if self._pool:
            self._pool.close()

    def _submit(self, job: Job) -> Callable[[], JobResult]:
        self._pool = self._pool or _open_pool(self._settings, self._count)
        return self._pool.submit(job)


def _open_pool(settings: Settings, count: int) -> _Pool:
    if settings.scheduler:
        from pipeline.nightly.cluster import ClusterPool

        return ClusterPool(settings)
    from pipeline.nightly.pool import LocalPool

    return LocalPool(settings, settings.jobs or usable_cores(), count)
