"""Eurex's slogan, logo and address block."""

import re
from functools import cache, lru_cache

import regex

_SLOGAN = regex.compile(r"(?:xpandintothefuture|architectsoftrustedmarkets){i<=1,d<=3,s<=3,e<=3}")
_LOGO = re.compile(r"(?:eurex|eurexexchange|eurexclearing|eurexgroup|deutscheb\w\w?rsegroup)+")
_STREET = re.compile(
    r"b\S{1,2}rsenp\w+|mergenthalerallee|\b6\d{4} (?:frankfurt|eschborn)|mai[lti]ing address"
    r"|postanschrift",
    re.I,
)
_ADDRESS_PARTS = re.compile(
    r"""(?:b\S{1,2}rsenp\w+|mergenthalerallee|(?:selnau|l\S\S?wen)stra\w+)\s*\d{0,2}\b
    | \b6\d{4}\b | \b80\d\d(?=\ z)
    | \b(?:[TF]|tel|fax|phone)?[.:]?\s*\+\s?4[19][\d\s().-]{6,18} | \+4[19][\d\s().-]{6,18}
    | \S*@\S* | (?:https?://|www\.)\S+ | \S+\.com\b | \b(?:arbn|hrb)(?:[ -]n[ro]\.?)?:?[\d\s]+
    | \b(?:ust|vat)\W*id\W*(?:n[ro])?\W*(?:de\ ?\d{9})? | \bde\d{9}\b
    | frankfurt(?:\W*(?:am\ )?main)? | mai[lti]ing | address | postanschrift | [il]nternet
    | aktiengesellschaft(?:\ mit)? | sitz\ in | amtsgericht | registered\ office | local\ court
    | \b(?:eurex|deutschland|germany|switzerland|schweiz|eschborn|clearing|z\S{1,2}rich|ag
    | e-?mail|postfach)\b""",
    re.I | re.X,
)
_OFFICERS = re.compile(
    r"(?:(?:chairman of the )?(?:management|executive|supervisory) board|chairman of the$"
    r"|geschäfts(?:führ|leit)\w+|vorstand|aufsichtsratsvorsitz\w+)(?:\s*:|$)",
    re.I,
)
_NAME = r"(?:\p{Lu}\p{Ll}*\.|(?:von |van |de )?\p{Lu}\p{Ll}+(?:-\p{Lu}\p{Ll}+)?)"
_PERSON = rf"{_NAME}(?: {_NAME}){{1,3}}(?: \(CEO\))?"
_PEOPLE = regex.compile(rf"(?:{_PERSON}|{_NAME}(?=,))(?:, (?:{_PERSON}|{_NAME}$))*,?")
# Small print on a fax is misread a letter in three, so these are matched loosely.
_ADDRESS_LINES = (
    "eurexdeutschland", "eurexfrankfurtag", "börsenplatz4", "60313frankfurtmain",
    "60485frankfurtmain", "mergenthalerallee61", "65760eschborn", "mailingaddress",
    "postanschrift", "germany", "deutschland", "internet", "wwweurexcom", "wwweurexchangecom",
    "eurexchangecom", "t496921111700", "f496921111701", "managementboard", "geschäftsführung",
)  # fmt: skip
_TERM = re.compile(
    r"\d[.,:]\d|\b(?:19|20)\d\d\b|\d ?%|\b[A-Z]{2}[A-Z\d]{9}\d\b|[€£$]|\b(?:EUR|CHF|GB[PXp]|USD)\b"
    r"|(?i:dividend|split|share|aktie|cancel|storn|updat|korr[ei]|correct|draft|entwurf|adjust"
    r"|valid|gültig|withdr|zurück|widerr|supersed|ersetzt|postpon|verschob|revis|ignor|obsolet"
    r"|veraltet|wrong|falsch|prelim|vorläufig|provision|specimen|sample"
    r"|\b(?:not?|nicht|kein\w*|void|test|old|alt|hold|stop)\b)"
)
_NO_LETTER = re.compile(r"[\W_]+")
_LONGEST_ADDRESS = 400


def may_carry_term(text: str) -> bool:
    """For the free text within what is otherwise recognised, such as a name."""
    return _TERM.search(text) is not None


@lru_cache(maxsize=1024)
def squeezed(text: str) -> str:
    """Only the letters and digits, in lower case."""
    return _NO_LETTER.sub("", text.lower())


def is_slogan_or_logo(text: str) -> bool:
    bare = squeezed(text) if len(text) < 32 else ""
    return bool(_LOGO.fullmatch(bare) or (len(bare) > 14 and _SLOGAN.fullmatch(bare)))


@lru_cache(maxsize=1024)
def names_street(text: str) -> bool:
    return _STREET.search(text) is not None


def may_name_street(text: str) -> bool:
    """A test twenty times cheaper than `names_street`."""
    return "rsenp" in text or "rankfurt" in text or "schborn" in text or "genthaler" in text


@lru_cache(maxsize=1024)
def is_address(text: str) -> bool:
    if len(text) > _LONGEST_ADDRESS:
        return False
    rest, parts = _ADDRESS_PARTS.subn(" ", text)
    if may_carry_term(rest):
        return False
    if officers := _OFFICERS.search(rest):
        names = rest[officers.end() :].strip()
        return not squeezed(rest[: officers.start()]) and (not names or lists_people(names))
    # OCR may leave a crumb or two.
    crumbs = [len(squeezed(piece)) for piece in rest.split()]
    return parts > 0 and max(crumbs, default=0) <= 2 and sum(crumbs) <= len(text) // 8


def introduces_officers(text: str) -> bool:
    return _OFFICERS.match(text) is not None


def lists_people(text: str) -> bool:
    return _PEOPLE.fullmatch(text) is not None and not may_carry_term(text)


def resembles_address(text: str) -> bool:
    """Whether OCR may have made this of a line of the address."""
    bare = squeezed(text)
    return len(bare) < 24 and any(line.fullmatch(bare) for line in _loose_address_lines())


@cache
def _loose_address_lines() -> list[regex.Pattern[str]]:
    return [
        regex.compile(f"(?:{line}){{i<=2,d<={most},s<={most},e<={most}}}")
        for line in _ADDRESS_LINES
        for most in [len(line) // 3]
    ]
