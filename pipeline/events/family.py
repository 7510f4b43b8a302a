"""All documents that could share an event with a given one, divided into their events."""

from collections import defaultdict
from typing import TYPE_CHECKING

from pipeline.events.dossier import Dossier
from pipeline.events.duplicates import PossibleDuplicates
from pipeline.events.ids import name_events
from pipeline.events.manual_grouping import ManualGrouping
from pipeline.events.matching import divide
from pipeline.store.models import Cause, Decision
from pipeline.store.store import Store

if TYPE_CHECKING:
    from pipeline.events.merged_record import MergedRecord


class Family(Dossier):
    """Its `homes` are those that the documents call for now, not those in the store."""

    def __init__(self, store: Store, document: str) -> None:
        links = list(store.links.family(document))
        super().__init__(store, links)
        self.pending = {link.document: Cause(link.cause) for link in links if link.cause}
        self.former_events: dict[str, list[str]] = defaultdict(list)
        for link in links:
            if link.event:
                self.former_events[link.event].append(link.document)
        self._manual = ManualGrouping(map(self._brought_up_to_date, self._decisions))
        self.groups = name_events(divide(self.profiles(), self._manual), self._manual.split_off)
        self.homes = {d: event for event, group in self.groups.items() for d in group.documents}
        self._ids = {group: event for event, group in self.groups.items()}
        self._duplicates: dict[str, PossibleDuplicates] = {}

    def duplicates(self, event: str) -> PossibleDuplicates:
        if event not in self._duplicates:
            manual = self._manual if self._decisions else None
            self._duplicates[event] = PossibleDuplicates.of(self.groups[event], self._ids, manual)
        return self._duplicates[event]

    def merged(self, event: str) -> "MergedRecord":
        # This brings in the whole engine, which a night with nothing new does without.
        from pipeline.events.merging import merge

        merged = merge(self.groups[event].members, self.records)
        if (duplicates := self.duplicates(event)).ids:
            merged.doubt("event_ambiguous", duplicates.message, elsewhere=duplicates.notices)
        return merged

    def _brought_up_to_date(self, decision: Decision) -> Decision:
        lists = ("documents", "split_off", "related")
        update = {name: tuple(map(self.latest, getattr(decision, name))) for name in lists}
        return decision.model_copy(update=update)
