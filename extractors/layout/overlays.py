"""What lies over or across the text: watermarks, stamps, strokes and other text."""

from itertools import pairwise

from extractors.document import Defect, Word
from extractors.layout.content import PageContent, TextRun, quoted
from extractors.layout.lines import PrintedLine
from grammars.stationery.letterhead import is_address, is_slogan_or_logo
from grammars.stationery.stamps import is_harmless_stamp

_WATERMARK_SIZE, _STAMP_SIZE = 2.8, 1.25  # times the usual type
_MASTHEAD = 0.16  # of the page's height; a title may be as large as a watermark


def lift_stamps(content: PageContent) -> None:
    """Takes level watermarks and harmless stamps out of the flow, where they pass for cells."""
    if not content.runs:
        return
    sizes = sorted([run.size for run in content.runs])
    usual = sizes[(len(sizes) - 1) // 2]
    if sizes[-1] <= _STAMP_SIZE * usual:
        return
    lifted = [
        run
        for run in content.runs
        if (run.size > _WATERMARK_SIZE * usual and run.baseline > _MASTHEAD * content.height)
        or (run.size > _STAMP_SIZE * usual and is_harmless_stamp(run.text))
    ]
    content.runs = [run for run in content.runs if run not in lifted]
    content.stamps += [run.words for run in lifted]


def stamp_defects(content: PageContent) -> list[Defect]:
    """One for the page's stamps, watermarks and slanted text that are not known to be harmless."""
    unknown = [words for words in content.stamps if not _is_harmless(words)]
    words = [word for words in unknown for word in words]
    if not words or _is_harmless(words):  # a watermark may be stored letter by letter
        return []
    message = (
        f"Page {content.page.number} has a stamp or watermark that reads {quoted(words)}. "
        "Check that the notice holds."
    )
    return [Defect("stamp", message, tuple(words))]


def _is_harmless(words: list[Word]) -> bool:
    text = " ".join(word.text for word in words)
    return is_harmless_stamp(text) or is_slogan_or_logo(text) or is_address(text)


def overprint_defects(lines: list[PrintedLine], page: int) -> list[Defect]:
    """Text printed over other text, of which a person may see either or neither."""
    pairs = [pair for line in lines if len(line.runs) > 1 for pair in pairwise(line.runs)]
    for above, below in pairwise(lines):
        if below.baseline - above.baseline < 0.55 * below.size:
            pairs += [(one, other) for one in above.runs for other in below.runs]
    for one, other in pairs:
        if _overlap(one, other):
            words = min(one, other, key=lambda run: len(run.words)).words
            message = f"On page {page}, {quoted(words)} overlaps other text. Check what it says."
            return [Defect("covered_text", message, tuple(words))]
    return []


def _overlap(one: TextRun, other: TextRun) -> bool:
    if one.right <= other.left:
        return False
    shared = min(one.right, other.right) - max(one.left, other.left)
    size = min(one.size, other.size)
    level = abs(one.baseline - other.baseline) < 0.55 * size
    return (
        level and shared > 0.4 * size and all(any(map(str.isalnum, r.text)) for r in (one, other))
    )
