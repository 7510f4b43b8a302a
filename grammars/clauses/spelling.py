"""Brings words to the forms in the vocabulary: German verbs and compounds, and OCR slips."""

import re
from collections import defaultdict
from functools import cache, lru_cache

import regex

from grammars.clauses.vocabulary import CUE_BITS, bits, lexicon, words_of
from grammars.concepts import Language
from grammars.lexing.memo import REMEMBERED_WORDS
from grammars.lexing.tokens import Token, Tokens, Type, shared_token
from grammars.lexing.words import normal_forms, stem

_PARTICLES = (
    "klar|sicher|her|hin|zusammen|zuruck|heraus|herauf|herab|heran|bereit|weiter|hinzu|durch|statt|wider|fort|fest|hoch"
    "|nach|teil|mit|vor|auf|aus|ein|bei|dar|ab|an|um|zu"
)
_PARTICLE = frozenset(_PARTICLES.split("|"))
_INFIX = re.compile(rf"^({_PARTICLES})?(?:ge|zu(?<!^zu))(?=...)")
_VERB_ENDING = re.compile(r"(?<=...)(?:ung|end|et|t)$")
_ROOT_ENDING = re.compile(r"(?<=...)e?[lr]$")
_LINKS = ("", "s", "n", "en", "es")
_SHORTEST_PART = 4
_SHORTEST_FOR_A_SLIP, _SHORTEST_FOR_TWO = 7, 11
_SHAPES = ("il1", "iltf1j", "ceo0", "aos", "nu", "hb", "vy", "gq", "rt")  # the likeliest first
_DENIALS = {Language.EN: ("not", "no"), Language.DE: ("nicht", "kein", "keine", "ohne")}
_FOR_UMLAUT = re.compile("(?=(ii|ti|li|il|ui|iu|[deit6]))")
_MOST_READINGS = 60
_NEGATING = re.compile("un|non|in|im|ir|dis|de|ex|nicht")


def respelled(token: Token, language: Language, scanned: bool) -> list[Token]:
    """The word or its parts, with the norms that the vocabulary has for them."""
    if token.type is not Type.WORD or token.norm in lexicon(language).forms:
        return [token]
    forms = (_german_forms if language is Language.DE else _english_forms)(token.norm)
    if not forms and scanned:
        forms = _with_umlaut(token.norm) if language is Language.DE else ()
        forms = forms or _look_alike(token.text.lower(), language) * (not token.glued)
        forms = forms or _misread_forms(token.norm, language)
    return [_as(token, form) for form in forms] or [token]


def load_spelling() -> None:
    """Builds what the first German sentence would wait for."""
    _infinitives()


def _as(word: Token, form: str) -> Token:
    return shared_token(Type.WORD, word.text, form, word.value, word.glued)


@lru_cache(maxsize=REMEMBERED_WORDS)
def meanings_of(form: str, language: Language) -> int:
    """What a word means by itself. A German verb's forms and its noun in -ung share theirs."""
    terms = _listed(form, language)
    if language is Language.DE and not terms & bits("filler"):
        terms |= _listed(_verb(form) or "", language)
        if not terms and form.endswith(("n", "s", "er")):  # plurals that the stem leaves on
            terms = _listed(stem(form.removesuffix("n"), language), language)
    return terms


def _listed(form: str, language: Language) -> int:
    return sum(CUE_BITS[cue] for cue in lexicon(language).cues_of_word(form))


@cache
def _infinitives() -> dict[str, str]:
    words = (w for w in words_of(Language.DE) if w.islower() and re.search("(e|el|er)n$", w))
    return {_root(stem(word[:-1], Language.DE)): stem(word, Language.DE) for word in sorted(words)}


def _root(form: str) -> str:
    if not form.endswith(("l", "r")):
        return form
    return _ROOT_ENDING.sub(lambda end: end[0][-1].strip("r"), form)


@lru_cache(maxsize=REMEMBERED_WORDS)
def _verb(form: str) -> str | None:
    """The listed form of "anpassen", from "angepasst", "anzupassen" or "Anpassung"."""
    form = form[:-1] if form.endswith(("eln", "ern")) else form
    for bare in dict.fromkeys((_VERB_ENDING.sub("", form), form.removesuffix("t"), form)):
        infix = _INFIX.match(bare)
        for verb in (bare, (infix[1] or "") + bare[infix.end() :]) if infix else (bare,):
            if found := _infinitives().get(_root(stem(verb, Language.DE))):
                return found
    return None


def _known_form(form: str) -> str | None:
    return form if meanings_of(form, Language.DE) else None


def _english_forms(form: str) -> tuple[str, ...]:
    """The endings that the stem leaves on: "going", "referred", "succeeds"."""
    bare = re.sub(r"(?<=^..)ing$|(?<=r)r$|(?<=^..e)d$|(?<=e)ed$", "", form)
    return (bare,) if bare in lexicon(Language.EN).forms else ()


