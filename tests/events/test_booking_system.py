"""Nights, reprocessings and decisions in any order, seen from a system that books the feed."""

import json
import os
import tempfile
from collections import Counter
from contextlib import ExitStack, suppress
from itertools import takewhile
from pathlib import Path
from random import Random

from hypothesis import assume, given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule
from typer.testing import CliRunner

from pipeline.cli.app import app
from pipeline.errors import CircularsError
from pipeline.events import decisions
from pipeline.events.choices import conflicts, possible_duplicates
from pipeline.events.corrections import as_typed
from pipeline.events.dossier import Dossier
from pipeline.events.family import Family
from pipeline.events.gathering import gather, possible_duplicate_ids
from pipeline.record.record import Record
from pipeline.record.row import COLUMNS, to_row
from pipeline.store.models import Cause, RunKind
from pipeline.store.store import open_store
from tests.events.histories import WORDINGS, disagreements, draw_histories, meaning
from tests.events.notices import OTHER_ISIN, SIGNED, arrive, only_event, reread

SEEDS = st.integers(0, 2**32)
TERMS = [column for column in COLUMNS if column != "file"]
LOCKED = Record(
    findings=[{"code": "encrypted", "severity": "reject", "stage": "reading", "message": "Locked."}]
)


class BookingSystem:
    """Knows nothing but the feed, and refuses an instruction that does not fit what it holds."""

    def __init__(self, folder):
        self.folder, self.since, self.booked = folder, 0, {}

    def catch_up(self):
        command = ["export", "--store", str(self.folder), "--since", str(self.since)]
        done = CliRunner().invoke(app, command, catch_exceptions=False)
        assert done.exit_code == 0, done.output
        for row in map(json.loads, done.stdout.splitlines()):
            assert (row["event"] in self.booked) == (row["change"] != "new"), row
            self.booked.pop(row["event"], None)
            if row["change"] != "withdraw":
                self.booked[row["event"]] = {column: row[column] for column in TERMS}
            self.since = row["run"]


