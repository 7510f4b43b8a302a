"""A figure that no decision accounted for means review."""

from decimal import Decimal

from grammars.concepts import REFERENCE_ACTIONS, Action, Kind
from grammars.lexing.numbers import R_DECIMALS
from grammars.mentions.roles import Role, Roles
from grammars.mentions.values import Trait
from pipeline.resolve.amounts import sums_of_terms
from pipeline.resolve.draft import Draft, Mentions
from pipeline.resolve.fields import AMOUNTS, FIGURES, Field
from pipeline.resolve.isins import ISINS
from pipeline.resolve.reasons import Reason

_ACCOUNTABLE: list[Role[object]] = [
    r for r in vars(Roles).values() if isinstance(r, Role) and r.noun
]
_MOST_FINDINGS = 8
_QUOTIENT_PLACES = range(3, R_DECIMALS + 1)
_LARGEST = 10**9  # a larger quotient has too many digits to round
_PENCE = Decimal(100)


def report_unexplained(draft: Draft) -> None:
    if draft.values.kind is Kind.CANCELLATION:
        # Its terms no longer matter, but which share and products it is about does.
        isins = (Roles.ISIN,) if draft.values.isin else ISINS
        _report(draft, [*draft.open(*isins), *draft.open(Roles.PRODUCT)])
        return
    has_numbers = draft.has(Roles.FORMULA_NUMBER, Roles.NUMBER, Roles.SHARE_COUNT)
    known = _known_numbers(draft) if has_numbers else set()
    _set_aside_the_harmless(draft, known)
    for operand in draft.all(Roles.FORMULA_NUMBER):
        if known.isdisjoint(operand.value.figure.readings):
            message = f"The formula has {operand.text}, which is none of the terms. Check both."
            draft.report(Reason.FORMULA_MISMATCH, message, [Field.FORMULA], [operand])
    # A weak gap may be the author's own vagueness, so it matters on scans only.
    gaps = [gap for gap in draft.all(Roles.GAP) if not gap.weak or gap.words[0].readings]
    if draft.values.r_factor is None and draft.all(Roles.SHARES_AFTER):
        gaps += [gap for gap in draft.all(Roles.BARE_R_LABEL) if gap.words[0].readings]
    for gap in gaps:
        message = f'The {gap.value} is missing at "{gap.text}". Look it up and enter it.'
        draft.report(Reason.FIGURE_MISSING, message, about=[gap])
    _report(draft, draft.open(*_ACCOUNTABLE))


def _report(draft: Draft, left: Mentions) -> None:
    distinct = list({candidate.text: candidate for candidate in left}.values())
    for candidate in distinct[:_MOST_FINDINGS]:
        what = candidate.value if candidate.role is Roles.UNEXPLAINED else candidate.role.noun
        message = f'No rule accounts for the {what} "{candidate.text}". Check if it matters.'
        draft.report(Reason.UNEXPLAINED_FIGURE, message, about=[candidate])
    if more := distinct[_MOST_FINDINGS:]:
        message = f"No rule accounts for {len(more)} more figures."
        draft.report(Reason.UNEXPLAINED_FIGURE, message, about=more)
    draft.settle(left, "unexplained")


def _set_aside_the_harmless(draft: Draft, known: set[Decimal]) -> None:
    for candidate in draft.all(Roles.ASIDE):
        draft.set_aside([candidate], candidate.value)
    numbers, terms = draft.open(Roles.NUMBER), known - {_PENCE}
    draft.settle([c for c in numbers if terms.intersection(c.value.readings)], "repeats a term")
    counts = draft.open(Roles.SHARE_COUNT) if draft.has(Roles.SHARE_PAIR) else []
    draft.set_aside(
        [c for c in counts if known.intersection(c.value.readings)], "repeats the ratio"
    )
    unrelated = [c for c in draft.open(*_ACCOUNTABLE) if c.has(Trait.IRRELEVANT)]
    draft.set_aside(unrelated, "said to play no part in the adjustment")
    if set(draft.values.actions) <= REFERENCE_ACTIONS:
        ratios = draft.open(Roles.RATIO, Roles.SHARE_PAIR)
        swaps = [ratio for ratio in ratios if ratio.value.held == ratio.value.received]
        draft.set_aside(swaps, "one share for one changes no contract")


def _known_numbers(draft: Draft) -> set[Decimal]:
    """The terms, and what a formula or a second sentence may make of them."""
    v = draft.values
    known = {Decimal(1), *filter(None, map(draft.figure, FIGURES)), *sums_of_terms(draft)}
    if "GBX" in (v.currency, v.price_currency) or v.currency == "GBP":
        known |= {_PENCE, *(amount * _PENCE for amount in filter(None, map(draft.figure, AMOUNTS)))}
    if (held := v.shares_held) and (received := v.shares_received):
        splits = draft.does(Action.STOCK_SPLIT, Action.REVERSE_SPLIT)
        known.add(abs(received - held) if splits else held + received)
        # The inverse would hide a ratio that was read the wrong way round.
        exchange = draft.does(Action.MERGER, Action.SPIN_OFF)
        for exact in (received / held, 1 + received / held, *[held / received] * (not exchange)):
            known |= {round(exact, places) for places in _QUOTIENT_PLACES if exact < _LARGEST}
    return known
