"""The words that a notice shows to be names. German capitals alone prove nothing."""

from collections.abc import Iterable, Iterator
from itertools import compress, count

from grammars.lexing.memo import Memo
from grammars.lexing.names import LEGAL_FORMS, PARTICLES
from grammars.lexing.tokens import Token, Type
from grammars.matching import reach
from grammars.matching.sentence import Sentence, remembered

_ALSO_WORDS = ("as", "ab", "limited", "As", "Ab")
_MAY_END_A_NAME = Memo[Token, bool](lambda t: _is_legal_form(t.text) or t.text.startswith("Aktie"))


@remembered
def name_words(sentence: Sentence) -> frozenset[str]:
    """The capitalised words before a legal form, or before "-Aktie"."""
    tokens, found = sentence.tokens, set[str]()
    for index in compress(count(1), _MAY_END_A_NAME.each(tokens[1:])):
        is_form = _is_legal_form(tokens[index].text)
        if is_form or tokens[index - 1].glued:
            found.update(_capitalised(reversed(tokens[max(0, index - reach.PHRASE) : index])))
            found.update([tokens[index].folded] * is_form)
    return frozenset(found)


def _is_legal_form(word: str) -> bool:
    return word.replace(".", "").lower() in LEGAL_FORMS and word not in _ALSO_WORDS


def _capitalised(tokens: Iterable[Token]) -> Iterator[str]:
    for token in tokens:
        text = token.text
        if text not in ("&", ".", "'", "’"):
            is_word = token.type in (Type.WORD, Type.CODE) or text.isdigit()
            if not is_word or (text.islower() and not token.glued and text not in PARTICLES):
                return
            yield token.folded
