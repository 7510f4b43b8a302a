"""A record in the making: the candidates, what has been decided, and what is still open."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import filterfalse
from typing import Any, TypeVar

from pydantic import ConfigDict

from extractors.parsing.candidates import Candidate, Column, Parsed, V, Zone
from grammars.concepts import Action, Kind
from grammars.mentions.roles import Role, Roles
from grammars.mentions.values import Fact, Trait
from pipeline.adjustment.errors import AdjustmentError
from pipeline.adjustment.stated_factor import Agreement, compare_factor
from pipeline.record.findings import Finding, Stage
from pipeline.record.parts import Aside
from pipeline.record.record import Record
from pipeline.resolve.evidence import evidence_of
from pipeline.resolve.fields import Field
from pipeline.resolve.reasons import Reason

T = TypeVar("T")
Mentions = Sequence[Candidate[object]]

_MOST_EVIDENCE = 4


class Values(Record):
    model_config = ConfigDict(frozen=False)
    __setattr__ = object.__setattr__  # quicker, and `Draft.record` validates them all


class Draft:
    def __init__(self, parsed: Parsed, document: str) -> None:
        self.parsed = parsed
        self.document = document
        self.values = Values(language=parsed.language)
        # Per field, one group of agreeing mentions for each thing that it holds.
        self.support: dict[Field, list[Mentions]] = {}
        self.findings: list[Finding] = []
        self.asides: list[Aside] = []
        # What became of each candidate that is accounted for, in words for `explain`.
        self.outcomes: dict[Candidate[object], str] = {}
        self.first_roles: dict[Candidate[object], Role[object]] = {}
        self._by_role: dict[Role[object], list[Candidate[object]]] = defaultdict(list)
        for candidate in parsed.candidates:
            self._by_role[candidate.role].append(candidate)

    def all(self, *roles: Role[V]) -> list[Candidate[V]]:
        found: list[Any] = []
        for role in roles:
            found += self._by_role.get(role, ())
        return found

    def has(self, *roles: Role[object]) -> bool:
        return any(map(self._by_role.get, roles))

    def in_order(self, *roles: Role[V]) -> list[Candidate[V]]:
        return sorted(self.all(*roles), key=self.parsed.candidates.index)

    def open(self, *roles: Role[V]) -> list[Candidate[V]]:
        """The candidates that nothing has accounted for yet."""
        return list(filterfalse(self.outcomes.__contains__, self.all(*roles)))

    def titled(self, role: Role[V]) -> list[Candidate[V]]:
        return [c for c in self.all(role) if c.zone in (Zone.HEADER, Zone.TITLE)]

    def column(self, *columns: Column) -> list[Candidate[str]]:
        """These cells of each row of the reference-data table."""
        rows = [row.cells for row in self.parsed.reference_rows]
        return [cells[column] for cells in rows for column in columns if column in cells]

    def states(self, fact: Fact) -> list[Candidate[Fact]]:
        return [candidate for candidate in self.all(Roles.FACT) if candidate.value is fact]

    def values_of(self, role: Role[V]) -> tuple[V, ...]:
        """The distinct values of a role, in order."""
        return tuple(dict.fromkeys(candidate.value for candidate in self.all(role)))

    def does(self, *actions: Action) -> bool:
        return any(map(actions.__contains__, self.values.actions))

    def figure(self, field: Field) -> Decimal | None:
        figure: Decimal | None = getattr(self.values, field)
        return figure

    def first(self, field: Field) -> Mentions:
        """The mentions behind a field's value, the deciding one first."""
        return self.support.get(field, [[]])[0]

    def recast(self, candidate: Candidate[V], role: Role[V]) -> None:
        """Gives it the role that only the whole document shows."""
        if candidate.role is not role:
            self.first_roles.setdefault(candidate, candidate.role)
            self._by_role[candidate.role].remove(candidate)
            self._by_role[role].append(candidate)
            candidate.role = role

    def retire(self, candidate: Candidate[object], reason: str) -> None:
        """Sets it aside, and keeps it from every later decision."""
        self._by_role[candidate.role].remove(candidate)
        self.set_aside([candidate], reason)

    def back(self, field: Field, support: Iterable[Candidate[object]]) -> None:
        if group := list(dict.fromkeys(support)):
            self.support.setdefault(field, []).append(group)
            self.settle(group, f"gives {field}")

    def settle(self, candidates: Iterable[Candidate[object]], outcome: str) -> None:
        for candidate in candidates:
            self.outcomes.setdefault(candidate, outcome)

    def set_aside(self, candidates: Iterable[Candidate[object]], reason: str) -> None:
        for candidate in candidates:
            self.settle([candidate], f"set aside: {reason}")
            self.asides.append(Aside(text=candidate.text, reason=reason))

    def agree(
        self, field: Field, candidates: Sequence[Candidate[V]], key: Callable[[V], T]
    ) -> T | None:
        """The first candidate decides, and any other that differs means review."""
        if not candidates:
            return None
        value = key(candidates[0].value)
        self.back(field, [c for c in candidates if key(c.value) == value])
        self.conflict([field], candidates[0], [c for c in candidates if key(c.value) != value])
        return value

    def is_current(self, candidate: Candidate[object]) -> bool:
        """False for what a later notice only recalls, or any notice calls irrelevant."""
        is_recalled = candidate.has(Trait.RECALLED) and self.values.kind is not Kind.ANNOUNCEMENT
        is_past = is_recalled or candidate.has(Trait.IRRELEVANT)
        return not is_past or candidate.has(Trait.CALLED_NEW)

    def current(self, candidates: list[Candidate[V]]) -> list[Candidate[V]]:
        """Sets the others aside, unless nothing would remain."""
        if kept := list(filter(self.is_current, candidates)):
            others = [candidate for candidate in candidates if candidate not in kept]
            self.set_aside(others, "an earlier or unrelated figure")
        return kept or candidates

    def conflict(
        self, fields: Sequence[Field], chosen: Candidate[object], others: Mentions
    ) -> None:
        if others:
            listed = " and ".join(dict.fromkeys(f'"{other.text}"' for other in others[:3]))
            message = (
                f"For the {' and '.join(field.spoken for field in fields)}, the document gives "
                f'"{chosen.text}" in one place and {listed} in another. Check which is right.'
            )
            self.report(Reason.CONFLICTING_VALUES, message, fields, [chosen, *others])
            self.settle(others, f"contradicts {fields[0]}")

    def contradict(self, fields: Sequence[Field], others: Mentions) -> None:
        """A conflict with what has been decided for the first of these fields."""
        if others:
            self.conflict(fields, self.first(fields[0])[0], others)

    def report(
        self,
        reason: Reason,
        message: str,
        fields: Sequence[Field] = (),
        about: Mentions = (),
        wording: str | None = None,
    ) -> None:
        self.findings.append(
            Finding(
                code=reason.code,
                severity=reason.severity,
                stage=Stage.READING,
                message=message,
                fields=tuple(field.value for field in fields),
                evidence=tuple(evidence_of(c, self.document) for c in about[:_MOST_EVIDENCE]),
                wording=wording,
            )
        )

    def gives_r(self, changes: Mapping[Field, Decimal | str | None] | None = None) -> bool:
        """Whether the values so far, with these changes, reproduce the R that is printed."""
        if (r_factor := self.values.r_factor) is None:
            return False
        record = self.values.model_copy(update={f.value: v for f, v in (changes or {}).items()})
        try:
            return compare_factor(record, r_factor).agreement is not Agreement.CONTRADICTED
        except AdjustmentError:
            return False

    def record(self) -> Record:
        self.values.evidence = {
            field.value: tuple(
                evidence_of(candidate, self.document)
                for group in groups
                for candidate in group[: _MOST_EVIDENCE if len(groups) == 1 else 1]
            )
            for field, groups in self.support.items()
        }
        self.values.asides = tuple(dict.fromkeys(self.asides))
        self.values.findings = tuple(self.findings)
        return Record(**vars(self.values))