class Desk(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.cleanup = ExitStack()
        self.folder = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory()))
        self.store = self.cleanup.enter_context(open_store(self.folder / "a", create=True))
        self.system = BookingSystem(self.folder / "a")
        self.arrived = {}

    def teardown(self):
        self.cleanup.close()

    @initialize(seed=SEEDS)
    def begin(self, seed):
        random = Random(seed)
        self.to_come = draw_histories(random)
        self.to_come.sort(key=lambda p: p.record.issue_date)
        if random.random() < 0.5:
            random.shuffle(self.to_come)
        self.night(seed)

    @rule(seed=SEEDS)
    def night(self, seed):
        due = [p for p in self.to_come if not p.follows or p.follows.document in self.arrived]
        tonight = due[: Random(seed).choice((1, 1, 2, 4))]
        self.arrived |= {publication.document: publication for publication in tonight}
        self.to_come = [p for p in self.to_come if p.document not in self.arrived]
        arrive(self.store, *(publication.record for publication in tonight))
        self.check_the_feed()

    @rule()
    def key_in_a_locked_file(self):
        store = self.store
        if not (locked := next((p for p in self.to_come if not p.follows and p.plain), None)):
            return
        with store.transaction():
            run = store.runs.begin(RunKind.NIGHTLY)
            store.documents.add(locked.document, "locked.pdf", LOCKED, (), run=run, rules="r")
            store.parts.put(locked.document, "locked.pdf", [("", locked.document)])
            store.files.put(locked.document, "locked.pdf", "", locked.document, None)
            store.runs.finish(run)
        decisions.enter(store, locked.document, as_typed(locked.record), **SIGNED)
        self.arrived[locked.document] = locked
        self.to_come.remove(locked)

    @rule(seed=SEEDS)
    def undo_an_earlier_decision(self, seed):
        log = self.store.decisions.log()
        if standing := [d for d in log if not d.undone and d.verdict not in ("undo", "enter")]:
            decisions.undo(self.store, Random(seed).choice(standing).number, **SIGNED)

    @rule(seed=SEEDS)
    def misread_and_read_again(self, seed):
        """A release that reads one document wrongly, and the next one that puts it right."""
        random = Random(seed)
        publication = random.choice(list(self.arrived.values()))
        reread(self.store, publication.document, publication.record)
        before = self.state()
        damage = random.choice(({"isin": OTHER_ISIN}, {"effective_date": None}, {"refers_to": ()}))
        reread(self.store, publication.document, publication.record.model_copy(update=damage))
        self.check_the_feed()
        reread(self.store, publication.document, publication.record)
        assert self.state() == before

    @rule(seed=SEEDS)
    def careful_review(self, seed):
        """A reviewer who reads the notices, and decides as they mean."""
        random, store = Random(seed), self.store
        event = random.choice(list(store.events.current()))
        same = [e for e in store.events.current() if self.actions(e) & self.actions(event)]
        live = [other for other in same if other.status != "rejected"]
        said = self.said_of(event)
        wrong = disagreements(to_row(event.record, ""), said)
        if mixed := [e for e in same if len(self.actions(e)) > 1]:
            first, *others = (self.arrived[document] for document in mixed[0].documents)
            stranger = next(other for other in others if other.action != first.action)
            decisions.split(store, mixed[0].id, stranger.document, **SIGNED)
        elif len(live) > 1 and random.random() < 0.3:
            decisions.reject(store, random.choice(live).id, **SIGNED)
        elif len(same) > 1 and (live != [event] or random.random() < 0.2):
            first, second = random.sample(same, 2)
            decisions.join(store, first.id, second.id, **SIGNED)
        elif self.holds_an_unread_change(event) or ("ended" in said and event.standing == "active"):
            decisions.reject(store, event.id, **SIGNED)
        elif event.standing == "active" and (wrong or random.random() < 0.3):
            values = wrong or {k: v for k, v in said.items() if random.random() < 0.5}
            typed = {k: ",".join(v) if isinstance(v, list) else v or "" for k, v in values.items()}
            decisions.correct(store, event.id, typed or {"company": "Nordwerk"}, **SIGNED)
        elif blocking := [c for c in conflicts(store, event) if c.blocks_acceptance]:
            held = next(option for option in blocking[0].options if option.held)
            decisions.correct(store, event.id, held.changes, **SIGNED)
        else:
            assert decisions.accept(store, event.id, **SIGNED).status == "accepted"

    @rule(wording=st.sampled_from(WORDINGS))
    def approve_or_revoke(self, wording):
        if wording in self.store.decisions.approvals():
            decisions.revoke(self.store, wording, **SIGNED)
        elif wording in self.store.links.wordings():
            decisions.approve(self.store, wording, **SIGNED)

    @rule(seed=SEEDS)
    def slip_and_undo(self, seed):
        random, store, before = Random(seed), self.store, self.state()
        event, other = random.choices(list(store.events.current()), k=2)
        slip = random.choice(
            ({"isin": OTHER_ISIN}, {"effective_date": "2025-08-05"}, {"special_dividend": "9"})
        )
        earlier = store.decisions.latest()
        attempts = [
            lambda: decisions.accept(store, event.id, **SIGNED),
            lambda: decisions.reject(store, event.id, **SIGNED),
            lambda: decisions.correct(store, event.id, slip, **SIGNED),
            lambda: decisions.join(store, event.id, other.id, **SIGNED),
            lambda: decisions.split(store, event.id, random.choice(event.documents), **SIGNED),
            lambda: decisions.undo(
                store, random.randint(0, earlier.number if earlier else 0), **SIGNED
            ),
        ]
        with suppress(CircularsError):
            random.choice(attempts)()
        if (made := store.decisions.latest()) != earlier:
            self.check_the_feed()
            self.merging_all_again_changes_nothing()
            decisions.undo(store, made.number, **SIGNED)
        assert self.state() == before

    def state(self):
        return {
            event.id: (event.documents, event.record.model_copy(update={"findings": ()}), codes)
            for event in self.store.events.current()
            for codes in [sorted((f.code, f.severity) for f in event.record.findings)]
        }

    def actions(self, event):
        return {self.arrived[document].action for document in event.documents}

    def holds_an_unread_change(self, event):
        actions = self.actions(event)
        return any("unread" in p.means for p in self.arrived.values() if p.action in actions)

    def said_of(self, event):
        return meaning(p for p in self.arrived.values() if p.action in self.actions(event))

    def check_the_feed(self):
        self.system.catch_up()
        accepted = self.store.events.current(bookable_only=True)
        rows = {event.id: to_row(event.record, "") for event in accepted}
        assert self.system.booked == {e: {c: row[c] for c in TERMS} for e, row in rows.items()}

    @invariant()
    def nothing_is_booked_twice_or_against_a_later_notice(self):
        booked = list(self.store.events.current(bookable_only=True))
        assert max(Counter(a for e in booked for a in self.actions(e)).values(), default=0) <= 1
        for event in booked:
            said = self.said_of(event)
            assert len(self.actions(event)) == 1
            assert not {"ended", "unread"} & said.keys()
            assert not disagreements(to_row(event.record, ""), said)

    @invariant()
    def no_unknown_sentence_is_booked_unseen(self):
        approved = self.store.decisions.approvals()
        for event in self.store.events.current(bookable_only=True):
            accepted = [d for d in self.store.decisions.on(event.documents) if d.sentences]
            seen = {wording for decision in accepted for wording in decision.sentences}
            records = (self.arrived[document].record for document in event.documents)
            wordings = {f.wording for record in records for f in record.findings if f.wording}
            assert wordings <= seen | approved.keys()

    @invariant()
    def every_notice_is_in_one_event(self):
        events = list(self.store.events.current())
        assert sorted(d for event in events for d in event.documents) == sorted(self.arrived)
        for event in events:
            if any(
                f.code == "event_ambiguous" and f.severity == "review"
                for f in event.record.findings
            ):
                assert possible_duplicates(self.store, event)

    @invariant()
    def an_event_is_shown_as_its_whole_family_has_it(self):
        for event in self.store.events.current():
            family, dossier = Family(self.store, event.documents[0]), Dossier.of(self.store, event)
            assert dossier.decisions(event.id) == family.decisions(event.id)
            assert set(family.groups[event.id].members) <= set(dossier.profiles())
            assert set(family.duplicates(event.id).ids) <= {
                *possible_duplicate_ids(self.store, event)
            }

    @invariant()
    def merging_all_again_changes_nothing(self):
        before = self.state()
        with self.store.rehearsal():
            for document in self.arrived:
                self.store.links.queue(document, Cause.NEW_RULES)
            gather(self.store, self.store.runs.begin(RunKind.REPROCESS))
            assert self.state() == before


@given(SEEDS)
@settings(max_examples=40)
def test_plain_notices_on_one_action_need_no_reviewer(seed):
    history = [p for p in draw_histories(Random(seed)) if p.action == 0]
    history = list(takewhile(lambda publication: publication.plain, history))
    assume(history)
    with tempfile.TemporaryDirectory() as folder, open_store(Path(folder), create=True) as store:
        arrive(store, *(publication.record for publication in history))
        event, said = only_event(store), meaning(history)
    assert event.headline.state == ("cancelled" if "ended" in said else "accepted")
    assert "ended" in said or not disagreements(to_row(event.record, ""), said)


TestDesk = Desk.TestCase
TestDesk.settings = settings(
    settings.default, max_examples=int(os.environ.get("HISTORIES", "25")), stateful_step_count=20
)
