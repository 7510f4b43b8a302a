"""Lays reviewers' corrections over what the documents say, and notices where the two part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from grammars.concepts import Kind
from pipeline.adjustment.provisional import CLOSING_FIELDS
from pipeline.events.amending import OUTLAST_CANCELLATION
from pipeline.events.comparison import COMPARED_FIELDS, contradict, in_words, normalised, states
from pipeline.events.corrections import corrected, field_of
from pipeline.events.merged_record import (
    REOPENED,
    UNKNOWN_SENTENCE,
    FieldClaim,
    MergedRecord,
    SourcedFinding,
    event_finding,
)
from pipeline.labels import label
from pipeline.record.findings import Severity
from pipeline.record.record import Record
from pipeline.record.row import CODE_COLUMNS
from pipeline.store.models import Decision, DecisionKind

_OPEN_TO_DISPUTE = (*COMPARED_FIELDS, "kind", "new_name", "effective_date_state")


@dataclass(frozen=True, slots=True)
class _Correction:
    column: str
    value: Any
    decision: Decision


@dataclass(slots=True)
class CorrectedRecord:
    record: Record
    doubts: list[SourcedFinding]
    lapsed: set[str] = field(default_factory=set)
    """The fields whose provisional figure no longer applies."""


def signed(decision: Decision) -> str:
    return f"{decision.who} on {decision.when.date()}"


def unseen_claims(merged: MergedRecord, name: str, decision: Decision) -> list[FieldClaim]:
    return [c for c in merged.claims.get(name, ()) if c.document not in decision.documents]


def apply_corrections(merged: MergedRecord, decisions: Sequence[Decision]) -> CorrectedRecord:
    latest: dict[str, _Correction] = {}
    for decision in (d for d in decisions if d.verdict is DecisionKind.CORRECT):
        for column, value in decision.values.items():
            if not _is_cancelled(merged, column, decision):
                latest.pop(column, None)  # the last word is applied last
                latest[column] = _Correction(column, value, decision)
    ex_date = _record(merged, latest).effective_date
    lapsed = [
        latest.pop(c.column) for c in list(latest.values()) if _has_lapsed(merged, c, ex_date)
    ]
    record = _record(merged, latest)

    added, answers = list(_notes_on(lapsed, merged)), {}
    for correction in latest.values():
        name, decision = field_of(correction.column), correction.decision
        if objection := _objection(merged, record, correction):
            added.append(objection)
        else:
            message = f"{correction.column} was corrected by {signed(decision)}: {decision.why}"
            note = event_finding("corrected", Severity.NOTE, message, name)
            added.append(SourcedFinding(note, frozenset()))
            answers[name] = decision

    def answered(doubt: SourcedFinding) -> bool:
        names = doubt.finding.fields
        if not (doubt.open and names and answers.keys() >= set(names)):
            return False
        seen = all(doubt.documents <= set(answers[name].documents) for name in names)
        # A difference that came later is answered if the newcomer agrees with the correction.
        return doubt.finding.code != UNKNOWN_SENTENCE and (seen or _sides_with(doubt, record))

    doubts = [d.noted("Answered by a correction.") if answered(d) else d for d in merged.doubts]
    return CorrectedRecord(record, doubts + added, {correction.column for correction in lapsed})


def _record(merged: MergedRecord, corrections: dict[str, _Correction]) -> Record:
    return corrected(merged.record, {c.column: c.value for c in corrections.values()})


def _sides_with(doubt: SourcedFinding, record: Record) -> bool:
    if doubt.finding.code in ("result_date", "result_unmatched"):
        return True
    name = doubt.finding.fields[0]
    return any(not _contradicts(side, record, name) for side in doubt.sides[1:]) or any(
        normalised(side.value) == normalised(getattr(record, name)) for side in doubt.sides
    )


def _is_cancelled(merged: MergedRecord, column: str, decision: Decision) -> bool:
    """A cancellation takes corrected terms with it, like any others."""
    cancelled = merged.record.kind is Kind.CANCELLATION and unseen_claims(merged, "kind", decision)
    return bool(cancelled) and (column == "kind" or field_of(column) not in OUTLAST_CANCELLATION)


def _has_lapsed(merged: MergedRecord, correction: _Correction, ex_date: date | None) -> bool:
    """A close entered before the result holds until the result comes, or the ex date moves."""
    column, decision = correction.column, correction.decision
    if column not in CLOSING_FIELDS or not merged.results.isdisjoint(decision.documents):
        return False
    replaced = merged.results and any(states(merged.record, n) for n in (column, "r_factor"))
    return bool(replaced) or decision.ex_date not in (None, ex_date)


def _notes_on(lapsed: list[_Correction], merged: MergedRecord) -> Iterator[SourcedFinding]:
    reason = "Eurex's result replaces it" if merged.results else "the ex date has moved"
    for correction in lapsed:
        message = (
            f"The provisional {correction.column} of {in_words(correction.value)}, entered by "
            f"{signed(correction.decision)}, no longer applies: {reason}."
        )
        note = event_finding("provisional_replaced", Severity.NOTE, message, correction.column)
        yield SourcedFinding(note, frozenset())


def _objection(
    merged: MergedRecord, record: Record, correction: _Correction
) -> SourcedFinding | None:
    column, decision = correction.column, correction.decision
    name = field_of(column)
    claims = unseen_claims(merged, name, decision)
    since = "has since arrived and says"
    if not decision.documents:  # made on an event that has since been divided
        said = getattr(merged.record, name)
        claims = [FieldClaim("", "what is left of the event", said, (), exact=True)]
        since = "says"
    claim = next((claim for claim in claims if _contradicts(claim, record, column)), None)
    if not claim:
        return None
    own = FieldClaim("", f"the correction by {signed(decision)}", getattr(record, name), ())
    message = (
        f"{signed(decision)} corrected “{label(column)}” to {in_words(own.value)}, "
        f"but {claim.said_by} {since} {in_words(claim.value)}. Correct it to the one that holds."
    )
    finding = event_finding(REOPENED, Severity.REVIEW, message, name)
    finding = finding.model_copy(update={"evidence": claim.evidence})
    return SourcedFinding(finding, frozenset({claim.document} - {""}), sides=(own, claim))


def _contradicts(claim: FieldClaim, record: Record, column: str) -> bool:
    read = record.model_copy(update={field_of(column): claim.value})
    if column in CODE_COLUMNS:
        theirs, mine = (set(r.codes(CODE_COLUMNS[column])) for r in (read, record))
        return theirs != mine if claim.exact else not theirs <= mine
    if column not in _OPEN_TO_DISPUTE:
        return False
    if claim.exact or not (states(record, column) and states(read, column)):
        return bool(normalised(claim.value) != normalised(getattr(record, column)))
    return contradict(read, record, column)
