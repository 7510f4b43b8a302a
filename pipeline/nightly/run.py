"""The nightly run."""

import os
import time
from collections import Counter
from datetime import timedelta
from pathlib import Path

from pipeline.changes.diff import ChangeKind, Diff
from pipeline.errors import CircularsError, UsageError
from pipeline.events.gathering import gather
from pipeline.nightly.book import Book, count_long_past
from pipeline.nightly.intake import Intake
from pipeline.nightly.observer import Observer
from pipeline.nightly.overlooked import flag_overlooked
from pipeline.nightly.settings import Settings
from pipeline.nightly.summary import Summary
from pipeline.record.findings import Status
from pipeline.report import write_report
from pipeline.rules import rules_version
from pipeline.store import runs
from pipeline.store.errors import explain
from pipeline.store.models import RunKind
from pipeline.store.store import Store, open_store

_SLACK = timedelta(hours=2)  # nights are never exactly a day apart


def run_nightly(
    inbox: Path, folder: Path, settings: Settings | None = None, observer: Observer | None = None
) -> Summary:
    """Stopped at any step, it leaves a whole store, and the next run does what is left."""
    started = time.monotonic()
    settings = settings or Settings()
    book = Book(settings)
    _check_inbox(inbox, folder)
    with open_store(folder, create=True) as store, store.lock():
        summary = begin(store, RunKind.NIGHTLY)
        intake = Intake(store, inbox, summary, settings, observer or Observer())
        intake.take_in(intake.survey(), book)
        gather(store, summary.run)
        flag_overlooked(store, summary)
        book.keep_positions(store)
        count_outcomes(store, summary)
        days = settings.quiet_days
        summary.overdue = days is not None and summary.days_without_arrival >= days
        publish(store, summary, started)
    return summary


def begin(store: Store, kind: RunKind) -> Summary:
    run = store.runs.begin(kind)
    return Summary(run, since=store.runs.night_before(run), rules=rules_version())


def count_outcomes(store: Store, summary: Summary) -> None:
    diff = Diff(store, summary.since, summary.run)
    summary.events = diff.totals(_count_changes(diff))
    summary.review = store.events.counts()[Status.REVIEW]
    summary.long_past = count_long_past(store) if summary.review else 0
    summary.failed = store.files.count_failed()
    summary.outdated = store.documents.count_copied(except_rules=summary.rules)
    arrival = store.documents.latest_run()
    since = store.runs.get(arrival or 1).started
    summary.last_arrival = since.isoformat() if arrival else None
    summary.days_without_arrival = (runs.now() - since + _SLACK).days


def _count_changes(diff: Diff) -> Counter[ChangeKind]:
    """An event that cannot have been there before is counted without being loaded."""
    events = diff.store.events
    new = {headline.id for headline in events.touched_since(diff.since, known=False)}
    touched = (event for event, _ in events.touched(diff.since, diff.until))
    changes = (diff.change(event) for event in touched if event not in new)
    kinds = Counter(change.kind for change in changes if change)
    return kinds + Counter({ChangeKind.NEW: len(new)})


def publish(store: Store, summary: Summary, started: float) -> None:
    """A run counts as finished only once its report is out; else the next one covers it."""
    try:
        summary.report = str(write_report(store, summary))
    except OSError as error:
        raise explain(error, store.folder) from error
    summary.seconds = round(time.monotonic() - started, 2)
    store.runs.finish(summary.run, summary.as_json())


def _check_inbox(inbox: Path, folder: Path) -> None:
    try:
        os.scandir(inbox).close()
    except OSError as error:
        raise CircularsError(
            f"{inbox}: cannot open the inbox ({error.strerror}). "
            "Check that it is a folder, and that its drive is mounted."
        ) from None
    if inbox.resolve() == folder.resolve():
        raise UsageError(f"{folder} is the inbox. Give --store a folder of its own.")
