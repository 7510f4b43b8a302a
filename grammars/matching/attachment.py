"""The one way in which a figure finds the cue that names it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from grammars.matching import reach
from grammars.matching.links import AND, ARTICLE, IS, LEADS_TO, RESPECTIVELY
from grammars.matching.notation import Cue
from grammars.matching.sentence import Hit, Place, Sentence


@dataclass(frozen=True)
class Naming:
    """How one concept's cues stand to its figures."""

    leading: Mapping[Cue, int]  # before the figure, each with its reach
    trailing: tuple[Cue, ...] = ()  # directly after it: "EUR 2 as a *bonus*"
    links: tuple[Cue, ...] = ()  # between the figure and such a cue: "EUR 2 *per share as* a bonus"
    late: tuple[Cue, ...] = ()  # anywhere after it, if nothing else names it
    vague: tuple[Cue, ...] = ()  # these give way to an exact cue
    passing: tuple[Cue, ...] = ()  # before a cue that has no figure: "*besides* the dividend, it"
    carrying: tuple[Cue, ...] = ()  # pass the last figure's cue on: "from EUR 1 *to* EUR 2"


def attach(
    sentence: Sentence, figures: list[int], naming: Naming
) -> Iterator[tuple[Place, Hit | None]]:
    """Each figure with its cue. A cue names one figure, and reaches past no other."""
    if not figures:
        return
    in_order = _named_in_order(sentence, figures, naming)
    previous: Hit | None = None
    for place in sentence.places(figures):
        hit = in_order[place.token] if in_order else _cue_of(sentence, place, naming, previous)
        is_next = place.token - place.start == 1  # as in "from A to B"
        is_unnamed = not hit or (hit.start > place.token and (is_next or hit.cue in naming.vague))
        if previous and is_unnamed and _carries_on(sentence, place, naming):
            hit = previous
        previous = hit
        yield place, hit


def _named_in_order(
    sentence: Sentence, figures: list[int], naming: Naming
) -> dict[int, Hit | None]:
    """As in "regular and special dividends of A and B, respectively"."""
    if len(figures) < 2 or not sentence.find(RESPECTIVELY, start=figures[0]):
        return {}
    exact = [cue for cue in naming.leading if cue not in naming.vague]
    if sentence.find(*exact, start=figures[0], end=figures[-1]):
        return {}
    names = sentence.find(*exact, end=figures[0])[-len(figures) :]
    if len({name.cue for name in names}) != len(figures):
        return dict.fromkeys(figures)
    return dict(zip(figures, names, strict=True))


def _cue_of(sentence: Sentence, place: Place, naming: Naming, taken: Hit | None) -> Hit | None:
    first, last = sentence.clause(place.token, ";")
    leading = _leading(sentence, place.token, max(first, place.start), naming, taken)
    is_exact = leading is not None and leading.cue not in naming.vague
    trailing = _trailing(sentence, place.token, naming)
    is_tight = leading is not None and is_exact and place.token - leading.end <= reach.NEAR
    if trailing and not is_tight and not _leads_the_next(sentence, trailing, place, naming):
        return trailing
    if is_exact:
        return leading
    stop = min(last, place.end)
    if leading or place.end < len(sentence):
        stop = min(stop, sentence.clause(place.token)[1])
    for late in sentence.find(*naming.late, start=place.token + 1, end=stop):
        apart = sentence.find(*naming.passing, start=place.token, end=late.start)
        is_remote = not leading or sentence.marks(",", leading.end, place.token)
        overrules = is_remote or late.cue not in naming.vague
        if overrules and not apart and not _leads_the_next(sentence, late, place, naming):
            return late
    return leading


def _leading(
    sentence: Sentence, index: int, start: int, naming: Naming, taken: Hit | None
) -> Hit | None:
    hits = [
        hit
        for hit in sentence.find(*naming.leading, start=start, end=index + 1)
        if hit != taken
        and index - hit.end <= naming.leading[hit.cue]
        and not _is_in_passing(sentence, hit, index, naming)
    ]
    exact = [hit for hit in hits if hit.cue not in naming.vague]
    if exact and _governs(sentence, exact[-1], hits[-1], index):
        return exact[-1]
    return hits[-1] if hits else None


def _governs(sentence: Sentence, exact: Hit, nearest: Hit, index: int) -> bool:
    """A vague word is part of "ex *dividend* on" and of "the ex date of the *payment* is"."""
    if sentence.marks(",;()", exact.end, nearest.start):
        return False
    is_subject = sentence.before(sentence.skip_back(index, ARTICLE), IS)
    is_near = nearest.start - exact.end <= reach.TWO_WORDS
    return bool(is_subject or is_near) and not sentence.find(AND, start=exact.end, end=index)


def _is_in_passing(sentence: Sentence, hit: Hit, index: int, naming: Naming) -> bool:
    return bool(
        index - hit.end >= reach.NEAR
        and sentence.before(hit.start, *naming.passing, gap=reach.ONE_WORD)
        and not sentence.before(index, LEADS_TO)
        and not sentence.is_mark(index - 1, "(")
    )


def _trailing(sentence: Sentence, index: int, naming: Naming) -> Hit | None:
    position = index + 1
    while not (hit := sentence.at(position, *naming.trailing)):
        if link := sentence.at(position, *naming.links, ARTICLE):
            position = link.end
        elif sentence.is_mark(position, "("):
            position += 1
        else:
            return None
    return hit


def _leads_the_next(sentence: Sentence, hit: Hit, place: Place, naming: Naming) -> bool:
    """The cue belongs to the figure after it, as in "EUR 1 and a dividend of EUR 2"."""
    if place.end == len(sentence) or place.end - hit.end > reach.PHRASE:
        return False
    own = _trailing(sentence, place.end, naming)
    if own and own.cue is not hit.cue and own.cue not in naming.vague:
        return False
    joints = sentence.find(AND, *naming.passing, start=hit.end, end=place.end)
    is_apart = any(joint.end < place.end or joint.cue is AND for joint in joints)
    return not is_apart and not sentence.marks(",;)", hit.end, place.end)


def _carries_on(sentence: Sentence, place: Place, naming: Naming) -> bool:
    """The second half of "from A to B", "A instead of B" or "A (B)"."""
    distance = place.token - place.start
    if not naming.carrying or distance > reach.PHRASE:
        return False
    is_bracketed = sentence.is_mark(place.token - 1, "(") and distance <= reach.NEAR
    return is_bracketed or bool(sentence.before(place.token, *naming.carrying, gap=reach.TWO_WORDS))
