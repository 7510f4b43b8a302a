"""What a reader hands to the layout. Lengths are in page widths, both across and down."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from textwrap import shorten
from typing import NamedTuple

from extractors.document import Box, Defect, Page, Word

BODY = (0.12, 0.9)  # of the height; letterheads, logos and scanners' shadows lie outside it

# The arrow of a result table, also as OCR spells it.
_ARROW = re.compile(r"[-–—=~]>|→")


@dataclass(slots=True, eq=False)
class TextRun:
    """Words on one baseline with no more than a word space between them."""

    words: list[Word]
    left: float
    right: float
    baseline: float
    size: float  # of the type: one em
    bold: bool = False
    monospaced: bool = False

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words])

    def part(self, words: list[Word]) -> "TextRun":
        left, right = box_of(words[0])[0], box_of(words[-1])[2]
        return TextRun(words, left, right, self.baseline, self.size, self.bold, self.monospaced)


class Ruling(NamedTuple):
    """A drawn line: `at` is its distance from the top or the left edge."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class PageContent:
    page: Page
    height: float
    runs: list[TextRun] = field(default_factory=list)
    horizontals: list[Ruling] = field(default_factory=list)
    verticals: list[Ruling] = field(default_factory=list)
    # Text outside the flow: slanted, upright in a margin, or far larger than the rest.
    stamps: list[list[Word]] = field(default_factory=list)
    defects: list[Defect] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def has_arrow(text: str) -> bool:
    return (">" in text or "→" in text) and _ARROW.search(text) is not None


def quoted(words: Sequence[Word]) -> str:
    """For a message."""
    return f'"{shorten(" ".join(word.text for word in words), 120, placeholder=" ...")}"'


def struck_out(words: Sequence[Word]) -> Defect:
    place = f"On page {words[0].page}" if words[0].box else f"In line {words[0].line}"
    message = f"{place}, {quoted(words)} is struck out. Check what should stand there."
    return Defect("struck_text", message, tuple(words))


def box_of(word: Word) -> Box:
    assert word.box is not None
    return word.box
