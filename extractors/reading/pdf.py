"""Reads a PDF, deciding page by page between its text layer and OCR."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.document import Document
from extractors.layout.compose import compose
from extractors.reading.errors import UnreadableFile, damaged, not_a_circular, too_many_pages
from extractors.reading.options import MAX_PAGES, ReadOptions
from extractors.reading.pdf_page import PdfPage, load_page
from extractors.reading.pdf_visibility import may_have_layers
from grammars.stationery.openings import FEW_PAGES, is_plainly_no_notice

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_RENDERED_PIXELS = 12_000_000
_MOST_PAGES_TO_SKIM = 1000
_PAGES_KEPT_OPEN = 8


def read_pdf(data: bytes, options: ReadOptions) -> list[Document]:
    with opened(data) as pdf, ExitStack() as stack:
        count = len(pdf)
        if count > _MOST_PAGES_TO_SKIM:
            raise too_many_pages(count, MAX_PAGES)

        def load(number: int) -> PdfPage:
            """Closed before the file at the latest, however the reading ends."""
            return stack.enter_context(closing(PdfPage(pdf, number)))

        first = [load(number) for number in range(1, min(count, _PAGES_KEPT_OPEN) + 1)]

        def pages() -> Iterator[PdfPage]:
            yield from first
            for number in range(len(first) + 1, count + 1):
                yield (page := load(number))
                page.close()

        if (
            count >= FEW_PAGES
            and is_plainly_no_notice(page.text for page in pages())
            and not any(page.may_show_other_text() for page in pages())
        ):
            raise not_a_circular("Its text names no corporate action")
        if count > MAX_PAGES:
            raise too_many_pages(count, MAX_PAGES)
        layered = may_have_layers(data)
        contents, scans = [], {}
        for page in pages():
            content, dpi = page.read(layered)
            contents.append(content)
            if dpi:
                scans[page.number] = partial(draw_page, pdf, page.number, dpi)
        if not scans:
            return compose(contents)
        from extractors.reading.scans import read_scans

        return read_scans(scans, contents, options)


@contextmanager
def opened(data: bytes) -> Iterator[Any]:
    try:
        with closing(pdfium.PdfDocument(data)) as pdf:
            if raw.FPDF_GetFormType(pdf.raw):
                pdf.init_forms()
            yield pdf
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UnreadableFile(
                "password_protected",
                "The PDF needs a password to open. Save a copy without the password.",
            ) from error
        raise damaged("PDF") from error


def draw_page(pdf: Any, number: int, dpi: float, grey: bool = True) -> "Image":
    with closing(load_page(pdf, number)) as page:
        wide, high = page.get_size()
        if grey and (scan := _plain_scan(page, dpi)):
            return scan
        scale = min(dpi / 72, (_MOST_RENDERED_PIXELS / (wide * high)) ** 0.5)
        # A hair under, lest rounding up add a pixel and blur a scan drawn at its own resolution.
        bitmap = page.render(scale * 0.99995, grayscale=grey, may_draw_forms=False)
        image: Image = bitmap.to_pil().copy()
        bitmap.close()
        return image


def _plain_scan(page: Any, dpi: float) -> "Image | None":
    """A page that is one upright JPEG is decoded in a sixth of the time that drawing it takes."""
    if raw.FPDFPage_CountObjects(page.raw) != 1 or page.get_rotation():
        return None
    picture = next(page.get_objects())
    if not isinstance(picture, pdfium.PdfImage) or picture.get_filters()[-1:] != ["DCTDecode"]:
        return None
    left, bottom, right, top = page.get_bbox()
    filling = (right - left, 0, 0, top - bottom, left, bottom)
    fills = all(abs(a - b) < 0.5 for a, b in zip(picture.get_matrix().get(), filling, strict=True))
    sizes = zip(picture.get_px_size(), page.get_size(), strict=True)
    if not fills or any(abs(pixels - points * dpi / 72) > 2 for pixels, points in sizes):
        return None
    bitmap = picture.get_bitmap()  # must outlive the copy that converting makes
    image: Image = bitmap.to_pil().convert("L")
    return image
