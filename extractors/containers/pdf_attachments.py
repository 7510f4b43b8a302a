"""Files attached to a PDF or pinned to one of its pages. A portfolio is made of the first kind."""

import ctypes
import re
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.containers.members import Allowance, Member, damaged, shown_name
from extractors.reading.options import MAX_PAGES

# One of the names that lead to a file, an object stream that may hide them, or an escaped letter.
_MAY_HOLD_FILES = re.compile(rb"/(?:EmbeddedFile|FileAttachment|ObjStm|[A-Za-z]*+#[4-7][\dA-Fa-f])")


def open_pdf(data: bytes, allowance: Allowance) -> list[Member]:
    """The PDF itself comes first. If it cannot be opened, its reader will say why."""
    if not _MAY_HOLD_FILES.search(data):
        return []
    # Loading the pages costs a tenth of reading them, so it is done only on a hint.
    may_be_pinned = b"/EmbeddedFile" in data or b"/FileAttachment" in data
    members: list[Member] = []
    try:
        with closing(pdfium.PdfDocument(data)) as pdf:
            for attachment in _attachments(pdf, pinned_too=may_be_pinned):
                member = _member(attachment, len(members) + 1)
                allowance.spend(1, len(member.data))
                if member not in members:
                    members.append(member)
    except pdfium.PdfiumError:
        if members:
            members.append(Member((), error=damaged("PDF")))
    return [Member((), data, is_wrapping=True), *members] if members else []


def _attachments(pdf: Any, *, pinned_too: bool) -> Iterator[Any]:
    for index in range(pdf.count_attachments()):
        yield raw.FPDFDoc_GetAttachment(pdf.raw, index)
    for number in range(min(len(pdf), MAX_PAGES) if pinned_too else 0):
        with closing(pdf[number]) as page:
            for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
                annotation = raw.FPDFPage_GetAnnot(page.raw, index)
                try:
                    if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_FILEATTACHMENT:
                        yield raw.FPDFAnnot_GetFileAttachment(annotation)
                finally:
                    raw.FPDFPage_CloseAnnot(annotation)


def _member(attachment: Any, number: int) -> Member:
    size = raw.FPDFAttachment_GetName(attachment, None, 0)
    name = (raw.FPDF_WCHAR * (size // 2))()
    raw.FPDFAttachment_GetName(attachment, name, size)
    names = (shown_name(bytes(name)[:-2].decode("utf-16-le", "replace"), number),)
    length = ctypes.c_ulong()
    if not raw.FPDFAttachment_GetFile(attachment, None, 0, length):
        return Member(names, error=damaged("attachment"))
    Allowance().spend(0, length.value)  # before a second copy is made
    content = ctypes.create_string_buffer(length.value)
    raw.FPDFAttachment_GetFile(attachment, content, length.value, length)
    return Member(names, content.raw)
