"""Holds the notice's standard clauses against what the engine does."""

import ast
import operator
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from functools import lru_cache

from grammars.clauses.meaning import Operation, Subject
from grammars.concepts import Action, CashBasis, Method
from pipeline.adjustment import contracts
from pipeline.adjustment.errors import AdjustmentError
from pipeline.adjustment.factor import R_DECIMALS, compute_factor
from pipeline.adjustment.needs import AMOUNTS, method_of
from pipeline.record.clauses import Clause
from pipeline.record.findings import Finding
from pipeline.record.record import Record
from pipeline.validation.catalogue import Check

Treatment = tuple[Operation, str | None]

_UNCHANGED: Treatment = (Operation.UNCHANGED, None)
_BY_R: dict[Subject, Treatment] = {
    Subject.STRIKES: (Operation.MULTIPLIED, "R"),
    Subject.FLEXIBLE_STRIKES: (Operation.MULTIPLIED, "R"),
    Subject.SETTLEMENT_PRICES: (Operation.MULTIPLIED, "R"),
    Subject.SIZES: (Operation.DIVIDED, "R"),
    Subject.VERSIONS: (Operation.INCREASED, "1"),
    Subject.POSITIONS: (Operation.ADJUSTED, None),
    Subject.NUMBER_OF_CONTRACTS: _UNCHANGED,
    Subject.ORDERS: (Operation.DELETED, None),
    Subject.FLEXIBLE_CONTRACTS: (Operation.ADJUSTED, None),
}
_DECIMALS = {
    Subject.R_FACTOR: (R_DECIMALS,),
    Subject.SIZES: (contracts.SIZE_DECIMALS,),
    Subject.STRIKES: (contracts.STRIKE_DECIMALS,),
    Subject.FLEXIBLE_STRIKES: (contracts.FLEXIBLE_STRIKE_DECIMALS,),
    Subject.SETTLEMENT_PRICES: (contracts.FUTURE_PRICE_DECIMALS, contracts.DIVIDEND_PRICE_DECIMALS),
}
_OPERATORS: dict[type, Callable[[Decimal, Decimal], Decimal]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
}  # fmt: skip
_TOLERANCE = Decimal("1e-7")


def check(record: Record) -> Iterator[Finding]:
    method = record.method or method_of(record)
    for clause in record.clauses:
        if done := _what_is_done_instead(clause, method):
            subject = clause.subject.replace("_", " ").replace("r factor", "R")
            said = _in_words((clause.operation, clause.operand))
            yield _finding(f"The notice has {subject} {said}, but they would be {done}.", clause)
    yield from _check_formulas(record)


def _what_is_done_instead(clause: Clause, method: Method | None) -> str | None:
    subject, operation = clause.subject, clause.operation
    if operation is Operation.ROUNDED:
        places = _DECIMALS.get(subject, ())
        fits = clause.operand in [str(number) for number in places]
        return None if fits else f"rounded to {places[0]} decimals" if places else "not rounded"
    if operation is Operation.GIVEN_VERSION:
        return None if clause.operand == "0" else "given version 0"
    # Without R the engine changes no figure, and has no say in orders and flexible contracts.
    is_figure = subject not in (Subject.ORDERS, Subject.POSITIONS, Subject.FLEXIBLE_CONTRACTS)
    if subject not in _BY_R or not (method is Method.R_FACTOR or (method and is_figure)):
        return None
    done = _BY_R[subject] if method is Method.R_FACTOR else _UNCHANGED
    is_vaguer = operation is Operation.ADJUSTED and done != _UNCHANGED
    if is_vaguer or (operation is done[0] and clause.operand in (None, done[1])):
        return None
    return _in_words(done)


def _in_words(treatment: Treatment) -> str:
    operation, operand = treatment
    link = {Operation.ROUNDED: "to {} decimals", Operation.GIVEN_VERSION: "{}"}.get(
        operation, "by {}"
    )
    return " ".join((operation.replace("_", " "), *[link.format(operand)] * bool(operand)))


def _finding(message: str, clause: Clause, working: str | None = None) -> Finding:
    return Check.CLAUSE_MISMATCH.finding(
        f"{message} Adjust these contracts by hand, or correct the record.",
        "clauses",
        working=working,
        evidence=(clause.evidence,) if clause.evidence else (),
    )


def _check_formulas(record: Record) -> Iterator[Finding]:
    """A form may print the formula both with and without a regular dividend."""
    formulas = [c for c in record.clauses if c.operation is Operation.COMPUTED and c.operand]
    for clause in formulas:
        formula = clause.operand or ""
        regular = record.regular_dividend
        if "regular_dividend" in formula:
            regular = regular or Decimal("0.37")
        elif any("regular_dividend" in (other.operand or "") for other in formulas):
            regular = Decimal(0)
        if working := _disagreement(
            formula, record.model_copy(update={"regular_dividend": regular})
        ):
            yield _finding("The notice's formula gives another R than the engine.", clause, working)


def _disagreement(formula: str, record: Record) -> str | None:
    """Both are worked out at a trial close. A formula that cannot be says nothing either way."""
    amounts = {field: getattr(record, field) or Decimal(0) for field in AMOUNTS}
    close = 7 * sum(amounts.values(), Decimal(3))
    trial = {"closing_price": close, "price_currency": record.currency, "fx_rate": None}
    bases = [record.cash_basis] if record.cash_basis else list(CashBasis)
    try:
        factors = [
            compute_factor(record.model_copy(update=trial | {"cash_basis": b})) for b in bases
        ]
        tree = _tree(formula)
        values = [_value(tree, amounts | c | {"closing_price": close}) for c in _counts(record)]
    except (AdjustmentError, SyntaxError, LookupError, ArithmeticError, RecursionError):
        return None
    if any(abs(value - f.exact) <= _TOLERANCE * f.exact for value in values for f in factors):
        return None
    return f"At a close of {close:f}: {formula} = {values[0]:.8f}, but {factors[0].working}"


@lru_cache(maxsize=64)
def _tree(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _counts(record: Record) -> list[dict[str, Decimal]]:
    """Where shares are added, "new shares" may count all of them or the added ones."""
    held, received = record.shares_held, record.shares_received
    if not held or not received:
        return [{}]
    adds = not {Action.RIGHTS_ISSUE, Action.BONUS_ISSUE}.isdisjoint(record.actions)
    return [
        {"shares_before": held, "shares_after": n} for n in (held + received, received)[not adds :]
    ]


def _value(node: ast.expr, names: Mapping[str, Decimal]) -> Decimal:
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](_value(node.left, names), _value(node.right, names))
    if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        return Decimal(str(node.value))
    return names[node.id if isinstance(node, ast.Name) else ""]
