"""Gathers a page's runs into lines, and notes the rulings and bullets of each."""

import re
from bisect import bisect
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from extractors.layout.characters import BULLETS, DASHES
from extractors.layout.content import PageContent, Ruling, TextRun, box_of, has_arrow

_NUMBERING = re.compile(r"\(?(?:\d{1,2}(?:\.\d{1,2})*\.|\d{1,2}\)|[a-z]\)|[IVX]{1,4}\.)")
_MARKS = BULLETS | DASHES | {"o"}
_TOUCHING = 0.004  # rulings this close are one


@dataclass(slots=True, eq=False)
class PrintedLine:
    runs: list[TextRun]
    page: int
    baseline: float
    size: float
    pitch: float | None = None  # from the line above; None at the top of a page
    bullet: bool = False
    borders: tuple[float, ...] = ()  # the vertical rulings that it crosses, if they make cells
    under_ruling: bool = False  # a horizontal ruling separates it from the line above
    preformatted: bool = False  # its spaces are padding, not the gaps between cells

    @property
    def left(self) -> float:
        return self.runs[0].left

    @property
    def right(self) -> float:
        return self.runs[-1].right

    @property
    def bold(self) -> bool:
        runs = self.runs
        return runs[0].bold if len(runs) == 1 else all(run.bold for run in runs)

    @property
    def text(self) -> str:
        return " ".join([word.text for run in self.runs for word in run.words])


def group_lines(runs: list[TextRun], page: int) -> list[PrintedLine]:
    lines: list[PrintedLine] = []
    line = None
    for run in sorted(runs, key=attrgetter("baseline")):
        drop = run.baseline - line.baseline if line else 0.0
        if line and (drop < 0.4 * run.size or drop < 0.4 * line.size):
            line.runs.append(run)
        else:
            lines.append(line := PrintedLine([run], page, run.baseline, run.size))
    for line in lines:
        if len(line.runs) > 1:
            line.runs.sort(key=attrgetter("left"))
            longest = max(line.runs, key=lambda run: run.right - run.left)
            line.baseline, line.size = longest.baseline, longest.size
    return lines


def describe_lines(lines: list[PrintedLine], content: PageContent) -> list[PrintedLine]:
    """Fills in what each line's neighbours and the page's rulings say about it."""
    described: list[PrintedLine] = []
    rulings = sorted(content.horizontals, key=attrgetter("at"))
    levels = [ruling.at for ruling in rulings]
    verticals = sorted(content.verticals, key=attrgetter("at"))
    for line in lines:
        if line.runs[0].words[0].text in _MARKS:
            _remove_bullet(line)
            if not line.runs:
                continue
        if described:
            above = described[-1]
            line.pitch = line.baseline - above.baseline
            if between := rulings[bisect(levels, above.baseline) : bisect(levels, line.baseline)]:
                line.under_ruling = any(_lies_between(r, above, line) for r in between)
        if verticals:
            _split_at_borders(line, verticals)
        if not line.borders:
            if len(line.runs) > 1:
                _join_close_runs(line)
            monospaced = line.runs[0].monospaced and all(run.monospaced for run in line.runs)
            line.preformatted = monospaced or has_arrow(line.text)
        described.append(line)
    return described


def _lies_between(ruling: Ruling, above: PrintedLine, line: PrintedLine) -> bool:
    if not above.baseline < ruling.at < line.baseline:
        return False
    # In a tight table it is as close to the text as an underline, but starts further out.
    clear = (
        ruling.at > above.baseline + 0.2 * line.size or ruling.start < above.left - 0.25 * line.size
    )
    return clear and ruling.start - line.size <= line.left < ruling.end


def _remove_bullet(line: PrintedLine) -> None:
    while line.runs:
        run = line.runs[0]
        mark = run.words[0].text
        alone = len(run.words) == 1
        # A dash with a column to itself is an empty cell; word processors draw "o" as a bullet.
        hangs = len(line.runs) > 1 and line.runs[1].left - run.right < 3 * line.size
        if not (
            mark in BULLETS
            or (mark in DASHES and (hangs or not alone))
            or (mark == "o" and alone and hangs)
        ):
            return
        line.bullet = True
        line.runs[:1] = [] if alone else [run.part(run.words[1:])]


def _split_at_borders(line: PrintedLine, verticals: list[Ruling]) -> None:
    """`verticals` are in order from the left."""
    middle = line.baseline - 0.3 * line.size
    borders: list[float] = []
    for ruling in verticals:
        if ruling.start <= middle <= ruling.end and (
            not borders or ruling.at - borders[-1] > 2 * _TOUCHING
        ):
            borders.append(ruling.at)
    if not borders:
        return
    if line.left < borders[0] - _TOUCHING:
        borders.insert(0, line.left - _TOUCHING)
    if line.right > borders[-1] + _TOUCHING:
        borders.append(1.0)
    if len(borders) < 3:  # a frame round a paragraph, or a bar beside it
        return
    line.borders = tuple(borders)
    line.runs = [part for run in line.runs for part in _in_cells(run, borders)]


def _in_cells(run: TextRun, borders: list[float]) -> list[TextRun]:
    if bisect(borders, run.left) == bisect(borders, run.right):
        return [run]
    cells = groupby(run.words, lambda word: bisect(borders, sum(box_of(word)[::2]) / 2))
    return [run.part(list(words)) for _, words in cells]


def _join_close_runs(line: PrintedLine) -> None:
    """A change of font, or the tab after a list number, starts no new cell."""
    joined = line.runs[:1]
    for run in line.runs[1:]:
        last = joined[-1]
        gap = run.left - last.right
        numbered = len(joined) == 1 and gap < 4 * line.size and _NUMBERING.fullmatch(last.text)
        if numbered or gap < 0.8 * line.size:
            longer = max(last, run, key=lambda run: len(run.words))
            joined[-1] = longer.part(last.words + run.words)
            joined[-1].bold = run.bold and (last.bold or bool(numbered))
        else:
            joined.append(run)
    line.runs = joined
