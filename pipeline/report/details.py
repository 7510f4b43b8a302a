"""What the store knows about an event beyond its record, for a card that shows it in full."""

from dataclasses import dataclass
from functools import cached_property

from pipeline.book.positions import Position, Positions
from pipeline.changes.diff import Diff, EventChange
from pipeline.events.choices import Conflict, conflicts, possible_duplicates
from pipeline.store.models import Decision, Event


@dataclass(frozen=True, slots=True)
class EventDetails:
    event: Event
    version_number: int
    """From 1. `event.version` counts through the whole store."""
    change: EventChange | None
    decisions: list[Decision]
    """Those in force."""
    log: list[Decision]
    """All on its documents and on the wording of its sentences, undone or not; oldest first."""
    conflicts: list[Conflict]
    duplicates: list[Event]
    """The events that may be the same as this one."""
    positions: list[Position]

    @property
    def must_choose(self) -> bool:
        """It cannot be accepted until one of two values has been chosen."""
        return any(conflict.blocks_acceptance for conflict in self.conflicts)


class DetailsLoader:
    def __init__(self, diff: Diff, positions: Positions | None) -> None:
        self._diff, self._store, self._positions = diff, diff.store, positions

    def load(self, event_id: str) -> EventDetails:
        store = self._store
        causes = store.events.causes_since(event_id, self._diff.since)
        change = self._diff.change(event_id, causes) if causes else None
        event = change.event if change else store.events.resolve(event_id)
        log = store.decisions.log(event.documents)
        if wordings := {finding.wording for finding in event.record.findings} - {None}:
            log += [decision for decision in self._on_wordings if decision.wording in wordings]
        return EventDetails(
            event=event,
            version_number=store.events.version_number(event),
            change=change,
            decisions=store.decisions.on(event.documents),
            log=sorted(log, key=lambda decision: decision.number),
            conflicts=conflicts(store, event),
            duplicates=possible_duplicates(store, event),
            positions=self._positions.touched_by(event.record) if self._positions else [],
        )

    @cached_property
    def _on_wordings(self) -> list[Decision]:
        return self._store.decisions.on_wordings()
