"""What word processors, browsers and fax machines print at the head and foot of a page."""

import re
from functools import lru_cache
from typing import NamedTuple

from grammars.stationery.letterhead import is_slogan_or_logo, may_carry_term, squeezed

_DIGITS = r"((?-i:[\dIil|]{1,3}))"  # also as OCR spells a 1
_ONES = str.maketrans("Iil|", "1111")
_NAMED_PAGE = re.compile(
    rf"\b(?:pa[gq]e|se[il]te)\W{{0,2}}{_DIGITS}(?:\s*(?:of|von|/)\s*{_DIGITS})?(?!\w)", re.I
)
_DASHED_PAGE = re.compile(r"[-–] (\d{1,2}) [-–]")
_BARE_PAGE = re.compile(
    r"[-–\s]*(?:[SP]\. ?)?([1-9]\d?)(?: ?(?:/|of|von) ?([1-9]\d?))?[-–\s]*", re.I
)
_DAY = r"\d{1,4}[./-]\d{1,2}[./-]\d{2,4}|\d{1,2}\.?[ /-]?[^\W\d]{3,9}\.?[ /-]?\d{2,4}"
DATE = re.compile(rf"\b(?:{_DAY}|[^\W\d]{{3,9}}\.? \d{{1,2}}, \d{{4}})\b", re.I)
TIME = re.compile(r"\b\d{1,2}:\d\d(?::\d\d)?(?:\s?(?:[AP]M|Uhr|CES?T|MES?Z|UTC)\b)?", re.I)
_BROWSER_TIME = re.compile(r"\b\d{1,2}[./]\d{1,2}[./]\d{2,4}, \d{1,2}:\d\d")
_PRINTED = re.compile(r"\b(?:printed|gedruckt|ausgedruckt|druckdatum)(?: on| am)?\b:?", re.I)
_LOCATION = re.compile(r"(?:https?://|file:/|about:|[A-Z]:\\)\S+|\S+\.(?:pdf|html?|docx?)\b")
_FAX = re.compile(r"\bfax\b|\+\d[\d ()/-]{7,}|\b0\d{2,4}[ /-]?\d[\d -]{4,}|\b[PS]\. ?0\d", re.I)
# What a web page's title may hold besides the words of its notice.
SITE_WORDS = frozenset(
    {"eurex", "exchange", "clearing", "corporate", "action", "actions", "information", "circular"}
    | {"circulars", "production", "newsboard", "untitled", "kapitalmaßnahmen", "rundschreiben"}
)
_BLANK_PAGE = re.compile(
    r"(?:thispage(?:is|hasbeen|was)?)?(?:intentionally(?:left)?blank|leftblankintentionally)"
    r"|blankpage|leerseite|dieseseite(?:ist|bleibt|wurde)(?:absichtlich|bewusst)?leer(?:gelassen)?"
)
_RUNS_ON = re.compile(
    r"(?:[,:;]|[^\W\d]-|\b(?:the|an?|of|and|or|to|for|by|with|be|is|are|will|in|on|at|as|from|der"
    r"|die|das|de[mns]|und|oder|mit|von|für|im|am|zu[mr]|eine[mnrs]?))$"
    r"|(?i:continued|fortsetzung|bitte wenden|please turn over)"
)


class PageNumber(NamedTuple):
    number: int
    total: int | None = None


@lru_cache(maxsize=4096)
def is_stationery(text: str) -> bool:
    """A page number, the slogan or the logo, wherever it stands."""
    return len(text) < 32 and bool(
        _NAMED_PAGE.fullmatch(text.strip(" .,|"))
        or _DASHED_PAGE.fullmatch(text)
        or (text not in ("Eurex", "Eurex Clearing") and is_slogan_or_logo(text))
    )


@lru_cache(maxsize=256)
def page_number(text: str) -> PageNumber | None:
    """Of a piece of a head or foot."""
    found = _NAMED_PAGE.search(text) or _BARE_PAGE.fullmatch(text)
    if not found:
        return None
    return PageNumber(*(int(digits.translate(_ONES)) for digits in found.groups() if digits))


def is_fax_header(text: str) -> bool:
    """The time, the sender's name and number, and a count that includes the cover sheet."""
    if (
        ":" not in text
        or len(text) > 120
        or not all(part.search(text) for part in (TIME, DATE, _FAX))
    ):
        return False
    rest = _FAX.sub(" ", TIME.sub(" ", DATE.sub(" ", text)))
    name = re.findall(r"[^\W\d]{4,}", rest)
    return len(name) <= 5 and not any(map(str.islower, name)) and not may_carry_term(rest)


def has_print_marks(margins: list[str]) -> bool:
    """Whether a browser printed these heads and feet, so that their date is that of printing."""
    return any(
        _LOCATION.search(text) or _PRINTED.search(text) or _BROWSER_TIME.search(text)
        for text in margins
    )


@lru_cache(maxsize=256)
def without_furniture(text: str, *, printed: bool) -> str:
    """What is left of a head or foot that may say something."""
    if printed:
        text = TIME.sub(" ", DATE.sub(" ", _PRINTED.sub(" ", _LOCATION.sub(" ", text))))
    text = _NAMED_PAGE.sub(" ", text).strip(" ,|")
    return "" if _BARE_PAGE.fullmatch(text) or is_slogan_or_logo(text) else text


def says_page_is_blank(text: str) -> bool:
    return _BLANK_PAGE.fullmatch(squeezed(text)) is not None


def runs_on(line: str) -> bool:
    """Whether no text can end with this line."""
    return _RUNS_ON.search(line) is not None
