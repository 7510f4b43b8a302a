"""Makes a passage of each block: finds its language, and repairs its words."""

import re
from functools import lru_cache
from itertools import accumulate, chain
from operator import attrgetter

from extractors.document import Block, Word
from extractors.parsing.passage import Passage
from grammars.concepts import Language
from grammars.lexing.isin import repair_isin
from grammars.lexing.language import detect_language
from grammars.matching.sentence import REMEMBERED_SENTENCES
from grammars.reading.repair import repairs

_ISIN_START = re.compile(r"\(?[A-Z]{2}(?:[0O\d][A-Z\d]{0,8})?")
_WHOLE_ISIN = re.compile(r"(\(?)([A-Z]{2}[A-Z\d]{9}\d)([).,;]*)")
_MOST_GROUPS = 5
_READINGS = attrgetter("readings")


def passages_of(blocks: list[Block]) -> tuple[Language, list[Passage]]:
    """The document's language, and its passages. German web pages give their results in English."""
    blocks = [block for block in blocks if any(block.cells)]
    words = [b.cells[0] if len(b.cells) == 1 else list(chain(*b.cells)) for b in blocks]
    printed = [[word.text for word in each] for each in words]
    lines = list(map(" ".join, printed))
    usual, is_scanned = detect_language(" ".join(lines)), any(map(_READINGS, chain(*words)))
    passages = []
    for block, own, texts, line in zip(blocks, words, printed, lines, strict=True):
        starts = (0, *accumulate(map(len, block.cells[:-1]))) if len(block.cells) > 1 else (0,)
        if not is_scanned and (language := _language_if_sound(line, usual)):
            passages.append(Passage(own, texts, language, starts, block.heading, printed=line))
        else:
            language = detect_language(line, usual)
            passages.append(Passage(own, _repaired(own, language), language, starts, block.heading))
    return usual, passages


@lru_cache(maxsize=REMEMBERED_SENTENCES)
def _language_if_sound(line: str, usual: Language) -> Language | None:
    """None if a word needs repair."""
    language = detect_language(line, usual)
    printed = line.split(" ")
    texts = _with_isins_joined(repairs(language, False).each(printed))
    return language if texts == printed else None


def _repaired(words: list[Word], language: Language) -> list[str]:
    return _with_isins_joined([repairs(language, bool(w.readings))[w.text] for w in words])


def _with_isins_joined(texts: list[str]) -> list[str]:
    """An ISIN may be printed in groups, or be cut in two by OCR."""
    if not any(map(_ISIN_START.fullmatch, filter(str.isupper, texts))):
        return texts
    for start, text in enumerate(texts):
        if not (text.isupper() and _ISIN_START.fullmatch(text)):
            continue
        for end in range(start + 2, min(len(texts), start + _MOST_GROUPS) + 1):
            whole = _WHOLE_ISIN.fullmatch("".join(texts[start:end]))
            if whole and len(isins := repair_isin(whole[2])) == 1:
                texts[start:end] = [whole[1] + isins[0] + whole[3], *[""] * (end - start - 1)]
                break
    return texts
