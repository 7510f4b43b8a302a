"""Reads a whole sentence: the frames that it fits, and what its standard clauses say."""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from grammars.clauses.formula import read_formula
from grammars.clauses.frames import Fit, bearing_on, fit
from grammars.clauses.meaning import Operation, Said, Subject
from grammars.clauses.placing import Names, Placed, place
from grammars.clauses.saying import said_by, subjects_of
from grammars.clauses.units import Unit, terms_of
from grammars.clauses.vocabulary import bits
from grammars.matching.sentence import Sentence, remembered

_WITH_A_REGULAR_DIVIDEND = frozenset(("regular_dividend", "withdraws", "none"))
# A header's date holds for all products, and on that very day.
_DATE, _LIMITS_A_DATE = bits("date"), bits("option future series later next_day")


@dataclass(slots=True)
class Setting:
    """What is known of the notice that a sentence stands in."""

    facts: frozenset[str]  # the conditions in the grammar's tables that are true of it
    names: Names
    scanned: bool = False


@dataclass(slots=True)
class Understanding:
    frames: tuple[str, ...]  # none if the sentence is unknown
    said: tuple[Said, ...]
    subjects: Sequence[Subject]  # all that it speaks of
    units: Sequence[Unit]
    terms: int  # all meanings of all units
    fits: tuple[Fit, ...] = ()

    @property
    def then(self) -> tuple[str, ...]:
        """The facts that hold for the next sentence."""
        return tuple([f.frame.then for f in self.fits if f.frame.then])


def understand(sentence: Sentence, setting: Setting, read: Container[int]) -> Understanding:
    """`read` holds the offsets in the text of the figures that a rule has accounted for."""
    facts, scanned = setting.facts, setting.scanned
    states_regular = not facts.isdisjoint(_WITH_A_REGULAR_DIVIDEND)
    return _given(place(sentence, scanned, setting.names, read, states_regular), facts, scanned)


def _given(placed: Placed, facts: frozenset[str], scanned: bool) -> Understanding:
    if placed.is_empty:
        return Understanding(("empty",), (), (), placed.units, placed.terms)
    if "head" in facts and placed.terms & _DATE and placed.terms & _LIMITS_A_DATE:
        return Understanding((), (), (), placed.units, placed.terms)
    found = _understanding(placed, *bearing_on(placed.terms, placed.frames, facts), scanned)
    return found or _given(placed, facts | {"no_formula"}, scanned)


@remembered
def _understanding(placed: Placed, terms: int, frames: int, scanned: bool) -> Understanding | None:
    """None if it has a formula that cannot be read."""
    units, fits = placed.units, fit(placed.meanings, terms, frames) or ()
    said: list[Said] = []
    spoken_of = [] if fits else subjects_of(units)
    for frame, start, end in fits:
        subjects = subjects_of(units[start:end])
        if frame.says == (Operation.COMPUTED,):
            if formula := read_formula(units[start:end]):
                said.append(Said(Subject.R_FACTOR, Operation.COMPUTED, formula[1], formula[0]))
            elif not (scanned or terms_of(units[start:end]) & bits("figure")):
                return None  # OCR loses symbols, and a printed figure has its own check
        elif frame.says:
            said += said_by(frame, units[start:end], subjects or spoken_of[-1:] or [None])
        spoken_of += subjects
    names = tuple(f.frame.name for f in fits)
    return Understanding(names, tuple(said), spoken_of, units, placed.terms, fits)
