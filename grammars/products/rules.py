"""Reads product codes with their kind, and what a sentence says becomes of them."""

from collections.abc import Iterator

from grammars.concepts import ProductKind
from grammars.cues.change import CHANGES, Change, Range
from grammars.cues.companies import name_from, text_of
from grammars.cues.denial import affirmed, is_conditional
from grammars.cues.subjects import (
    INTRODUCES,
    KINDS,
    NO_OPEN_INTEREST,
    NOT_ADJUSTED,
    Age,
    Listing,
    Security,
)
from grammars.lexing.names import has_legal_form, name_words
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.attachment import Naming, attach
from grammars.matching.links import ARTICLE
from grammars.matching.sentence import Hit, Place, Sentence, Signs
from grammars.mentions.roles import Mention, Roles, aside, named
from grammars.mentions.values import Code, Trait
from grammars.products import phrases as cue

_LINKS = (cue.LINK, cue.ANY_PRODUCT, ARTICLE)
_NAMING = Naming(
    leading=dict.fromkeys(KINDS, reach.ANYWHERE),
    trailing=tuple(KINDS),
    links=(*_LINKS, cue.COMMA),
)
_SIGNS: Signs = {Type.CODE, Type.CURRENCY, NO_OPEN_INTEREST, cue.ONLY_IF, cue.DISCONTINUED}
# Other currencies may be a product's code too: "the options (CAD)".
_EUREX_CURRENCIES = ("EUR", "CHF", "GBP", "GBX", "USD")


def read_codes(sentence: Sentence, company: str, introducing: bool) -> Iterator[Mention[object]]:
    if not sentence.shows(_SIGNS):
        return
    lists = [codes for codes in _code_lists(sentence) if not _in_a_name(sentence, codes, company)]
    is_successor = introducing and not sentence.has(Age.RUNNING, Age.STAYS)
    # A list is named as a whole: before its first code, or after its last.
    named_after = attach(sentence, [codes[-1] for codes in lists], _NAMING)
    for codes, (place, name) in zip(lists, named_after, strict=True):
        yield from _list(sentence, codes, place, name, is_successor)
    yield from _treatment(sentence, [index for codes in lists for index in codes])


def _code_lists(sentence: Sentence) -> list[list[int]]:
    lists: list[list[int]] = []
    for index in sentence.typed(Type.CODE, Type.CURRENCY):
        token = sentence.tokens[index]
        is_rare_currency = token.text == token.value and token.text not in _EUREX_CURRENCIES
        is_code = token.type is Type.CODE or (is_rare_currency and _led_by(sentence, index))
        if not is_code or token.text in cue.NOT_CODES:
            continue
        if lists and sentence.skip(lists[-1][-1] + 1, cue.SEPARATOR, marks=";") == index:
            lists[-1].append(index)
        else:
            lists.append([index])
    return lists


def _led_by(sentence: Sentence, index: int) -> Hit | None:
    """The product word from which only links lead to a code."""
    found = None
    while not (kind := sentence.before(index, *KINDS)):
        if link := sentence.before(index, *_LINKS):
            found, index = found or sentence.before(index, cue.ANY_PRODUCT), link.start
        elif sentence.is_mark(index - 1, "(:-,"):
            index -= 1
        else:
            return found
    return kind


def _in_a_name(sentence: Sentence, codes: list[int], company: str) -> bool:
    first, last = codes[0], codes[-1]
    is_led = _led_by(sentence, first)
    leads_its_kind = sentence.tokens[last].glued and sentence.after(last, *KINDS)
    if leads_its_kind or (is_led and sentence.is_mark(first - 1, "(:")):
        return False
    is_ours = first == last and sentence.tokens[first].text.lower() in name_words(company)
    return bool(
        sentence.is_mark(first - 1, '"“„.')  # a short form being defined, or "E.ON"
        or sentence.after(last, Security.SHARE)
        or has_legal_form(text_of(sentence, name_from(sentence, last + 1)))
        or (is_ours and not is_led)
    )


