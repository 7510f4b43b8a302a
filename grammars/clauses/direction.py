"""Tells from a sentence on a merger whether the notice's own company is the one that remains."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from grammars.clauses.units import Unit

# A unit is spelt as the first of these letters of which it has a term.
_LETTERS = {
    "T": "takes_over",
    "M": "merges",
    "I": "into",
    "": "article verb legal_form isin_word isin mark",
    "N": "company_name",
    "B": "by of",
}
# N is the company's own name, and O another's: "N takes over O", "O is merged into N" and so on.
_REMAINS = re.compile(r"NTO|OTBN|OBNT|OMIN|MB?OIN|OINM")


def own_company_remains(units: Sequence[Unit]) -> bool:
    return bool(_REMAINS.search("".join(_spelt(units))))


def _spelt(units: Sequence[Unit]) -> Iterator[str]:
    for letter, run in groupby(filter(_letter, units), _letter):
        yield "O" if letter == "N" and any(unit.means("other_name") for unit in run) else letter


def _letter(unit: Unit) -> str:
    return next((letter for letter, terms in _LETTERS.items() if unit.means(terms)), "-")
