"""The current record of an event: its merged documents, under the decisions that still hold."""

from collections.abc import Mapping, Sequence
from typing import Any

from grammars.concepts import Kind
from pipeline.adjustment.provisional import with_provisional_r
from pipeline.events.comparison import BOOKED_FIELDS, booked_values, extends
from pipeline.events.correcting import (
    CorrectedRecord,
    apply_corrections,
    signed,
    unseen_claims,
)
from pipeline.events.corrections import field_of
from pipeline.events.merged_record import (
    REOPENED,
    MergedRecord,
    SourcedFinding,
    as_note,
    event_finding,
    quoted_text,
)
from pipeline.labels import label
from pipeline.record.findings import Finding, Severity, Stage
from pipeline.record.record import Record
from pipeline.store.models import Decision, DecisionKind
from pipeline.validation import validate

_VERDICTS = (DecisionKind.ACCEPT, DecisionKind.REJECT)


def current_record(
    merged: MergedRecord, decisions: Sequence[Decision], approvals: Mapping[str, Decision]
) -> Record:
    if merged.is_as_read and not decisions:
        added = (d.finding for d in merged.doubts if d.finding not in merged.record.findings)
        record = _with(merged.record, (*merged.record.findings, *added))
    else:
        record = _decided(merged, decisions)
    findings = tuple(_approved(finding, approvals) for finding in record.findings)
    return with_provisional_r(_with(record, findings))


def snapshot(record: Record) -> dict[str, Any]:
    """What a reviewer vouches for in accepting or rejecting a record."""
    return booked_values(record) | {"cancelled": record.kind is Kind.CANCELLATION}


def _approved(finding: Finding, approvals: Mapping[str, Decision]) -> Finding:
    approval = approvals.get(finding.wording) if finding.wording else None
    if not approval or finding.severity is not Severity.REVIEW:
        return finding
    return as_note(finding, f"Its wording was approved by {signed(approval)}: {approval.why}")


def _decided(merged: MergedRecord, decisions: Sequence[Decision]) -> Record:
    corrected = apply_corrections(merged, decisions)
    findings = tuple(dict.fromkeys(doubt.finding for doubt in corrected.doubts))
    record = _validated(_with(corrected.record, findings), merged)
    acceptances = []
    # After a join, each part may bring a verdict of its own.
    for index, verdict in _last_verdicts(decisions):
        since = decisions[index + 1 :]
        if verdict.verdict is DecisionKind.ACCEPT:
            acceptances.append((verdict, since))
        elif not any(_lifts(later, verdict) for later in since):
            record = _reject(record, merged, verdict, joined=any(map(_brings_in, since)))
    for verdict, since in acceptances:
        record = _accept(record, merged, corrected, verdict, since)
    return record


def _last_verdicts(decisions: Sequence[Decision]) -> list[tuple[int, Decision]]:
    verdicts = [(index, d) for index, d in enumerate(decisions) if d.verdict in _VERDICTS]
    return [
        (index, verdict)
        for index, verdict in verdicts
        if not any(i > index and _concerns(later, verdict) for i, later in verdicts)
    ]


def _with(record: Record, findings: tuple[Finding, ...]) -> Record:
    return record.model_copy(update={"findings": findings})


def _validated(record: Record, merged: MergedRecord) -> Record:
    """Less is asked of an update or a result, which must not excuse the announcement before it."""
    record = validate(record)
    if not merged.announced or record.kind not in (Kind.UPDATE, Kind.RESULT):
        return record
    stricter = validate(record.model_copy(update={"kind": Kind.ANNOUNCEMENT})).findings
    known = {finding.code for finding in record.findings}
    more = (f for f in stricter if f.code not in known and f.severity is not Severity.NOTE)
    return _with(record, (*record.findings, *more))


