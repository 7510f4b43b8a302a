"""Runs every concept's rules over a sentence, and reports the figures that none accounted for."""

from collections.abc import Iterator

from grammars.amounts.rules import read_amounts
from grammars.cues.context import traits_of
from grammars.cues.subjects import EXERCISED, TIME_SPAN, Security
from grammars.dates.rules import read_dates
from grammars.events.amendments import read_cancelled_products
from grammars.events.rules import read_statements
from grammars.factors.rules import is_formula, read_factor
from grammars.identifiers.phrases import RENAMED
from grammars.identifiers.rules import read_identifiers
from grammars.lexing.names import is_stranger
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.sentence import Sentence, Signs, remembered
from grammars.mentions.roles import Mention, Roles
from grammars.products.rules import read_codes
from grammars.shares.rules import read_shares
from grammars.sizes.rules import ABOUT_PRODUCTS, ROUND_SIZES, read_sizes

_FIGURES = frozenset({Type.NUMBER, Type.MONEY, Type.RATIO, Type.DATE, Type.ISIN, Type.GARBLED})
_COUNTS = (Type.NUMBER, Type.RATIO)
# Without one of these, no rule asks whose a name is.
_SIGNS_OF_AN_OWNER: Signs = {*_COUNTS, Type.MONEY, Type.ISIN, Type.CODE, Type.CURRENCY, RENAMED}
_A_STRANGER = "Qxzqxz Zqxzqx"
_MOST_SECTIONS = 10  # "2.1" before a heading is its number
# These describe a sentence; they do not use up its figures.
_REMARKS = (
    Roles.FORMULA,
    Roles.CASH_BASIS,
    Roles.KIND,
    Roles.WRONG_WEEKDAY,
    Roles.FACT,
    Roles.NAME,
)


def read_sentence(
    sentence: Sentence, company: str, introducing: bool = False
) -> tuple[Mention[object], ...]:
    """`company` is the circular's own, which tells its shares and ISIN from another company's.

    `introducing` says that the text before was about new products, as this may be too.
    """
    # One stranger stands for all whom the sentence does not name, so standard wording is read once.
    may_matter = sentence.shows(_SIGNS_OF_AN_OWNER) or len(sentence) < reach.PHRASE
    if company and (not may_matter or is_stranger(sentence.text, company)):
        return _remembered(sentence, _A_STRANGER, introducing)
    return (_read if company else _remembered)(sentence, company, introducing)


def _read(sentence: Sentence, company: str, introducing: bool) -> tuple[Mention[object], ...]:
    factors, amounts = list(read_factor(sentence)), list(read_amounts(sentence, company))
    found = factors + amounts if factors and amounts and is_formula(sentence) else amounts + factors
    found += read_dates(sentence, introducing)
    found += read_statements(sentence)
    found += read_sizes(sentence, introducing)
    found += read_identifiers(sentence, company)
    found += read_codes(sentence, company, introducing)
    found += read_cancelled_products(sentence, found)
    if not sentence.types.isdisjoint(_COUNTS) or len(sentence) < reach.PHRASE:
        found += read_shares(sentence, company)
    if sentence.shows(_FIGURES):
        found = _with_one_role_each(sentence, found)
    return tuple([_in_context(sentence, mention) for mention in found])


_remembered = remembered(_read)


def _with_one_role_each(sentence: Sentence, found: list[Mention[object]]) -> list[Mention[object]]:
    """A figure has the role that the first rule gave it. One without any is reported."""
    figures = sentence.typed(*_FIGURES)
    mentions = []
    claimed: set[int] = set()
    for mention in found:
        if mention.role in _REMARKS:
            mentions.append(mention)
        elif claimed.isdisjoint(mention.tokens):
            mentions.append(mention)
            claimed.update(filter(figures.__contains__, mention.tokens))
    mentions += _unexplained(sentence, [index for index in figures if index not in claimed])
    return mentions


def _in_context(sentence: Sentence, mention: Mention[object]) -> Mention[object]:
    if not mention.role.noun and mention.role is not Roles.R_FACTOR:
        return mention
    traits = mention.traits.union(traits_of(sentence, mention.tokens[0]))
    return mention if traits == mention.traits else mention._replace(traits=traits)


def _unexplained(sentence: Sentence, unclaimed: list[int]) -> Iterator[Mention[object]]:
    for index in unclaimed:
        token = sentence.tokens[index]
        if token.type is not Type.NUMBER:
            yield Mention(Roles.UNEXPLAINED, token.type.name.lower(), "no rule", (index,))
        elif (word := sentence.token(index - 2)).spelled and sentence.is_mark(index - 1, "("):
            if word.figure.value not in token.figure.readings:
                yield Mention(Roles.UNEXPLAINED, "number", "unlike its word", (index,))
        elif _matters(sentence, index):
            yield Mention(Roles.NUMBER, token.figure, "no rule", (index,))


def _matters(sentence: Sentence, index: int) -> bool:
    """Most whole numbers count days, versions or list items. A round one may be a contract size."""
    figure = sentence.tokens[index].figure
    if sentence.tokens[index].spelled:
        is_amount = sentence.token(index + 1).type is Type.CURRENCY
        return is_amount or bool(figure.decimals and sentence.has(Security.SHARE))
    if sentence.after(index, TIME_SPAN):
        return False
    if figure.decimals:
        return not (index == 0 and len(sentence) > 1 and figure.value < _MOST_SECTIONS)
    is_of_a_product = sentence.has(*ABOUT_PRODUCTS) and not sentence.has(EXERCISED)
    return is_of_a_product and figure.value in ROUND_SIZES
