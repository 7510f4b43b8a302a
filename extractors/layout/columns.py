"""Finds where a table starts and ends, and its columns: by rulings, or else by white space."""

from dataclasses import dataclass
from itertools import pairwise

from extractors.layout.content import TextRun
from extractors.layout.lines import PrintedLine

Span = tuple[float, float]

_PADDING = 0.009  # between a cell's text and its edge, as word processors set it
_PLAIN_GAP = 2.0  # ems; no word space is as wide, even in justified text
_ROW_GAP = 3.2  # ems from baseline to baseline, beyond which a table has ended


@dataclass(slots=True)
class TableArea:
    lines: list[PrintedLine]
    columns: list[Span]  # where each column's text may stand
    ruled: bool

    def column_of(self, run: TextRun, line: PrintedLine) -> int:
        # Each line has its own borders, as two pages of a scan never quite line up.
        spans = list(pairwise(line.borders)) if self.ruled else self.columns
        overlaps = [_overlap(span, run) for span in spans]
        return overlaps.index(max(overlaps))


def table_at(lines: list[PrintedLine], start: int) -> TableArea | None:
    first = lines[start]
    if first.borders:
        return _ruled(lines, start)
    if first.preformatted:
        return None
    if len(first.runs) > 1:
        return _unruled(lines, start)
    # Where cells are centred vertically, the tallest one starts a line before the others.
    below = lines[start + 1 : start + 2]
    if below and len(below[0].runs) > 1:
        reach = 1.5 if first.left > below[0].runs[0].right else 0.9
        close = below[0].pitch is not None and below[0].pitch < reach * first.size
        table = _unruled(lines, start + 1) if close and not below[0].borders else None
        if table and sum(_overlap(span, first.runs[0]) > 0 for span in table.columns) <= 1:
            return TableArea([first, *table.lines], table.columns, ruled=False)
    return None


def _ruled(lines: list[PrintedLine], start: int) -> TableArea:
    borders = lines[start].borders
    end = start + 1
    while end < len(lines) and len(lines[end].borders) == len(borders):
        if abs((lines[end].borders[1] - lines[end].borders[0]) - (borders[1] - borders[0])) > 0.02:
            break
        end += 1
    columns = [(left + _PADDING, right - _PADDING) for left, right in pairwise(borders)]
    return TableArea(lines[start:end], columns, ruled=True)


def _unruled(lines: list[PrintedLine], start: int) -> TableArea | None:
    first = lines[start]
    if first.preformatted:
        return None
    spans = [(run.left, run.right) for run in first.runs]
    taken = [first]
    for line in lines[start + 1 :]:
        if line.borders or line.preformatted or line.bullet or _is_far(line, taken):
            break
        widened = _widened(spans, line)
        if not widened:
            break
        spans = widened
        taken.append(line)
    while len(taken[-1].runs) == 1 and not _belongs(taken, spans):
        taken.pop()
    rows = [line for line in taken if len(line.runs) > 1]
    widest = max(right.left - left.right for left, right in pairwise(first.runs))
    if widest < _PLAIN_GAP * first.size and not (len(rows) > 1 and _aligned(rows[0], rows[1])):
        return None
    limits = [left - 2 * _PADDING for left, _ in spans[1:]] + [spans[-1][1]]
    columns = [(left, max(right, to)) for (left, right), to in zip(spans, limits, strict=True)]
    return TableArea(taken, columns, ruled=False)


def _is_far(line: PrintedLine, taken: list[PrintedLine]) -> bool:
    if line.pitch is None:
        return False
    return line.pitch > _ROW_GAP * max(line.size, taken[-1].size) * (1 + (len(line.runs) > 2) / 3)


def _aligned(above: PrintedLine, below: PrintedLine) -> bool:
    return all(
        any(
            abs(run.left - other.left) < 0.3 * above.size
            or abs(run.left + run.right - other.left - other.right) < 0.6 * above.size
            for other in above.runs
        )
        for run in below.runs
    )


def _widened(spans: list[Span], line: PrintedLine) -> list[Span] | None:
    """The columns with this line in them; None if it runs across two."""
    spans = list(spans)
    for run in line.runs:
        touched = [index for index, span in enumerate(spans) if _overlap(span, run) > 0]
        if len(touched) > 1:
            return None
        if touched:
            left, right = spans[touched[0]]
            spans[touched[0]] = (min(left, run.left), max(right, run.right))
        elif len(line.runs) > 1 or (line.pitch or 1) < 1.5 * line.size:
            spans = sorted([*spans, (run.left, run.right)])
        else:
            return None
    # Two runs far apart in one column: this line is of another table, with more columns.
    for before, after in pairwise(line.runs):
        shared = any(_overlap(span, before) > 0 and _overlap(span, after) > 0 for span in spans)
        if shared and after.left - before.right > _PLAIN_GAP * line.size:
            return None
    return spans


def _belongs(taken: list[PrintedLine], spans: list[Span]) -> bool:
    """Whether a last line with one cell is a wrap or a row, rather than the text that follows."""
    *above, last = taken
    if last.left > spans[0][1] or (last.pitch or 1) < 0.9 * last.size:
        return True
    if last.bold != above[-1].runs[0].bold or abs(last.size / above[-1].size - 1) > 0.2:
        return False
    if last.text.endswith((".", ":")) or abs(last.left - spans[0][0]) > last.size:
        return False
    pitches = [line.pitch for line in above[1:] if line.pitch and len(line.runs) > 1]
    if last.pitch is None:
        return len(pitches) > 1
    return last.pitch < 1.1 * max(pitches, default=1.4 * last.size)


def _overlap(span: Span, run: TextRun) -> float:
    left, right = span
    return (right if right < run.right else run.right) - (left if left > run.left else run.left)
