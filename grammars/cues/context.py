"""What a sentence says of any figure in it: that it is recalled, new, or beside the point."""

from collections.abc import Iterator

from grammars.cues.change import EARLIER_NOTICE, IRRELEVANT, RELATIVE, Change, Recall
from grammars.cues.denial import is_denied
from grammars.cues.subjects import ABOUT_CONTRACTS, INTRODUCES, KINDS, SERIES, Listing
from grammars.cues.superseded import is_called_new
from grammars.matching import reach
from grammars.matching.notation import Cue
from grammars.matching.sentence import Hit, Sentence
from grammars.mentions.values import Trait


def traits_of(sentence: Sentence, index: int) -> Iterator[Trait]:
    if sentence.has(ABOUT_CONTRACTS):
        yield Trait.ABOUT_CONTRACTS
    if sentence.beside(index, IRRELEVANT, marks=";"):
        yield Trait.IRRELEVANT
    still_holds = sentence.beside(index, Recall.STILL_HOLDS, marks=";")
    if _speaks_of(sentence, index, Recall.RECALLS, *[EARLIER_NOTICE] * (not still_holds)):
        yield Trait.RECALLED
        if sentence.beside(index, Change.NOW, marks=";:"):
            yield Trait.CALLED_NEW
    if is_called_new(sentence, index):
        yield Trait.CALLED_NEW
    if sentence.before(index, Change.INSTEAD_OF, Change.NOT, gap=reach.TWO_WORDS):
        yield Trait.GIVEN_UP


def _speaks_of(sentence: Sentence, index: int, *cues: Cue) -> bool:
    """Whether one of these cues stands in a figure's clause, or in one that points to it."""
    for hit in sentence.beside(index, *cues, marks=";"):
        first, last = sentence.clause(hit.start, ",;:")
        # A clause with a figure of its own speaks of that one. The notice's date is none.
        alike = sentence.typed(sentence.tokens[index].type)
        own = [i for i in alike if first <= i < last and not hit.start <= i <= hit.end + 1]
        leads_here = hit.start > index or sentence.at(sentence.clause(index, ",;:")[0], RELATIVE)
        if first <= index < last or (leads_here and not own):
            return True
    return False


def is_ruled_out(sentence: Sentence, product: Hit) -> bool:
    return is_denied(sentence, product, marks=",;:")


def introduces(sentence: Sentence, end: int | None = None) -> bool:
    """It speaks of series or contracts that are about to be listed."""
    if not sentence.has(Listing.NEW_PRODUCT, INTRODUCES):
        return False
    cues = (Listing.NEW_PRODUCT, *[INTRODUCES] * sentence.has(*KINDS, SERIES))
    return any(not is_ruled_out(sentence, hit) for hit in sentence.find(*cues, end=end))
