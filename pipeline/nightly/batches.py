"""Groups results for the store: a commit for each file would cost more than reading it."""

import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_MOST_ITEMS = 100
_MOST_SECONDS = 2.0  # about as much work as a crash may undo


def batches(items: Iterable[T]) -> Iterator[list[T]]:
    """Each is emptied when the next is asked for, so that two are never in memory."""
    batch: list[T] = []
    opened = time.monotonic()
    for item in items:
        batch.append(item)
        if len(batch) >= _MOST_ITEMS or time.monotonic() - opened > _MOST_SECONDS:
            yield batch
            batch.clear()
            opened = time.monotonic()
    if batch:
        yield batch
