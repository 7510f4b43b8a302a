"""Reads what a sentence states: actions, the kind of notice, the method and standing rules."""

from collections.abc import Callable, Iterable, Iterator

from grammars.concepts import Action, Kind, Method
from grammars.cues.change import CHANGES, EARLIER_NOTICE, MORE_OR_LESS, Recall
from grammars.cues.context import is_ruled_out
from grammars.cues.denial import affirmed, is_conditional
from grammars.cues.subjects import (
    DECIMALS,
    NO_OPEN_INTEREST,
    NOTICE,
    R_FACTOR,
    SERIES,
    Listing,
    ProductName,
    Security,
)
from grammars.events import phrases as cue
from grammars.events.actions import ACTIONS, VAGUE_ACTIONS, ActionName
from grammars.events.amendments import AMENDING, read_amendments
from grammars.events.phrases import Approval, Deal, Notice, Procedure, Rule
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.sentence import Sentence, Signs
from grammars.mentions.roles import Mention, Roles, named, stated
from grammars.mentions.values import Fact

KINDS_OF_NOTICE = {
    Notice.UPDATE: Kind.UPDATE,
    Notice.RESULT: Kind.RESULT,
    Notice.CANCELLED: Kind.CANCELLATION,
}
_METHODS = {
    Procedure.R_FACTOR_METHOD: Method.R_FACTOR,
    Procedure.BY_R_FACTOR: Method.R_FACTOR,
    Procedure.BASKET_METHOD: Method.BASKET,
    Procedure.FAIR_VALUE_METHOD: Method.FAIR_VALUE,
}
_CONDITIONS = {
    Approval.GENERAL_MEETING: "general_meeting",
    Approval.OFFER_COMPLETION: "offer_completion",
    Approval.REGULATORY_APPROVAL: "regulatory_approval",
}
_DEALS = {
    Deal.HOLDERS_CHOOSE: Fact.HOLDERS_CHOOSE,
    Deal.BINDS_ALL_HOLDERS: Fact.BINDS_ALL_HOLDERS,
    Deal.COMPANIES_MERGE: Fact.COMPANIES_MERGE,
}
_FACTS = {
    Rule.WHOLE_SHARE_SIZES: Fact.WHOLE_SHARE_SIZES,
    Rule.FRACTIONS_IN_CASH: Fact.FRACTIONS_IN_CASH,
    Rule.LISTING_STANDARD: Fact.STRIKES_TO_LISTING_STANDARD,
    **_DEALS,
    ActionName.CAPITAL_REDUCTION: Fact.CAPITAL_IS_REDUCED,
    cue.R_IS_APPLIED: Fact.R_IS_APPLIED,
    cue.R_UPSIDE_DOWN: Fact.R_UPSIDE_DOWN,
}


def read_event_name(sentence: Sentence) -> Iterator[Mention[object]]:
    """In a title or header, a vague name gives a weak mention of each action that it can mean."""
    for hit in sentence.find(*_DEALS, cue.POSTPONED):
        yield stated(Roles.FACT, _DEALS.get(hit.cue, Fact.POSTPONED), hit)
    for hit in sentence.find(*ACTIONS, *VAGUE_ACTIONS, *KINDS_OF_NOTICE):
        if hit.cue in KINDS_OF_NOTICE:
            yield stated(Roles.KIND, KINDS_OF_NOTICE[hit.cue], hit)
        for action in ACTIONS.get(hit.cue) or VAGUE_ACTIONS.get(hit.cue, ()):
            yield stated(Roles.ACTION, action, hit, weak=hit.cue in VAGUE_ACTIONS)


def read_statements(sentence: Sentence) -> Iterator[Mention[object]]:
    for read, signs in _RULES:
        if sentence.shows(signs):
            yield from read(sentence)


def _actions(sentence: Sentence) -> Iterator[Mention[Action]]:
    for hit in affirmed(sentence, *ACTIONS):
        yield from (stated(Roles.ACTION, action, hit) for action in ACTIONS[hit.cue])
    if sentence.has(ActionName.DISTRIBUTION) and Type.MONEY in sentence.types:
        for hit in affirmed(sentence, ActionName.CAPITAL_REDUCTION):
            yield stated(Roles.ACTION, Action.CAPITAL_REPAYMENT, hit)


def _methods(sentence: Sentence) -> Iterator[Mention[object]]:
    conditional = is_conditional(sentence)
    for hit in affirmed(sentence, *_METHODS):
        yield stated(Roles.METHOD, _METHODS[hit.cue], hit, weak=conditional)
        if hit.cue is Procedure.R_FACTOR_METHOD and not conditional:
            yield stated(Roles.FACT, Fact.R_METHOD_BY_NAME, hit)


def _conditions(sentence: Sentence) -> Iterator[Mention[str]]:
    if is_conditional(sentence) or sentence.has(cue.PENDING):
        for hit in sentence.find(*_CONDITIONS):
            yield stated(Roles.CONDITION, _CONDITIONS[hit.cue], hit)


