"""Which actions: the title names them, and the text adds those that its figures bear out."""

from __future__ import annotations  # or inner functions would build theirs at each call

from extractors.parsing.candidates import Candidate, Zone
from grammars.concepts import REFERENCE_ACTIONS, Action, Kind
from grammars.mentions.roles import Role, Roles
from grammars.mentions.values import Fact
from pipeline.adjustment.needs import CASH_ACTIONS, RATIO_ACTIONS, SHARE_COUNT_ACTIONS
from pipeline.resolve.draft import Draft
from pipeline.resolve.fields import Field
from pipeline.resolve.reasons import Reason

RATIOS = (Roles.SHARE_PAIR, Roles.RATIO, Roles.SHARES_BEFORE)
_AMOUNTS = (Roles.SPECIAL_DIVIDEND, Roles.DIVIDEND, Roles.AMOUNT, Roles.CASH_PER_SHARE)
_PRICES = (Roles.SUBSCRIPTION_PRICE, Roles.AMOUNT, Roles.CASH_PER_SHARE)


def decide_actions(draft: Draft) -> None:
    titled = draft.titled(Roles.ACTION)
    in_text = [candidate for candidate in draft.all(Roles.ACTION) if candidate not in titled]
    chosen: dict[Action, Candidate[Action]] = {}
    for candidate in titled:
        if not candidate.weak:
            chosen.setdefault(candidate.value, candidate)
    _narrow_vague_names(draft, [c for c in titled if c.weak], in_text, chosen)
    if not chosen and in_text:
        first = next((c for c in in_text if c.value not in REFERENCE_ACTIONS), in_text[0])
        chosen[first.value] = first
    for offer in draft.all(Roles.CASH_PER_SHARE)[:1]:
        if not chosen and not offer.weak:
            chosen[Action.MERGER] = offer.as_evidence_of(Roles.ACTION, Action.MERGER)
    if draft.values.kind is not Kind.CANCELLATION:
        _drop_means(chosen)
        _see_through_a_dividend_in_kind(draft, chosen)
        _add_from_figures(draft, in_text, chosen)
        _check_the_text(draft, in_text, chosen)
    draft.values.actions = tuple(sorted(chosen))
    draft.values.offer_is_voluntary = _is_voluntary(draft) if Action.MERGER in chosen else None
    for action, candidate in chosen.items():
        draft.back(Field.ACTIONS, [candidate, *(c for c in in_text if c.value is action)])


def add_reference_actions(draft: Draft) -> None:
    """Template sentences announce changes that do not happen, so the values have to show them."""
    rows = draft.values.reference_changes
    renamed = [row for row in rows if row.name_new and row.name_new != row.name_old]
    happens = {
        Action.ISIN_CHANGE: draft.values.new_isin,
        Action.NAME_CHANGE: draft.values.new_name or renamed,
    }
    actions = set(draft.values.actions)
    actions |= {c.value for c in draft.all(Roles.ACTION) if not c.weak and happens.get(c.value)}
    if draft.values.new_isin and (rows or actions <= REFERENCE_ACTIONS):
        actions.add(Action.ISIN_CHANGE)
    if actions <= REFERENCE_ACTIONS and (
        draft.values.new_name or any(row.name_old for row in renamed)
    ):
        actions.add(Action.NAME_CHANGE)
    draft.values.actions = tuple(sorted(actions))


def _borne_out(draft: Draft, action: Action) -> bool:
    if action in CASH_ACTIONS:
        return draft.has(*_AMOUNTS)
    if action is Action.RIGHTS_ISSUE:
        return draft.has(*_PRICES)
    return action not in RATIO_ACTIONS or draft.has(*RATIOS)


