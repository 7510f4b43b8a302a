"""How a notice begins, and the words without which a file is none."""

import re
from collections.abc import Iterable

import regex

from grammars.stationery.letterhead import squeezed
from grammars.stationery.margins import DATE

_OPENING_LINES, _LONGEST_TITLE = 14, 70
FEW_PAGES, _WORDED = 3, 100  # pages; characters
# Matched on letters and digits alone, with room for a slip or two of OCR.
_FORM_TITLE = regex.compile(r"(?:corporateactioninformation|kapitalmaßnahmeinformation){e<=3}")
_FORM_DATE = regex.compile(r"(?:issuedate|effectivedate|ausstellungsdatum|wirksamkeitsdatum){e<=2}")
_MASTHEAD = regex.compile(r"(?:eurex(?:clearing)?(?:circular|rundschreiben)){e<=2}\d{4,5}")
_LETTER_FIELD = re.compile(r"(?:date|datum|recipients|empf\w+nger) ?:", re.I)
_WEB_SECTION = regex.compile(r"(?:corporateactions|kapitalmaßnahmen|productionnewsboard){e<=1}")
_WEB_TITLE = re.compile(r"\w.{1,80}? ?[:|] \w.{3,}")
_ANNEX = re.compile(r"(?:attachment|annex|appendix|enclosure|anhang|anlage)\b", re.I)

_SUBJECT = re.compile(
    r"eurex|r.?.?fa[ck]tor|corporate.?action|kapitalma|contract.?size|kontraktgr|\bISIN\b"
    r"|\bfutures\b|dividend|ex.?(?:date|tag)\b|closing.?price|schlusskurs|\d.?-+>",
    re.I,
)
_EVENT = re.compile(
    r"\br\W{0,3}fa[ck]tor|corporate\s+action|kapitalma|dividend|\bex\W{0,2}(?:date|day|tag)\b|split"
    r"|rights\s+issue|subscription\s+(?:right|price|ratio)|bezugs|bonus\s+(?:share|issue)|gratisakt"
    r"|merge|fusion|verschmelz|take\W?over|übernahme|spin\W?off|abspalt|consolidation|zusammenleg"
    r"|capital\s+(?:re|in)|nominal\s+value|kapital(?:rück|erh|herab)|nennwert|delist|squeeze"
    r"|(?:name|isin)\W?(?:change|änderung|wechsel)|change\s+of\s+(?:\w+\s+)?(?:name|isin)|namensänd"
    r"|umbenenn|umfirm|(?:tender|exchange|cash)\s+offer|adjust|anpass|angepasst|\d\s?-+>"
)
# A manual may name an event in passing, but not together with one of these.
_ANCHOR = re.compile(
    r"\b[A-Z]{2}[A-Z\d]{9}\d\b|\d\s?-+>|(?i:corporate\s+action|kapitalma(?:ß|ss)|\br\W{0,3}fa[ck]tor"
    r"|\bex\W{0,2}(?:date|day|tag)\b)"
)


def opens_notice(lines: list[str]) -> bool:
    """Whether a page that begins so is a first page. A title alone may be a running head."""
    lines = [line.strip() for line in lines[:_OPENING_LINES]]
    for index, line in enumerate(lines[:8]):
        if len(line) > _LONGEST_TITLE:
            continue
        title, rest = squeezed(line), lines[index + 1 :]
        if _FORM_TITLE.match(title) and any(_FORM_DATE.match(squeezed(other)) for other in rest):
            return True
        if _MASTHEAD.match(title) and any(map(_LETTER_FIELD.match, rest)):
            return True
    for index, line in enumerate(lines[:4]):
        if DATE.fullmatch(line) and index + 1 < len(lines):
            after_section = index > 0 and _WEB_SECTION.fullmatch(squeezed(lines[index - 1]))
            if after_section or _WEB_TITLE.match(lines[index + 1]):
                return True
    return False


def opens_annex(lines: list[str]) -> bool:
    return any(map(_ANNEX.match, lines[:4]))


def touches_subject(text: str) -> bool:
    """Errs towards yes, also on what OCR has garbled."""
    return _SUBJECT.search(text) is not None


def is_plainly_no_notice(pages: Iterable[str]) -> bool:
    """Whether it has pages of text, and none that reads like a part of a notice."""
    worded = 0
    for text in pages:
        if (_ANCHOR.search(text) and names_event(text)) or opens_notice(text.splitlines()):
            return False
        worded += len(text) > _WORDED
    return worded >= FEW_PAGES


def names_event(text: str) -> bool:
    """Whether it has any word for a corporate action or an adjustment."""
    return _EVENT.search(text.lower()) is not None
