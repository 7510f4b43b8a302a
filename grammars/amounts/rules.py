"""Gives each amount the role of the cue that it belongs to."""

from collections.abc import Iterator

from grammars.amounts import phrases as cue
from grammars.amounts.phrases import Addition, Amount, Basis
from grammars.concepts import CashBasis
from grammars.cues.change import CHANGES, MORE_OR_LESS, Direction, Range
from grammars.cues.companies import name_from, text_of
from grammars.cues.denial import affirmed
from grammars.cues.superseded import CARRYING, is_superseded
from grammars.lexing.money import Money
from grammars.lexing.names import Whose, whose
from grammars.lexing.numbers import R_DECIMALS
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.attachment import Naming, attach
from grammars.matching.links import ARTICLE, LEADS_TO, OF
from grammars.matching.sentence import Hit, Place, Sentence, Signs
from grammars.mentions.roles import Mention, Roles, named, stated
from grammars.mentions.values import Fact, Trait

_ROLES = {
    Amount.SPECIAL_DIVIDEND: Roles.SPECIAL_DIVIDEND,
    Amount.CAPITAL_REPAYMENT: Roles.SPECIAL_DIVIDEND,
    Amount.REGULAR_DIVIDEND: Roles.REGULAR_DIVIDEND,
    Amount.DIVIDEND: Roles.DIVIDEND,
    Amount.SUBSCRIPTION_PRICE: Roles.SUBSCRIPTION_PRICE,
    Amount.DIVIDEND_DISADVANTAGE: Roles.DIVIDEND_DISADVANTAGE,
    Amount.CASH_OFFER: Roles.CASH_PER_SHARE,
    Amount.CLOSING_PRICE: Roles.CLOSING_PRICE,
    Amount.TOTAL: Roles.TOTAL,
    Amount.NOMINAL_VALUE: Roles.NOMINAL_VALUE,
    Amount.MARKET_VALUE: Roles.OTHER_AMOUNT,
    Amount.STRIKE: Roles.OTHER_AMOUNT,
    Amount.LAST_YEAR: Roles.OTHER_AMOUNT,
}
_PAYMENTS = (
    Amount.SPECIAL_DIVIDEND, Amount.CAPITAL_REPAYMENT, Amount.REGULAR_DIVIDEND, Amount.CASH_OFFER,
)  # fmt: skip
_NAMING = Naming(
    leading=dict.fromkeys(_ROLES, reach.ANYWHERE)
    | dict.fromkeys((Amount.REGULAR_DIVIDEND, Amount.CLOSING_PRICE), reach.CLAUSE)
    | dict.fromkeys((Amount.NOMINAL_VALUE, Amount.MARKET_VALUE, Amount.STRIKE), reach.PHRASE)
    | {Amount.TOTAL: reach.NEAR, Amount.LAST_YEAR: reach.TWO_WORDS},
    trailing=(*_PAYMENTS, Amount.DIVIDEND, Amount.NOMINAL_VALUE, Amount.LAST_YEAR),
    links=(cue.PER_SHARE, cue.IN_CASH, cue.AS, CHANGES),
    late=(*_PAYMENTS, Amount.SUBSCRIPTION_PRICE, Amount.DIVIDEND_DISADVANTAGE),
    vague=(Amount.DIVIDEND, Amount.TOTAL),
    passing=(Addition.BESIDES, Addition.OF_WHICH),
    carrying=CARRYING,
)
_TRAITS = {
    Direction.RISES: Trait.RISES,
    Direction.FALLS: Trait.FALLS,
    Addition.BESIDES: Trait.ADDED,
    Addition.OF_WHICH: Trait.BROKEN_DOWN,
    cue.OFFERS: Trait.OFFERED,
    cue.WORTH: Trait.VALUED,
    cue.MISSED_DIVIDEND: Trait.MISSED,
    Amount.DIVIDEND_DISADVANTAGE: Trait.MISSED,
}
_BASES = {Basis.PER_NEW_SHARE: CashBasis.NEW_SHARE, Basis.PER_OLD_SHARE: CashBasis.OLD_SHARE}
_NO_TERMS = (Roles.NOMINAL_VALUE, Roles.OTHER_AMOUNT)
_SIGNS: Signs = {Type.MONEY, Type.NUMBER, Type.CURRENCY, Amount.DIVIDEND_DISADVANTAGE}
_FEWEST_RATE_DECIMALS = 3


def read_amounts(sentence: Sentence, company: str) -> Iterator[Mention[object]]:
    if not sentence.shows(_SIGNS):
        return
    yield from _currencies(sentence)
    for hit in affirmed(sentence, Amount.DIVIDEND_DISADVANTAGE):
        yield stated(Roles.FACT, Fact.DIVIDEND_DISADVANTAGE, hit)
    rates = list(_exchange_rates(sentence))
    yield from rates
    amounts = [i for i in _positions(sentence) if not any(i in rate.tokens for rate in rates)]
    for place, name in attach(sentence, amounts, _NAMING):
        mention = _mention(sentence, place, name)
        yield mention._replace(traits=frozenset(_traits(sentence, place, company)))
    for hit in sentence.find(*_BASES):
        if any(abs(index - hit.start) <= reach.PHRASE for index in amounts):
            yield stated(Roles.CASH_BASIS, _BASES[hit.cue], hit)


