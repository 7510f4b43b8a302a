"""Joins lines of prose into paragraphs, by geometry alone."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from extractors.document import Block, Word
from extractors.layout.characters import SOFT_HYPHEN
from extractors.layout.lines import PrintedLine
from extractors.layout.wrapping import append_line, would_have_fitted

_NARROWEST_BODY = 0.65  # a page of short lines says nothing about its right margin
_LOOSEST = 1.8  # ems from baseline to baseline within a paragraph
_LONGEST_HEADING = 25


@dataclass(frozen=True, slots=True)
class BodyStyle:
    """How a document's body is set."""

    size: float
    right: float
    leading: float  # in ems


def measure(lines: list[PrintedLine]) -> BodyStyle:
    prose = [line for line in lines if not line.borders and not line.preformatted] or lines
    sizes: list[float] = []
    for line in prose:
        sizes += [line.size] * len(line.runs[0].words)
    rights = [line.right for line in prose if len(line.runs) == 1]
    right = max([_NARROWEST_BODY, *rights])
    leadings = sorted(
        below.pitch / below.size
        for above, below in pairwise(lines)
        if below.pitch
        and below.pitch > 0.9 * below.size
        and not (above.borders or above.preformatted)
        and not would_have_fitted(above.runs[-1], below.runs[0], right)
    )
    leading = leadings[len(leadings) // 4] if leadings else 1.2
    return BodyStyle(median(sizes), right, leading)


def continues(above: PrintedLine, below: PrintedLine, body: BodyStyle) -> bool:
    if above.preformatted or below.preformatted or below.bullet:
        return False
    last = above.runs[-1].words[-1].text
    if last.endswith(SOFT_HYPHEN):
        return True
    if abs(below.size / above.size - 1) > 0.2 or not -4 < (below.left - above.left) / body.size < 4:
        return False
    if would_have_fitted(above.runs[-1], below.runs[0], body.right):
        return False
    carries_on = below.runs[0].words[0].text[0].islower()
    if not carries_on and last.endswith((".", ":")) and above.bold != below.bold:
        return False
    if below.pitch is None:
        return carries_on or not (last.endswith((".", ":", "!", "?")) or above.bold or below.bold)
    return below.pitch < max(above.size, below.size) * min(_LOOSEST, 1.15 * body.leading)


def paragraph(lines: list[PrintedLine], body: BodyStyle) -> Block:
    words: list[Word] = []
    stands_out = True
    for line in lines:
        first, *others = line.runs
        append_line(words, first.words)
        for run in others:
            words += run.words
        stands_out = stands_out and (line.bold or line.size > 1.2 * body.size)
    return Block([words], heading=stands_out and len(words) <= _LONGEST_HEADING)
