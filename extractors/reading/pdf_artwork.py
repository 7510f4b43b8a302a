"""Reads the stamps and watermarks that a text PDF holds as pictures or outlines."""

from typing import Any

from extractors.document import Word
from extractors.layout.content import BODY
from extractors.reading.pdf_graphics import Graphics, Patch
from extractors.reading.pdf_visibility import draw_upright, text_hidden

_SMALLEST = 0.02  # page widths; a bullet is less


def artwork_stamps(page: Any, graphics: Graphics, turn: int, number: int) -> list[list[Word]]:
    areas = [patch.bounds for patch in graphics.artwork if _may_be_stamp(patch, graphics)]
    if not areas:
        return []
    from PIL import Image

    from extractors.ocr.stamps import read_artwork

    with text_hidden(graphics):
        drawing = draw_upright(page, graphics, turn)
    artwork = Image.new("L", drawing.size, 255)
    for area in areas:
        left, top, right, bottom = (round(min(max(side, 0), 3) * drawing.width) for side in area)
        artwork.paste(
            drawing.crop((left, top, min(right, drawing.width), min(bottom, drawing.height))),
            (left, top),
        )
    return [[Word(stamp.text, number, 0, stamp.box)] for stamp in read_artwork(artwork)]


def _may_be_stamp(patch: Patch, graphics: Graphics) -> bool:
    """A logo is drawn with the letterhead, and a stamp in the margin after all the text."""
    (left, top, right, bottom), texts_before, _ = patch
    height = graphics.frame.height
    if (
        max(right - left, bottom - top) < _SMALLEST
        or left > 1
        or top > height
        or min(right, bottom) < 0
    ):
        return False
    in_body = bottom / height > BODY[0] + 0.03 and top / height < BODY[1]
    return in_body or texts_before == len(graphics.texts)