def _facts(sentence: Sentence) -> list[Mention[Fact]]:
    return [stated(Roles.FACT, _FACTS[hit.cue], hit) for hit in sentence.find(*_FACTS)]


def _updates(sentence: Sentence) -> Iterator[Mention[object]]:
    for hit in sentence.find(NOTICE):
        following = sentence.tokens[hit.end : hit.end + reach.LONG_LINK]
        identified = any(t.type in (Type.DATE, Type.NUMBER) and not t.spelled for t in following)
        is_in_full = hit.end - hit.start > 1 and sentence.has(Notice.UPDATE)
        if sentence.has(cue.AMENDS, Recall.RECALLS) and (identified or is_in_full):
            yield stated(Roles.KIND, Kind.UPDATE, hit)
        elif identified and not sentence.at(hit.start, cue.CIRCULAR):
            yield stated(Roles.KIND, Kind.UPDATE, hit, weak=True)
    yield from (stated(Roles.KIND, Kind.UPDATE, hit) for hit in sentence.find(cue.SUPERSEDES))
    is_prose = sentence.is_mark(len(sentence) - 1, ".")
    is_label = len(sentence) <= (reach.NEAR if is_prose else reach.PHRASE)
    update = sentence.at(0, Notice.UPDATE)
    if update and (is_label or sentence.marks(":", end=reach.PHRASE)):
        yield stated(Roles.KIND, Kind.UPDATE, update)
    for hit in sentence.find(EARLIER_NOTICE) if is_prose else ():  # unlike a running head
        yield stated(Roles.FACT, Fact.NAMES_AN_EARLIER_NOTICE, hit)
        if sentence.has(Recall.RECALLS, MORE_OR_LESS):
            yield stated(Roles.KIND, Kind.UPDATE, hit, weak=True)


def _cancellations(sentence: Sentence) -> Iterator[Mention[Kind]]:
    for hit in () if is_conditional(sentence) else affirmed(sentence, Notice.CANCELLED):
        is_on_a_day = sentence.token(hit.end + 1).type is Type.DATE
        only_moves = sentence.has(cue.MOVED_TO_A_DAY) or (is_on_a_day and sentence.has(CHANGES))
        routine = sentence.beside(hit.start, cue.ROUTINE, *_METHODS)
        is_routine = any(
            not sentence.at(w.start, cue.SPECIFICATIONS, cue.THE_EVENT) for w in routine
        )
        if not (only_moves or is_routine or sentence.before(hit.start, Security.SHARE)):
            of_event = sentence.has(cue.THE_EVENT, NOTICE, *ACTIONS, *VAGUE_ACTIONS)
            yield stated(Roles.KIND, Kind.CANCELLATION, hit, weak=not of_event)


def _what_follows(sentence: Sentence) -> Iterator[Mention[object]]:
    if is_conditional(sentence):
        return
    if not sentence.has(NO_OPEN_INTEREST):  # that is about one product
        for hit in sentence.find(Procedure.NOTHING_ADJUSTED):
            yield stated(Roles.METHOD, Method.NONE, hit)
    for hit in sentence.find(Rule.TRADING_CONTINUES):
        yield stated(Roles.FACT, Fact.TRADING_CONTINUES, hit)
    for hit in sentence.find(Listing.NEW_PRODUCT):
        series = sentence.find(SERIES, ProductName.OPTION, start=hit.start, end=hit.end + 1)
        role = Roles.NEW_SERIES if series else Roles.NEW_CONTRACTS
        yield stated(role, not is_ruled_out(sentence, hit), hit)


def _decimals(sentence: Sentence) -> Iterator[Mention[int]]:
    flexible = sentence.has(cue.FLEXIBLE_STRIKES)
    for hit in sentence.find(DECIMALS) if flexible or sentence.has(R_FACTOR) else ():
        if (number := sentence.token(hit.start - 1)).type is Type.NUMBER:
            role = Roles.FLEXIBLE_STRIKE_DECIMALS if flexible else Roles.R_FACTOR_DECIMALS
            yield named(role, int(number.figure.value), hit.start - 1, hit)


# In order, each with the cues of which it needs one.
_RULES: list[tuple[Callable[[Sentence], Iterable[Mention[object]]], Signs]] = [
    (_actions, {*ACTIONS, ActionName.CAPITAL_REDUCTION}),
    (_methods, {*_METHODS}),
    (_conditions, {*_CONDITIONS}),
    (_facts, {*_FACTS}),
    (_updates, {NOTICE, EARLIER_NOTICE, Notice.UPDATE, cue.SUPERSEDES}),
    (_decimals, {DECIMALS}),
    (_cancellations, {Notice.CANCELLED}),
    (read_amendments, {*AMENDING}),
    (_what_follows, {Procedure.NOTHING_ADJUSTED, Rule.TRADING_CONTINUES, Listing.NEW_PRODUCT}),
]
