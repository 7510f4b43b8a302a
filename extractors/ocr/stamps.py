"""Reads large lettering at any angle: stamps, and watermarks that OCR would take for paper."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL.Image import Image

from extractors.document import Box
from extractors.layout.content import BODY
from extractors.ocr import rapid
from extractors.ocr.picture import WHITE, Pixels, as_pixels, resized, shrunk
from extractors.ocr.segmentation import Segments

ILLEGIBLE = "(illegible)"

_INK, _PAPER = 150, 242
_FEWEST_OUTLINES = 3
_MOST_OUTLINES, _MOST_STAMPS = 300, 12
_LEGIBLE = 0.75
_SCALE = 3  # a scan is searched at a third of its size
_SMALLEST_SCANNED, _SMALLEST_DRAWN = 0.028, 0.006  # page widths


@dataclass(frozen=True, slots=True)
class Stamp:
    text: str
    box: Box


def read_artwork(image: Image) -> list[Stamp]:
    """In a drawing of a page without its text."""
    return _read(as_pixels(image), _SMALLEST_DRAWN)


def read_watermarks(grey: Pixels, segments: Segments) -> list[Stamp]:
    """On a scan: lettering that is paler than print, or in a margin and too large for a line."""
    small = shrunk(grey, _SCALE)
    whole = grey[: small.shape[0] * _SCALE, : small.shape[1] * _SCALE]
    near_ink = cv2.erode(whole, _brush(grey, 1.3))[1::_SCALE, 1::_SCALE] < _INK
    ground = cv2.dilate(small, _brush(grey))
    layer = as_pixels(cv2.medianBlur(np.where(near_ink, ground, small), 3))
    for shape in segments.shapes:
        if not BODY[0] < (shape.top + shape.bottom) / 2 / len(grey) < BODY[1]:
            area = np.s_[
                shape.top // _SCALE : shape.bottom // _SCALE,
                shape.left // _SCALE : shape.right // _SCALE,
            ]
            layer[area] = small[area]
    return _read(layer, _SMALLEST_SCANNED)


def without_watermarks(grey: Pixels) -> Pixels:
    ground = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, _brush(grey, 2))
    return as_pixels(cv2.divide(grey, np.maximum(ground, 100), scale=WHITE))


def _brush(grey: Pixels, times: float = 1) -> Pixels:
    """A little broader than the strokes of text."""
    side = round(times * min(grey.shape) / 330) | 1
    return np.ones((side, side), np.uint8)


def _read(layer: Pixels, smallest: float) -> list[Stamp]:
    high, wide = layer.shape
    stamps = []
    for outlines in _words(_letter_outlines(layer, smallest * min(high, wide)))[:_MOST_STAMPS]:
        x, y, across, down = cv2.boundingRect(np.concatenate(outlines))
        box = (x / wide, y / high, (x + across) / wide, (y + down) / high)
        if text := _text(_levelled(layer, outlines)):
            stamps.append(Stamp(text, box))
        elif BODY[0] < (box[1] + box[3]) / 2 < BODY[1]:
            stamps.append(Stamp(ILLEGIBLE, box))
    return stamps


def _letter_outlines(layer: Pixels, smallest: float) -> list[NDArray[np.int32]]:
    """Outer and inner ones. Those of cells, bars and frames fill their rectangle."""
    marked = (layer < _PAPER).astype(np.uint8)
    found = []
    for outline in cv2.findContours(marked, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        if len(outline) > 6:
            short, long = sorted(cv2.minAreaRect(outline)[1])
            fill = cv2.contourArea(outline) / max(short * long, 1)
            sized = smallest < long < 0.45 * min(layer.shape) and short > max(
                long / 5, 0.6 * smallest
            )
            if sized and 0.1 < fill < 0.9:
                found.append(np.asarray(outline, dtype=np.int32))
    return found[:_MOST_OUTLINES]


def _words(outlines: list[NDArray[np.int32]]) -> list[list[NDArray[np.int32]]]:
    """Groups of outlines that are near each other for their size."""
    if len(outlines) < _FEWEST_OUTLINES:
        return []
    circles = np.array([(*centre, r) for centre, r in map(cv2.minEnclosingCircle, outlines)])
    x, y, radius = (circles[:, index, None] for index in range(3))
    larger, smaller = np.maximum(radius, radius.T), np.minimum(radius, radius.T)
    near = (np.hypot(x - x.T, y - y.T) < 3.2 * larger) & (larger < 3 * smaller)
    labels = np.arange(len(outlines))
    while not np.array_equal(labels, lowest := np.where(near, labels, len(labels)).min(axis=1)):
        labels = lowest
    groups = [[outlines[i] for i in np.flatnonzero(labels == label)] for label in np.unique(labels)]
    return sorted((g for g in groups if len(g) >= _FEWEST_OUTLINES), key=len, reverse=True)


def _levelled(layer: Pixels, outlines: list[NDArray[np.int32]]) -> Pixels:
    """With room at both ends for an I, whose outline is that of a bar."""
    centre, (across, down), angle = cv2.minAreaRect(np.concatenate(outlines))
    if across < down:
        across, down, angle = down, across, angle + 90
    size = (round(across + 0.8 * down), round(1.35 * down))
    matrix = cv2.getRotationMatrix2D(centre, (angle + 90) % 180 - 90, 1)
    matrix[:, 2] = matrix[:, 2] + np.array(size) / 2 - centre
    crop = as_pixels(cv2.warpAffine(layer, matrix, size, borderValue=(WHITE,)))
    crop = resized(crop, rapid.HEIGHT / len(crop), rapid.HEIGHT / len(crop))
    return as_pixels(np.interp(crop, (min(np.percentile(crop, 12), 235), WHITE), (0, WHITE)))


def _text(crop: Pixels) -> str | None:
    readings = []
    for image in (crop, np.rot90(crop, 2)):
        letters = rapid.read_letters(image[:, :1200])
        if sum(letter.text.isalpha() for letter in letters) > 2:
            confidence = float(np.mean([letter.confidence for letter in letters]))
            readings.append((confidence, "".join(letter.text for letter in letters).strip()))
    confidence, text = max(readings, default=(0, ""))
    return text if confidence > _LEGIBLE else None
