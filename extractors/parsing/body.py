"""Walks the body in order, keeping track of the section that each sentence stands in."""

import re

from extractors.parsing.amendments import AmendmentTable
from extractors.parsing.candidates import Candidate, Parsed, Statement, Zone, located
from extractors.parsing.passage import Passage
from extractors.parsing.result_tables import ResultTables
from extractors.parsing.sentences import continues, sentences_of
from grammars.concepts import Kind, Method, ProductKind
from grammars.cues.context import introduces
from grammars.cues.subjects import KINDS
from grammars.events.phrases import Notice
from grammars.labels.phrases import EXERCISES, PROCEDURE
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.mentions.roles import Role, Roles
from grammars.reading.prose import read_sentence
from grammars.results.rows import is_result_row

# The most words in a line of each sort.
_LONGEST_HEADING, _LONGEST_R_LINE, _LONGEST_CLOSE_LINE, _LONGEST_VALUATION_ROW = 8, 5, 13, 24
_LONGEST_RESULT_HEADING = 7  # tokens, with its number
_A_WORD = re.compile(r"[a-zäöüß]{2}")  # codes and expiries are in capitals


class Body:
    def __init__(self, parsed: Parsed, company: str) -> None:
        self._parsed = parsed
        self._company = company
        self._section: ProductKind | None = None
        self._results: ResultTables | None = None
        self._amendments: AmendmentTable | None = None
        self._in_procedure = parsed.is_form
        self._at_fair_value = False
        self._introducing = False
        self._lines: list[Passage] = []

    def read(self, passages: list[Passage]) -> None:
        for passage in passages:
            is_result = is_result_row(passage.text)
            if is_result or not (self._lines and continues(self._lines[-1], passage)):
                self._flush()
                if is_result:
                    self._results = self._results or ResultTables()
                if self._read_line(passage):
                    continue
            self._lines.append(passage)
        self._flush()

    def _read_line(self, line: Passage) -> bool:
        """Reads a line that is a heading or belongs to a table. False leaves it to the prose."""
        if self._amendments and len(line.cells) == 3:
            self._read_amendment(self._amendments, line)
            return True
        self._amendments = (
            AmendmentTable.headed_by(line) if line.is_row and not self._results else None
        )
        if _is_heading(line):
            self._introducing &= not line.heading
            self._enter(line)
        found: list[Candidate[object]] | None
        if self._at_fair_value and _is_valuation_row(line):
            reason = "an input or result of the valuation"
            found = [Candidate(Roles.ASIDE, reason, "aside", Zone.TABLE, line)]
        elif not self._results or (found := self._results.read(line, self._section)) is None:
            return False
        self._add(found)
        if _A_WORD.search(line.text):
            self._parsed.statements.append(Statement(line, Zone.TABLE, self._section, found))
        return True

    def _read_amendment(self, table: AmendmentTable, row: Passage) -> None:
        old, new = table.old(row), table.new(row)
        self._read_sentence(new, Zone.PROSE)
        for mention in read_sentence(old.sentence, self._company) if old.text != new.text else ():
            candidate = located(mention, old, Zone.TABLE)
            if mention.role is Roles.EFFECTIVE_DATE:
                candidate.role = Roles.SUPERSEDED_DATE
            elif any(char.isdigit() for char in candidate.text):
                candidate.role, candidate.value = Roles.ASIDE, "a superseded figure"
            self._add([candidate])

    def _enter(self, heading: Passage) -> None:
        sentence = heading.sentence
        self._in_procedure |= sentence.has(PROCEDURE)
        kinds = {KINDS[hit.cue] for hit in sentence.find(*KINDS)}
        if len(kinds) == 1 and (
            heading.heading
            or Type.NUMBER not in sentence.types
            or sentence.token(0).type is Type.NUMBER
        ):
            self._section = kinds.pop()
        elif kinds or sentence.has(PROCEDURE):
            self._section = None if ProductKind.OPTION in kinds or not kinds else ProductKind.FUTURE
        elif sentence.has(EXERCISES) and len(sentence) <= reach.NEAR:
            self._section = ProductKind.OPTION
        hit = sentence.at(0, Notice.RESULT) or sentence.at(2, Notice.RESULT)  # after "3."
        if hit and len(sentence) <= _LONGEST_RESULT_HEADING:
            self._results = self._results or ResultTables()
            self._add([Candidate(Roles.KIND, Kind.RESULT, hit.cue.name, Zone.HEADING, heading)])

    def _flush(self) -> None:
        if not self._lines:
            return
        lines, self._lines = self._lines, []
        zone = Zone.HEADING if len(lines) == 1 and _is_heading(lines[0]) else Zone.PROSE
        for passage in sentences_of(lines):
            self._read_sentence(passage, zone)

    def _read_sentence(self, passage: Passage, zone: Zone) -> None:
        sentence, found = passage.sentence, []
        for mention in read_sentence(sentence, self._company, self._introducing):
            found.append(located(mention, passage, zone, self._section))
            self._at_fair_value |= mention.value is Method.FAIR_VALUE
            if not self._results and self._opens_results(mention.role, passage):
                self._results = ResultTables()
        self._add(found)
        self._parsed.statements.append(Statement(passage, zone, self._section, found))
        # The subject carries over to the next sentence, or through the rows of a table.
        self._introducing = introduces(sentence) or (
            self._introducing and zone is not Zone.HEADING and not passage.text.endswith(".")
        )

    def _opens_results(self, role: Role[object], line: Passage) -> bool:
        """Tables follow a line that gives the close, or R outside the procedure of a circular."""
        if role is Roles.R_FACTOR:
            return not self._in_procedure and len(line.words) <= _LONGEST_R_LINE
        return role is Roles.CLOSING_PRICE and len(line.words) <= _LONGEST_CLOSE_LINE

    def _add(self, candidates: list[Candidate[object]]) -> None:
        self._parsed.candidates += candidates


def _is_heading(line: Passage) -> bool:
    short = len(line.words) <= _LONGEST_HEADING and not line.is_row
    return line.heading or (
        short and not line.text.endswith((".", ",")) and not line.text[0].islower()
    )


def _is_valuation_row(line: Passage) -> bool:
    if len(line.words) > _LONGEST_VALUATION_ROW or line.text.endswith("."):
        return False
    tokens = line.sentence.tokens
    figures = sum(
        token.type in (Type.NUMBER, Type.EXPIRY, Type.DATE, Type.PERCENT) for token in tokens
    )
    words = sum(token.type is Type.WORD for token in tokens)
    terms = not line.sentence.types.isdisjoint((Type.ISIN, Type.RATIO)) or (
        Type.MONEY in line.sentence.types and figures == 0
    )
    return not terms and (figures > words or (figures >= 2 and line.is_row))
