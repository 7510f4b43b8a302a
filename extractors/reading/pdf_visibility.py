"""Finds the letters that a PDF stores but does not show, by drawing the page with and without them.

That one test serves for white, covered, clipped and invisible text, and for layers that are off.
It costs several drawings, so only a page that gives cause takes it.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ctypes import addressof, c_double
from typing import TYPE_CHECKING, Any

import pypdfium2.raw as raw

from extractors.document import Defect, Word
from extractors.layout.content import quoted
from extractors.reading.pdf_frame import Rectangle, overlap
from extractors.reading.pdf_graphics import TALLEST_TEXT, Graphics
from extractors.reading.pdf_text import WORD, TextLayer

if TYPE_CHECKING:
    from PIL.Image import Image

_WIDTH = 1400  # pixels
_MOST_PIXELS = 6_000_000
_FAINTEST = 16  # grey levels
_GRAZING = 0.001  # page widths
_MOST_DRAWINGS = 6
_BANDS = 100  # to a page width
_OBJECT_STREAM = re.compile(rb"/ObjStm\b.{0,300}?stream\r?\n", re.S)
_LARGEST_OBJECT_STREAM = 2**22


def may_have_layers(data: bytes) -> bool:
    """PDFium does not say, and the catalogue that would may be compressed."""
    if b"/OCProperties" in data:
        return True
    for stream in _OBJECT_STREAM.finditer(data):
        with suppress(zlib.error):
            packed = memoryview(data)[stream.end() : stream.end() + _LARGEST_OBJECT_STREAM]
            if b"/OCProperties" not in zlib.decompressobj().decompress(
                packed, _LARGEST_OBJECT_STREAM
            ):
                continue
        return True
    return False


def may_hide_text(graphics: Graphics) -> bool:
    if graphics.invisible or graphics.pale_or_clipped:
        return True
    return any(
        overlap(patch.bounds, bounds, _GRAZING)
        for patch in graphics.patches
        if patch.dark or patch.texts_before
        for bounds in graphics.text_bounds[: None if patch.dark else patch.texts_before]
    )


def drop_unseen(
    page: Any, layer: TextLayer, graphics: Graphics, turn: int, number: int
) -> tuple[list[Defect], bool]:
    """Blanks them in the layer. Covered text is a defect too, as someone meant to alter it.

    Also tells whether the layer can still be trusted. Of two equal letters in one place PDFium
    keeps only the first, so text that replaces unseen text may have lost some.
    """
    from PIL import ImageChops

    owners = {addressof(item.contents): index for index, (item, _) in enumerate(graphics.texts)}
    letters: dict[int, list[int]] = defaultdict(list)
    for word in WORD.finditer(layer.text):
        for index in range(*word.span()):
            item = raw.FPDFText_GetTextObject(layer.handle, index)
            if item and (owner := owners.get(addressof(item.contents))) is not None:
                letters[owner].append(index)
    unseen: dict[int, Rectangle] = {}
    covered, replaced = set(), False
    with text_hidden(graphics):
        ground = draw_upright(page, graphics, turn)
        for group in _apart(graphics.text_bounds):
            _show(graphics, group, True)
            change = ImageChops.difference(draw_upright(page, graphics, turn), ground)
            _show(graphics, group, False)
            trace = change.point([0] * _FAINTEST + [255] * (256 - _FAINTEST))
            for owner in group:
                for index in letters[owner]:
                    box = _ink_box(layer, index, graphics)
                    if not _leaves_trace(box, trace):
                        unseen[index] = box
                        replaced = replaced or _is_written_over(box, owner, graphics)
                        if _is_painted_out(box, owner, graphics):
                            covered.add(index)
    words = []
    for word in WORD.finditer(layer.text):
        lost = [index for index in range(*word.span()) if index in unseen]
        if lost and (len(lost) < len(word[0]) or covered.intersection(lost)):
            box = _fractions([unseen[index] for index in lost], graphics)
            words.append(Word(word[0], number, 0, box))
    layer.blank(unseen)
    if not words:
        return [], not replaced
    message = (
        f"On page {number}, {quoted(words)} is covered or cut off. Check what should stand there."
    )
    return [Defect("covered_text", message, tuple(words))], not replaced


@contextmanager
def text_hidden(graphics: Graphics) -> Iterator[None]:
    everything = list(range(len(graphics.texts)))
    _show(graphics, everything, False)
    try:
        yield
    finally:
        _show(graphics, everything, True)


def draw_upright(page: Any, graphics: Graphics, turn: int) -> "Image":
    frame = graphics.frame
    width = min(_WIDTH, (_MOST_PIXELS / frame.height) ** 0.5)
    rotation = (turn - page.get_rotation()) % 360
    bitmap = page.render(width * frame.scale, rotation, grayscale=True, may_draw_forms=False)
    image: Image = bitmap.to_pil().copy()
    bitmap.close()
    return image


def _show(graphics: Graphics, indices: list[int], shown: bool) -> None:
    for index in indices:
        raw.FPDFPageObj_SetIsActive(graphics.texts[index][0], shown)


def _apart(bounds: list[Rectangle]) -> list[list[int]]:
    """In groups within which none overlaps another, lest one's ink pass for the other's."""
    groups: list[tuple[list[int], dict[int, list[Rectangle]]]] = []
    for index, box in enumerate(bounds):
        bands = range(max(int(box[1] * _BANDS), 0), min(int(box[3] * _BANDS), 3 * _BANDS) + 1)
        for group in groups:
            near = (other for band in bands for other in group[1][band])
            if not any(overlap(box, other, _GRAZING) for other in near):
                break
        else:
            if len(groups) < _MOST_DRAWINGS:
                groups.append(([], defaultdict(list)))
            group = groups[-1]
        group[0].append(index)
        for band in bands:
            group[1][band].append(box)
    return [members for members, _ in groups]


def _ink_box(layer: TextLayer, index: int, graphics: Graphics) -> Rectangle:
    left, right, bottom, top = (c_double() for _ in range(4))
    raw.FPDFText_GetCharBox(layer.handle, index, left, right, bottom, top)
    return graphics.frame.rectangle(left.value, bottom.value, right.value, top.value)


def _leaves_trace(box: Rectangle, trace: "Image") -> bool:
    """Over most of its height, as a cover seldom fits exactly."""
    left, top, right, bottom = (side * trace.width for side in box)
    if right <= left or bottom <= top:
        return True  # an accent or a piece of a ligature, with no box of its own
    rim = int(right - left > 9)  # a neighbour's ink may reach into it
    area = (int(left) + rim, int(top), int(right) + 1 - rim, int(bottom) + 1)
    ink = trace.crop(area).getbbox()
    return ink is not None and ink[3] - ink[1] > 0.5 * (bottom - top) - 1


def _is_written_over(box: Rectangle, owner: int, graphics: Graphics) -> bool:
    """By text of about its size, which a watermark is not."""
    return box[3] - box[1] < TALLEST_TEXT and any(
        overlap(box, other, 2 * _GRAZING) and index != owner and other[3] - other[1] < TALLEST_TEXT
        for index, other in enumerate(graphics.text_bounds)
    )


def _is_painted_out(box: Rectangle, owner: int, graphics: Graphics) -> bool:
    return any(
        overlap(patch.bounds, box) and (patch.texts_before > owner or patch.dark)
        for patch in graphics.patches
    )


def _fractions(boxes: list[Rectangle], graphics: Graphics) -> Rectangle:
    left, top, right, bottom = zip(*boxes, strict=True)
    height = graphics.frame.height
    return min(left), min(top) / height, max(right), max(bottom) / height
