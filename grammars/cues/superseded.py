"""Tells a figure that is being replaced from the one that replaces it."""

from grammars.cues.change import CHANGES, SETTLED_AT, Change, Range
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.links import AND, ARTICLE
from grammars.matching.sentence import Place, Sentence

_MARKERS = (Change.INSTEAD_OF, Change.NOT, Change.FORMERLY, Change.NOW)
# They pass one figure's cue on to the next.
CARRYING = (*_MARKERS, Change.REPLACED_BY, Range.TO, Range.FROM)


def is_superseded(sentence: Sentence, place: Place) -> bool:
    if not sentence.has(*CARRYING):
        return False
    index, start, end = place
    if start and sentence.before(index, Change.REPLACED_BY, gap=reach.TWO_WORDS):
        return False
    if end < len(sentence) and sentence.before(end, Change.REPLACED_BY, gap=reach.TWO_WORDS):
        return True
    lead = sentence.skip_back(index, ARTICLE)
    is_denied = sentence.before(lead, Change.INSTEAD_OF, Change.NOT)
    if sentence.before(lead, Change.NOW, gap=reach.ONE_WORD) and not is_denied:
        return False
    # Dates run "from" and "to" in a period as well; other figures only when they change.
    is_range = any(sentence.after(hit.end, Range.TO) for hit in sentence.find(Range.FROM))
    moves = sentence.has(CHANGES) or (is_range and sentence.tokens[index].type is not Type.DATE)
    was_former = sentence.before(lead, Change.FORMERLY, gap=reach.TWO_WORDS)
    if moves and sentence.before(lead, Range.TO) and not was_former:
        return False
    return (moves and _is_moved_from(sentence, place)) or _is_marked_as_old(sentence, place)


def is_called_new(sentence: Sentence, index: int) -> bool:
    is_changed_to = sentence.has(CHANGES) and sentence.before(index, Range.TO)
    if is_changed_to or sentence.before(index, SETTLED_AT, Change.REPLACED_BY):
        return True
    if not sentence.has(Change.NOW):
        return False
    earlier = [i for i in sentence.typed(sentence.tokens[index].type) if i < index]
    start = max([sentence.clause(index, ",;:(")[0], index - reach.PHRASE, *earlier])
    return bool(sentence.find(Change.NOW, start=start, end=index))


def _is_moved_from(sentence: Sentence, place: Place) -> bool:
    """As in "from A to B", "to B from A", "up from A", or "the A is raised to B"."""
    index, start, end = place
    if origin := sentence.before(index, Range.FROM, gap=reach.ONE_WORD):
        follows_the_new = start > 0 and sentence.before(start - 1, Range.TO)
        if sentence.after(index, Range.TO) or sentence.at(origin.start, CHANGES):
            return True
        if follows_the_new and origin.start - start <= reach.NEAR:
            return True
    if end == len(sentence) or sentence.before(index, Range.BY):
        return False
    lead = sentence.skip_back(end, ARTICLE, Change.NOW)
    if not sentence.before(lead, Range.TO, gap=reach.TWO_WORDS) or sentence.before(end, CHANGES):
        return False  # "to raise B" leads to no new figure
    is_from = sentence.before(index, Range.FROM, gap=reach.NEAR)
    is_another = sentence.find(AND, start=index, end=end)
    return bool(sentence.find(CHANGES, start=index, end=lead) or (is_from and not is_another))


def _is_marked_as_old(sentence: Sentence, place: Place) -> bool:
    index = place.token
    opening, closing = sentence.clause(index, ",;()")
    first = max(place.start, opening)
    # A marker of the figure before does not reach past the "and" that leads to this one.
    if place.start > opening and (joints := sentence.find(AND, start=first, end=index - 1)):
        first = joints[-1].start
    if markers := sentence.find(*_MARKERS, start=first, end=index):
        last = markers[-1]
        if last.cue is Change.NOT:
            return sentence.skip(last.end, ARTICLE) == index
        if last.cue is Change.INSTEAD_OF:
            return index - last.end <= reach.PHRASE and not sentence.marks(":", last.end, index)
        return last.cue is Change.FORMERLY
    trailing = sentence.after(index, Change.FORMERLY, gap=reach.NEAR)
    if not trailing or trailing.end > min(place.end, closing):
        return False
    if sentence.find(AND, start=index, end=trailing.start):
        return False
    return place.end == len(sentence) or place.end - trailing.end > reach.NEAR
