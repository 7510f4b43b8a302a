"""What a PDF page draws besides text, and any sign that its text is not seen as it is stored."""

from collections.abc import Iterable
from ctypes import byref, c_float, c_int, c_uint
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.layout.content import Ruling
from extractors.reading import pdfium_calls as calls
from extractors.reading.pdf_frame import PageFrame, Rectangle

_THIN = 0.005  # page widths: 3 points
_SHORTEST_RULING, _SHORTEST_STROKE = 0.012, 0.003
TALLEST_TEXT = 0.05
_MOST_SEGMENTS = 400
_DEEPEST_FORM = 16
_PALE = 200


class Patch(NamedTuple):
    """An area that is painted: a filled shape, a broad stroke, a picture or a shading."""

    bounds: Rectangle
    texts_before: int  # how many text objects lie under it in the order of drawing
    dark: bool


@dataclass(slots=True)
class Graphics:
    frame: PageFrame
    horizontals: list[Ruling] = field(default_factory=list)
    verticals: list[Ruling] = field(default_factory=list)
    strokes: list[Rectangle] = field(default_factory=list)  # any line that is not upright
    patches: list[Patch] = field(default_factory=list)
    pictures: list[Rectangle] = field(default_factory=list)
    artwork: list[Patch] = field(default_factory=list)  # pictures, and shapes that may be letters
    most_pixels: int = 0
    resolution: float = 0.0  # pixels per page width of the largest picture
    covers_text: bool = False  # a picture of half the page or more is painted over text
    outlines: int = 0  # filled curves of the size of letters or words
    texts: list[tuple[Any, Any]] = field(default_factory=list)  # each with its forms' matrix
    invisible: int = 0
    pale_or_clipped: bool = False
    _text_bounds: list[Rectangle] | None = None

    @property
    def text_bounds(self) -> list[Rectangle]:
        if self._text_bounds is None:
            self._text_bounds = [_bounds(item, outer, self.frame) for item, outer in self.texts]
        return self._text_bounds


def survey(page: Any, frame: PageFrame) -> Graphics:
    surveyor = _Surveyor(frame)
    handle = page.raw
    count = raw.FPDFPage_CountObjects(handle)
    surveyor.visit(map(calls.page_object, repeat(byref(handle.contents)), range(count)), None, 0)
    return surveyor.graphics


