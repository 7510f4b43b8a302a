"""Has every line of the head and every sentence of the body understood, in order."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from extractors.parsing.candidates import Parsed, Statement, Zone
from extractors.parsing.passage import Passage
from grammars.clauses.names import name_words
from grammars.clauses.placing import Names, by_itself, known_names
from grammars.clauses.rules import Setting, Understanding, understand
from grammars.clauses.spelling import may_be_a_denial
from grammars.clauses.units import is_known
from grammars.clauses.vocabulary import bits
from grammars.clauses.wording import odd_phrases, unknown_words, wording
from grammars.concepts import Language
from grammars.lexing.words import fold
from grammars.mentions.roles import Roles
from grammars.mentions.values import Trait
from grammars.reading.lexicon import analyse

_UNREAD = (Roles.NUMBER, Roles.UNEXPLAINED)
_REPAIRS_OF_A_SCAN = 3
_METHOD, _SHARE_CLASS = bits("method"), bits("share_class")
_LEGIBLE = 0.6  # OCR confidence


@dataclass(slots=True)
class ReadStatement:
    statement: Statement
    found: Understanding
    names: Names

    @property
    def is_unknown(self) -> bool:
        return not self.found.frames

    @property
    def unknown_words(self) -> list[str]:
        return unknown_words(self.statement.passage.sentence, self.found.units)

    @property
    def odd_phrases(self) -> list[str]:
        return odd_phrases(self.statement.passage.sentence, self.found.units)

    @property
    def wording(self) -> str:
        return wording(self.statement.passage.sentence, self.found.units, self.names)

    def mentions(self, terms: str) -> list[str]:
        """Its words that have one of these meanings."""
        if not (wanted := self.found.terms & bits(terms)):
            return []
        text = self.statement.passage.text
        return [text[unit.start : unit.end] for unit in self.found.units if unit.terms & wanted]


def read_statements(
    parsed: Parsed, facts: Iterable[str], company: str, others: Iterable[str], codes: Iterable[str]
) -> Iterator[ReadStatement]:
    """All but `parsed` is what the record shows: its facts, companies and product codes."""
    head = [Statement(passage, Zone.HEADER, None, []) for passage in parsed.frame]
    names = _names(parsed, company, others, codes)
    # A text file may be the output of another program's OCR.
    is_damaged = len(parsed.repairs) >= _REPAIRS_OF_A_SCAN
    has_class = any(by_itself(p.sentence, False).terms & _SHARE_CLASS for p in parsed.frame)
    shown = _shared(frozenset((*facts, *["share_class"] * has_class)))
    # "It is not adjusted" and "The date will follow" are harmless only after the right sentence.
    from_the_last: tuple[str, ...] = ()
    in_procedure = False
    for statement in (*head, *parsed.statements):
        zone, in_section = statement.zone, bool(statement.section)
        read: list[int] = []
        sets_aside = False
        for candidate in statement.candidates:
            sets_aside = sets_aside or Trait.IRRELEVANT in candidate.traits
            if candidate.role not in _UNREAD:
                read += [start for start, _ in candidate.spans]
        here = _facts_at(shown, from_the_last, zone, in_section, in_procedure, sets_aside)
        scanned = is_damaged or bool(statement.passage.words[0].readings)
        found = _understood(statement.passage, Setting(here, names, scanned), read)
        from_the_last = found.then
        if found.terms & _METHOD and zone is Zone.HEADING:
            in_procedure = True
        yield ReadStatement(statement, found, names)


@lru_cache(maxsize=4096)
def _facts_at(
    facts: frozenset[str],
    from_the_last: tuple[str, ...],
    zone: Zone,
    in_section: bool,
    in_procedure: bool,
    sets_aside: bool,
) -> frozenset[str]:
    """With what holds only at one place in the notice."""
    truths = {
        "head": zone is Zone.HEADER,
        "in_table": zone is Zone.TABLE,
        "in_section": in_section,
        "in_procedure": in_section or in_procedure,
        "sets_aside": sets_aside,
    }
    return _shared(facts.union(from_the_last, (fact for fact, holds in truths.items() if holds)))


@lru_cache(maxsize=1024)
def _shared(facts: frozenset[str]) -> frozenset[str]:
    """The same set each time, which is then quick to look up."""
    return facts


def _understood(passage: Passage, setting: Setting, offsets: list[int]) -> Understanding:
    found = understand(passage.sentence, setting, offsets)
    if setting.scanned and _may_have_lost_a_denial(passage):
        return replace(found, frames=(), said=(), fits=())
    if not found.frames:  # English labels turn up in German notices, and the other way round
        other = Language.EN if passage.language is Language.DE else Language.DE
        foreign = understand(analyse(passage.text, other), setting, offsets)
        return foreign if foreign.frames and all(map(is_known, foreign.units)) else found
    return found


def _may_have_lost_a_denial(passage: Passage) -> bool:
    unsure = (w for w in passage.words if w.readings and w.readings[0].confidence < _LEGIBLE)
    return any(len(w.text) > 1 and may_be_a_denial(w.text, passage.language) for w in unsure)


def _names(parsed: Parsed, company: str, others: Iterable[str], codes: Iterable[str]) -> Names:
    shown = [name_words(statement.passage.sentence) for statement in parsed.statements]
    return known_names(_words(company), _words(" ".join(others)).union(*shown), map(fold, codes))


def _words(names: str) -> frozenset[str]:
    folded = fold(names)
    return frozenset((*folded.split(), *re.findall(r"\w+", folded)))
