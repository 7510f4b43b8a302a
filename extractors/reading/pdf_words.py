"""The words of a PDF's text layer, with their boxes.

A call into PDFium costs more than anything done with its answer, so only the first and last letter
of a word are asked for. Where those two do not fit together, the word is taken letter by letter.
"""

import math
import re
from collections.abc import Iterator
from ctypes import byref, c_double, c_int, c_ulong, create_string_buffer
from functools import lru_cache
from struct import Struct

import pypdfium2.raw as raw

from extractors.document import Word
from extractors.layout.characters import normalise
from extractors.layout.content import TextRun, box_of
from extractors.reading.pdf_frame import PageFrame
from extractors.reading.pdf_text import LINE_END_HYPHENS, TextLayer
from extractors.reading.pdfium_calls import char_box, char_font, char_matrix, char_origin, char_size

_ASCENT, _DESCENT = 0.9, 0.22  # ems; what fonts declare for these is often wrong
_WORD_SPACE = 0.8  # ems, at the most
_FOOTNOTE_MARK = re.compile(r"[\d*†‡]{1,2}\)?(?:,\d{1,2}\)?)*|[a-z]\)?")
_BOLD = re.compile(rb"bold|black|heavy|demi", re.I)
_MONOSPACED = re.compile(rb"mono(?!type)|courier|consol|typewriter", re.I)
_FIXED_PITCH_FLAG = 1
_FOUR_FLOATS = Struct("4f").unpack_from


class RunReader:
    def __init__(self, layer: TextLayer, frame: PageFrame, turn: int, page: int) -> None:
        self.runs: list[TextRun] = []
        self.rotated: list[list[Word]] = []  # text that does not read across the page
        self._layer, self._frame, self._turn, self._page = layer, frame, turn, page
        self._x, self._y, self._rect = c_double(), c_double(), raw.FS_RECTF()
        self._matrix, self._flags = raw.FS_MATRIX(), c_int()
        self._font = create_string_buffer(128)
        self._handle = layer.reference
        self._last_rotated = -1
        self._to_x, self._to_y, self._to_rect = byref(self._x), byref(self._y), byref(self._rect)
        self._to_matrix, self._to_flags = byref(self._matrix), byref(self._flags)
        self._to_font, self._font_room = byref(self._font), c_ulong(len(self._font))

    def read(self) -> None:
        """Most words only continue the run before them, which is tested here with no detour."""
        page, runs, find = self._page, self.runs, self._layer.text.find
        handle, x, y, rect = self._handle, self._x, self._y, self._rect
        to_x, to_y, to_rect = self._to_x, self._to_y, self._to_rect
        scale, x0, y0 = self._frame.scale, self._frame.x0, self._frame.y0
        run, level, end = None, math.nan, 0
        top = bottom = least_gap = most_gap = lowest = highest = widest = 0.0
        for text in self._layer.words():
            start = find(text, end)
            end = start + (length := len(text))
            char_origin(handle, start, to_x, to_y)
            marked = text[-1] in ".,;:" and self._may_end_in_mark(text, end)
            char_box(handle, end - 1, to_rect)
            if run and y.value == level and not marked:
                left, right = x.value * scale + x0, rect.right * scale + x0
                if (
                    least_gap < left - run.right < most_gap
                    and lowest < rect.bottom < highest
                    and left < right < left + widest * length
                ):
                    if (text.isascii() and text.isprintable()) or (text := _spelled(text)):
                        run.words.append(Word(text, page, 0, (left, top, right, bottom)))
                    run.right = right
                    continue
            self._add_carefully(start, end, marked)
            if runs and not self._turn:
                run, size, level = runs[-1], runs[-1].size, y.value
                _, top, _, bottom = box_of(run.words[0])
                least_gap, most_gap, widest = 0.1 * size, _WORD_SPACE * size, 1.1 * size
                lowest, highest = level - 0.45 * size / scale, level + 0.05 * size / scale
                if abs(y0 - level * scale - run.baseline) >= least_gap:
                    level = math.nan
        self.runs = _without_overprint(runs)

    def letter_centres(self) -> Iterator[tuple[float, float]]:
        """As fractions of the page."""
        for index in range(len(self._layer.text)):
            left, top, right, bottom = self._letter_box(index)
            yield (left + right) / 2, (top + bottom) / 2 / self._frame.height

    def _may_end_in_mark(self, text: str, end: int) -> bool:
        """A footnote mark may stand before the full stop."""
        if len(text) < 3 or text[-2] not in "0123456789)":
            return False
        char_box(self._handle, end - 2, self._to_rect)
        return bool(self._turn or self._rect.bottom > self._y.value + 0.3)

    def _add_carefully(self, start: int, end: int, marked: bool) -> None:
        piece, bottom = self._piece(start, end)
        if piece is None:
            return
        level = -0.05 < (bottom - piece.baseline) / piece.size < 0.45
        if level and not marked and 0 < piece.right - piece.left < 1.1 * piece.size * (end - start):
            self._add(piece)
            return
        cuts = [start]
        _, baseline = self._origin(start)
        for index in range(start + 1, end):
            left, level_here = self._origin(index)
            step = (left - self._letter_box(index - 1)[2]) / piece.size
            moved = abs(level_here - baseline) > 0.15 * piece.size or not -1.5 < step < _WORD_SPACE
            if moved and self._layer.text[index] not in "¨\u0308":
                cuts.append(index)
                baseline = level_here
        for since, until in zip(cuts, [*cuts[1:], end], strict=True):
            char_origin(self._handle, since, self._to_x, self._to_y)
            char_box(self._handle, until - 1, self._to_rect)
            if part := self._piece(since, until)[0]:
                self._add(part)

    def _origin(self, index: int) -> tuple[float, float]:
        char_origin(self._handle, index, self._to_x, self._to_y)
        return self._frame.point(self._x.value, self._y.value)

    def _letter_box(self, index: int) -> tuple[float, float, float, float]:
        rect = self._rect
        char_box(self._handle, index, self._to_rect)
        return self._frame.rectangle(rect.left, rect.bottom, rect.right, rect.top)

    def _piece(self, start: int, end: int) -> tuple[TextRun | None, float]:
        """These letters as a run, unless off the page or rotated; and the last one's bottom.

        The first one's origin and the last one's box must be the last that were asked for.
        """
        frame, matrix, rect = self._frame, self._matrix, self._rect
        text = _spelled(self._layer.text[start:end])
        left, baseline = frame.point(self._x.value, self._y.value)
        x1, y1, right, y2 = frame.rectangle(*_FOUR_FLOATS(rect))
        if not text or right < 0 or left > 1 or not 0 <= baseline <= frame.height:
            return None, y2
        char_matrix(self._handle, start, self._to_matrix)
        across, up, lean, tall = _FOUR_FLOATS(matrix)
        if _is_slanted(across, up, self._turn):
            top, bottom = min(y1, baseline) / frame.height, max(y2, baseline) / frame.height
            if start > self._last_rotated + 2 or not self.rotated:
                self.rotated.append([])
            box = (min(left, x1), top, max(left, right), bottom)
            self.rotated[-1].append(Word(text, self._page, 0, box))
            self._last_rotated = end
            return None, y2
        char_font(self._handle, start, self._to_font, self._font_room, self._to_flags)
        bold, monospaced = _style(self._font.value, self._flags.value)
        points = abs(char_size(self._handle, start)) * math.hypot(lean, tall)
        # A Type 3 font may scale itself, so that its nominal size means nothing.
        size = max(points * frame.scale, (y2 - y1) / 2, 1e-4)
        top, bottom = baseline - _ASCENT * size, baseline + _DESCENT * size
        word = Word(text, self._page, 0, (left, top / frame.height, right, bottom / frame.height))
        return TextRun([word], left, right, baseline, size, bold, monospaced), y2

    def _add(self, piece: TextRun) -> None:
        run = self.runs[-1] if self.runs else None
        if (
            run
            and abs(piece.baseline - run.baseline) < 0.7 * run.size
            and piece.left - run.right < _WORD_SPACE * run.size
        ):
            if _is_footnote_mark(piece, run) or _absorbed(piece, run):
                return
            if piece.left > run.right and abs(piece.baseline - run.baseline) < 0.1 * run.size:
                run.words += piece.words
                run.right = piece.right
                return
        self.runs.append(piece)


