"""PDFium's most frequent calls without ctypes' argument checks, which take two thirds of a call."""

from ctypes import PYFUNCTYPE, c_double, c_int, c_void_p, cast
from typing import Any

import pypdfium2.raw as raw


def _unchecked(function: Any, result: Any = c_int) -> Any:
    """Its arguments must be integers, pointers or `byref` values."""
    return PYFUNCTYPE(result)(cast(function, c_void_p).value or 0)


page_text = _unchecked(raw.FPDFText_GetText)
char_is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)
char_origin = _unchecked(raw.FPDFText_GetCharOrigin)
char_box = _unchecked(raw.FPDFText_GetLooseCharBox)
char_matrix = _unchecked(raw.FPDFText_GetMatrix)
char_size = _unchecked(raw.FPDFText_GetFontSize, c_double)
char_font = _unchecked(raw.FPDFText_GetFontInfo)

page_object = _unchecked(raw.FPDFPage_GetObject, raw.FPDF_PAGEOBJECT)
object_type = _unchecked(raw.FPDFPageObj_GetType)
object_bounds = _unchecked(raw.FPDFPageObj_GetBounds)
fill_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
render_mode = _unchecked(raw.FPDFTextObj_GetTextRenderMode)
clip_path = _unchecked(raw.FPDFPageObj_GetClipPath, raw.FPDF_CLIPPATH)
count_clip_paths = _unchecked(raw.FPDFClipPath_CountPaths)
