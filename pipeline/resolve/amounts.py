"""The amounts per share, and their currency."""

from decimal import Decimal

from extractors.parsing.candidates import Candidate
from grammars.concepts import Action, Kind, Method
from grammars.lexing.money import Money
from grammars.mentions.roles import Role, Roles
from grammars.mentions.values import Fact, Trait
from pipeline.adjustment.needs import CASH_ACTIONS
from pipeline.resolve.draft import Draft
from pipeline.resolve.fields import Field
from pipeline.resolve.reasons import Reason
from pipeline.resolve.revisions import settle_revisions
from pipeline.resolve.separators import Separators

Amounts = list[Candidate[Money]]

UNLABELLED = (Roles.AMOUNT, Roles.DIVIDEND, Roles.TOTAL)


def decide_amounts(draft: Draft, separators: Separators) -> None:
    values, decided = draft.values, list[Amounts]()

    def decide(field: Field, candidates: Amounts) -> Decimal | None:
        if not candidates:
            return None
        first, currency = candidates[0], candidates[0].value.currency
        agreeing = [c for c in candidates if c.value.same(first.value)]
        loose = draft.open(*UNLABELLED) + [c for c in draft.open(Roles.CASH_PER_SHARE) if c.weak]
        decided.append(agreeing + [c for c in loose if c.value.same(first.value)])
        figures = [c.value.figure for c in agreeing if c.value.currency in (currency, None)]
        value = separators.read(field, figures, decided[-1])
        draft.conflict([field], first, [c for c in candidates if c not in agreeing])
        return value

    if draft.does(*CASH_ACTIONS):
        special = _main(draft, Roles.SPECIAL_DIVIDEND, Roles.DIVIDEND)
        regular = _regular_dividend(draft, special)
        values.special_dividend = decide(Field.SPECIAL_DIVIDEND, special)
        values.regular_dividend = decide(Field.REGULAR_DIVIDEND, regular)
        values.cash_basis = draft.agree(Field.CASH_BASIS, draft.all(Roles.CASH_BASIS), lambda v: v)
    elif draft.does(Action.RIGHTS_ISSUE):
        price = _main(draft, Roles.SUBSCRIPTION_PRICE)
        missed = _dividend_disadvantage(draft, price)
        values.subscription_price = decide(Field.SUBSCRIPTION_PRICE, price)
        values.dividend_disadvantage = decide(Field.DIVIDEND_DISADVANTAGE, missed)
    elif draft.does(Action.SPIN_OFF) and values.method is Method.R_FACTOR:
        values.regular_dividend = decide(Field.REGULAR_DIVIDEND, _regular_dividend(draft, []))
    else:
        dividends = draft.all(Roles.REGULAR_DIVIDEND, Roles.DIVIDEND)
        draft.set_aside(dividends, "an ordinary dividend, which is not adjusted for")
    if draft.does(Action.MERGER, Action.DELISTING) and not decided:
        values.cash_per_share = decide(Field.CASH_PER_SHARE, _main(draft, Roles.CASH_PER_SHARE))
    # Whatever else is named as a term is kept, and the engine says that it fits no action.
    for field, role in _TERMS.items():
        if (value := draft.figure(field)) is None and (value := decide(field, draft.open(role))):
            setattr(values, field, value)
    _explain_the_rest(draft)
    named = [next((c for c in group if c.value.currency), None) for group in decided]
    if decided and not any(named):
        # "45 cents" are those of the one currency in which the notice gives amounts.
        others = draft.all(*UNLABELLED, Roles.OTHER_AMOUNT, Roles.NOMINAL_VALUE)
        named = [c for c in others if c.value.currency]
    values.currency = draft.agree(Field.CURRENCY, [c for c in named if c], lambda v: v.currency)


_TERMS = {
    Field.SPECIAL_DIVIDEND: Roles.SPECIAL_DIVIDEND,
    Field.SUBSCRIPTION_PRICE: Roles.SUBSCRIPTION_PRICE,
    Field.DIVIDEND_DISADVANTAGE: Roles.DIVIDEND_DISADVANTAGE,
    Field.CASH_PER_SHARE: Roles.CASH_PER_SHARE,
}


def _main(draft: Draft, role: Role[Money], *vague: Role[Money]) -> Amounts:
    """The one amount that this kind of event needs, even where no word names it."""
    is_offer = role is Roles.CASH_PER_SHARE
    if not is_offer:
        # "In cash" says how a dividend or a subscription is paid, not that there is an offer.
        told_of_offer = any(c.value is Action.MERGER for c in draft.all(Roles.ACTION))
        for paid in [c for c in draft.all(Roles.CASH_PER_SHARE) if c.weak or not told_of_offer]:
            draft.recast(paid, Roles.AMOUNT)
    # Only a later notice has earlier figures to replace. An offer may be raised before the first.
    if is_offer or draft.values.kind is not Kind.ANNOUNCEMENT:
        settle_revisions(draft, role, *vague)
    _retire_sums(draft, role)
    if named := draft.current(draft.all(role)):
        return named
    loose = [c for c in draft.all(Roles.AMOUNT, *vague) if not c.has(Trait.AT_THE_CLOSE)]
    loose = _unlike(draft.current(loose), draft.all(Roles.REGULAR_DIVIDEND, *_TERMS.values()))
    if role is Roles.SUBSCRIPTION_PRICE:
        loose = [c for c in loose if not c.has(Trait.MISSED)] or loose
    elif is_offer:
        loose = [c for c in loose or draft.all(Roles.TOTAL) if _is_offered(draft, c)]
    return [c for c in loose if not c.weak] or loose


