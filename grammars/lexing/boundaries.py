"""Where a sentence ends, and whether a line break falls inside one."""

import re

from grammars.lexing.calendar import MONTH_NAMES

_MONTHS = frozenset(name for names in MONTH_NAMES for name in names.split())
_ABBREVIATIONS = frozenset({
    "Nr", "No", "no", "Mio", "Mrd", "ca", "bzw", "Co", "prc", "Tel", "Fr", "SFr", "Ziff", "Abs",
    "zzgl", "inkl", "approx", "Inc", "Ltd", "Corp", "St", "Dr", "vgl", "ggf", "rd", "resp", "incl",
    "max", "min", "Jan", "Feb", "Mar", "Mär", "Mrz", "Apr", "Jun", "Jul", "Aug", "Sep", "Sept",
    "Oct", "Okt", "Nov", "Dec", "Dez", "Jän", "Febr",
})  # fmt: skip
_OPENERS = frozenset({
    "The", "This", "These", "Each", "Every", "For", "More", "A", "An", "It", "Its", "They", "In",
    "On", "All", "As", "We", "Die", "Der", "Das", "Ein", "Eine", "Sie", "Es", "Für", "Bei", "Mit",
    "Alle", "Je", "Wir", "Diese", "To", "If", "Should", "Please", "Our", "Zum", "Zur", "Falls",
    "Bitte",
})  # fmt: skip
_DANGLING = frozenset({
    "the", "a", "an", "of", "for", "to", "and", "or", "in", "on", "at", "by", "with", "from", "per",
    "as", "is", "be", "will", "EUR", "CHF", "USD", "GBP", "GBX", "GBp", "der", "die", "das", "den",
    "dem", "des", "von", "vom", "für", "und", "oder", "auf", "am", "zum", "zur", "mit", "je", "ein",
    "eine", "einer", "im", "ab", "bis", "wird", "werden", "ISIN", "(ISIN", "(ISIN:",
})  # fmt: skip
# Formula lines, table lines and labels begin a line of their own.
_STANDS_ALONE = re.compile(
    r"(?i)S\d\b|R\s?[-=]|number of|anzahl|closing|schluss|exchange.rate|www\.|\S+ ?:"
    r"|adjust(ed|ment)\s(contract|result|ser|exer|strike)|[A-Z0-9/]{2,20} adjusted "
    r"|(there is )?no adjustment|current (lepo|version)|version \d"
)
_FIGURE = re.compile(r"[\d.,]+")
_INITIALS = re.compile(r"(?:\w\.)*\w")
# No full stop follows a link or a menu path, as it might be taken for part of it.
_LINK = re.compile(r"www\.|https?:|\w@\w")
_REST_OF_A_LINK = re.compile(r"[a-z\d]+[-./][a-z\d]")
_FULL_LINE = 60


def ends_sentence(word: str, following: str) -> bool:
    if following in _OPENERS and _LINK.search(word):
        return True
    bare = word.rstrip(")\"”“'")
    if not bare.endswith((".", "!", "?")) or following[:1].islower():
        return False
    stem = bare[:-1].lstrip("(")
    if stem.isalpha():
        is_whole = len(stem) > 1 and stem not in _ABBREVIATIONS
        return is_whole or stem == "R" or following in _OPENERS
    if stem.isdigit():
        return following.rstrip(".,") not in _MONTHS and not (
            len(stem) <= 2 and following[:1].isdigit()
        )
    if _FIGURE.fullmatch(stem):
        return not following[:1].isdigit()
    return following in _OPENERS or not _INITIALS.fullmatch(stem)


def is_broken_link(word: str, following: str) -> bool:
    """Whether a line ended at a hyphen inside a link. The rest must look like part of one."""
    return word.endswith("-") and bool(_LINK.search(word) and _REST_OF_A_LINK.match(following))


def runs_on(line: str, following: str) -> bool:
    words, first = line.rsplit(maxsplit=3), following.partition(" ")[0]
    last, is_long = words[-1], len(words) > 3
    if last in _DANGLING and is_long:
        return True
    if last.endswith(":") or ends_sentence(last, first.capitalize()):
        return False
    if _STANDS_ALONE.match(following):
        return False
    if first[:1].isupper() and (first in _OPENERS or _LINK.search(last) or " > " in line):
        return last.endswith((",", "-"))
    if first[:1].islower() or first[:1] == "(" or last.endswith((",", "-")):
        return is_long
    return len(line) >= _FULL_LINE and not _STANDS_ALONE.match(line)
