"""The index by which documents find each other, and the queue of those still to be gathered."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pipeline.store.models import Cause

# Keys of this kind find the documents with an unknown sentence, and relate none to another.
_WORDING = "wording "
_REACHED = """
SELECT hash, profile, event, replaced_by, cause
FROM reached CROSS JOIN documents ON hash = reached.document
LEFT JOIN pending ON pending.document = hash
"""


class Link(NamedTuple):
    document: str
    profile: str | None
    event: str | None
    replaced_by: str | None
    cause: str | None
    """Why it is pending, if it is."""


class Links:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def describe(self, document: str, profile: str | None, keys: Iterable[str]) -> None:
        self._db.execute("UPDATE documents SET profile = ? WHERE hash = ?", (profile, document))
        self.add_keys(document, keys)

    def add_keys(self, document: str, keys: Iterable[str]) -> None:
        """Keys are only ever added, so that a document read anew still finds its old event."""
        rows = [(key, document) for key in keys]
        self._db.executemany("INSERT OR IGNORE INTO document_keys VALUES (?, ?)", rows)

    def add_wordings(self, document: str, wordings: Iterable[str]) -> None:
        self.add_keys(document, (_WORDING + wording for wording in wordings))

    def with_wording(self, wording: str) -> list[str]:
        """The documents that have it, or had under earlier rules."""
        query = "SELECT document FROM document_keys WHERE key = ?"
        return [document for (document,) in self._db.execute(query, (_WORDING + wording,))]

    def wordings(self) -> list[str]:
        query = "SELECT DISTINCT key FROM document_keys WHERE key GLOB ?"
        rows = self._db.execute(query, (_WORDING + "*",))
        return [key.removeprefix(_WORDING) for (key,) in rows]

    def merged_under_other_rules(self, rules: str) -> list[str]:
        """The documents of the events whose `grouping` does not start with `rules`."""
        outdated = (
            "SELECT id FROM events"
            " WHERE standing IN ('active', 'cancelled') AND grouping NOT GLOB ?1"
        )
        query = f"SELECT hash FROM documents WHERE event IN ({outdated}) AND replaced_by IS NULL"
        if not self._db.execute(f"{outdated} LIMIT 1", (rules + "*",)).fetchone():
            return []
        return [document for (document,) in self._db.execute(query, (rules + "*",))]

    def queue(self, document: str, cause: Cause) -> None:
        self._db.execute("INSERT OR IGNORE INTO pending VALUES (?, ?)", (document, cause))

    def next_pending(self) -> str | None:
        row = self._db.execute("SELECT document FROM pending LIMIT 1").fetchone()
        return row[0] if row else None

    def family(self, document: str) -> Iterator[Link]:
        """Every document that shares a key with this one, directly or through others."""
        query = """
        WITH RECURSIVE reached (document, key) AS (
            VALUES (?, NULL)
            UNION SELECT NULL, k.key FROM reached JOIN document_keys k USING (document)
                  WHERE k.key NOT GLOB ?
            UNION SELECT k.document, NULL FROM reached JOIN document_keys k USING (key)
        )
        """
        return map(Link._make, self._db.execute(query + _REACHED, (document, _WORDING + "*")))

    def with_successors(self, documents: list[str]) -> list[Link]:
        query = """
        WITH RECURSIVE reached (document) AS (
            SELECT value FROM json_each(?)
            UNION SELECT replaced_by FROM reached CROSS JOIN documents ON hash = document
        )
        """
        return list(map(Link._make, self._db.execute(query + _REACHED, (json.dumps(documents),))))

    def assign(self, documents: Iterable[str], event: str | None) -> None:
        rows = [(event, document) for document in documents]
        self._db.executemany("UPDATE documents SET event = ? WHERE hash = ?", rows)

    def done(self, documents: Iterable[str]) -> None:
        self._db.executemany("DELETE FROM pending WHERE document = ?", [(d,) for d in documents])
