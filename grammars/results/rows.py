"""Reads one line of a result table. Lines hold one to three cells, so cells are scanned for."""

import re
from dataclasses import replace

from grammars.lexing.calendar import EXPIRY
from grammars.lexing.numbers import Figure, read_number
from grammars.mentions.values import Cell

CODE = re.compile(r"(?:\b|(?<=size))(?=\d?[A-Z])[A-Z0-9]{2,5}\b")
_NUMBER = r"\d+(?:[.,]\d+)*"
_ARROW = r"\s*(?:[-–—=]+\s?>|→)\s*:?\s*"
_FIGURE_AND_ARROW = re.compile(rf"\d\.?{_ARROW}")
_VERSION = r"(?i:versions?(?:nummer|\snumber)?)\s*"
_STRIKE = re.compile(rf"({_NUMBER})\s+(\d\d?){_ARROW}({_NUMBER})\s+(\d\d?)(?![\d.,])")
_BARE_STRIKE = re.compile(rf"({_NUMBER})(){_ARROW}({_NUMBER})()")
_PRICE = re.compile(rf"({EXPIRY})\s*:?\s*({_NUMBER})\.?(?:{_ARROW}|\s+)({_NUMBER})")
_FINAL_PRICE = re.compile(rf"(?:[A-Z0-9/]+ )?(?:{EXPIRY})\s*:?\s*{_NUMBER}")
_PAYMENT = re.compile(
    rf"(?:([A-Z0-9]{{2,5}})\s+)?({EXPIRY})\s+({_NUMBER})\s+([CP])\s*=\s*([-+]?)({_NUMBER})"
)
_VERSIONS = re.compile(rf"{_VERSION}(\d\d?)(?![\d.,]\d)(?:{_ARROW}(\d\d?)\s*:)?")
_SHORTHAND = re.compile(r"\b([A-Z][A-Z0-9]{2})(\d)((?:\s?[,/]\s?\d(?![\w.]))+)")
_FIGURE = re.compile(rf"(?<![\w.,]){_NUMBER}(?![\w/])")


def strike_cells(line: str, under_heading: bool) -> list[Cell]:
    """All of the line's cells, or none if anything else stands on it.

    Without versions, a cell looks like a size, so it needs the heading of a strike table.
    """
    for pattern in (_STRIKE, *[_BARE_STRIKE] * under_heading):
        if re.search(r"\d", pattern.sub("", line)):
            continue
        cells = []
        for match in pattern.finditer(line):
            old, new = read_number(match[1]), read_number(match[3])
            if not old or not new:
                return []
            before, after = (int(match[group]) if match[group] else None for group in (2, 4))
            cells.append(Cell(*match.span(), new, old, before, after))
        return cells
    return []


def price_cells(line: str) -> list[Cell]:
    cells = []
    for match in _PRICE.finditer(line):
        old, new = read_number(match[2]), read_number(match[3])
        if not old or not new:
            return []
        cells.append(Cell(*match.span(), new, old, expiry=match[1].upper()))
    return [] if _FIGURE.search(_PRICE.sub("", line)) else cells


def is_final_price_row(line: str) -> bool:
    """A price at which a contract is closed out; no adjustment made it."""
    return line[-1:].isdigit() and bool(_FINAL_PRICE.fullmatch(line))


def is_result_row(line: str) -> bool:
    """By its form alone, under whatever heading."""
    if (">" in line or "→" in line) and _FIGURE_AND_ARROW.search(line):
        return True
    return is_final_price_row(line) or ("=" in line and bool(payment_cells(line)))


def payment_cells(line: str) -> list[Cell]:
    cells = []
    for match in _PAYMENT.finditer(line) if "=" in line else ():
        code, expiry, old, call_put, sign, new = match.groups()
        if not (strike := read_number(old)) or not (amount := read_number(new)):
            return []
        amount = Figure(-amount.value if sign == "-" else amount.value)
        cell = Cell(*match.span(), amount, strike, expiry=expiry.upper(), call_put=call_put)
        cells.append(replace(cell, products=(code,)) if code else cell)
    return [] if cells and _FIGURE.search(_PAYMENT.sub("", line)) else cells


def size_cell(line: str, lepo: bool = False) -> Cell | None:
    """A line's one size: "Version 0: 100 -> Version 1: 103.07", "100 -> 103.07" or "103.07"."""
    versions = [int(v) for match in _VERSIONS.finditer(line) for v in match.groups() if v]
    rest = _VERSIONS.sub(_blanks, line)
    rest = re.sub(r"(?<=[A-Z]\d)(?:,\d)+\b", _blanks, rest)
    matches = list(_FIGURE.finditer(rest))
    # In a table by version, the versions are bare: "0  100.0000  1  103.7500".
    if len(matches) > 2 and not versions:
        versions = [int(match[0]) for match in matches if len(match[0]) == 1]
        matches = [match for match in matches if len(match[0]) > 1]
    figures = [figure for match in matches if (figure := read_number(match[0]))]
    if len(figures) != len(matches) or len(figures) not in (1, 2) or len(versions) > 2:
        return None
    opens_with_a_version = re.search(r"\b\d\b", line[: matches[0].start()])
    only_old = len(versions) == 1 and len(figures) == 2 and opens_with_a_version
    old_version = versions[0] if len(versions) == 2 or only_old else None
    new_version = versions[-1] if versions and not only_old else None
    old = figures[0] if len(figures) == 2 else None
    span = matches[0].start(), matches[-1].end()
    return Cell(*span, figures[-1], old, old_version, new_version, lepo=lepo)


def without_codes(text: str) -> str:
    return CODE.sub(_blanks, text)


def _blanks(match: re.Match[str]) -> str:
    return " " * len(match[0])


def expand_codes(text: str) -> str:
    """Spells out shorthand such as "DBW1,2,4", which names DBW1, DBW2 and DBW4."""
    return _SHORTHAND.sub(
        lambda m: ", ".join(m[1] + digit for digit in m[2] + "".join(re.findall(r"\d", m[3]))), text
    )
