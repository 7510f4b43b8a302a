"""The normal form of a word: no case, accents or endings, and German compounds taken apart."""

import re
from functools import lru_cache

from grammars.concepts import Language
from grammars.lexing.confusions import strip_accents
from grammars.lexing.memo import REMEMBERED_WORDS

_ENDING = {
    Language.EN: re.compile(r"(?<=...)(?:(?<=([lnprt]))\1(?:ing|ed)|ing|ed|es|e|(?<!s)s)$"),
    Language.DE: re.compile(r"(?<=...)(?:(?<!s)s)?(?:en|er)?(?:em|en|er|es|e)?$"),
}
_UMLAUT_E = re.compile(r"(?<=[aou])(?<!eu|au|qu)e(?=[^s])")
_IES = re.compile(r"(?<=..)ie[sd]$")
# Last parts of German compounds, so that an unseen "Treuedividende" is still a dividend.
_HEADS = re.compile(
    r"(...+?)(dividend|ausschuttung|akti|angebot|prei|kontrakt|gross|verhaltni|ruckzahlung"
    r"|(?<!ruck)zahlung|versammlung|frist|(?<=s)tag|termin|datum|method|wechsel|anderung|split"
    r"|betrag|kur|option|futur|kurzel|wert|basket|abfindung|recht|seri)$"
)


# Without their endings, these would be "not" and "nicht".
_NO_DENIALS = {"note": "note", "notes": "note", "noted": "note", "nichts": "nichts"}


@lru_cache(maxsize=REMEMBERED_WORDS)
def fold(word: str) -> str:
    return strip_accents(word.casefold())


def stem(word: str, language: Language) -> str:
    word = fold(word)
    if word in _NO_DENIALS:
        return _NO_DENIALS[word]
    word = _UMLAUT_E.sub("", word) if language is Language.DE else _IES.sub("y", word)
    return _ENDING[language].sub("", word, count=1)


@lru_cache(maxsize=REMEMBERED_WORDS)
def normal_forms(word: str, language: Language) -> tuple[str, ...]:
    base = stem(word, language)
    compound = _HEADS.fullmatch(base) if language is Language.DE else None
    return (*normal_forms(compound[1], language), compound[2]) if compound else (base,)