def _accept(
    record: Record,
    merged: MergedRecord,
    corrected: CorrectedRecord,
    decision: Decision,
    since: Sequence[Decision],
) -> Record:
    """Waives the findings that the reviewer saw, while the values stay as they saw them."""
    then, now = decision.values, snapshot(record)
    corrections = (later for later in since if later.verdict is DecisionKind.CORRECT)
    excused = {field_of(column) for later in corrections for column in later.values}
    excused |= corrected.lapsed
    excused |= {"last_cum_day"} if "effective_date" in excused else set()
    excused |= {"cancelled"} if "kind" in excused else set()

    def completed(name: str) -> bool:
        """A later document may add to what was accepted. New rules may not."""
        adds = name not in then or extends(now.get(name), then[name])
        return adds and bool(unseen_claims(merged, name, decision))

    differing = (name for name in then | now if then.get(name) != now.get(name))
    altered = [name for name in differing if name not in excused and not completed(name)]
    unseen = {doubt.finding for doubt in corrected.doubts if not _was_seen(doubt, decision)}

    def waived(finding: Finding) -> bool:
        return (
            finding.severity is Severity.REVIEW
            and (finding.code, finding.fields) in decision.waived
            and quoted_text(finding) in (None, *decision.sentences)
            and finding not in unseen
            and not _rests_on_news(finding, decision)
            and all(then.get(name) == now.get(name) for name in finding.fields)
        )

    reason = f"Accepted by {signed(decision)}: {decision.why}"
    findings = [as_note(f, reason) if waived(f) else f for f in record.findings]
    if now["cancelled"] and not then["cancelled"]:
        return _with(record, tuple(findings))  # no value is left of what was accepted
    if altered:
        changed = ", ".join(f"“{label(name)}”" for name in altered)
        message = f"{signed(decision)} accepted this event, but since then {changed} changed."
        findings.append(event_finding(REOPENED, Severity.REVIEW, message, *altered))
    else:
        findings.append(event_finding("accepted_by_reviewer", Severity.NOTE, reason))
    return _with(record, tuple(findings))


def _rests_on_news(finding: Finding, decision: Decision) -> bool:
    """An engine finding on what the snapshot leaves out, such as a later notice's clause."""
    if finding.stage is not Stage.ENGINE or set(finding.fields) & set(BOOKED_FIELDS):
        return False
    return any(e.document not in ("", *decision.documents) for e in finding.evidence)


def _was_seen(doubt: SourcedFinding, decision: Decision) -> bool:
    if any(copies.isdisjoint(decision.documents + decision.related) for copies in doubt.elsewhere):
        return False
    if doubt.finding.code == REOPENED:
        return bool(doubt.documents) and doubt.documents <= set(decision.documents)
    # A further copy of a notice raises the very same doubt, unless it is what differs.
    seen = doubt.documents & set(decision.documents)
    same_doubt = doubt.finding.stage is Stage.READING or not doubt.sides
    return seen == doubt.documents or (bool(seen) and same_doubt)


def _concerns(later: Decision, earlier: Decision) -> bool:
    return later.event == earlier.event or not set(later.documents).isdisjoint(earlier.documents)


def _lifts(later: Decision, rejection: Decision) -> bool:
    return later.verdict is DecisionKind.CORRECT and _concerns(later, rejection)


def _brings_in(later: Decision) -> bool:
    return later.verdict in (DecisionKind.JOIN, DecisionKind.CORRECT, DecisionKind.ACCEPT)


def _reject(record: Record, merged: MergedRecord, decision: Decision, *, joined: bool) -> Record:
    """`joined`: a decision on another event has brought the rejected documents into it."""
    unchanged = merged.documents <= set(decision.documents) or snapshot(record) == decision.values
    if unchanged and not joined:
        message = f"Rejected by {signed(decision)}: {decision.why}"
        finding = event_finding("rejected_by_reviewer", Severity.REJECT, message)
    else:
        news = "it is now part of another" if joined else "a further document has arrived"
        message = f"{signed(decision)} rejected {decision.event}, but {news}."
        finding = event_finding(REOPENED, Severity.REVIEW, message)
    return _with(record, (*record.findings, finding))
