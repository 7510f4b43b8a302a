"""Remembers what a function makes of single words, or of other small things."""

from collections.abc import Callable, Iterable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")

# Circulars use a few thousand words. The others are names and figures, which do not return.
REMEMBERED_WORDS = 6000


class Memo(dict[K, V]):
    """Several times as quick as `lru_cache` over a run of words. When full, it starts afresh."""

    def __init__(self, function: Callable[[K], V]) -> None:
        self._function = function

    def __missing__(self, key: K) -> V:
        if len(self) >= REMEMBERED_WORDS:
            self.clear()
        self[key] = result = self._function(key)
        return result

    def each(self, keys: Iterable[K]) -> list[V]:
        return list(map(self.__getitem__, keys))
