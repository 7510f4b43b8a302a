"""Finds a company's name inside a sentence."""

from grammars.cues.change import Range
from grammars.lexing.names import LEGAL_FORMS, PARTICLES, Whose, whose
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.links import ARTICLE
from grammars.matching.notation import Cue
from grammars.matching.sentence import Sentence

_MARKS = ".&+'’"
_SMALL_PARTS = (LEGAL_FORMS | PARTICLES) - {"as", "ab"}


def is_in_a_name(sentence: Sentence, index: int, company: str = "") -> bool:
    token = sentence.token(index)
    if token.type not in (Type.WORD, Type.CODE):
        return sentence.is_mark(index, _MARKS)
    if not token.text.islower() or token.glued or token.text in _SMALL_PARTS:
        return True
    return whose(token.text, company) is Whose.OWN  # some spell their name in lower case


def name_from(sentence: Sentence, start: int, *stops: Cue, company: str = "") -> range:
    """The tokens of the name that starts there; empty if none does."""
    end = start = sentence.skip(start, marks='"„“')
    while is_in_a_name(sentence, end, company) and end - start <= reach.PHRASE:
        if sentence.at(end, *stops):
            break
        end += 1
    # A full stop is the sentence's, unless it closes an initial.
    while (
        end > start and sentence.is_mark(end - 1, _MARKS) and len(sentence.token(end - 2).text) > 1
    ):
        end -= 1
    return range(start, end)


def name_up_to(sentence: Sentence, start: int, end: int, *stops: Cue, company: str) -> range:
    """The tokens of the name that ends there."""
    while end > start and sentence.are_one_word(end - 1, end):
        end -= 1  # the first part of "Vorzugsaktie" is no name
    first = end
    while (
        first > start
        and (is_in_a_name(sentence, first - 1, company) or len(sentence.token(first - 1).norm) == 1)
        and not sentence.is_mark(first - 1, ",;:()")
        and not sentence.at(first - 1, *stops, ARTICLE, Range.TO)
    ):
        first -= 1
    # A sentence's first word is capital whatever it is, and so is every German noun.
    for later in range(first + 1, end - 1) if first > 0 else range(first + 1, end):
        name = sentence.span(later, end)
        if whose(text_of(sentence, range(first, end)), company) is not Whose.OTHER:
            break
        opens_like_ours = name.lower().split()[0] == company.lower().partition(" ")[0]
        if opens_like_ours and whose(name, company) is Whose.OWN:
            return range(later, end)
    return range(first, end)


def text_of(sentence: Sentence, name: range) -> str:
    text = sentence.span(name.start, name.stop) if name else ""
    return text if len(text) > 1 else ""  # a lone letter is a class of share
