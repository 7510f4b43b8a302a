"""What a reviewer can choose between: two values of a field, or two events that may be one."""

from dataclasses import dataclass

from pipeline.events.comparison import in_words, normalised
from pipeline.events.corrections import as_typed, field_of
from pipeline.events.dossier import Dossier
from pipeline.events.gathering import possible_duplicate_ids
from pipeline.events.merged_record import REOPENED, FieldClaim
from pipeline.record.findings import Severity
from pipeline.record.record import Record
from pipeline.store.models import Event
from pipeline.store.store import Store

_DIFFERENCES = {REOPENED, "twins_differ", "notices_differ", "result_contradicts"}


@dataclass(frozen=True, slots=True)
class Option:
    value: str
    source: str
    changes: dict[str, str]
    """The correction that chooses it."""
    held: bool
    """The event has this value now."""


@dataclass(frozen=True, slots=True)
class Conflict:
    field: str
    code: str
    options: tuple[Option, ...]

    @property
    def blocks_acceptance(self) -> bool:
        """Accepting would release a correction that a document has since contradicted."""
        return self.code == REOPENED


def conflicts(store: Store, event: Event) -> list[Conflict]:
    findings = event.record.findings
    still_open = {(f.code, f.fields) for f in findings if f.severity is Severity.REVIEW}
    if not _is_held_by(event, _DIFFERENCES):
        return []
    # These bring in the whole engine, which most nights do without.
    from pipeline.events.correcting import apply_corrections
    from pipeline.events.merging import merge

    dossier = Dossier.of(store, event)
    members = [profile for profile in dossier.profiles() if profile.document in event.documents]
    if len(members) < len(event.documents):  # a run under way has replaced one
        return []
    found: dict[str, Conflict] = {}
    doubts = apply_corrections(merge(members, dossier.records), dossier.decisions(event.id)).doubts
    for doubt in reversed(doubts):  # the latest word on each field
        finding = doubt.finding
        if doubt.open and doubt.sides and (finding.code, finding.fields) in still_open:
            (field,) = finding.fields
            options = _options(event.record, field, doubt.sides)
            found.setdefault(field, Conflict(field, finding.code, options))
    # What a notice takes back is applied as it is merged, so choosing it would change no term.
    return [conflict for conflict in reversed(found.values()) if conflict.field != "amendment"]


def _options(record: Record, field: str, sides: tuple[FieldClaim, ...]) -> tuple[Option, ...]:
    typed = [as_typed(record.model_copy(update={field: side.value})) for side in sides]
    columns = [column for column in typed[0] if field_of(column) == field]
    columns = [column for column in columns if typed[0][column] != typed[1][column]] or [field]
    return tuple(
        Option(
            in_words(side.value),
            side.said_by,
            {column: texts[column] for column in columns},
            held=normalised(side.value) == normalised(getattr(record, field)),
        )
        for side, texts in zip(sides, typed, strict=True)
    )


def possible_duplicates(store: Store, event: Event) -> list[Event]:
    if not _is_held_by(event, {"event_ambiguous", "event_duplicate"}):
        return []
    others = map(store.events.get, possible_duplicate_ids(store, event))
    return [other for other in others if other and other.current]


def _is_held_by(event: Event, codes: set[str]) -> bool:
    findings = event.record.findings
    return event.current and any(
        f.code in codes and f.severity is Severity.REVIEW for f in findings
    )
