"""The log of what reviewers decided. An undo is one more entry, which names the one undone."""

import json
import sqlite3
from collections.abc import Iterable

from pipeline.errors import UsageError
from pipeline.store.models import Decision, DecisionKind

SETTLED_FILES = """
SELECT document FROM decision_documents JOIN decisions d ON d.id = decision_documents.decision
WHERE (json_extract(d.decision, '$.verdict') = 'enter' OR (
    json_extract(d.decision, '$.verdict') = 'reject' AND json_extract(d.decision, '$.event') IS NULL
)) AND d.id NOT IN (SELECT ifnull(json_extract(decision, '$.undoes'), 0) FROM decisions)
"""
"""A query for the documents that a reviewer has dismissed, or keyed in."""

_ON_DOCUMENTS = """
id IN (
    WITH RECURSIVE lineage (hash) AS (
        SELECT value FROM json_each(?)
        UNION SELECT d.hash FROM lineage JOIN documents d ON d.replaced_by = lineage.hash
    ) SELECT decision FROM lineage CROSS JOIN decision_documents ON document = hash
)
"""


class Decisions:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, decision: Decision, run: int) -> Decision:
        """Gives it back with its number."""
        text = decision.model_dump_json(exclude={"number", "undone"})
        insert = "INSERT INTO decisions (run, decision) VALUES (?, ?)"
        number = self._db.execute(insert, (run, text)).lastrowid
        rows = [(document, number) for document in decision.documents]
        self._db.executemany("INSERT INTO decision_documents VALUES (?, ?)", rows)
        return decision.model_copy(update={"number": number})

    def get(self, number: int) -> Decision:
        condition = "id = ?1 OR json_extract(decision, '$.undoes') = ?1"
        found = self._select(condition, number) if 0 < number < 2**63 else []
        if not found:
            raise UsageError(f"There is no decision {number}. `circulars decisions` lists them.")
        return found[0]

    def latest(self) -> Decision | None:
        return next(iter(self._select("id = (SELECT max(id) FROM decisions)")), None)

    def made_since(self, run: int) -> dict[int, Decision]:
        """The decisions after that run, each under the run that it was made in."""
        runs = dict(self._db.execute("SELECT id, run FROM decisions WHERE run > ?", (run,)))
        return {runs[d.number]: d for d in self._select("run > ?", run)}

    def log(self, documents: Iterable[str] | None = None) -> list[Decision]:
        """All on these documents or those they replaced, or else in the store; oldest first."""
        if documents is None:
            return self._select("1")
        return self._select(_ON_DOCUMENTS, json.dumps(list(documents)))

    def on(self, documents: Iterable[str]) -> list[Decision]:
        """The decisions in force on an event with these documents, in the order that they apply."""
        return [d for d in _in_force(self.log(documents)) if not d.is_dismissal]

    def approvals(self) -> dict[str, Decision]:
        """The approvals in force, by their wording."""
        return {d.wording: d for d in _in_force(self.on_wordings()) if d.wording}

    def on_wordings(self) -> list[Decision]:
        """Every approval, and every undoing of one; oldest first."""
        return self._select("json_extract(decision, '$.wording') IS NOT NULL")

    def _select(self, condition: str, *values: object) -> list[Decision]:
        """An undo has the documents and wording of what it undoes, so both are found together."""
        query = f"SELECT id, decision FROM decisions WHERE {condition} ORDER BY id"
        rows = {number: json.loads(text) for number, text in self._db.execute(query, values)}
        undone = {row.get("undoes") for row in rows.values()}
        return [
            Decision.model_validate(row | {"number": number, "undone": number in undone})
            for number, row in rows.items()
        ]


def _in_force(logged: list[Decision]) -> list[Decision]:
    kept = (d for d in logged if not d.undone and d.verdict is not DecisionKind.UNDO)
    return sorted(kept, key=lambda decision: decision.position)
