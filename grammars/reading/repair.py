"""Repairs OCR damage in one word, by the model in `confusions`."""

import re
from collections import defaultdict
from functools import cache

from grammars.clauses.vocabulary import lexicon as clause_lexicon
from grammars.clauses.vocabulary import words_of
from grammars.concepts import Language
from grammars.lexing.calendar import MONTH_NAMES
from grammars.lexing.confusions import (
    as_digits,
    one_confusion_from,
    one_slip_from,
    with_umlauts_damaged,
)
from grammars.lexing.isin import looks_like_isin, repair_isin
from grammars.lexing.memo import Memo
from grammars.lexing.numbers import NUMBER_WORDS
from grammars.lexing.words import fold, normal_forms
from grammars.reading.lexicon import CUES, lexicon

_SHORTEST_FOR_ANY_SLIP = 8
_LONGEST_WORD = 200  # a long link; anything longer only slows the patterns down
_ENDINGS = ("", "n", "e", "s", "en", "es", "er", "em")
_PIECE = re.compile(r"[^\W_](?:[\w&@|]*[^\W_])?(?:[.,][\dOl][\dOo]*\b)?")
_DAMAGED_PLC = re.compile(r"p[iI1l|][ce]")
_DAMAGED_FIGURE = re.compile(r"\d[\dOo]*(?:[.,][\dOol]+)?|[Ol][.,]\d[\dOo]*|l[\dO]*\d[\dO]*")


@cache
def _vocabulary(language: Language) -> frozenset[str]:
    months = {name for names in MONTH_NAMES for name in names.split()}
    patterns = " ".join(pattern for cue in CUES for pattern in cue.patterns(language))
    numbers = (word for word in NUMBER_WORDS[language] if " " not in word)
    return frozenset((*re.findall(r"[^\W\d]+", patterns), *months, *numbers, *words_of(language)))


@cache
def _whole_words(language: Language) -> dict[str, list[str]]:
    """By their form without case and accents."""
    index = defaultdict(list)
    for word in sorted(_vocabulary(language)):
        index[fold(word)].append(word)
    return dict(index)


@cache
def _by_damaged_umlauts(language: Language) -> dict[str, list[str]]:
    index = defaultdict(list)
    for word in _vocabulary(language):
        for damaged in with_umlauts_damaged(word.lower()):
            index[damaged].append(word)
    return dict(index)


def _misread_as(seen: str, language: Language) -> list[str]:
    whole = _whole_words(language)
    words = [word for printed in one_confusion_from(seen) for word in whole.get(printed, ())]
    return words + _by_damaged_umlauts(language).get(seen, [])


@cache
def _long_words(language: Language, last_letter: str) -> str:
    """Another last letter makes another word: "multiplied" is no "multiplier"."""
    words = (word for word in _whole_words(language) if len(word) >= _SHORTEST_FOR_ANY_SLIP)
    return "\n".join(word for word in words if word.endswith(last_letter))


def load_repairs(language: Language) -> None:
    """Builds what the first unknown word would wait for."""
    clause_lexicon(language)
    _whole_words(language)
    _by_damaged_umlauts(language)


def is_known(word: str, language: Language) -> bool:
    forms, clause_forms = lexicon(language).forms, clause_lexicon(language).forms
    return fold(word) in _whole_words(language) or all(
        form in forms or form in clause_forms for form in normal_forms(word, language)
    )


@cache
def repairs(language: Language, scanned: bool) -> Memo[str, str]:
    return Memo(lambda word: repair_word(word, language, scanned))


def repair_word(word: str, language: Language, scanned: bool) -> str:
    """The word as it was printed, where only one reading is possible; otherwise unchanged.

    Any one wrong letter is forgiven in a long word from a scan. Elsewhere only the model's
    confusions are, as an unknown word is then more likely just that.
    """
    if len(word) > _LONGEST_WORD:
        return word[:_LONGEST_WORD]
    return _PIECE.sub(lambda piece: _repaired(piece[0], language, scanned), word)


def _repaired(piece: str, language: Language, scanned: bool) -> str:
    if looks_like_isin(piece):
        isins = repair_isin(piece)
        return isins[0] if len(isins) == 1 else piece
    if _DAMAGED_FIGURE.fullmatch(piece):
        return as_digits(piece)
    if scanned and _DAMAGED_PLC.fullmatch(piece):
        return "plc"
    if len(piece) < 3 or piece.isupper() or is_known(piece, language):
        return piece
    seen = fold(piece)
    for ending in _ENDINGS:
        if seen.endswith(ending):
            base = seen.removesuffix(ending)
            words = _misread_as(base, language)
            if not words and scanned and len(base) >= _SHORTEST_FOR_ANY_SLIP:
                near = one_slip_from(base, _long_words(language, base[-1]))
                words = [_whole_words(language)[word][-1] for word in near]
            if len({normal_forms(word, language) for word in words}) == 1:
                return min(words) + ending
    return piece
