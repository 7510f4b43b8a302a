"""Remembers what a function makes of single words."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")

_MOST_WORDS = 20_000


class WordMemo(dict[str, T]):
    """Several times as quick as `lru_cache` over a run of words. When full, it starts afresh."""

    def __init__(self, function: Callable[[str], T]) -> None:
        self._function = function

    def __missing__(self, word: str) -> T:
        if len(self) >= _MOST_WORDS:
            self.clear()
        self[word] = result = self._function(word)
        return result

    def each(self, words: Iterable[str]) -> list[T]:
        return list(map(self.__getitem__, words))
