"""Some documents, with the copies that replaced them and what reviewers decided on them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Self

from pipeline.events.profile import Profile
from pipeline.record.record import Record
from pipeline.store.links import Link
from pipeline.store.models import Decision, DecisionKind, Event
from pipeline.store.store import Store


class Dossier:
    """Holds profiles, not records, and writes nothing."""

    def __init__(self, store: Store, links: Sequence[Link]) -> None:
        self._store = store
        self.homes = {link.document: link.event for link in links if link.event}
        """The event of each document."""
        self._successors = {link.document: link.replaced_by for link in links if link.replaced_by}
        self._read = {
            link.document: Profile.loads(link.profile)
            for link in links
            if link.profile and not link.replaced_by
        }
        self._decisions = store.decisions.on(link.document for link in links)
        self._entries = {
            d.documents[0]: d for d in self._decisions if d.verdict is DecisionKind.ENTER
        }

    @classmethod
    def of(cls, store: Store, event: Event) -> Self:
        """Enough to merge a stored event again, however many notices are linked to it."""
        decided_on = (d for each in store.decisions.on(event.documents) for d in each.documents)
        return cls(store, store.links.with_successors([*event.documents, *decided_on]))

    def latest(self, document: str) -> str:
        """The copy that has taken its place, if one has."""
        while document in self._successors:
            document = self._successors[document]
        return document

    def decisions(self, event: str) -> list[Decision]:
        """Those that bear on it. One made on an event that has since been divided counts less."""
        found = []
        for decision in self._decisions:
            homes = {self.homes.get(self.latest(d)) for d in decision.documents} - {None}
            if event not in homes or self._was_on_an_earlier_entry(decision):
                continue
            if len(homes) == 1 or decision.verdict is DecisionKind.REJECT:
                found.append(decision)
            elif decision.verdict is DecisionKind.CORRECT:
                found.append(decision.model_copy(update={"documents": ()}))
        return found

    def records(self, document: str) -> list[Record]:
        """Once new rules can read a file that was keyed in, the two are compared as copies."""
        read = [self._store.documents.record(document)] if document in self._read else []
        if document not in self._entries:
            return read
        from pipeline.events.entering import entered_record

        return [entered_record(self._entries[document]), *read]

    def profiles(self) -> Iterable[Profile]:
        entered = {d: Profile.of(d, self.records(d)[0]) for d in self._entries}
        corrections: dict[str, dict[str, object]] = defaultdict(dict)
        for decision in self._decisions:
            if decision.verdict is DecisionKind.CORRECT and not self._was_on_an_earlier_entry(
                decision
            ):
                for document in decision.documents:
                    corrections[self.latest(document)] |= decision.values
        return (
            profile.corrected(corrections[document]) if document in corrections else profile
            for document, profile in (self._read | entered).items()
            if document not in self._successors
        )

    def _was_on_an_earlier_entry(self, decision: Decision) -> bool:
        """What was decided on an entry that was undone does not pass to the next one."""
        entries = (self._entries.get(document) for document in decision.documents)
        return all(entry and entry.position > decision.position for entry in entries)
