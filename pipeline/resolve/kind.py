"""Is it a notice at all, and does it announce, amend, complete or withdraw?"""

from extractors.parsing.candidates import Candidate, Zone
from grammars.concepts import REFERENCE_ACTIONS, Action, Kind, Method
from grammars.lexing.names import has_legal_form
from grammars.mentions.roles import Roles
from grammars.mentions.values import Fact
from pipeline.adjustment.needs import CASH_ACTIONS
from pipeline.resolve.draft import Draft
from pipeline.resolve.fields import Field
from pipeline.resolve.reasons import Reason

RESULT_ROWS = (Roles.SIZE_CHANGE, Roles.STRIKE_CHANGE, Roles.PRICE_CHANGE, Roles.PAYMENT)
_TERMS = (
    Roles.SHARE_PAIR, Roles.RATIO, Roles.R_FACTOR, Roles.SPECIAL_DIVIDEND, Roles.SUBSCRIPTION_PRICE,
    Roles.CASH_PER_SHARE, Roles.DIVIDEND, Roles.AMOUNT, Roles.TABLE_CELL,
)  # fmt: skip


def is_notice(draft: Draft, is_incomplete: bool) -> bool:
    """A lost notice costs more than a needless review, so any fair sign of one is enough."""
    parsed = draft.parsed
    named, company = draft.titled(Roles.ACTION), draft.titled(Roles.COMPANY)
    firmly_named = any(not candidate.weak for candidate in named)
    told = len(draft.all(Roles.ACTION)) > len(named)
    has_terms = draft.has(*_TERMS)
    is_company = bool(company) and has_legal_form(company[0].value)
    if parsed.is_form or draft.has(Roles.PAYMENT):
        return True
    # It says what becomes of certain products on a certain share.
    is_specific = draft.has(Roles.ISIN, Roles.ANY_ISIN, Roles.NEW_ISIN) and draft.has(Roles.PRODUCT)
    has_ruling = draft.has(Roles.METHOD) and (has_terms or draft.has(Roles.REGULAR_DIVIDEND))
    if is_specific and has_ruling and (is_company or not parsed.off_topic):
        return True
    if is_specific and draft.has(Roles.METHOD) and draft.has(Roles.EFFECTIVE_DATE):
        return True  # whatever its title
    if parsed.off_topic:
        return is_company and (firmly_named or told) and has_terms
    if draft.has(Roles.R_FACTOR) and draft.has(Roles.CLOSING_PRICE, *RESULT_ROWS):
        return True
    if parsed.product_news and not is_company:
        return firmly_named
    if not parsed.speaks_of_contracts:
        has_facts = has_terms or draft.has(Roles.PRODUCT)
        return bool(company and firmly_named and has_facts and draft.all(Roles.ISSUE_DATE))
    cites = draft.has(Roles.PRODUCT) and draft.has(Roles.RULE_SECTION)
    applies_r = not named and draft.states(Fact.R_IS_APPLIED)
    if draft.has(Roles.METHOD) and (cites or is_incomplete or applies_r):
        return True  # a fragment that has lost its title
    if named:
        return firmly_named or told or has_terms
    if company:
        has_facts = has_terms or draft.has(Roles.PRODUCT, Roles.RULE_SECTION)
        return bool(draft.titled(Roles.KIND)) or (has_facts and (told or draft.has(Roles.METHOD)))
    subjects = (Roles.METHOD, Roles.PRODUCT, Roles.COMPANY, Roles.TABLE_CELL, Roles.CODE)
    return told and has_terms and draft.has(*subjects)


def decide_kind(draft: Draft) -> None:
    results, updates = _said(draft, Kind.RESULT), _said(draft, Kind.UPDATE)
    figures = draft.has(Roles.STRIKE_CHANGE, Roles.PRICE_CHANGE, Roles.PAYMENT)
    if results or not draft.parsed.is_form:
        figures |= draft.has(Roles.SIZE_CHANGE)
    if results or draft.has(Roles.R_FACTOR):
        figures |= draft.has(Roles.CLOSING_PRICE)
    if _is_cancelled(draft, has_figures=figures):
        return
    titled = any(c.zone is Zone.TITLE and len(c.text.split()) > 1 for c in results)
    if figures or titled or (results and draft.has(Roles.R_FACTOR, Roles.ADJUSTED_SIZE)):
        draft.values.kind = Kind.RESULT
        draft.back(Field.KIND, results[:1])
    elif updates or _revises(draft):
        draft.values.kind = Kind.UPDATE
        draft.back(Field.KIND, updates[:1])
    else:
        draft.values.kind = Kind.ANNOUNCEMENT


