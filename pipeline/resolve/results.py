"""The adjusted figures that a notice prints, in tables or in prose."""

from __future__ import annotations  # or inner functions would build theirs at each call

from collections.abc import Iterator
from decimal import Decimal

from grammars.concepts import Method
from grammars.mentions.roles import Role, Roles
from grammars.mentions.values import Cell, Trait
from pipeline.adjustment.contracts import STANDARD_SIZES
from pipeline.adjustment.errors import AdjustmentError
from pipeline.adjustment.factor import compute_factor
from pipeline.record.parts import (
    Deliverable,
    EqualisationPayment,
    PriceChange,
    Results,
    SizeChange,
    StrikeChange,
)
from pipeline.resolve.draft import Draft
from pipeline.resolve.evidence import evidence_of
from pipeline.resolve.fields import Field
from pipeline.resolve.kind import RESULT_ROWS

# Close enough to tell a thousand from one; the engine does the exact check.
_ROUGHLY = Decimal("0.25")
_LAST_PLACE = Decimal("0.0001")


def decide_results(draft: Draft) -> None:
    if not draft.has(*RESULT_ROWS, Roles.ADJUSTED_SIZE, Roles.SHARE_COUNT, Roles.DELIVERABLE):
        return
    try:
        r_factor = draft.values.r_factor or compute_factor(draft.values).value
    except AdjustmentError:
        r_factor = None

    def rows(role: Role[Cell], multiplier: Decimal | None) -> Iterator[dict[str, object]]:
        for row in draft.all(role):
            old, new = _settled(row.value, multiplier)
            fields = {name: getattr(row.value, name) for name in Cell.__slots__}
            yield fields | {"old": old, "new": new, "evidence": evidence_of(row, draft.document)}

    inverse = 1 / r_factor if r_factor else None
    sizes = map(SizeChange.model_validate, rows(Roles.SIZE_CHANGE, inverse))
    draft.values.results = Results(
        sizes=(*sizes, *_sizes_in_prose(draft, r_factor)),
        strikes=tuple(map(StrikeChange.model_validate, rows(Roles.STRIKE_CHANGE, r_factor))),
        payments=tuple(
            EqualisationPayment.model_validate(row | {"strike": row["old"], "amount": row["new"]})
            for row in rows(Roles.PAYMENT, None)
        ),
        prices=tuple(map(PriceChange.model_validate, rows(Roles.PRICE_CHANGE, r_factor))),
    )
    draft.settle(draft.all(*RESULT_ROWS), "gives results")
    _deliverables(draft, r_factor)


def _settled(cell: Cell, multiplier: Decimal | None) -> tuple[Decimal | None, Decimal]:
    """Tables use no thousands separators, unless the other side of the row shows that one does."""
    if cell.old is None:
        return None, cell.new.value
    pairs = [(before, after) for before in cell.old.readings for after in cell.new.readings]
    fitting = (p for p in pairs if multiplier and abs(p[0] * multiplier - p[1]) <= p[1] * _ROUGHLY)
    return next(fitting, pairs[0])


def _sizes_in_prose(draft: Draft, r_factor: Decimal | None) -> Iterator[SizeChange]:
    """A size in a sentence is explained if it is a standard one, before or after R."""
    values = draft.values
    introduces = values.method is Method.R_FACTOR or values.new_series or values.new_contracts
    counted = [c for c in draft.all(Roles.SHARE_COUNT) if c.has(Trait.ABOUT_CONTRACTS)]
    adjusted = [size / r_factor for size in STANDARD_SIZES] if r_factor else []
    for size in draft.all(Roles.ADJUSTED_SIZE) + counted:
        readings, slack = size.value.readings, _LAST_PLACE if size.value.decimals else 1
        fitting = [value for value in readings if any(abs(value - a) < slack for a in adjusted)]
        is_standard = not set(readings).isdisjoint(STANDARD_SIZES)
        if is_standard and introduces and (size.weak or size in counted):
            continue  # a round size that no word calls old may be that of a new product
        if fitting:
            draft.settle([size], "gives results")
            yield SizeChange(new=fitting[0], evidence=evidence_of(size, draft.document))
        elif is_standard:
            draft.set_aside([size], "the contract size until now")


def _deliverables(draft: Draft, r_factor: Decimal | None) -> None:
    values, is_basket = draft.values, draft.values.method is Method.BASKET
    if is_basket and values.shares_held and values.shares_received:
        sizes = [size * values.shares_received / values.shares_held for size in STANDARD_SIZES]
    else:
        sizes = [size / r_factor for size in STANDARD_SIZES if r_factor]
    fractions = {round(size % 1, decimals) for size in sizes for decimals in (2, 3, 4)}
    in_cash = [c for c in draft.all(Roles.DELIVERABLE) if c.value.figure.value in fractions]
    draft.set_aside(in_cash, "the fraction of a share that is paid in cash")
    # What a new product delivers is its size, which then stays unexplained.
    candidates = [c for c in draft.open(Roles.DELIVERABLE) if not c.has(Trait.OF_A_NEW_PRODUCT)]
    found: dict[tuple[Decimal, str], Deliverable] = {}
    for shares in (candidate.value for candidate in candidates):
        quantity = shares.figure.whole or shares.figure.value
        deliverable = Deliverable(quantity=quantity, name=shares.name or None, isin=shares.isin)
        found.setdefault((quantity, shares.name if is_basket else ""), deliverable)
    values.deliverables = tuple(found.values())
    draft.back(Field.DELIVERABLES, candidates)
