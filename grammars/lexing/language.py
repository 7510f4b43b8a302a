"""English or German, by the commonest words."""

from collections.abc import Iterable
from functools import lru_cache

from grammars.concepts import Language

_FEWEST_WORDS = 3
_ENGLISH = frozenset({
    "the", "of", "and", "will", "be", "for", "is", "to", "with", "on", "by", "has", "are",
    "adjusted", "price", "share", "shares", "contract", "size", "closing",
})  # fmt: skip
_GERMAN = frozenset({
    "der", "die", "das", "und", "wird", "werden", "mit", "für", "den", "des", "von", "ist", "auf",
    "eine", "nicht", "zum", "je", "aktie", "aktien", "angepasste", "kontraktgröße", "schlusskurs",
})  # fmt: skip
_COMMON = _ENGLISH | _GERMAN


def language_of(texts: Iterable[str]) -> Language:
    lead = sum([german - english for english, german in map(_common_words, texts)])
    return Language.DE if lead > 0 else Language.EN


def language_of_part(text: str, usual: Language) -> Language:
    """Only clear words of the other language alone overrule the usual one."""
    english, german = _common_words(text)
    if (english and german) or english + german < _FEWEST_WORDS:
        return usual
    return Language.DE if german else Language.EN


@lru_cache(maxsize=2048)
def _common_words(text: str) -> tuple[int, int]:
    common = list(filter(_COMMON.__contains__, text.lower().split()))
    german = sum(map(_GERMAN.__contains__, common))
    return len(common) - german, german
