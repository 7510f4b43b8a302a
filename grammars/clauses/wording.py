"""An unknown sentence as a reviewer sees it, and as it may be approved."""

import re
from collections.abc import Container, Sequence

from grammars.clauses.links import links
from grammars.clauses.units import Unit, is_known
from grammars.clauses.vocabulary import GUESSED, bits
from grammars.lexing.tokens import Type
from grammars.matching.sentence import Sentence

_OF_A_NAME = GUESSED | bits("name code legal_form company_name other_name")
_PLACEHOLDERS = ("date", "money", "volume", "percent", "ratio", "isin", "address", "expiry")


def unknown_words(sentence: Sentence, units: Sequence[Unit]) -> list[str]:
    doubtful = (u for u in units if not is_known(u) or u.means("reserved"))
    return list(dict.fromkeys(sentence.text[u.start : u.end] for u in doubtful))


def odd_phrases(sentence: Sentence, units: Sequence[Unit]) -> list[str]:
    """Known words that belong together as in no standard clause: "close of the rights"."""
    odd = (link for link in links([unit.terms for unit in units]) if not link.terms)
    return [sentence.text[units[start].start : units[end - 1].end] for _, start, end, _ in odd]


def wording(sentence: Sentence, units: Sequence[Unit], names: Container[str]) -> str:
    """The sentence with its names and figures replaced, as it may return in another notice.

    A number that no rule has read stays: "ten days" and "two days" are different sentences.
    """
    text = sentence.text
    for unit in reversed({unit.start: unit for unit in units}.values()):
        token = unit.token
        kind = next((name for name in (*_PLACEHOLDERS, "figure") if unit.means(name)), None)
        if token.type in (Type.WORD, Type.CODE) and token.folded in names:
            has_a_meaning = unit.terms & ~_OF_A_NAME
            kind = None if has_a_meaning and not token.text[0].isupper() else "name"
        if kind and not token.may_be_an_article:
            text = f"{text[: unit.start]}<{kind}>{text[unit.start + len(token.text) :]}"
    text = re.sub(r"<name>(?:[\s.&,/-]*<name>)+\.?", "<name>", text.lower())
    return text.strip(" .:")