def _is_slanted(across: float, up: float, turn: int) -> bool:
    return abs((math.degrees(math.atan2(up, across)) - turn + 180) % 360 - 180) > 10


@lru_cache(maxsize=256)
def _style(font: bytes, flags: int) -> tuple[bool, bool]:
    return bool(_BOLD.search(font)), bool(flags & _FIXED_PITCH_FLAG or _MONOSPACED.search(font))


@lru_cache(maxsize=4096)
def _spelled(text: str) -> str:
    if text[-1] in LINE_END_HYPHENS:
        text = text[:-1] + "-"
    return normalise(text)


def _is_footnote_mark(mark: TextRun, run: TextRun) -> bool:
    return (
        mark.size < 0.85 * run.size
        and run.baseline - mark.baseline > 0.15 * run.size
        and -0.3 * run.size < mark.left - run.right < 0.5 * run.size
        and _FOOTNOTE_MARK.fullmatch(mark.words[0].text) is not None
    )


def _absorbed(piece: TextRun, run: TextRun) -> bool:
    """Adds to the run's last word a piece that touches it, such as the "th" of a date."""
    gap, word, text = (piece.left - run.right) / run.size, run.words[-1], piece.words[0].text
    left, top, _, bottom = box_of(word)
    if text == word.text and abs(piece.left - left) < 0.12 * run.size:  # printed twice
        return True
    raised = abs(piece.baseline - run.baseline) > 0.15 * run.size
    after_mark = text in ".,;:" and 0 < gap < _WORD_SPACE and not raised
    umlaut = (word.text.endswith("¨") or text.startswith("¨")) and -1 < gap < 0.1
    if not (-0.15 < gap < 0.1 or after_mark or umlaut) or (raised and text[0].isdigit()):
        return False
    run.right = max(run.right, piece.right)
    word.text, word.box = normalise(word.text + text), (left, top, run.right, bottom)
    return True


def _without_overprint(runs: list[TextRun]) -> list[TextRun]:
    """Bold is sometimes faked by printing twice. Position tells that from a true repeat."""
    kept: list[TextRun] = []
    seen: dict[tuple[str, int], list[TextRun]] = {}
    for run in runs:
        twins = seen.setdefault((run.words[-1].text, len(run.words)), [])
        near = 0.15 * run.size
        for twin in twins:
            is_near = abs(twin.baseline - run.baseline) < near and abs(twin.left - run.left) < near
            if is_near and twin.text == run.text:
                twin.bold = True
                break
        else:
            twins.append(run)
            kept.append(run)
    return kept