def _is_offered(draft: Draft, amount: Candidate[Money]) -> bool:
    """A share offer or a delisting needs no cash, so an amount with no cue may be anything."""
    if ratios := draft.all(Roles.SHARE_PAIR, Roles.RATIO):
        beside_ratio = any(amount.passage is ratio.passage for ratio in ratios)
        return amount.role is Roles.AMOUNT and (beside_ratio or _in_formula(draft, amount))
    return draft.does(Action.MERGER) or amount.has(Trait.OFFERED)


def _retire_sums(draft: Draft, role: Role[Money]) -> None:
    """A special with the regular dividend, or a price with the disadvantage, is no third term."""
    mains = draft.all(role, Roles.AMOUNT)
    extras = draft.all(Roles.REGULAR_DIVIDEND, Roles.DIVIDEND_DISADVANTAGE)
    extras += draft.all(Roles.DIVIDEND) if role is Roles.SUBSCRIPTION_PRICE else []
    sums = {a.value.figure.value + b.value.figure.value for a in mains for b in extras}
    for candidate in mains + extras if role is not Roles.CASH_PER_SHARE else ():
        if candidate.value.figure.value in sums and candidate.role is not Roles.REGULAR_DIVIDEND:
            draft.retire(candidate, "the sum of two terms")


def _regular_dividend(draft: Draft, special: Amounts) -> Amounts:
    """Only a dividend that goes ex with the special one enters R."""
    deductions = {candidate.value for candidate in draft.all(Roles.DEDUCTS_REGULAR)}
    regular = draft.current(draft.all(Roles.REGULAR_DIVIDEND)) or [
        c
        for c in _unlike(draft.all(Roles.DIVIDEND), special)
        # One that is broken down may be the whole.
        if (c.weak or True in deductions or c.has(Trait.ADDED)) and not c.has(Trait.BROKEN_DOWN)
    ]
    same_day = _unlike(regular, [candidate for candidate in regular if candidate.weak])
    if same_day or True not in deductions:
        earlier = [candidate for candidate in regular if candidate not in same_day]
        draft.set_aside(earlier, "a dividend that does not go ex with the event")
        regular = same_day
    if regular and (deductions == {False} or (not same_day and deductions != {True})):
        message = (
            f"The notice gives a regular dividend of {regular[0].text}, but its formula does not "
            "plainly deduct it. Check whether that dividend goes ex on the same day."
        )
        draft.report(Reason.FORMULA_MISMATCH, message, [Field.REGULAR_DIVIDEND], regular)
    return regular


def _dividend_disadvantage(draft: Draft, price: Amounts) -> Amounts:
    """Without its name, it is the dividend that the formula adds or that new shares miss."""
    loose = _unlike(draft.open(Roles.REGULAR_DIVIDEND, *UNLABELLED, Roles.OTHER_AMOUNT), price)
    missed = [c for c in loose if c.has(Trait.MISSED)]
    return (
        draft.all(Roles.DIVIDEND_DISADVANTAGE)
        or [c for c in loose if _in_formula(draft, c)]
        or [c for c in missed if c.role in (Roles.DIVIDEND, Roles.REGULAR_DIVIDEND)]
        or (missed if draft.states(Fact.DIVIDEND_DISADVANTAGE) else [])
    )


def sums_of_terms(draft: Draft) -> set[Decimal]:
    v = draft.values
    pairs = (
        (v.special_dividend, v.regular_dividend),
        (v.subscription_price, v.dividend_disadvantage),
    )
    return {a + b for a, b in pairs if a and b}


def _explain_the_rest(draft: Draft) -> None:
    v, sums = draft.values, sums_of_terms(draft)
    for candidate in draft.open(*UNLABELLED, Roles.REGULAR_DIVIDEND):
        if sums.intersection(candidate.value.figure.readings):
            draft.set_aside([candidate], "the sum of two terms")
        elif candidate.role is Roles.TOTAL and draft.does(Action.MERGER):
            draft.set_aside([candidate], "the whole value of the offer")
        elif candidate.role is Roles.TOTAL and v.special_dividend and v.regular_dividend:
            draft.contradict([Field.SPECIAL_DIVIDEND, Field.REGULAR_DIVIDEND], [candidate])
    # A term that is only recalled may have been replaced by any of them.
    terms = [draft.first(field) for field in _TERMS if draft.figure(field)]
    is_dated = not all(any(map(draft.is_current, group)) for group in terms)
    is_share_offer = draft.does(Action.MERGER) and draft.has(Roles.SHARE_PAIR, Roles.RATIO)
    # While the event lacks its amount, any other amount may be that one under a wrong name.
    lacks_its_amount = not terms and v.kind is Kind.RESULT and draft.does(*CASH_ACTIONS)
    for other in () if lacks_its_amount else draft.open(Roles.OTHER_AMOUNT, Roles.NOMINAL_VALUE):
        is_delisting_offer = draft.does(Action.DELISTING) and not terms and other.has(Trait.OFFERED)
        may_replace = is_dated and draft.is_current(other)
        # What a share offer is said to be worth may contradict its terms.
        values_the_terms = is_share_offer and other.has(Trait.VALUED)
        if not (is_delisting_offer or may_replace or values_the_terms or other.has(Trait.MISSED)):
            draft.set_aside([other], f"not a term ({other.rule})")
    for old in draft.open(Roles.SUPERSEDED_AMOUNT):
        if v.kind is not Kind.ANNOUNCEMENT or v.cash_per_share:
            draft.set_aside([old], "a superseded amount")


def _unlike(candidates: Amounts, others: Amounts) -> Amounts:
    return [c for c in candidates if not any(c.value.same(other.value) for other in others)]


def _in_formula(draft: Draft, amount: Candidate[Money]) -> bool:
    value, operands = amount.value.figure.value, draft.all(Roles.FORMULA_NUMBER)
    return value != 1 and any(value in operand.value.figure.readings for operand in operands)
