"""Finds the sheet in a photograph, and cuts it out as if seen from straight above."""

import cv2
import numpy as np
from numpy.typing import NDArray

from extractors.document import Corners
from extractors.ocr.picture import Pixels, as_pixels, sharpest, shrunk

Edge = tuple[float, float]  # its distance from the image's border: at the start, and the slope

_SMALL = 200  # pixels on the shorter side
_REACH = 0.36  # of the image, within which each edge is looked for
_FAINTEST = 1.2  # grey levels from one pixel to the next
_ANGLES = np.arange(-8, 8.1, 0.25)  # degrees
_LEAST_FAN, _LEAST_INK, _DISTINCT = 1.0, 4000, 0.15
_INSET = 1.0  # pixels of the small image, so that no desk is left along the edges


def find_sheet(grey: Pixels) -> Corners | None:
    """None for a flat scan."""
    return _by_edges(grey) or _by_lines(grey)


def _by_lines(grey: Pixels) -> Corners | None:
    """Where no edge is to be seen, lines of text that fan out show a view from the side."""
    step = min(grey.shape) // (2 * _SMALL)
    if step < 2:
        return None
    small = shrunk(grey, step)
    y, x = np.nonzero(cv2.morphologyEx(small, cv2.MORPH_BLACKHAT, np.ones((7, 7), np.uint8)) > 50)
    if len(y) < _LEAST_INK:
        return None
    share = len(y) * 2 // 5
    parts = (np.s_[: share : share // 3000 + 1], np.s_[-share :: share // 3000 + 1])
    (upper, sure), (lower, also_sure) = (
        sharpest(x[part].astype(np.float32), y[part].astype(np.float32), _ANGLES, 1)
        for part in parts
    )
    fan = np.tan(np.radians(lower - upper)) / max(float(y[parts[1]].mean() - y[parts[0]].mean()), 1)
    narrow = min(np.ptp(x[part]) for part in parts) < 0.4 * small.shape[1]
    if abs(lower - upper) < _LEAST_FAN or min(sure, also_sure) < _DISTINCT or narrow:
        return None
    # How far each corner lies above or below where a flat sheet's would, as a part of the height.
    rise = round(float(np.clip(fan * small.shape[1] / 4, -0.15, 0.15)), 4)
    return (0, rise), (1, -rise), (1, 1 + rise), (0, 1 - rise)


def _by_edges(grey: Pixels) -> Corners | None:
    """None also wherever cutting would lose print."""
    step = min(grey.shape) // _SMALL
    if step < 2:
        return None
    small = shrunk(grey, step)
    high, wide = small.shape
    plain = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((9, 9), np.uint8))
    smooth = cv2.GaussianBlur(plain.astype(np.float32), (3, 3), 0)
    edges = [_edge(view) for view in (smooth, smooth.T, smooth[:, ::-1], smooth.T[:, ::-1])]
    if sum(edge is not None for edge in edges) < 2:
        return None
    (l0, l1), (t0, t1), (r0, r1), (b0, b1) = (edge or (0.0, 0.0) for edge in edges)
    left, right = (1, -l1, -l0), (1, r1, r0 - wide)
    top, bottom = (-t1, 1, -t0), (b1, 1, b0 - high)
    meetings = np.cross([left, right, right, left], [top, top, bottom, bottom])
    points = meetings[:, :2] / meetings[:, 2:]
    inside = cv2.fillConvexPoly(np.zeros_like(small), points.round().astype(np.int32), (1,)) > 0
    if inside.mean() > 0.97 or inside.mean() < 0.15:
        return None
    if np.median(plain[~inside]) > 0.8 * np.median(plain[inside]):  # it may be paper too
        beyond = cv2.dilate(inside.astype(np.uint8), np.ones((7, 7), np.uint8)) == 0
        if np.count_nonzero(cv2.subtract(plain, small)[beyond] > 30) > 10 or _is_square(points):
            return None
    fractions = (points * step / grey.shape[::-1]).round(4).tolist()
    return tuple((x, y) for x, y in fractions)


def flattened(image: Pixels, corners: Corners) -> Pixels:
    points = (np.array(corners) * image.shape[1::-1]).astype(np.float32)
    top, right, bottom, left = _sides(points)
    wide, high = round(max(top, bottom)), round(max(left, right))
    target = np.array([(0, 0), (wide, 0), (wide, high), (0, high)], np.float32)
    matrix = cv2.getPerspectiveTransform(points, target)
    return as_pixels(
        cv2.warpPerspective(
            image, matrix, (wide, high), flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
        )
    )


def _edge(view: NDArray[np.generic]) -> Edge | None:
    """The straight line near the left border along which the shade changes most in most rows."""
    rows = np.arange(len(view) // 5, len(view) * 4 // 5)
    change = np.abs(np.diff(view[rows, : int(_REACH * view.shape[1])], axis=1))
    columns = change.argmax(axis=1)
    marked = change.max(axis=1) > _FAINTEST
    if marked.mean() < 0.5:
        return None
    y, x = rows[marked], columns[marked] + 1.0
    half = len(y) // 2
    slope = np.median((x[-half:] - x[:half]) / (y[-half:] - y[:half]))
    on_line = np.abs(x - slope * y - np.median(x - slope * y)) < 2
    if on_line.sum() < 0.5 * len(rows):
        return None
    slope, start = np.polyfit(y[on_line] + 0.5, x[on_line], 1)
    return float(start) + _INSET, float(slope)


def _sides(points: NDArray[np.floating]) -> list[float]:
    return [float(side) for side in np.hypot(*(np.roll(points, -1, axis=0) - points).T)]


def _is_square(points: NDArray[np.floating]) -> bool:
    """Only askew, which levelling the lines corrects better."""
    top, right, bottom, left = _sides(points)
    return abs(top / bottom - 1) < 0.012 and abs(left / right - 1) < 0.012
