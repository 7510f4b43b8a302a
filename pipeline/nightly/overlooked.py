"""Catches the terse follow-up that was taken for no notice, by the event that it names.

"Please disregard our notice on X" has no words to go by, so this looks at none: whatever names
the share, a product or the company of a pending event is shown to a person.
"""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from pipeline.events.names import name_words
from pipeline.extraction import failed
from pipeline.nightly.summary import Summary
from pipeline.record.findings import Status
from pipeline.record.record import Record
from pipeline.store.models import Event, Standing
from pipeline.store.store import Store

_STILL_PENDING = timedelta(days=14)  # after the ex date, while an adjustment may yet be revoked
_ISIN = re.compile(r"\b[A-Z]{2}[A-Z0-9]{9}\d\b")
_SHORT_NOTE = 60  # words, up to which the first word of a company's name will do
_MOST_ISINS = 5  # with more it is a list, and about none of them


def flag_overlooked(store: Store, summary: Summary) -> None:
    """Each becomes a failed file, which asks for a person until it is keyed in or dismissed."""
    if not summary.files.read and store.documents.latest_run() <= summary.since:
        return
    others = list(store.files.others(0, summary.run))
    pending = list(_pending_events(store)) if others else []
    with store.transaction():
        for other in others:
            if not (earlier := [event for run, event in pending if run <= other.run]):
                continue
            document = store.documents.get(other.document)
            opening = " ".join(e.context for f in document.record.findings for e in f.evidence)
            named = _named(opening, earlier)
            if not named:
                continue
            message = (
                f"It was read as no notice, but names the share or a product of {named}. "
                "Read it, and check whether it changes that event."
            )
            record = failed(other.document, "names_pending_event", message).record
            store.documents.add(
                other.document,
                other.file,
                record,
                document.pages,
                run=summary.run,
                rules=summary.rules,
            )


def _pending_events(store: Store) -> Iterator[tuple[int, Event]]:
    """Each with the run in which it first appeared."""
    earliest = date.today() - _STILL_PENDING
    for headline in list(store.events.headlines()):
        is_live = headline.standing is Standing.ACTIVE and headline.status is not Status.REJECTED
        if is_live and (headline.ex_date or earliest) >= earliest:
            yield next(store.events.history(headline.id)).run, store.events.resolve(headline.id)


def _named(text: str, events: list[Event]) -> str:
    if len(set(_ISIN.findall(text))) > _MOST_ISINS:
        return ""
    codes, words = set(re.findall(r"\w+", text)), name_words(text)
    needed, wording = 1 if len(words) <= _SHORT_NOTE else None, f" {' '.join(words)} "

    def is_named(record: Record) -> bool:
        company = " ".join(name_words(record.company)[:needed])
        own = {record.isin, record.new_isin, *(product.code for product in record.products)}
        return not codes.isdisjoint(own) or bool(company and f" {company} " in wording)

    return " and ".join(event.id for event in events if is_named(event.record))
