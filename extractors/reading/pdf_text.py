"""A PDF page's text layer: its letters, their direction, and whether they can be trusted."""

import math
import re
from collections.abc import Iterable
from ctypes import byref, c_char
from string import ascii_letters, digits
from typing import Any

import pypdfium2.raw as raw
import regex

from extractors.reading.errors import damaged
from extractors.reading.pdfium_calls import char_is_unmapped, char_matrix, page_text

# PDFium puts one of these for a hyphen at the end of a line, and no line break after it.
LINE_END_HYPHENS = "\x02\ufffe"
WORD = re.compile(f"[^\\s{LINE_END_HYPHENS}]+[{LINE_END_HYPHENS}]?")

_UNMAPPED = re.compile("[\x00\x01\x03-\x08\x0e-\x1f\x7f-\x9f\ufffd\uffff\ue000-\uefff]")
# What the first glyph numbers pass for.
_ODD_SIGNS = re.compile(r"[!\"#$%&'*+;<?@\\^`\x03-\x08\x0e-\x1f\ufffd\ue000-\uf8ff]")
# Ghostscript 10.00 swaps the bytes of a ligature's letters, which makes Chinese characters of them.
_SHIFTED = re.compile("[" + "".join(chr(ord(letter) << 8) for letter in "bfhijklt") + "]")
# Other producers give a ligature any free code, such as Ɵ for "ti".
_FOREIGN = regex.compile(r"[[\p{L}--\p{Latin}--[µμ]]\u0180-\u0217Ōō]", regex.V1)
_FOREIGN_IN_WORD = regex.compile(rf"{_FOREIGN.pattern}(?:(?=[a-z])|(?<=[a-z].))", regex.V1)
_PLAIN = f"{ascii_letters}{digits} .,-\r\n".encode()


class TextLayer:
    """Must be closed, and before its page."""

    def __init__(self, page: Any) -> None:
        self.handle = raw.FPDFText_LoadPage(page.raw)
        if not self.handle:
            raise damaged("PDF")
        self.reference = byref(self.handle.contents)  # quicker to pass than the handle
        count = raw.FPDFText_CountChars(self.handle)
        buffer = bytearray(4 * count + 2)
        length = page_text(self.reference, 0, count, byref(c_char.from_buffer(buffer))) - 1
        self.text = buffer[: 2 * max(length, 0)].decode("utf-16-le", errors="replace")
        if not length == len(self.text) == count:  # letters left out or paired shift positions
            codes = (raw.FPDFText_GetUnicode(self.handle, index) for index in range(count))
            self.text = "".join(
                chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else " " for code in codes
            )
        # Whatever is looked for letter by letter is among these few.
        self._signs = self.text.encode().translate(None, _PLAIN).decode()
        if _SHIFTED.search(self._signs):
            self.text = _SHIFTED.sub(lambda letter: chr(ord(letter[0]) >> 8), self.text)

    def close(self) -> None:
        raw.FPDFText_ClosePage(self.handle)
        self.handle = None

    def words(self) -> list[str]:
        """What `WORD` finds."""
        is_hyphenated = any(hyphen in self._signs for hyphen in LINE_END_HYPHENS)
        return WORD.findall(self.text) if is_hyphenated else self.text.split()

    def blank(self, indices: Iterable[int]) -> None:
        """Puts spaces for these letters, so that all others keep their place."""
        letters = list(self.text)
        for index in indices:
            letters[index] = " "
        self.text = "".join(letters)

    def is_damaged(self) -> bool:
        """Whether any letter lacks a meaning. Symbols that stand alone, like bullets, may."""
        if _FOREIGN.search(self._signs) and _FOREIGN_IN_WORD.search(self.text):
            return True
        for found in _UNMAPPED.finditer(self.text) if _UNMAPPED.search(self._signs) else ():
            if self.text[max(found.start() - 1, 0) : found.end() + 1].strip() != found[0]:
                return True
        return self.is_garbled()

    def is_garbled(self) -> bool:
        """Whether much of the text lacks a meaning."""
        if len(_ODD_SIGNS.findall(self._signs)) > len(self.text) / 4:
            return True
        # With no Unicode map, PDFium passes on glyph numbers, which can look like letters.
        sample = range(0, len(self.text), len(self.text) // 20 + 1)
        errors = [char_is_unmapped(self.reference, index) for index in sample].count(1)
        return errors > len(sample) / 10

    def turn(self) -> int:
        """The clockwise rotation that makes most of the text read from left to right."""
        matrix, turns = raw.FS_MATRIX(), []
        for index in range(0, len(self.text), len(self.text) // 7 + 1):
            if word := WORD.search(self.text, index):
                char_matrix(self.reference, word.start(), byref(matrix))
                turns.append(round(math.degrees(math.atan2(matrix.b, matrix.a)) / 90) % 4 * 90)
        return max(turns, key=turns.count) if any(turns) else 0
