"""Makes a scanned page white, level and of a workable size."""

import cv2
import numpy as np
from numpy.typing import NDArray

cv2.setNumThreads(1)  # the workers are the parallelism

Pixels = NDArray[np.uint8]

WHITE = 255

_WIDTHS = (1240, 2550)  # of the shorter side: 150 to 300 dpi on office paper
_MOST_PIXELS = 12_000_000
_MOST_SKEW = 12.0
_SAMPLED_INK = 12_000


def as_pixels(array: object) -> Pixels:
    return np.asarray(array, dtype=np.uint8)


def resized(image: Pixels, across: float, down: float) -> Pixels:
    size = (max(round(image.shape[1] * across), 1), max(round(image.shape[0] * down), 1))
    method = cv2.INTER_AREA if max(across, down) < 1 else cv2.INTER_CUBIC
    return as_pixels(cv2.resize(image, size, interpolation=method))


def shrunk(grey: Pixels, step: int) -> Pixels:
    high, wide = (side // step for side in grey.shape)
    whole = grey[: high * step, : wide * step]
    return as_pixels(cv2.resize(whole, (wide, high), interpolation=cv2.INTER_AREA))


def whitened(grey: Pixels) -> Pixels:
    """At a workable size, with the paper white however it was lit or tinted."""
    shorter = min(grey.shape)
    scale = min(max(shorter, _WIDTHS[0]), _WIDTHS[1]) / shorter
    scale = min(scale, 3.0, (_MOST_PIXELS / grey.size) ** 0.5)
    if scale != 1:
        grey = resized(grey, scale, scale)
    small = resized(grey, 1 / 8, 1 / 8)
    paper = cv2.medianBlur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((7, 7), np.uint8)), 5)
    # Something much darker than the paper is print, such as a filled header cell.
    paper = np.maximum(paper, np.uint8(np.median(paper) * 0.55))
    paper = cv2.resize(paper, grey.shape[::-1], interpolation=cv2.INTER_LINEAR)
    grey = as_pixels(cv2.divide(grey, paper, scale=WHITE))
    sample = grey[::3, ::3]
    print_ = sample[sample < 200]
    black = float(np.percentile(print_, 10)) if print_.size > 50 else 0.0
    levels = np.interp(np.arange(256), (min(black, 150), 243), (0, WHITE))
    return as_pixels(cv2.LUT(grey, as_pixels(levels)))


def ink_of(grey: Pixels) -> Pixels:
    """255 where there is print."""
    return as_pixels(cv2.threshold(grey, 150, WHITE, cv2.THRESH_BINARY_INV)[1])


def lie_of(grey: Pixels, turn: int | None) -> tuple[int, float]:
    """The quarter turn (0 or 90, unless given) and skew that level the lines, either way up."""
    ink = ink_of(grey)
    rim = min(ink.shape) // 40 + 1  # scanners leave shadows along the edges
    down, across = np.divmod(np.flatnonzero(ink[rim:-rim, rim:-rim] > 0), ink.shape[1] - 2 * rim)
    if down.size < 50:
        return 0, 0.0
    chosen = np.random.default_rng(0).integers(0, down.size, _SAMPLED_INK)
    x, y = across[chosen].astype(np.float32), down[chosen].astype(np.float32)
    coarse = np.arange(-_MOST_SKEW, _MOST_SKEW + 0.1, 0.4)
    few_x, few_y = x[: _SAMPLED_INK // 3], y[: _SAMPLED_INK // 3]
    lies = {0: sharpest(few_x, few_y, coarse, 4), 90: sharpest(-few_y, few_x, coarse, 4)}
    if turn is None:
        turn = 90 if lies[90][1] > lies[0][1] else 0
    if turn:
        x, y = -y, x
    skew = lies[turn][0]
    skew, _ = sharpest(x, y, skew + np.arange(-0.4, 0.41, 0.02), 1)
    return turn, round(skew, 2)


def sharpest(
    x: NDArray[np.float32], y: NDArray[np.float32], angles: NDArray[np.floating], step: int
) -> tuple[float, float]:
    """The angle at which the ink falls into the most distinct rows, and how distinct they are."""
    scores = []
    for slope in np.tan(np.radians(angles)):
        rows = (y - x * np.float32(slope)) / step
        counts = np.bincount((rows - rows.min()).astype(np.intp)).astype(np.float64)
        scores.append(float(np.square(np.diff(counts)).sum() / np.square(counts).sum()))
    best = int(np.argmax(scores))
    return float(angles[best]), scores[best]


def straightened(image: Pixels, rotation: int, skew: float) -> Pixels:
    """Turned clockwise by `rotation`, then anticlockwise by `skew` about its centre."""
    image = np.ascontiguousarray(np.rot90(image, -rotation // 90))
    if not skew:
        return image
    high, wide = image.shape[:2]
    matrix = cv2.getRotationMatrix2D(((wide - 1) / 2, (high - 1) / 2), skew, 1)
    return as_pixels(
        cv2.warpAffine(image, matrix, (wide, high), flags=cv2.INTER_CUBIC, borderValue=(WHITE,) * 3)
    )