def _revises(draft: Draft) -> bool:
    """It moves the ex date, or names an earlier notice and a figure that no longer holds."""
    if is_postponed(draft) or any(not moved.weak for moved in draft.all(Roles.SUPERSEDED_DATE)):
        return True
    ratios = draft.all(Roles.SHARE_PAIR, Roles.RATIO, Roles.SHARE_COUNT)
    outdated = draft.all(Roles.SUPERSEDED_AMOUNT) or any(ratio.weak for ratio in ratios)
    return bool(outdated and draft.states(Fact.NAMES_AN_EARLIER_NOTICE))


def is_postponed(draft: Draft) -> bool:
    """To a day that is still to be announced."""
    is_open = any(not candidate.section for candidate in draft.all(Roles.OPEN_DATE))
    return is_open and bool(draft.states(Fact.POSTPONED))


def _said(draft: Draft, kind: Kind) -> list[Candidate[Kind]]:
    return [candidate for candidate in draft.all(Roles.KIND) if candidate.value is kind]


def _of_another_action(draft: Draft, cancelled: Candidate[Kind], named: set[Action]) -> bool:
    beside = {c.value for c in draft.all(Roles.ACTION) if c.passage is cancelled.passage}
    return bool(named and beside) and beside.isdisjoint(named) and not beside <= CASH_ACTIONS


def _is_a_failed_offer(draft: Draft, named: set[Action]) -> bool:
    """No word withdraws it, but it has no terms, nothing is pending, and trading goes on."""
    is_alive = draft.has(Roles.CASH_PER_SHARE, Roles.SHARE_PAIR, Roles.CONDITION, Roles.TABLE_CELL)
    stays = draft.values_of(Roles.METHOD) == (Method.NONE,) and draft.states(Fact.TRADING_CONTINUES)
    return (
        named == {Action.MERGER} and bool(stays) and not is_alive and not _said(draft, Kind.UPDATE)
    )


def _is_cancelled(draft: Draft, has_figures: bool) -> bool:
    """One word is not enough to withdraw an event: the rest of the notice has to bear it out."""
    named = {candidate.value for candidate in draft.titled(Roles.ACTION)}
    cancelled = [
        c for c in _said(draft, Kind.CANCELLATION) if not _of_another_action(draft, c, named)
    ]
    titled = any(candidate.zone in (Zone.HEADER, Zone.TITLE) for candidate in cancelled)
    plain = any(not candidate.weak for candidate in cancelled)
    # What goes ahead, or comes later, is amended and not cancelled.
    goes_ahead = not named.isdisjoint(c.value for c in draft.all(Roles.CONTINUING_ACTION))
    if not titled and (is_postponed(draft) or (goes_ahead and _said(draft, Kind.UPDATE))):
        return False
    methods = [c for c in draft.all(Roles.METHOD) if not c.weak]
    adjusts_nothing = any(c.value is Method.NONE for c in methods)
    stays = adjusts_nothing or bool(draft.states(Fact.TRADING_CONTINUES))
    applied = [c for c in methods if c.value is not Method.NONE]
    is_ordinary = draft.states(Fact.RULED_ORDINARY) and not (applied or has_figures)
    if is_ordinary and (cancelled or adjusts_nothing):
        draft.values.kind = Kind.CANCELLATION
        draft.back(Field.KIND, draft.states(Fact.RULED_ORDINARY))
        return True
    if not cancelled and not has_figures and _is_a_failed_offer(draft, named):
        draft.values.kind = Kind.CANCELLATION
        message = "The offer leads to no settlement or adjustment. Check that it has failed."
        draft.report(Reason.KIND_UNCLEAR, message, [Field.KIND], methods)
        return True
    if not cancelled or (has_figures and not titled):
        return False
    described = has_figures or any(c.zone is Zone.HEADING for c in applied)
    # "The strikes will be multiplied" is an order, which a cancellation's template may keep.
    orders = {rule.passage for rule in draft.states(Fact.R_IS_APPLIED)}
    described |= any(candidate.passage in orders for candidate in applied)
    changes = described or draft.has(Roles.TABLE_CELL)
    adjusts = changes or (not stays and bool(applied or draft.all(Roles.STANDARD_SIZE)))
    # A delisting is itself a revocation, and a change of name never adjusts anything.
    proves_nothing = named <= REFERENCE_ACTIONS or Action.DELISTING in named
    if not titled and ((adjusts and not plain) or (proves_nothing and (adjusts or not plain))):
        return False
    is_cancelled = titled or not adjusts
    if is_cancelled:
        draft.values.kind = Kind.CANCELLATION
        draft.back(Field.KIND, cancelled[:1])
    if adjusts or not (titled or (stays and plain)):
        message = (
            f'The text says "{cancelled[0].text}", but not plainly that the contracts stay as '
            "they are. Check whether the event still takes place."
        )
        draft.report(Reason.KIND_UNCLEAR, message, [Field.KIND], cancelled)
    return is_cancelled
