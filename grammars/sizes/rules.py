"""Reads contract sizes from prose, and tells those of new products from those of running ones.

Standard sizes are few and round, so any round number said of a product is taken for a size. The
nearest word for "new" or "existing" says whose it is. With neither, the resolver has to prove it.
"""

from collections.abc import Iterator

from grammars.concepts import ProductKind
from grammars.cues.change import CHANGES, Range
from grammars.cues.context import introduces, is_ruled_out
from grammars.cues.subjects import (
    CONTRACT,
    DECIMALS,
    EACH,
    EXERCISED,
    KINDS,
    R_FACTOR,
    SERIES,
    TIME_SPAN,
    VERSION,
    Age,
    Listing,
    Security,
    Size,
)
from grammars.cues.superseded import is_superseded
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.attachment import Naming, attach
from grammars.matching.links import OF
from grammars.matching.sentence import Hit, Sentence, Signs
from grammars.mentions.roles import Mention, Roles, aside, named, stated
from grammars.mentions.values import StandardSize, Trait
from grammars.sizes import phrases as cue
from grammars.sizes.kinds import kinds_named, kinds_of, statement

ROUND_SIZES = frozenset({10, 50, 100, 500, 1000, 2500, 5000, 10000})
_NAMES = (Size.STANDARD_SIZE, Size.SIZE)
ABOUT_PRODUCTS = (*_NAMES, *KINDS, SERIES, Listing.NEW_PRODUCT, CONTRACT, VERSION)
_AGE = Naming(leading=dict.fromkeys((Age.FRESH, Age.RUNNING), reach.ANYWHERE), late=(Age.FRESH,))
_TRAITS = {cue.BOTH: Trait.FOR_SEVERAL_PRODUCTS, cue.ALL: Trait.FOR_ALL_PRODUCTS}
_SIGNS: Signs = {Type.NUMBER, Size.STANDARD_SIZE, cue.LIKEWISE}
_SMALLEST, _COMMONEST, _MOST_DECIMALS = 10, 100, 4
_YEARS = frozenset(range(1991, 2100)) - {2000}


def read_sizes(sentence: Sentence, introducing: bool) -> Iterator[Mention[object]]:
    """`introducing` says that the text before was about new products."""
    if not sentence.shows(_SIGNS):
        return
    goes_on = introducing and not sentence.has(R_FACTOR, EXERCISED)
    if not goes_on and not sentence.has(*ABOUT_PRODUCTS):
        return
    sizes = _sizes(sentence, goes_on)
    yield from _without_a_figure(sentence)
    age: Hit | None = None
    replaced: tuple[ProductKind, ...] = ()
    for place, own_age in attach(sentence, sizes, _AGE):
        index, figure = place.token, sentence.tokens[place.token].figure
        if own_age and own_age.start > index and is_ruled_out(sentence, own_age):
            own_age = None
        age = own_age or age or _earlier_age(sentence, index)
        is_new = age.cue is Age.FRESH if age else goes_on
        is_old = is_superseded(sentence, place)
        kinds = kinds_of(sentence, index, sizes) or replaced
        new = sentence.beside(index, Listing.NEW_PRODUCT)
        if is_old and (len(sizes) > 1 or not is_new):
            replaced = kinds
            yield aside("the contract size until now", index, cue=age)
        elif is_new and not is_old and new and all(is_ruled_out(sentence, hit) for hit in new):
            yield named(Roles.UNEXPLAINED, "size of a product that is ruled out", index, new[0])
        elif is_new and figure.whole:
            replaced, outdated = (), is_old and not introduces(sentence)
            size = StandardSize(figure.whole, kinds)
            traits = frozenset(_TRAITS[hit.cue] for hit in sentence.find(*_TRAITS))
            yield named(Roles.STANDARD_SIZE, size, index, age, outdated)._replace(traits=traits)
        else:
            turns = len(sizes) > 1 and sentence.has(CHANGES, Range.TO)
            is_running = bool(age) or turns or sentence.has(R_FACTOR, Age.STAYS)
            may_be_new = index == sizes[-1] and introduces(sentence)
            yield named(Roles.ADJUSTED_SIZE, figure, index, age, weak=may_be_new or not is_running)


def _earlier_age(sentence: Sentence, index: int) -> Hit | None:
    """As in "we list new series; they are for 100 shares"."""
    return sentence.before(index, Age.FRESH, gap=reach.ANYWHERE) if introduces(sentence) else None


