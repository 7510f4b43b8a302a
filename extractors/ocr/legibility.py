"""Says when a scanned page holds print that was not read."""

from extractors.layout.content import BODY
from extractors.ocr.consensus import consensus
from extractors.ocr.orientation import UprightPage
from extractors.ocr.words import ScannedWord

_GUESS = 0.5
_MOST_DISPUTED = 0.2


def is_noise(word: ScannedWord) -> bool:
    """Ink in which no engine sees a character, or a speck that is too low to be one."""
    found = consensus(word)
    if not found.text:
        return True
    tallest = max(glyph.bottom - glyph.top for glyph in word.glyphs)
    speck = tallest < 0.3 * word.strip.size and word.right - word.left < 0.2 * word.strip.size
    return speck and not found.confirmed


def page_doubts(number: int, page: UprightPage, lines: list[list[ScannedWord]]) -> list[str]:
    words = [word for line in lines for word in line]
    if not words:
        inked = sum(len(strip.glyphs) for strip in page.segments.strips) > 5
        return [f"Page {number} is illegible."] if inked or _covered(page) else []
    doubts = []
    disputed = sum(bool(word.second) and not consensus(word).confirmed for word in words)
    if len(words) > 20 and disputed > _MOST_DISPUTED * len(words):
        doubts.append(f"Page {number} is too poor a scan: the readers differ on {disputed} words.")
    # In the margins, scraps are left of logos. In a line of text, anything may matter.
    unread = [
        word
        for line in lines
        for word in line
        if (len(line) > 3 or _in_body(word.strip.baseline, page)) and _is_unread(word)
    ]
    if unread:
        where = _place(unread[0].strip.baseline, page)
        doubts.append(f"Print in the {where} of page {number} could not be read.")
    if (covered := _covered(page)) is not None:
        where = _place(covered, page)
        doubts.append(f"A picture, stamp or blot in the {where} of page {number} may hide text.")
    return doubts


def _is_unread(word: ScannedWord) -> bool:
    if not word.second:
        return False
    found, em = consensus(word), word.strip.size
    if word.right - word.left < 1.2 * em:
        return not found.text and any(glyph.bottom - glyph.top > 0.6 * em for glyph in word.glyphs)
    return not found.confirmed and max(r.confidence for r in word.first + word.second) < _GUESS


def _covered(page: UprightPage) -> float | None:
    """The height of the first large shape in the body that does not come in from an edge."""
    rim = 0.02 * page.width
    for shape in page.segments.shapes:
        middle = (shape.top + shape.bottom) / 2
        at_edge = shape.right < 3 * rim or shape.left > page.width - 3 * rim
        frames = shape.right - shape.left > page.width - 2 * rim and shape.top < rim
        if _in_body(middle, page) and not at_edge and not frames:
            return middle
    return None


def _in_body(y: float, page: UprightPage) -> bool:
    return BODY[0] < y / page.height < BODY[1]


def _place(y: float, page: UprightPage) -> str:
    return ("upper third", "middle", "lower third")[min(int(3 * y / page.height), 2)]
