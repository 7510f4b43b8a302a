"""What a worker is asked to do, and what can go wrong with the worker rather than the file."""

import hashlib
from dataclasses import dataclass
from typing import NamedTuple

from extractors.containers.members import Member
from extractors.containers.unpacking import unpack
from extractors.reading.errors import OcrUnavailable
from pipeline.extraction import Extraction, extract_member, failed
from pipeline.nightly.settings import Settings


class JobResult(NamedTuple):
    """A container gives its members, to be read as jobs of their own."""

    extractions: list[Extraction]
    members: list[Member]


@dataclass(frozen=True, slots=True)
class Job:
    member: Member
    name: str
    unpacked: bool = False

    def run(self, settings: Settings) -> JobResult:
        try:
            return self._read(settings)
        except OcrUnavailable as error:
            return self.failure("ocr_unavailable", f"It needs OCR. {error}")
        except Exception as error:
            message = f"Reading failed with {error!r}. Please report this, with the file."
            return self.failure("internal_error", message)

    def _read(self, settings: Settings) -> JobResult:
        member = self.member
        if not self.unpacked and (members := unpack(member.data)):
            return JobResult([], members)
        if settings.reader:
            name = (self.name, *member.names)[-1]
            return JobResult([settings.reader(member.data, name, settings.options)], [])
        found = extract_member(member, self.name, settings.options)
        # The check against a product list validates the record again, and needs all of it.
        is_abridged = settings.rows_only and not settings.products
        return JobResult(list(map(_abridged, found)) if is_abridged else found, [])

    def failure(self, code: str, message: str) -> JobResult:
        return JobResult([failed(hashlib.sha256(self.member.data).hexdigest(), code, message)], [])


def _abridged(extraction: Extraction) -> Extraction:
    """Without the bulk, which would take longer to hand over than all the rest."""
    record = extraction.record.model_copy(update={"evidence": {}, "clauses": (), "asides": ()})
    return extraction.model_copy(update={"record": record, "pages": ()})