def _without_a_figure(sentence: Sentence) -> Iterator[Mention[object]]:
    has_figure = any(
        sentence.tokens[i].figure.readings[-1] > 1 for i in sentence.typed(Type.NUMBER)
    )
    for hit in sentence.find(Size.STANDARD_SIZE):
        ends = sentence.is_mark(hit.end + 1, " .,;)") or sentence.at(hit.end + 1, Security.SHARE)
        if sentence.at(hit.end, OF) and ends:
            yield stated(Roles.GAP, "standard contract size", hit)
        elif not has_figure and (sentence.has(Listing.NEW_PRODUCT) or len(sentence) == hit.end):
            yield stated(Roles.GAP, "standard contract size", hit, weak=True)
    if sentence.has(Listing.NEW_PRODUCT, Size.STANDARD_SIZE):
        for hit in sentence.find(cue.LIKEWISE)[:1]:
            kinds = kinds_named(sentence.find(*KINDS, SERIES)) or (ProductKind.FUTURE,)
            yield stated(Roles.SAME_SIZE, frozenset(kinds), hit, weak=has_figure or hit.start > 0)


def _sizes(sentence: Sentence, goes_on: bool) -> list[int]:
    numbers = [index for index in sentence.typed(Type.NUMBER) if _may_be_a_size(sentence, index)]
    found = [i for i in numbers if _is_named(sentence, i) or _is_round(sentence, i, goes_on)]
    statements = {statement(sentence, index) for index in found}
    # What a round size turns into is a size too.
    return [
        i
        for i in numbers
        if i in found or (statement(sentence, i) in statements and _may_be_adjusted(sentence, i))
    ]


def _may_be_adjusted(sentence: Sentence, index: int) -> bool:
    is_factor = sentence.before(index, R_FACTOR, gap=reach.TWO_WORDS)
    return (
        sentence.tokens[index].figure.value > 1 and _stands_alone(sentence, index) and not is_factor
    )


def _may_be_a_size(sentence: Sentence, index: int) -> bool:
    token = sentence.tokens[index]
    is_small = token.figure.readings[-1] < _SMALLEST
    return not (
        token.figure.value in _YEARS
        or token.figure.value < 1
        or token.figure.decimals > _MOST_DECIMALS
        or (is_small and (token.spelled or sentence.before(index, VERSION, gap=reach.NEAR)))
        or sentence.after(index, DECIMALS, TIME_SPAN)
        or (index == 0 and sentence.is_mark(1, " .)"))  # a list's number
    )


def _is_named(sentence: Sentence, index: int) -> bool:
    nearest = sentence.before(index, *_NAMES, VERSION, R_FACTOR, gap=reach.LONG_CLAUSE)
    if nearest and nearest.cue is R_FACTOR:
        moves = (
            sentence.before(index, Range.FROM, Range.TO) and index - nearest.end > reach.ONE_WORD
        )
        return sentence.has(*_NAMES) and bool(moves or sentence.after(index, Security.SHARE))
    if nearest and nearest.cue is VERSION:
        return sentence.tokens[index].figure.readings[-1] >= _SMALLEST
    return bool(nearest or sentence.after(index, *_NAMES, gap=reach.TWO_WORDS))


def _is_round(sentence: Sentence, index: int, goes_on: bool) -> bool:
    size = sentence.tokens[index].figure.whole
    if size is None or size not in ROUND_SIZES or not _stands_alone(sentence, index):
        return False
    start, end = statement(sentence, index)
    is_fresh = sentence.find(Age.FRESH, start=start, end=end)
    if sentence.find(EXERCISED, start=start, end=end) and not is_fresh:
        return False  # a deliverable
    # Ratios have small round numbers too: "one for every ten shares".
    is_small = size < _COMMONEST and not sentence.before(index, Range.FROM)
    in_doubt = is_small or sentence.before(index, EACH)
    if goes_on or (start and introduces(sentence) and not in_doubt):
        return True
    return bool(sentence.find(*ABOUT_PRODUCTS, start=start, end=end) and (is_fresh or not in_doubt))


def _stands_alone(sentence: Sentence, index: int) -> bool:
    """It counts plain shares or nothing, unlike "100 Beta shares" or "500 employees"."""
    following = sentence.token(index + 1)
    has_adjective = following.text.islower() and not sentence.at(index + 1, Age.NO_PRODUCT_AGE)
    gap = reach.NEAR if sentence.at(index + 1, OF) else int(has_adjective)
    if sentence.after(index, Security.SHARE, gap=gap) or following.type is not Type.WORD:
        return not sentence.is_mark(index + 1, "/*") or bool(sentence.after(index + 1, R_FACTOR))
    return bool(sentence.at(index + 1, cue.AFTER_A_SIZE))
