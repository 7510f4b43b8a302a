"""How cue patterns are written.

Patterns are separated by `;` or a line end. `(a|b c)` is a choice and `(a|b)?` an optional one.
`<n>`, `<money>`, `<date>` and the like stand for a token of that type, and `_` for a word that is
in no pattern. Case, endings, umlauts, hyphens and German compounding do not matter.

Cues in one class compete, and the longest match wins: "bonus share" is then no "bonus".
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from types import ModuleType

from grammars.concepts import Language

_CHOICE = re.compile(r"\(([^()]*)\)(\??)")
_SEPARATOR = re.compile(r"[;\n](?![^()]*\))")
_CAPITALS = re.compile(r"\b(?:isin|r)\b")


@dataclass(eq=False)
class Cue:
    """Words with one meaning. It takes its name from the variable that holds it."""

    en: str = ""
    de: str = ""
    both: str = ""
    name: str = field(default="", init=False)
    group: type | None = field(default=None, init=False)

    def __set_name__(self, owner: type | None, name: str) -> None:
        self.group = owner
        self.name = _CAPITALS.sub(lambda word: word[0].upper(), name.lower().replace("_", " "))

    def patterns(self, language: Language) -> list[str]:
        return _patterns_in(f"{self.en if language is Language.EN else self.de};{self.both}")


@cache
def _patterns_in(source: str) -> list[str]:
    return [" ".join(words) for pattern in _SEPARATOR.split(source) if (words := pattern.split())]


def phrases_of(pattern: str) -> Iterator[str]:
    """The pattern, with each of its choices made in every way."""
    if choice := _CHOICE.search(pattern):
        for option in choice[1].split("|") + [""] * bool(choice[2]):
            yield from phrases_of(pattern[: choice.start()] + option + pattern[choice.end() :])
    elif phrase := " ".join(pattern.split()):
        yield phrase


def cues_of(module: ModuleType) -> Iterator[Cue]:
    for name, value in vars(module).items():
        if isinstance(value, Cue):
            if not value.name:
                value.__set_name__(None, name)
            yield value
        elif isinstance(value, type):
            yield from (cue for cue in vars(value).values() if isinstance(cue, Cue))
