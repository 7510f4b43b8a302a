"""Keeps the stored events in step with the stored documents, one company at a time."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from grammars.concepts import Kind
from pipeline.events.duplicates import notices_of
from pipeline.events.family import Family
from pipeline.events.profile import Profile
from pipeline.events.same_day import SameDay, same_day_events
from pipeline.record.findings import Severity
from pipeline.record.record import Record
from pipeline.rules import code_version
from pipeline.store.models import Cause, Decision, DocumentOutcome, Event, Headline, Standing
from pipeline.store.store import Store


def enrol(store: Store, document: str, record: Record, cause: Cause) -> None:
    """Call it in the transaction that stores an extraction; `gather` does the rest later."""
    if DocumentOutcome.of(record) is DocumentOutcome.NOTICE:
        profile = Profile.of(document, record)
        store.links.describe(document, profile.dumps(), profile.keys)
        store.links.add_wordings(document, {f.wording for f in record.findings if f.wording})
    else:
        store.links.describe(document, None, ())
    store.links.queue(document, cause)


def gather(store: Store, run: int) -> None:
    """One transaction, so that nobody sees an announcement without the update read with it."""
    with store.transaction():
        for outdated in store.links.merged_under_other_rules(_event_rules()):
            enrol(store, outdated, store.documents.record(outdated), Cause.NEW_RULES)
        approvals = store.decisions.approvals() if store.links.next_pending() else {}
        while document := store.links.next_pending():
            _FamilyUpdate(store, Family(store, document), approvals, run).write()


def is_behind(store: Store) -> bool:
    """Whether a run was interrupted, or the rules have changed, since events were last gathered."""
    return bool(store.links.next_pending() or store.links.merged_under_other_rules(_event_rules()))


def possible_duplicate_ids(store: Store, event: Event) -> list[str]:
    """As noted when the event was gathered. They are worked out if other rules did that."""
    basis, *ids = (store.events.grouping(event.id) or "").split(" ")
    if basis.startswith(_event_rules()):
        return ids
    family = Family(store, event.documents[0])
    if event.id not in family.groups:
        return []
    same_day = same_day_events(filter(None, map(store.events.headline, family.groups)))
    return _duplicate_ids(family, event.id, same_day.get(event.id, SameDay()))


def _duplicate_ids(family: Family, event: str, same_day: SameDay) -> list[str]:
    return sorted({*family.duplicates(event).ids, *same_day.doubles})


@cache
def _event_rules() -> str:
    return code_version(Path(__file__).parent)[:8] + ":"


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


class _FamilyUpdate:
    def __init__(
        self, store: Store, family: Family, approvals: Mapping[str, Decision], run: int
    ) -> None:
        self._store, self._family, self._approvals, self._run = store, family, approvals, run

    def write(self) -> None:
        store, family = self._store, self._family
        for event, documents in family.former_events.items():
            store.links.assign((d for d in documents if d not in family.homes), None)
            if event not in family.groups:
                self._retire(event, documents)

        # An event is merged again only if something that it rests on has changed.
        stored = {event: store.events.grouping(event) or "" for event in family.groups}
        bases = {event: self._basis(event) for event in family.groups}
        records = {
            event: self._record(event, SameDay())
            for event, group in family.groups.items()
            if not stored[event].startswith(bases[event]) or group.documents & family.pending.keys()
        }
        same_day = same_day_events(self._headline(e, records.get(e)) for e in family.groups)
        for event in family.groups:
            beside = same_day.get(event, SameDay())
            theirs = [sorted(family.groups[double].documents) for double in beside.doubles]
            grouping = bases[event] + (_digest(beside, theirs) if any(beside) else "")
            # Kept with the event, so that its card need not load the family to name them.
            grouping = " ".join([grouping, *_duplicate_ids(family, event, beside)])
            if event in records and not any(beside):
                self._put(event, records[event], grouping)
            elif event in records or grouping != stored[event]:
                self._put(event, self._record(event, beside), grouping)
        store.links.done(family.pending)

    def _basis(self, event: str) -> str:
        family = self._family
        duplicates = family.duplicates(event)
        return _event_rules() + _digest(
            sorted(family.groups[event].documents),
            duplicates.ids,
            sorted(map(sorted, duplicates.notices)),
            [(decision.number, bool(decision.documents)) for decision in family.decisions(event)],
        )

    def _headline(self, event: str, record: Record | None) -> Headline:
        if not record and (stored := self._store.events.headline(event)):
            return stored
        record = record or self._record(event, SameDay())
        about = (record.effective_date, record.company, record.isin, record.actions)
        return Headline(event, 0, _standing(record), record.status, *about)

    def _record(self, event: str, same_day: SameDay) -> Record:
        # These bring in the whole engine, which a night with nothing new does without.
        from pipeline.events.current_record import current_record
        from pipeline.events.merged_record import event_finding

        family = self._family
        merged = family.merged(event)
        if doubles := [e for e in same_day.doubles if e not in family.duplicates(event).ids]:
            message = (
                f"{', '.join(doubles)} has the same share, ex date and action. "
                "Join them if they are one, or else accept each."
            )
            notices = (n for double in doubles for n in notices_of(family.groups[double]))
            merged.doubt("event_duplicate", message, elsewhere=notices)
        record = current_record(merged, family.decisions(event), self._approvals)
        if not any(same_day):
            return record
        ids = ", ".join(same_day.doubles + same_day.others)
        message = f"{ids} is on the same share and ex date. Adjust for them together."
        note = event_finding("same_day_event", Severity.NOTE, message)
        return record.model_copy(update={"findings": (*record.findings, note)})

    def _put(self, event: str, record: Record, grouping: str) -> None:
        from pipeline.events.merging import in_order

        documents = [profile.document for profile in in_order(self._family.groups[event].members)]
        self._store.events.put(
            event,
            record,
            documents,
            run=self._run,
            standing=_standing(record),
            causes=self._causes(documents + self._family.former_events.get(event, [])),
            grouping=grouping,
        )
        self._store.links.assign(documents, event)

    def _causes(self, documents: Iterable[str]) -> set[Cause]:
        """With no news of its own, an event was changed by that of a neighbour."""
        pending = self._family.pending
        return {pending[d] for d in documents if d in pending} or set(pending.values())

    def _retire(self, event: str, documents: list[str]) -> None:
        """The id lives on as an alias of the event that most of its documents went to."""
        family = self._family
        moved_to = Counter(filter(None, (family.homes.get(family.latest(d)) for d in documents)))
        successor = max(sorted(moved_to), key=moved_to.__getitem__, default=None)
        company = family.groups[successor].documents if successor else ()
        if (last := self._store.events.get(event)) and last.current:
            self._store.events.put(
                event,
                last.record,
                last.documents,
                run=self._run,
                standing=Standing.REPLACED if successor else Standing.DROPPED,
                causes=self._causes([*documents, *company]),
                replaced_by=successor,
            )


def _standing(record: Record) -> Standing:
    return Standing.CANCELLED if record.kind is Kind.CANCELLATION else Standing.ACTIVE
