"""What a job can be told."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from extractors.reading.options import ReadOptions

if TYPE_CHECKING:
    from pipeline.extraction import Extraction

Reader = Callable[[bytes, str, ReadOptions], "Extraction"]

DEADLINE = 300.0  # seconds; the longest scan allowed takes about a minute
# Files are read side by side, so threads within one only get in each other's way.
ONE_THREAD = dict.fromkeys(("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(frozen=True, slots=True)
class Settings:
    jobs: int | None = None
    """Worker processes; one for each core by default."""
    deadline: float = DEADLINE
    options: ReadOptions = field(default_factory=ReadOptions)
    scheduler: str | None = None
    """The address of a Dask scheduler, to read there instead."""
    settle: float = 1.0
    """Seconds for which a file must have been left alone."""
    reader: Reader | None = None
    """In place of the product's own, for each file or member. Workers must be able to import it."""
    products: Path | None = None
    positions: Path | None = None
    quiet_days: int | None = None
    """After this many days with no new document, a run asks for a person."""
    allow_empty: bool = False
    """Takes an empty inbox as it is, even if it looks like a drive that is not mounted."""
    rows_only: bool = False
    """Workers may leave out of a record what its flat row does not show, such as the evidence."""
