"""What a later notice takes back: a term, an action, a product, or a whole adjustment."""

from extractors.parsing.candidates import Candidate, Zone
from grammars.concepts import REFERENCE_ACTIONS, Action, Kind, ProductKind
from grammars.mentions.roles import Roles
from grammars.mentions.values import Code, Fact
from pipeline.record.parts import Amendment, DateState
from pipeline.resolve.draft import Draft
from pipeline.resolve.fields import Field
from pipeline.resolve.reasons import Reason

_SAID = (Roles.DROPPED_ACTION, Roles.WITHDRAWN, Roles.DROPPED_PRODUCT)
_MAIN_KINDS = {ProductKind.OPTION, ProductKind.FUTURE}
_FIELD_OF = {Action.ISIN_CHANGE: Field.NEW_ISIN, Action.NAME_CHANGE: Field.NEW_NAME}


def decide_amendment(draft: Draft) -> None:
    """It runs before the terms are decided, so that withdrawn ones take no part."""
    values = draft.values
    if values.kind is Kind.RESULT:
        _revocation(draft)
    if values.kind not in (Kind.UPDATE, Kind.CANCELLATION):
        return
    dropped = set(draft.values_of(Roles.DROPPED_ACTION))
    continuing = set(draft.values_of(Roles.CONTINUING_ACTION)) - dropped
    withdrawn = [field for action, field in _FIELD_OF.items() if action in dropped]
    for said in draft.all(Roles.WITHDRAWN):
        withdrawn.append(Field(said.value.name))
        for amount in [c for c in draft.all(said.value) if c.passage is said.passage]:
            draft.retire(amount, "withdrawn")
    if values.kind is Kind.CANCELLATION:
        _check_that_it_is_whole(draft, dropped, continuing)
        if not continuing:
            return
        dropped = dropped or set(values.actions) - continuing
    listed = {candidate.value.code for candidate in draft.titled(Roles.PRODUCT)}
    gone = {code for said in draft.all(Roles.DROPPED_PRODUCT) for code in said.value}
    for mention in draft.all(Roles.PRODUCT, Roles.CODE):
        if mention.value.code in gone - listed:
            draft.retire(mention, "a product that is no longer affected")
    is_postponed = values.effective_date_state is DateState.OPEN and draft.states(Fact.POSTPONED)
    values.amendment = Amendment(
        withdrawn=tuple(dict.fromkeys(field.value for field in withdrawn)),
        left_open=(Field.EFFECTIVE_DATE.value,) if is_postponed else (),
        dropped_actions=tuple(sorted(dropped)),
        continuing_actions=tuple(sorted(continuing)) if dropped else (),
        dropped_products=tuple(sorted(gone)),
    )
    draft.back(Field.AMENDMENT, [c for role in _SAID for c in draft.all(role)])


def _check_that_it_is_whole(draft: Draft, dropped: set[Action], continuing: set[Action]) -> None:
    unsaid = set(draft.values.actions) - dropped - continuing - REFERENCE_ACTIONS
    if dropped and unsaid and not dropped.isdisjoint(draft.values.actions):
        names = " and ".join(sorted(unsaid)).replace("_", " ")
        message = f"The notice does not say whether the {names} is cancelled too. Check it."
        draft.report(Reason.KIND_UNCLEAR, message, [Field.ACTIONS], draft.all(Roles.DROPPED_ACTION))


def narrow_cancellation(draft: Draft) -> None:
    """One that speaks of some products leaves the event to the others. It needs the products."""
    values, cancelled = draft.values, draft.all(Roles.CANCELLED_FOR)
    if values.kind is not Kind.CANCELLATION or values.amendment.continuing_actions:
        return
    standing = draft.all(Roles.STANDS_FOR)
    # A reason, such as "the bid has lapsed", cancels the event for every product.
    narrowed = {(said.passage, said.start) for said in cancelled}
    in_prose = [c for c in draft.all(Roles.KIND) if c.zone is Zone.PROSE and not c.weak]
    is_whole = not cancelled or any(
        c.value is Kind.CANCELLATION and (c.passage, c.start) not in narrowed for c in in_prose
    )
    gone, kept = _codes(draft, cancelled), _codes(draft, standing)
    listed = {product.code for product in values.products}
    names_all = {said.value.kind for said in cancelled} >= _MAIN_KINDS and (
        None in gone or gone >= listed
    )
    if not standing and (is_whole or names_all):
        return
    if is_whole or None in gone or not gone.isdisjoint(kept - {None}):
        message = "The cancellation may hold for some products only. Check for which."
        draft.report(Reason.KIND_UNCLEAR, message, [Field.PRODUCTS], cancelled + standing)
    else:
        values.amendment = Amendment(dropped_products=tuple(sorted(filter(None, gone))))
        draft.back(Field.AMENDMENT, cancelled)


def _codes(draft: Draft, said: list[Candidate[Code]]) -> set[str | None]:
    """None stands for a kind of product whose codes are not clear."""
    codes: set[str | None] = set()
    for named in (candidate.value for candidate in said):
        of_kind = [p.code for p in draft.values.products if p.kind is named.kind]
        # "Futures" may or may not take in dividend futures and the like.
        is_wide = named.kind is ProductKind.FUTURE and any(
            p.kind not in _MAIN_KINDS for p in draft.values.products
        )
        codes.update([named.code] if named.code else of_kind if of_kind and not is_wide else [None])
    return codes


def _revocation(draft: Draft) -> None:
    cancelled = [c for c in draft.all(Roles.KIND) if c.value is Kind.CANCELLATION and not c.weak]
    if said := [*draft.states(Fact.REVERSED), *cancelled]:
        draft.values.amendment = Amendment(revoked=True)
        message = f'The text says "{said[0].text}". Check whether the adjustment still stands.'
        draft.report(Reason.ADJUSTMENT_REVOKED, message, [Field.KIND], said)
