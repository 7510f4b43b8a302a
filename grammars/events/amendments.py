"""Reads what a later notice takes back, and what it says goes ahead."""

from collections.abc import Iterator
from itertools import pairwise

from grammars.concepts import Action
from grammars.cues.denial import affirmed, is_conditional, is_denied
from grammars.cues.subjects import KINDS
from grammars.events import phrases as cue
from grammars.events.actions import ACTIONS, ActionName
from grammars.events.phrases import Notice, Rule, Term
from grammars.matching import reach
from grammars.matching.attachment import Naming, attach
from grammars.matching.links import AND, WHEREAS
from grammars.matching.sentence import Sentence
from grammars.mentions.roles import Mention, Roles, stated
from grammars.mentions.values import Code, Fact

_FATES = (Notice.CANCELLED, cue.GOES_AHEAD, Rule.TRADING_CONTINUES)
_FATES_OF_PRODUCTS = (Notice.CANCELLED, cue.GOES_AHEAD, cue.STILL_ADJUSTED)
_NAMING = Naming(
    leading={Notice.CANCELLED: reach.PHRASE, cue.GOES_AHEAD: reach.NEAR},
    late=_FATES,
    carrying=(AND,),
)
_TERMS = {
    Term.REGULAR_DIVIDEND: Roles.REGULAR_DIVIDEND,
    Term.DIVIDEND_DISADVANTAGE: Roles.DIVIDEND_DISADVANTAGE,
}
_STAYS = {cue.ISIN_STAYS: Action.ISIN_CHANGE, cue.NAME_STAYS: Action.NAME_CHANGE}
_FACTS = {
    cue.POSTPONED: Fact.POSTPONED,
    cue.REVERSED: Fact.REVERSED,
    cue.RULED_ORDINARY: Fact.RULED_ORDINARY,
}
AMENDING = (*_FACTS, *_STAYS, *_FATES)


def read_amendments(sentence: Sentence) -> Iterator[Mention[object]]:
    if is_conditional(sentence):
        return
    yield from (stated(Roles.FACT, _FACTS[hit.cue], hit) for hit in affirmed(sentence, *_FACTS))
    yield from (stated(Roles.DROPPED_ACTION, _STAYS[h.cue], h) for h in sentence.find(*_STAYS))
    if not sentence.has(*_FATES):
        return
    subjects = {hit.start: hit for hit in sentence.find(*ACTIONS, *_TERMS)}
    for place, fate in attach(sentence, list(subjects), _NAMING):
        subject = subjects[place.token]
        if not fate or is_denied(sentence, fate) or sentence.at(fate.start, *_STAYS):
            continue
        is_dropped = fate.cue is Notice.CANCELLED
        if subject.cue in _TERMS and is_dropped:
            yield stated(Roles.WITHDRAWN, _TERMS[subject.cue], subject)
        role = Roles.DROPPED_ACTION if is_dropped else Roles.CONTINUING_ACTION
        # An ISIN that "stays" may be the old or the new one.
        if is_dropped or subject.cue is not ActionName.ISIN_CHANGE:
            yield from (stated(role, action, subject) for action in ACTIONS.get(subject.cue, ()))


def read_cancelled_products(
    sentence: Sentence, found: list[Mention[object]]
) -> list[Mention[Code]]:
    """As in "the adjustment is cancelled for the future; the options are adjusted as announced"."""
    if not sentence.has(*_FATES_OF_PRODUCTS):
        return []
    fates = [
        hit
        for hit in affirmed(sentence, *_FATES_OF_PRODUCTS)
        if hit.cue is not Notice.CANCELLED or sentence.has(cue.ADJUSTMENT, cue.THE_EVENT, *ACTIONS)
    ]
    if not fates or is_conditional(sentence):
        return []
    codes = {m.tokens[0]: m.value for m in found if isinstance(m.value, Code)}
    # A comma before a product only goes on with a list.
    commas = [
        i for i in sentence.marks(",") if i + 1 not in codes and not sentence.at(i + 1, *KINDS)
    ]
    turns = [*commas, *sentence.marks(";"), *(hit.start for hit in sentence.find(WHEREAS))]
    read = []
    for start, end in pairwise([0, *sorted(turns), len(sentence)]):
        products = [code for index, code in codes.items() if start <= index < end]
        kinds = {KINDS[hit.cue] for hit in sentence.find(*KINDS, start=start, end=end)}
        products += [
            Code("", kind) for kind in sorted(kinds) if all(p.kind is not kind for p in products)
        ]
        for fate in (hit for hit in fates if start <= hit.start < end):
            role = Roles.CANCELLED_FOR if fate.cue is Notice.CANCELLED else Roles.STANDS_FOR
            read += [Mention(role, p, fate.cue.name, (fate.start,), cue=fate) for p in products]
    return read
