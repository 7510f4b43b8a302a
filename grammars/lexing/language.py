"""English or German, by the commonest words."""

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


def detect_language(text: str, usual: Language | None = None) -> Language:
    """With a `usual` language, only clear words of the other one alone overrule it."""
    common = list(filter(_COMMON.__contains__, text.lower().split()))
    german = sum(map(_GERMAN.__contains__, common))
    english = len(common) - german
    if usual and ((german and english) or len(common) < _FEWEST_WORDS):
        return usual
    return Language.DE if german > english else Language.EN