def _list(
    sentence: Sentence, codes: list[int], place: Place, name: Hit | None, is_successor: bool
) -> Iterator[Mention[object]]:
    first = codes[0]
    direct = _led_by(sentence, first)
    is_tight = direct and direct.cue in KINDS and not sentence.marks(",", direct.end, first)
    if name and name.start > first and not is_tight:
        direct = name
    is_kind = bool(direct and direct.cue in KINDS)
    if not is_kind and (tickers := sentence.find(cue.TICKER, start=place.start, end=first)):
        yield aside("a symbol of the cash market", *codes, cue=tickers[-1])
        return
    bracketed = sentence.is_mark(first - 1, "(") and sentence.is_mark(codes[-1] + 1, ");")
    cued = bool(direct) or bracketed
    kinds = _kinds(sentence, codes, place.start, direct) if cued else [None] * len(codes)
    is_new = _is_new(sentence, place.start, first, cued)
    for index, kind in zip(codes, kinds, strict=True):
        code = Code(sentence.tokens[index].text, kind)
        if is_new or (is_successor and (kind or direct)):
            yield named(Roles.NEW_CODE, code, index, direct or name, weak=not is_new)
        elif kind or direct:
            yield named(Roles.PRODUCT, code, index, direct or name, weak=not direct)
        else:
            weak = not sentence.has(NO_OPEN_INTEREST, NOT_ADJUSTED)
            traits = frozenset([Trait.NEAR_A_PRODUCT] * sentence.has(*KINDS))
            yield Mention(Roles.CODE, code, "capitals", (index,), weak, traits=traits)


def _kinds(
    sentence: Sentence, codes: list[int], start: int, direct: Hit | None
) -> list[ProductKind | None]:
    """One kind for all, or one each, as in "options and futures (ALW/ALWF)"."""
    if direct and direct.start > codes[0]:
        return [KINDS[direct.cue]] * len(codes)
    # "Options on Alpha (ALW) and Beta (BET)".
    hits = sentence.find(*KINDS, start=start, end=codes[0])
    hits = hits or ([] if direct else sentence.find(*KINDS, end=codes[0])[-1:])
    listed: list[ProductKind | None] = list(dict.fromkeys(KINDS[hit.cue] for hit in hits))
    if len(listed) == 1 or (hits and direct and len(codes) == 1):
        return [KINDS[hits[-1].cue]] * len(codes)
    return listed if len(listed) == len(codes) else [None] * len(codes)


def _is_new(sentence: Sentence, start: int, index: int, cued: bool) -> bool:
    if start and sentence.has(CHANGES) and sentence.before(index, Range.TO):
        return True
    if cued and any(start <= hit.start < index for hit in affirmed(sentence, Listing.NEW_PRODUCT)):
        return True
    called = sentence.before(index, cue.NEW_CODE, gap=reach.PHRASE)
    if not called or called.start < start or sentence.find(*KINDS, start=called.end, end=index):
        return False  # "it renames the options (ALW)"
    # "Options under the code ALW" are today's options.
    is_plain = called.start == 0 or sentence.before(called.start, *KINDS)
    return not is_plain or sentence.has(Change.NOW, INTRODUCES)


def _treatment(sentence: Sentence, codes: list[int]) -> Iterator[Mention[tuple[str, ...]]]:
    empty, unadjusted = sentence.find(NO_OPEN_INTEREST), sentence.find(NOT_ADJUSTED)
    if is_conditional(sentence):
        role = Roles.ONLY_WITH_OPEN_INTEREST
        hits = sentence.find(cue.ONLY_IF) or (unadjusted and empty)
    elif codes and (hits := sentence.find(cue.NO_LONGER_AFFECTED)):
        role = Roles.DROPPED_PRODUCT
    elif codes:
        role = Roles.DISCONTINUED if sentence.has(cue.DISCONTINUED) else Roles.UNCHANGED
        hits = unadjusted or ([] if sentence.has(cue.EXPIRIES) else empty)
    else:
        role, hits = Roles.DISCONTINUED, sentence.find(cue.DISCONTINUED) * sentence.has(cue.AT_ONCE)
    for hit in hits[:1]:
        names = tuple(sentence.tokens[index].text for index in codes)
        yield Mention(role, names, hit.cue.name, tuple(codes) or (hit.start,), cue=hit)