@lru_cache(maxsize=REMEMBERED_WORDS)
def _german_forms(form: str) -> tuple[str, ...]:
    if known := form if form in lexicon(Language.DE).forms else _verb(form) or _known_form(form):
        return (known,)
    for cut in range(len(form) - _SHORTEST_PART, _SHORTEST_PART - 1, -1):
        heads = dict.fromkeys(form[:cut].removesuffix(link) for link in _LINKS)
        head = next(filter(None, map(_known_form, heads)), None)
        if head and len(head) >= _SHORTEST_PART and (tail := _german_forms(form[cut:])):
            return (head, *tail)
    return ()


def with_particles_joined(sentence: Tokens) -> Tokens:
    """In "setzt die Zahlung aus", the verb is "aussetzen". A particle without one is unknown."""
    tokens, starts = sentence.tokens.copy(), sentence.starts.copy()
    for index in reversed([i for i, t in enumerate(tokens) if t.folded in _PARTICLE]):
        token, after = tokens[index], tokens[index + 1 : index + 2]
        ends_clause = not after or after[0].text in (".", ",", ";", ":", "und", "sowie")
        particle = token.folded
        if token.glued or not (ends_clause and token.text.islower()):
            continue
        for place in reversed(range(index)):
            verb = tokens[place]
            is_finite = verb.type is Type.WORD and verb.text.endswith(("t", "n", "te", "ab"))
            if not is_finite or (place and not verb.text.islower()):
                continue
            if meanings_of(verb.norm, Language.DE) & bits("filler"):
                continue
            joined = normal_forms(particle + verb.text, Language.DE)[-1]
            if form := _verb(joined) or _known_form(joined):
                tokens[place] = _as(verb, form)
                del tokens[index], starts[index]
                break
        else:
            tokens[index] = token if particle == "weiter" else _as(token, "?")
    return Tokens(tokens, starts)


def may_be_a_denial(word: str, language: Language) -> bool:
    """Whether one misread letter would have made this of "not" or "kein"."""
    pattern = f"(?:{regex.escape(word.lower())}){{s<=1,d<=1,e<=1}}"
    denials = _DENIALS[language]
    return word.lower() not in denials and any(regex.fullmatch(pattern, d) for d in denials)


@lru_cache(maxsize=REMEMBERED_WORDS)
def _with_umlaut(form: str) -> tuple[str, ...]:
    """A reader that lacks German makes "geldscht" of "gelöscht"."""
    spans = (found.span(1) for found in _FOR_UMLAUT.finditer(form))
    words = {form[:start] + vowel + form[end:] for start, end in spans for vowel in "aou"}
    readings = set(filter(None, map(_german_forms, sorted(words)[:_MOST_READINGS])))
    return readings.pop() if len(readings) == 1 else ()


@lru_cache(maxsize=REMEMBERED_WORDS)
def _look_alike(word: str, language: Language) -> tuple[str, ...]:
    """A short word is too near to others for any slip: "aiso" is "also", but "power" no "lower"."""
    known = lexicon(language).forms
    for shape in _SHAPES if len(word) > 2 else ():
        words = {
            word[:place] + other + word[place + 1 :]
            for place, letter in enumerate(word)
            if letter in shape
            for other in (*shape, *[""] * (word[place - 1 : place] == letter))
        }
        forms = (normal_forms(w, language) for w in words)
        readings = {parts for parts in forms if all(part in known for part in parts)}
        if readings:
            return readings.pop() if len(readings) == 1 else ()
    return ()


@cache
def _by_length(language: Language) -> dict[int, list[str]]:
    forms = defaultdict(list)
    for form in sorted(lexicon(language).forms):
        forms[len(form)].append(form)
    return forms


@lru_cache(maxsize=REMEMBERED_WORDS)
def _misread_forms(form: str, language: Language) -> tuple[str, ...]:
    """The one known word that is a slip away, or the two that lost the space between them."""
    known = lexicon(language).forms
    slips = (len(form) >= _SHORTEST_FOR_A_SLIP) + (len(form) >= _SHORTEST_FOR_TWO)
    lengths = range(len(form) - slips, len(form) + slips + 1)
    for allowed in range(1, slips + 1):
        pattern = regex.compile(f"(?:{regex.escape(form)}){{e<={allowed}}}")
        near = [
            w for length in lengths for w in _by_length(language)[length] if pattern.fullmatch(w)
        ]
        if len(near) == 1 and not _NEGATING.fullmatch(form.removesuffix(near[0])):
            return (near[0],)
        if near:
            return ()
    for cut in range(1, len(form) - 1):
        parts = (*normal_forms(form[:cut], language), form[cut:])
        if all(part in known for part in parts) and not _NEGATING.fullmatch(form[:cut]):
            return parts
    return ()
