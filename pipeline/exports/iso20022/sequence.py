"""Which messages to send, and which earlier message each follows.

The store does not know what was exported. A message is therefore numbered after the first
version that said the same: a translation makes a version, but no message, and the next
replacement must still name the message that the receiver holds.
"""

from collections.abc import Iterator
from typing import NamedTuple

from pipeline.changes.diff import compare
from pipeline.changes.downstream import Delivery, Instruction, deliveries
from pipeline.exports.entry import Entry
from pipeline.exports.selection import Feed, earlier_versions, event_entry
from pipeline.store.models import Event
from pipeline.store.store import Store


class Message(NamedTuple):
    entry: Entry
    previous: Entry | None
    """The event as it was last announced."""


def current_messages(store: Store, *, every: bool) -> Iterator[Message]:
    for event in store.events.current(bookable_only=not every):
        first = _first_alike(store, event)
        previous = next((v for v in earlier_versions(store, first) if v.bookable), None)
        reason = None if event.bookable else event.headline.state
        entry = event_entry(store, event, reason=reason)
        yield _message(store, entry, first, previous)


def changed_messages(store: Store, since: int) -> Iterator[Message]:
    feed = Feed(store, since)
    for delivery in _deliveries_with_repeats(store, since, feed.until):
        first = _first_alike(store, delivery.event)
        yield _message(store, feed.entry(delivery), first, delivery.before)


def _deliveries_with_repeats(store: Store, since: int, until: int) -> Iterator[Delivery]:
    """An event that changed and changed back has a new number, which the receiver must learn."""
    delivered = set()
    for delivery in deliveries(store, since, until):
        delivered.add(delivery.event.id)
        yield delivery
    for name, causes in store.events.touched(since, until):
        event = None if name in delivered else store.events.at(name, until)
        if event and event.bookable and _first_alike(store, event).run > since:
            before = store.events.at(name, since)
            yield Delivery(Instruction.REPLACE, event, causes=causes, before=before)


def _message(store: Store, entry: Entry, first: Event, previous: Event | None) -> Message:
    numbered = entry.model_copy(update={"version": first.version})
    held = event_entry(store, _first_alike(store, previous)) if previous else None
    return Message(numbered, held)


def _first_alike(store: Store, event: Event) -> Event:
    first = event
    for version in earlier_versions(store, event) if event.bookable else ():
        if not version.bookable or compare(version.record, event.record):
            break
        first = version
    return first
