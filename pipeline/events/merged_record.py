"""A record being put together from several documents, with what is still in doubt."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, NamedTuple

from grammars.concepts import Kind, Language
from pipeline.events.comparison import TABLES, contradict, in_words, normalised, states
from pipeline.events.result_tables import united
from pipeline.labels import label
from pipeline.record.base import Model
from pipeline.record.clauses import Clause
from pipeline.record.evidence import Evidence
from pipeline.record.findings import Finding, Severity, Stage
from pipeline.record.record import Record

_DERIVED = ("evidence", "findings", "provisional_r_factor")
FIELDS = tuple(name for name in Record.model_fields if name not in _DERIVED)
OWN_FIELDS = ("kind", "language", "circular_number", "issue_date", "company", "isin")
"""A later notice does not amend these. The kind is that of the notice furthest along."""
DATE_FIELDS = ("effective_date", "effective_date_state", "last_cum_day")

REOPENED = "decision_reopened"
UNKNOWN_SENTENCE = "unknown_sentence"
# A later notice that states their fields settles other findings, but not these.
_ONLY_FOR_A_REVIEWER = (UNKNOWN_SENTENCE, "cancellation_partial")

_SETS = ("actions", "refers_to", "rule_sections", "conditions")
_LISTS = ("actions", *TABLES)
_MOST_MENTIONS = 12
_LANGUAGES = {Language.EN: "English ", Language.DE: "German ", None: ""}


class FieldClaim(NamedTuple):
    """What one document says of one field."""

    document: str
    said_by: str
    value: Any
    evidence: tuple[Evidence, ...]
    exact: bool = False
    """What the value lacks was taken back, and not just left unsaid."""


@dataclass(frozen=True, slots=True)
class SourcedFinding:
    """A reading or event finding, and the documents that gave rise to it."""

    finding: Finding
    documents: frozenset[str]
    elsewhere: frozenset[frozenset[str]] = frozenset()
    """Notices of other events that it rests on, each as the set of its copies."""
    sides: tuple[FieldClaim, ...] = ()
    """Of a difference: the values to choose from."""

    @classmethod
    def carried_over(cls, finding: Finding, notice: "MergedRecord") -> "SourcedFinding":
        """An engine finding on one notice, which validating the event would not bring back."""
        message = f"In {title(notice.record)}: {finding.message}"
        update = {"stage": Stage.READING, "message": message}
        return cls(finding.model_copy(update=update), notice.documents)

    def noted(self, reason: str) -> "SourcedFinding":
        return replace(self, finding=as_note(self.finding, reason))

    @property
    def open(self) -> bool:
        return self.finding.severity is not Severity.NOTE

    @property
    def settleable(self) -> bool:
        return self.open and self.finding.code not in _ONLY_FOR_A_REVIEWER


def event_finding(code: str, severity: Severity, message: str, *fields: str) -> Finding:
    return Finding(code=code, severity=severity, stage=Stage.EVENT, message=message, fields=fields)


def quoted_text(finding: Finding) -> str | None:
    """The unknown sentence that a finding is about, if it is about one."""
    if finding.code != UNKNOWN_SENTENCE:
        return None
    return finding.evidence[0].text if finding.evidence else finding.wording or finding.message


def as_note(finding: Finding, reason: str) -> Finding:
    """Keeps an answered finding on record, without holding up the event."""
    update = {"severity": Severity.NOTE, "message": f"{finding.message} {reason}"}
    return finding.model_copy(update=update)


def title(record: Record) -> str:
    dated = f" of {record.issue_date}" if record.issue_date else ""
    return f"the {_LANGUAGES[record.language]}{record.kind or 'notice'}{dated}"


@dataclass(slots=True)
class MergedRecord:
    record: Record
    """Its findings are those of its first document; `doubts` has the true ones."""
    documents: frozenset[str]
    doubts: list[SourcedFinding]
    announced: bool
    claims: dict[str, list[FieldClaim]]
    """For each field, every statement that no update has superseded."""
    languages: frozenset[Language]
    results: frozenset[str]
    """Those of the documents that are results."""
    former_ex_dates: frozenset[date]
    is_as_read: bool = True
    """The record is still that of one document, as the engine validated it."""

    @classmethod
    def of(cls, document: str, record: Record) -> "MergedRecord":
        documents, said_by = frozenset({document}), title(record)
        own = (finding for finding in record.findings if finding.stage is not Stage.ENGINE)
        claims = {
            name: [FieldClaim(document, said_by, value, record.evidence.get(name, ())[:1])]
            for name, value in record
            if name in FIELDS and states(record, name)
        }
        return cls(
            record,
            documents,
            doubts=[SourcedFinding(finding, documents) for finding in own],
            announced=record.kind is Kind.ANNOUNCEMENT,
            claims=claims,
            languages=frozenset(filter(None, [record.language])),
            results=documents if record.kind is Kind.RESULT else frozenset(),
            former_ex_dates=frozenset(filter(None, [record.superseded_effective_date])),
        )

    @property
    def engine_findings(self) -> list[Finding]:
        """Those on the notice as it was read."""
        return [finding for finding in self.record.findings if finding.stage is Stage.ENGINE]

    def set(self, **values: Any) -> None:
        self.record = self.record.model_copy(update=values)
        self.is_as_read = False

    def clear(self, *fields: str) -> None:
        evidence = {k: v for k, v in self.record.evidence.items() if k not in fields}
        blank = Record()
        self.set(evidence=evidence, **{name: getattr(blank, name) for name in fields})
        for name in fields:
            self.claims.pop(name, None)

    def take(self, other: "MergedRecord", fields: Iterable[str], *, amend: bool) -> None:
        """Adds what `other` states. Where both speak, it prevails only if it amends."""
        values, evidence = {}, other.record.evidence | self.record.evidence
        for name in fields:
            if not states(other.record, name):
                continue
            mine, theirs = getattr(self.record, name), getattr(other.record, name)
            ours, new = self.record.evidence.get(name, ()), other.record.evidence.get(name, ())
            differ = contradict(self.record, other.record, name)
            if not states(self.record, name):
                values[name], mentions = theirs, new + ours
            elif name == "clauses":
                values[name], mentions = _all_clauses(mine, theirs, amend=amend), ours + new
            elif amend:
                values[name] = _joined(name, theirs, mine)
                mentions = new if differ and name not in TABLES else new + ours
            else:
                values[name], mentions = _joined(name, mine, theirs), ours + new
            if mentions:
                evidence[name] = mentions[:_MOST_MENTIONS]
            if amend:  # it adds to a list, so the earlier notices still stand behind the whole
                earlier = self.claims.get(name, []) if name in _LISTS else []
                self.claims[name] = [claim._replace(value=values[name]) for claim in earlier]
            self.claims.setdefault(name, []).extend(other.claims.get(name, ()))
        self.set(evidence=evidence, **values)

    def take_kind(self, notice: "MergedRecord") -> None:
        self.clear("kind")
        self.take(notice, ["kind"], amend=True)

    def restate(self, name: str, notice: "MergedRecord") -> None:
        """Credits the notice with the field as it now stands, though that be empty."""
        value, said_by = getattr(self.record, name), title(notice.record)
        evidence = notice.record.evidence.get("amendment", ())[:1]
        self.claims[name] = [FieldClaim(min(notice.documents), said_by, value, evidence, True)]

    def vouches_for(self, fields: tuple[str, ...]) -> bool:
        """States every one of these fields, and doubts none of them."""
        doubted = {name for doubt in self.doubts if doubt.open for name in doubt.finding.fields}
        stated = all(states(self.record, name) for name in fields)
        return bool(fields) and stated and doubted.isdisjoint(fields)

    def doubts_after(self, other: "MergedRecord", *, amend: bool) -> list[SourcedFinding]:
        """This merged's doubts, those that `other` settles turned into notes."""

        def settled(fields: tuple[str, ...]) -> bool:
            agree = not any(contradict(self.record, other.record, name) for name in fields)
            return other.vouches_for(fields) and (amend or agree)

        return [
            doubt.noted(f"Settled by {title(other.record)}.")
            if doubt.settleable and settled(doubt.finding.fields)
            else doubt
            for doubt in self.doubts
        ]

    def doubts_before(self, event: "MergedRecord") -> list[SourcedFinding]:
        """This notice may have changed the very figure in doubt, so the past cannot vouch for it.

        Only the names of the company and its share are taken from what came before.
        """
        return [
            doubt.noted("An earlier notice supplies it.")
            if doubt.settleable
            and set(doubt.finding.fields) <= {"company", "isin"}
            and event.vouches_for(doubt.finding.fields)
            and not contradict(event.record, self.record, "isin")
            else doubt
            for doubt in self.doubts
        ]

    def difference(self, other: "MergedRecord", name: str, code: str) -> SourcedFinding:
        sides = (self._claim(name), other._claim(name))
        mine, theirs = (f"{in_words(side.value)} in {side.said_by}" for side in sides)
        message = f"{label(name)}: {mine}, but {theirs}."
        finding = event_finding(code, Severity.REVIEW, message, name)
        finding = finding.model_copy(update={"evidence": sides[0].evidence + sides[1].evidence})
        return SourcedFinding(finding, self.documents | other.documents, sides=sides)

    def _claim(self, name: str) -> FieldClaim:
        record = self.record
        said_by = self.claims[name][0].said_by if self.claims.get(name) else title(record)
        evidence = record.evidence.get(name, ())[:1]
        return FieldClaim(min(self.documents), said_by, getattr(record, name), evidence)

    def hold(self, notice: "MergedRecord", code: str, message: str, *fields: str) -> None:
        """Puts the event in review on account of one notice."""
        finding = event_finding(code, Severity.REVIEW, message, *fields)
        self.doubts.append(SourcedFinding(finding, notice.documents))

    def doubt(
        self, code: str, message: str, *fields: str, elsewhere: Iterable[frozenset[str]] = ()
    ) -> None:
        """Puts the event in review on account of all its notices so far."""
        finding = event_finding(code, Severity.REVIEW, message, *fields)
        self.doubts.append(SourcedFinding(finding, self.documents, frozenset(elsewhere)))


def _joined(name: str, first: Any, second: Any) -> Any:
    """`first`, with whatever `second` adds to it."""
    if name in _SETS:
        return tuple(dict.fromkeys(first + second))
    if name in TABLES:
        rows = {row.code: row for row in second}
        filled = [_filled(row, rows.pop(row.code, row)) for row in first]
        return (*filled, *rows.values())
    if name == "results":
        return united(first, second)
    return _filled(first, second) if name == "rounding" else first


def _all_clauses(
    first: tuple[Clause, ...], second: tuple[Clause, ...], *, amend: bool
) -> tuple[Clause, ...]:
    """The engine must see what each notice says. An update speaks anew only on its own subjects."""
    restated = {(clause.subject, clause.section) for clause in second if amend}
    kept = tuple(clause for clause in first if (clause.subject, clause.section) not in restated)
    known = list(map(normalised, kept))
    return kept + tuple(clause for clause in second if normalised(clause) not in known)


def _filled(first: Model, second: Model) -> Model:
    return second.model_copy(update=first.model_dump(exclude_defaults=True))