def _positions(sentence: Sentence) -> list[int]:
    """Money, and a bare number where only an amount can stand."""
    positions = sentence.typed(Type.MONEY)
    for index in sentence.typed(Type.NUMBER) if sentence.has(*_ROLES) else ():
        token, ends = sentence.tokens[index], sentence.is_mark(index + 1, " .,;")
        is_computed = sentence.marks("*+", end=index) or sentence.is_mark(index - 1, "/")
        is_factor = token.figure.decimals == R_DECIMALS and sentence.marks("=", end=index)
        if token.spelled or is_computed or is_factor:
            continue
        close = sentence.before(index, Amount.CLOSING_PRICE, gap=reach.CLAUSE)
        is_close = close and ends and not any(close.start < other < index for other in positions)
        has_cents = 0 < token.figure.decimals < R_DECIMALS
        is_named = has_cents and sentence.before(index, *_ROLES, gap=reach.NEAR)
        if is_close or (is_named and (ends or sentence.after(index, cue.PER_SHARE))):
            positions.append(index)
    return sorted(positions)


def _mention(sentence: Sentence, place: Place, name: Hit | None) -> Mention[object]:
    index = place.token
    token = sentence.tokens[index]
    money = token.value if isinstance(token.value, Money) else Money(token.figure, None)
    role = _ROLES[name.cue] if name else Roles.AMOUNT
    if money.is_volume:
        return Mention(Roles.OTHER_AMOUNT, money, "volume of the whole transaction", (index,))
    if role is Roles.NOMINAL_VALUE and sentence.before(index, Range.BY):
        return named(Roles.AMOUNT, money, index, name, weak=True)
    if name and role in _NO_TERMS:
        if _proves(sentence, name, place):
            return named(role, money, index, name)
        role, name = Roles.AMOUNT, None
    opening = sentence.clause(index, ",;(")[0]
    if past := sentence.first(
        Amount.LAST_YEAR, start=opening, end=min(index, opening + reach.NEAR)
    ):
        return named(Roles.OTHER_AMOUNT, money, index, past)
    is_lone_close = role is Roles.CLOSING_PRICE and place.end - place.start == len(sentence)
    if not is_lone_close and is_superseded(sentence, place):
        return named(Roles.SUPERSEDED_AMOUNT, money, index, name)
    cash = sentence.at(sentence.skip(index + 1, cue.PER_SHARE), cue.IN_CASH)
    if cash and role is Roles.AMOUNT:
        return named(Roles.CASH_PER_SHARE, money, index, cash, weak=True)
    has_parts = sentence.find(Addition.OF_WHICH, start=index, end=place.end)
    if role is Roles.DIVIDEND and has_parts and place.end < len(sentence):
        return named(Roles.TOTAL, money, index, has_parts[0])
    is_ordinary = role in (Roles.DIVIDEND, Roles.REGULAR_DIVIDEND)
    another_day = sentence.find(cue.ANOTHER_DAY, start=place.start, end=place.end)
    return named(role, money, index, name, weak=is_ordinary and bool(another_day))


def _proves(sentence: Sentence, name: Hit, place: Place) -> bool:
    """A word sets an amount aside only if no other statement begins between the two."""
    start, end = max(name.end, place.start), place.token
    is_apart = name.cue is Amount.MARKET_VALUE and sentence.marks(",", start, end)
    return not is_apart and not sentence.find(cue.PAYS, Addition.BESIDES, start=start, end=end)


def _traits(sentence: Sentence, place: Place, company: str) -> Iterator[Trait]:
    index = place.token
    yield from (_TRAITS[hit.cue] for hit in sentence.find(*_TRAITS))
    if sentence.before(index, Range.BY) or sentence.after(index, MORE_OR_LESS):
        yield Trait.STEP
    for close in sentence.beside(index, Amount.CLOSING_PRICE)[:1]:
        yield Trait.AT_THE_CLOSE
        name = name_from(sentence, sentence.skip(close.end, OF, ARTICLE, marks=":"))
        if whose(text_of(sentence, name), company) in (Whose.OTHER, Whose.RELATED):
            yield Trait.OF_ANOTHER_COMPANY


def _exchange_rates(sentence: Sentence) -> Iterator[Mention[object]]:
    """A rate comes with its unit in "EUR 1 = USD 1.0748"."""
    for hit in sentence.find(cue.EXCHANGE_RATE):
        near = sentence.typed(Type.NUMBER, Type.MONEY, start=hit.end, gap=reach.CLAUSE)
        figures = {index: sentence.tokens[index].figure for index in near}
        units = [index for index, figure in figures.items() if figure.value == 1]
        for index, figure in figures.items():
            if _FEWEST_RATE_DECIMALS <= figure.decimals < R_DECIMALS:
                yield Mention(Roles.FX_RATE, figure, hit.cue.name, (index, *units), cue=hit)
                break


def _currencies(sentence: Sentence) -> Iterator[Mention[str]]:
    for index in sentence.typed(Type.CURRENCY):
        token = sentence.tokens[index]
        quoted = sentence.find(cue.QUOTED_IN, Amount.CLOSING_PRICE)
        rate = sentence.find(cue.EXCHANGE_RATE)
        if quoted and sentence.at(index, cue.IN_CURRENCY):
            yield named(Roles.PRICE_CURRENCY, str(token.value), index, quoted[0])
        elif rate or token.glued:
            yield named(Roles.OTHER_CURRENCY, str(token.value), index, rate[0] if rate else None)
        elif not sentence.has(cue.QUOTED_IN) and (
            sentence.before(index, LEADS_TO) or sentence.after(index, cue.PER_SHARE)
        ):
            yield Mention(Roles.GAP, "amount", "currency without a figure", (index,))