class _Surveyor:
    def __init__(self, frame: PageFrame) -> None:
        self.graphics = Graphics(frame)
        self._frame = frame
        self._colour = [c_uint() for _ in range(4)]
        self._largest = 0.0

    def visit(self, items: Iterable[Any], outer: Any, depth: int) -> None:
        """`outer` is the matrix of the forms that hold the items, if any do."""
        graphics, (red, green, blue, alpha) = self.graphics, self._colour
        to_red, to_green, to_blue, to_alpha = map(byref, self._colour)
        for item in items:
            kind = calls.object_type(item)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                graphics.texts.append((item, outer))
                known = calls.fill_colour(item, to_red, to_green, to_blue, to_alpha)
                mode = calls.render_mode(item)
                if mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or (known and not alpha.value):
                    graphics.invisible += 1
                elif (
                    mode > raw.FPDF_TEXTRENDERMODE_FILL
                    or alpha.value < 64
                    or red.value + green.value + blue.value > 2.5 * _PALE
                    or _is_clipped(item)
                ):
                    graphics.pale_or_clipped = True
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self._path(item, outer)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self._picture(item, outer)
            elif kind == raw.FPDF_PAGEOBJ_SHADING:
                graphics.patches.append(self._patch(_bounds(item, outer, self._frame), dark=True))
            elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
                graphics.pale_or_clipped |= _is_clipped(item)
                count = raw.FPDFFormObj_CountObjects(item)
                inner = [raw.FPDFFormObj_GetObject(item, index) for index in range(count)]
                self.visit(inner, _matrix(item, outer), depth + 1)

    def _patch(self, bounds: Rectangle, dark: bool) -> Patch:
        return Patch(bounds, len(self.graphics.texts), dark)

    def _picture(self, item: Any, outer: Any) -> None:
        left, top, right, bottom = bounds = _bounds(item, outer, self._frame)
        wide, high = c_uint(), c_uint()
        raw.FPDFImageObj_GetImagePixelSize(item, wide, high)
        graphics, pixels = self.graphics, wide.value * high.value
        graphics.pictures.append(bounds)
        graphics.patches.append(self._patch(bounds, dark=True))
        graphics.artwork.append(graphics.patches[-1])
        graphics.most_pixels = max(graphics.most_pixels, pixels)
        area = (right - left) * (bottom - top)
        if area > self._largest:
            self._largest, graphics.resolution = area, (pixels / area) ** 0.5
        if graphics.texts and area > self._frame.height / 2:
            graphics.covers_text = True

    def _path(self, item: Any, outer: Any) -> None:
        graphics = self.graphics
        left, top, right, bottom = bounds = _bounds(item, outer, self._frame)
        if min(right - left, bottom - top) < _THIN:
            self._line(left, top, right, bottom)
            return
        count = raw.FPDFPath_CountSegments(item)
        filled, stroked, width = c_int(), c_int(), c_float()
        raw.FPDFPath_GetDrawMode(item, filled, stroked)
        raw.FPDFPageObj_GetStrokeWidth(item, width)
        if filled.value:
            raw.FPDFPageObj_GetFillColor(item, *self._colour)
            dark = sum(part.value for part in self._colour[:3]) < 3 * _PALE
            graphics.patches.append(self._patch(bounds, dark))
            if dark and (bottom - top < 2 * _THIN or count > 5):
                graphics.strokes.append(bounds)
        elif width.value > 2:
            graphics.patches.append(self._patch(bounds, dark=True))
        if count > 8 and (filled.value or _is_curved(item, count)):
            if filled.value and bottom - top < TALLEST_TEXT:
                graphics.outlines += count // 20 + 1
            graphics.artwork.append(self._patch(bounds, dark=True))
        if stroked.value and count <= _MOST_SEGMENTS:
            self._edges(item, count, _matrix(item, outer))
        elif stroked.value:
            graphics.strokes.append(bounds)

    def _edges(self, item: Any, count: int, matrix: Any) -> None:
        """A cell's frame, or a whole grid, may be one path."""
        x, y = c_float(), c_float()
        points = []
        for index in range(count):
            segment = raw.FPDFPath_GetPathSegment(item, index)
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            drawn = raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_MOVETO
            points.append((*self._frame.point(*matrix.on_point(x.value, y.value)), drawn))
        for (x1, y1, _), (x2, y2, drawn) in pairwise(points):
            if drawn:
                self._line(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))

    def _line(self, left: float, top: float, right: float, bottom: float) -> None:
        if right - left < _THIN and bottom - top > right - left:
            if bottom - top > _SHORTEST_RULING:
                self.graphics.verticals.append(Ruling((left + right) / 2, top, bottom))
        elif right - left > _SHORTEST_STROKE:
            if bottom - top < _THIN:
                top = bottom = (top + bottom) / 2
                if right - left > _SHORTEST_RULING:
                    self.graphics.horizontals.append(Ruling(top, left, right))
            self.graphics.strokes.append((left, top, right, bottom))


def _is_curved(path: Any, count: int) -> bool:
    segments = (raw.FPDFPath_GetPathSegment(path, index) for index in range(count))
    return raw.FPDF_SEGMENT_BEZIERTO in map(raw.FPDFPathSegment_GetType, segments)


def _is_clipped(item: Any) -> bool:
    """PDFium forgets a clipping rectangle that holds the whole object."""
    return bool(calls.count_clip_paths(calls.clip_path(item)) > 0)


def _bounds(item: Any, outer: Any, frame: PageFrame) -> Rectangle:
    left, bottom, right, top = c_float(), c_float(), c_float(), c_float()
    calls.object_bounds(item, byref(left), byref(bottom), byref(right), byref(top))
    bounds = left.value, bottom.value, right.value, top.value
    return frame.rectangle(*(outer.on_rect(*bounds) if outer else bounds))


def _matrix(item: Any, outer: Any) -> Any:
    own = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, own)
    matrix = pdfium.PdfMatrix.from_raw(own)
    return matrix.multiply(outer) if outer else matrix