def _narrow_vague_names(
    draft: Draft,
    vague: list[Candidate[Action]],
    in_text: list[Candidate[Action]],
    chosen: dict[Action, Candidate[Action]],
) -> None:
    in_words = {candidate.value for candidate in in_text}
    if draft.states(Fact.CAPITAL_IS_REDUCED):
        in_words.add(Action.CAPITAL_REPAYMENT)  # what a "distribution" then is
    for spans in dict.fromkeys(candidate.spans for candidate in vague):
        meanings = [candidate for candidate in vague if candidate.spans == spans]
        if any(meaning.value in chosen.keys() - REFERENCE_ACTIONS for meaning in meanings):
            continue
        told = [meaning for meaning in meanings if meaning.value in in_words]
        shown = [meaning for meaning in told or meanings if _borne_out(draft, meaning.value)]
        if chosen.keys() - REFERENCE_ACTIONS:
            shown = [meaning for meaning in shown if meaning in told]
        elif not shown and not chosen:
            shown = told or meanings
        if shown:
            chosen[shown[0].value] = shown[0]


def _drop_means(chosen: dict[Action, Candidate[Action]]) -> None:
    """ "Stock split by issue of bonus shares" is one action; the first name counts."""
    counting = [action for action in chosen if action in (Action.STOCK_SPLIT, Action.BONUS_ISSUE)]
    for action in counting[1:]:
        del chosen[action]


def _see_through_a_dividend_in_kind(draft: Draft, chosen: dict[Action, Candidate[Action]]) -> None:
    """A special dividend with a ratio, another company's ISIN and no amount is a spin-off."""
    in_shares = draft.has(*RATIOS) and draft.has(Roles.OTHER_ISIN) and not draft.has(*_AMOUNTS)
    if in_shares and chosen.keys() - REFERENCE_ACTIONS == {Action.SPECIAL_DIVIDEND}:
        chosen[Action.SPIN_OFF] = chosen.pop(Action.SPECIAL_DIVIDEND)


def _is_voluntary(draft: Draft) -> bool | None:
    """An offer that also speaks of a squeeze-out may be at either stage."""
    offered, binding = draft.states(Fact.HOLDERS_CHOOSE), draft.states(Fact.BINDS_ALL_HOLDERS)
    if binding:
        return None if any(c.zone is Zone.PROSE for c in offered) else False
    return True if offered else False if draft.states(Fact.COMPANIES_MERGE) else None


def _add_from_figures(
    draft: Draft, in_text: list[Candidate[Action]], chosen: dict[Action, Candidate[Action]]
) -> None:
    def told_with(family: frozenset[Action], *roles: Role[object]) -> Candidate[Action] | None:
        passages = {candidate.passage for candidate in draft.all(*roles)}
        told = [candidate for candidate in in_text if candidate.value in family]
        beside = [candidate for candidate in told if candidate.passage in passages]
        return next(iter(beside or told), None) if passages else None

    wanted = []
    if not chosen.keys() & RATIO_ACTIONS:
        family = SHARE_COUNT_ACTIONS if chosen.keys() - REFERENCE_ACTIONS else RATIO_ACTIONS
        wanted.append(told_with(family, *RATIOS))
    if not chosen.keys() & (CASH_ACTIONS | {Action.MERGER, Action.DELISTING}):
        wanted.append(told_with(CASH_ACTIONS, Roles.SPECIAL_DIVIDEND))
    chosen |= {candidate.value: candidate for candidate in wanted if candidate}


def _check_the_text(
    draft: Draft, in_text: list[Candidate[Action]], chosen: dict[Action, Candidate[Action]]
) -> None:
    beside_ratio = {candidate.passage for candidate in draft.all(*RATIOS)}
    for action in chosen.keys() & SHARE_COUNT_ACTIONS:
        others = [c for c in in_text if c.value in SHARE_COUNT_ACTIONS and c.value not in chosen]
        named_there = {c.passage for c in in_text if c.value is action}
        if stating := [c for c in others if c.passage in beside_ratio - named_there]:
            message = (
                f'The title says "{chosen[action].text}", but the text says "{stating[0].text}". '
                "They count shares differently, so check which it is."
            )
            about = [chosen[action], *stating]
            draft.report(Reason.CONFLICTING_ACTIONS, message, [Field.ACTIONS], about)
        elif others := [c for c in others if c.zone is Zone.PROSE]:
            message = f'One sentence says "{others[0].text}"; the rest of the notice outvotes it.'
            draft.report(Reason.OUTVOTED_WORDING, message, [Field.ACTIONS], others[:1])
