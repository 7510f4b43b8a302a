"""Running heads and feet. Position alone sets nothing aside: the wording must be known too."""

import re
from collections import Counter

from extractors.layout.content import PageContent
from extractors.layout.lines import PrintedLine
from grammars.stationery import margins as wording
from grammars.stationery.letterhead import is_address, squeezed
from grammars.stationery.margins import PageNumber
from grammars.stationery.stamps import is_harmless_stamp

_HEAD, _FOOT = 0.085, 0.91  # as fractions of the page's height
_TITLE_LINES = 8
_WORD = re.compile(r"[^\W_]+")


def margin_lines(lines: list[PrintedLine], content: PageContent) -> list[PrintedLine]:
    """Lines in the top or bottom margin that white space separates from the body."""
    found: list[PrintedLine] = []
    for ordered in (lines, lines[::-1]):
        count = 0
        for index, line in enumerate(ordered[:4]):
            if _HEAD < line.baseline / content.height < _FOOT:
                break
            inner = ordered[index + 1 : index + 2]
            if not inner or abs(inner[0].baseline - line.baseline) > 1.9 * line.size:
                count = index + 1
        found += [line for line in ordered[:count] if line not in found]
    return found


def printed_number(lines: list[PrintedLine], margins: list[PrintedLine]) -> PageNumber | None:
    """The page's own number. A copy may carry a second one, of which the total says more."""
    ends = [line for line in (*lines[:2], *lines[-2:]) if wording.is_stationery(line.text)]
    numbers = [
        number
        for line in (*margins, *ends)
        if not wording.is_fax_header(line.text)
        for text in (line.text, *(run.text for run in line.runs))
        if len(text) < 60 and (number := wording.page_number(text))
    ]
    return max(numbers, key=lambda number: number.total or 0, default=None)


def sort_margins(
    pages: list[tuple[list[PrintedLine], list[PrintedLine]]],
) -> tuple[set[PrintedLine], set[PrintedLine]]:
    """From each page's lines and margin lines: those to set aside, and those to move to the end.

    An unknown line that every page repeats is kept once, and out of the way of the body's flow.
    """
    texts = [line.text for _, margins in pages for line in margins]
    printed = wording.has_print_marks(texts)
    first_page, first_margins = pages[0]
    known = wording.SITE_WORDS
    if printed:  # a browser prints the page's title, which may only repeat what the notice says
        body = " ".join(line.text for line in first_page if line not in first_margins)
        known = known.union(_WORD.findall(body.lower()))
    unknown: dict[PrintedLine, str] = {}
    aside, moved = set(), set()
    for _, margins in pages:
        for line in margins:
            if rest := _unknown_part(line, known if printed else None):
                unknown[line] = rest
            else:
                aside.add(line)
    repeats = Counter(unknown.values())
    seen = {squeezed(line.text) for line in first_page[:_TITLE_LINES] if line not in unknown}
    for line, rest in unknown.items():
        if rest in seen:
            aside.add(line)
        elif repeats[rest] > 1 and line not in first_page[:2]:
            moved.add(line)
        seen.add(rest)
    return aside, moved


def _unknown_part(line: PrintedLine, title_words: frozenset[str] | None) -> str:
    if wording.is_stationery(line.text) or wording.is_fax_header(line.text):
        return ""
    rests = []
    for run in line.runs:
        rest = wording.without_furniture(run.text, printed=title_words is not None)
        # Only a browser's own line, which has its marks or a page number too, holds a title.
        is_title = len(line.runs) > 1 or rest != run.text
        if is_title and title_words and title_words.issuperset(_WORD.findall(rest.lower())):
            continue
        if not (is_harmless_stamp(rest) or is_address(rest)):
            rests.append(rest)
    return squeezed("".join(rests))
