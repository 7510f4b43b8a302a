"""What a standard clause says: its subjects, its operation and the operand."""

from collections.abc import Iterator, Sequence
from functools import cache

from grammars.clauses.frames import Frame
from grammars.clauses.meaning import Operation, Said, Subject
from grammars.clauses.units import Unit, terms_of
from grammars.clauses.vocabulary import bits

_SUBJECTS = {
    "strike": Subject.STRIKES, "size": Subject.SIZES, "version": Subject.VERSIONS,
    "settlement_price": Subject.SETTLEMENT_PRICES, "order": Subject.ORDERS,
}  # fmt: skip
_SCALED = "size strike settlement_price"
_OF_SUBJECTS = bits(" ".join(_SUBJECTS)) | bits("flexible position count r")


def subjects_of(clause: Sequence[Unit]) -> list[Subject]:
    return list(_subjects_among(terms_of(clause) & _OF_SUBJECTS))


@cache
def _subjects_among(terms: int) -> list[Subject]:
    found = [s for term, s in _SUBJECTS.items() if terms & bits(term)]
    if terms & bits("flexible") and found in ([], [Subject.STRIKES]):
        return [Subject.FLEXIBLE_STRIKES if found else Subject.FLEXIBLE_CONTRACTS]
    if not found and terms & bits("position"):
        return [Subject.NUMBER_OF_CONTRACTS if terms & bits("count") else Subject.POSITIONS]
    return found or [Subject.R_FACTOR] * bool(terms & bits("r"))


def said_by(
    frame: Frame, clause: Sequence[Unit], subjects: Sequence[Subject | None]
) -> Iterator[Said]:
    operation = Operation(frame.says[0])
    operand = _operand(operation, clause)
    if operation is Operation.UNCHANGED and subjects == [None]:
        return  # it speaks of the contracts as a whole
    if operation is Operation.GIVEN_VERSION and not operand and terms_of(clause) & bits("version"):
        operand = "another"
    if operand or operation is not Operation.GIVEN_VERSION:
        for subject in map(Subject, frame.says[1:]) if frame.says[1:] else subjects:
            yield Said(subject, operation, operand)


def _operand(operation: Operation, clause: Sequence[Unit]) -> str | None:
    if operation is Operation.DIVIDED:
        return "R" if _is_divided_by_r(clause) else "something other than R"
    if operation is Operation.MULTIPLIED:
        return "R"  # the frames allow no other operand
    number = bits("number")
    numbers = [(i, unit) for i, unit in enumerate(clause) if unit.terms & number]
    if operation is Operation.GIVEN_VERSION:
        numbers = [(i, unit) for i, unit in numbers if i and clause[i - 1].means("version")]
    elif operation is Operation.ROUNDED:
        numbers = [(i, unit) for i, unit in numbers if not unit.token.figure.decimals]
    elif operation is not Operation.INCREASED:
        return None
    counts = [unit for _, unit in numbers if not unit.token.may_be_an_article]
    values = {f"{unit.token.figure.value:f}" for unit in counts or [u for _, u in numbers]}
    return ", ".join(sorted(values)) or None


def _is_divided_by_r(clause: Sequence[Unit]) -> bool:
    """Unlike "R is divided by the size" and "old size = new size / R"."""
    verb = next(index for index, unit in enumerate(clause) if unit.means("divide"))
    before = [unit for unit in clause[:verb] if unit.means(f"r {_SCALED}")]
    after = [unit for unit in clause[verb:] if unit.means(f"r {_SCALED}")]
    if sum(unit.means("r") for unit in after) > 1:
        return False
    nouns = before + after
    # German puts the verb last.
    divides_r = len(nouns) > 1 and nouns[-2].means("r") and nouns[-1].means(_SCALED)
    divides_r = divides_r and _follows_by(clause, nouns[-1])
    ages = [unit.means("old") for unit in clause[:verb] if unit.means("old new")]
    return not divides_r and (len(ages) < 2 or ages[-1])


def _follows_by(clause: Sequence[Unit], noun: Unit) -> bool:
    lead = reversed(clause[: clause.index(noun)])
    word = next(unit for unit in lead if not unit.means("article genitive old new all"))
    return word.means("by divide")
