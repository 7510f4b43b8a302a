"""Fits the frames in tables/frames to a sentence, clause by clause."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from itertools import chain, pairwise, zip_longest
from operator import and_, or_
from typing import Any, NamedTuple

from grammars.clauses.links import Link, links
from grammars.clauses.vocabulary import BITS, CONDITIONS, LINKS, bits, load
from grammars.lexing.memo import Memo

_TABLES = load("frames.toml")
_ALWAYS, _DENIALS = bits("filler mark joint"), bits("not lapses")
_ANYWHERE = sum(BITS[name] for name, entry in LINKS["links"].items() if entry.get("anywhere"))
_LINKS = sum(BITS[name] for name in LINKS["links"])
_JOINT, _VERB, _MARK = bits("joint"), bits("verb"), bits("mark")
_SLASH = bits("mark divide")
_INTEREST = bits("interest")  # "no open interest" denies nothing else, in any frame
_OPENING = bits("opening")  # of a sentence inside a statement
_FULL_STOP, _SEMICOLON, _AND = bits("full_stop"), bits("semicolon"), bits("conjunction")
_PAUSE = bits("comma semicolon opening")
_NO_OPERATION = (), ("computed",)
_LONGEST_ASIDE = 3  # words
_MOST_CLAUSES = 40


class Slot(NamedTuple):
    affirmed: int
    denied: int
    optional: bool


@dataclass(frozen=True, eq=False)
class Frame:
    name: str
    slots: tuple[Slot, ...]
    may: int
    never: int
    needed: int
    allowed: int
    stops: int  # what may stand only at its start
    when: str
    says: tuple[str, ...]
    open: int  # how many unknown words it bears
    is_whole: bool
    topic: str
    is_for_either: bool
    then: str
    is_closing: bool
    adjoins: bool


class Fit(NamedTuple):
    """A frame, over the units from `start` up to `end`."""

    frame: Frame
    start: int
    end: int


@cache
def _group(names: str) -> int:
    terms = 0
    for name in names.split():
        terms |= _group(_TABLES["groups"][name]) if name in _TABLES["groups"] else BITS[name]
    return terms


def _slot(text: str) -> Slot:
    options = text.removesuffix("?").split("|")
    affirmed = " ".join(option for option in options if not option.startswith("-"))
    denied = " ".join(option[1:] for option in options if option.startswith("-"))
    return Slot(_group(affirmed), _group(denied), text.endswith("?"))


def _frame(name: str, entry: dict[str, Any]) -> Frame:
    slots = tuple(map(_slot, entry["needs"].split()))
    is_whole, never = entry.get("whole", False), _group(entry.get("never", ""))
    never |= _group("refused") & ~_group(entry["may"])
    may = _group(entry["may"]) | _ALWAYS | _ANYWHERE | (0 if is_whole else _VERB | _FULL_STOP)
    may |= 0 if entry.get("strict") or is_whole else _group("plain")
    may &= ~never
    needed = reduce(or_, (slot.affirmed | slot.denied for slot in slots), 0)
    allowed = may | needed | _DENIALS * any(slot.denied for slot in slots)
    says = tuple(entry.get("says", "").split())
    return Frame(
        name=name,
        slots=slots,
        may=may,
        never=never & ~_LINKS,  # a link may also have a name that is allowed
        needed=needed,
        allowed=allowed,
        stops=_OPENING & ~allowed | _SEMICOLON * (says not in _NO_OPERATION),
        when=entry.get("when", ""),
        says=says,
        open=entry.get("open", 0),
        is_whole=is_whole,
        topic=entry.get("topic", ""),
        is_for_either=entry.get("either", False),
        then=entry.get("then", ""),
        is_closing=entry.get("closing", False),
        adjoins=entry.get("adjoins", False),
    )


FRAMES = tuple(
    _frame(name, entry)
    for file in _TABLES["files"]
    for name, entry in load(f"frames/{file}.toml").items()
)
SENSITIVE = _group("sensitive")


def _rows_by_term(rows: list[int]) -> Memo[int, int]:
    """From some terms to the rows that have any of them, one bit each."""
    digits = [f"{terms:0{len(BITS)}b}"[::-1] for terms in reversed(rows)]
    columns = [int("".join(column), 2) for column in zip(*digits, strict=True)]
    return Memo(lambda terms: reduce(or_, map(columns.__getitem__, _each_bit(terms)), 0))


def _each_bit(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest.bit_length() - 1
        number ^= lowest


def _needs(frame: Frame) -> list[int]:
    """Without those that a link may meet, as links are found later."""
    needs = (slot.affirmed | slot.denied for slot in frame.slots if not slot.optional)
    return [need for need in needs if not need & _LINKS]


# The first need of each frame, then the second of each, and so on.
_NEEDS = list(chain.from_iterable(zip_longest(*map(_needs, FRAMES), fillvalue=0)))
_NEEDS_MET = _rows_by_term(_NEEDS)
_NOTHING_NEEDED = sum(1 << number for number, need in enumerate(_NEEDS) if not need)
_ALLOWING = _rows_by_term([frame.allowed for frame in FRAMES])
_OPEN = sum(1 << number for number, frame in enumerate(FRAMES) if frame.open)
_BY_CONDITION = {
    when: sum(1 << number for number, frame in enumerate(FRAMES) if frame.when == when)
    for when in {frame.when for frame in FRAMES}
}


@cache
def _alternatives(when: str) -> list[tuple[frozenset[str], frozenset[str]]]:
    groups = (group.split("|") for group in when.split())
    return [(frozenset(g), frozenset(f[1:] for f in g if f[0] == "!")) for g in groups]


def _holds(when: str, facts: frozenset[str]) -> bool:
    for one, absent in _alternatives(when):
        if one.isdisjoint(facts) and absent <= facts:
            return False
    return True


@lru_cache(maxsize=1024)
def in_force(facts: frozenset[str]) -> tuple[int, int]:
    """The terms and the frames that hold in a notice, one bit each."""
    terms = ~sum(BITS[name] for name, when in CONDITIONS.items() if not _holds(when, facts))
    return terms, sum(frames for when, frames in _BY_CONDITION.items() if _holds(when, facts))


def frames_served(meanings: Iterable[int]) -> int:
    """The frames of whose needs a sentence with these meanings has each."""
    met = reduce(or_, _NEEDS_MET.each(meanings), _NOTHING_NEEDED)
    return reduce(and_, [met >> start for start in range(0, len(_NEEDS), len(FRAMES))])


def bearing_on(present: int, served: int, facts: frozenset[str]) -> tuple[int, int]:
    """Of a sentence's terms and frames, those that hold in a notice. Many notices agree on them."""
    terms, frames = in_force(facts)
    return (present | _LINKS) & terms, served & frames


@lru_cache(maxsize=4096)
def fit(meanings: tuple[int, ...], terms: int, frames: int) -> tuple[Fit, ...] | None:
    """Some of these frames that cover the sentence; None if some part of it fits none.

    Standard clauses are cut as finely as they can be, so that each subject keeps its own verb.
    """
    units = [meaning & terms for meaning in meanings]
    allowing = [
        _ALLOWING[unit] if meaning & SENSITIVE else _ALLOWING[unit] | _OPEN
        for meaning, unit in zip(meanings, units, strict=True)
    ]
    ties = [Link(text, start, end, own & terms) for text, start, end, own in links(units)]
    for frame in _chosen(reduce(and_, allowing, frames)):
        if frame.says in _NO_OPERATION and _fits(frame, units, ties):
            return (Fit(frame, 0, len(units)),)
    cuts = [0, *(i for i in range(1, len(units)) if _starts_clause(units, i)), len(units)]
    if len(cuts) > _MOST_CLAUSES:
        cuts = [0, len(units)]
    best: dict[int, tuple[Fit, ...]] = {0: ()}
    for number, start in enumerate(cuts[:-1]):
        if start not in best:
            continue
        possible, position = frames, start
        for end in cuts[number + 1 :]:
            for allowed in allowing[position:end]:
                possible &= allowed
            position = end
            if not possible:
                break
            if end in best and len(best[end]) > len(best[start]):
                continue
            inside = [link for link in ties if start <= link.start and link.end <= end]
            for frame in _chosen(possible):
                if not frame.is_whole and _fits(frame, units[start:end], inside):
                    best[end] = (*best[start], Fit(frame, start, end))
                    break
    found = best.get(len(units))
    return found if found and _is_of_a_piece(found, units) else None


def _is_of_a_piece(fits: Sequence[Fit], units: Sequence[int]) -> bool:
    """Unknown words may stand beside a term or a clause only between commas, or as its purpose."""
    return all(fit.frame.open for fit in fits) or all(
        any(unit & _PAUSE for unit in (*units[end : end + 1], units[start])) or frame.adjoins
        for frame, start, end in fits
        if frame.open
    )


def _starts_clause(units: Sequence[int], index: int) -> bool:
    return bool(units[index] & _JOINT) and units[index - 1] != _SLASH


def _chosen(frames: int) -> Iterator[Frame]:
    return map(FRAMES.__getitem__, _each_bit(frames))


def _fits(frame: Frame, units: Sequence[int], ties: Sequence[Link]) -> bool:
    present = reduce(or_, units, 0)
    if present & frame.never:
        return False
    for link in ties:
        if not link.terms & frame.allowed:
            return False
        present |= link.terms
    for affirmed, negated, optional in frame.slots:
        if not (optional or present & (affirmed | negated)):
            return False
    if present & frame.stops and any(unit & frame.stops for unit in units[1:]):
        return False
    if not _stays_on_topic(frame, units) if frame.open else _has_a_digression(frame, units):
        return False
    if present & _AND and _joins_a_second_statement(frame, units):
        return False
    denied = _denied(frame, units) if present & _DENIALS & ~frame.may else set[int]()
    return denied is not None and all(_fills(slot, frame, units, denied) for slot in frame.slots)


def _fills(slot: Slot, frame: Frame, units: Sequence[int], denied: set[int]) -> bool:
    if not (denied or slot.denied):
        return True
    hits = [index for index in denied if units[index] & slot.denied]
    # What must be denied may not also be affirmed: "is not adjusted, and a new one is listed".
    reached = {index for hit in hits for index in _scope(units, hit)}
    others = ~(frame.may | slot.affirmed)
    for other in frame.slots:
        others &= ~other.affirmed
    for index, unit in enumerate(units):
        if unit & slot.denied and not unit & ~others and index not in reached | denied:
            return False
    affirmed = (unit & slot.affirmed and i not in denied for i, unit in enumerate(units))
    return bool(hits or any(affirmed) or slot.optional or slot.affirmed & _LINKS)


def _denied(frame: Frame, units: Sequence[int]) -> set[int] | None:
    """The units that are denied; None if one is that the frame needs affirmed."""
    polar = negative = 0
    for slot in frame.slots:
        negative |= slot.denied
        polar |= slot.denied | (slot.affirmed & _group("predicates"))
    denied = set[int]()
    for index, unit in enumerate(units):
        if not unit & _DENIALS or unit & frame.allowed & ~_DENIALS:
            continue
        near = [i for i in _scope(units, index) if units[i] & polar]
        earlier = near or [i for i in range(index) if units[i] & polar]
        targets = [i for i in near if i > index][:1] or earlier[-1:]
        if any(following & _INTEREST for following in units[index + 1 : index + 2]):
            targets = [index + 1]
        if unit & bits("lapses"):
            targets += [i for i in range(index, len(units)) if units[i] & negative]
        if not targets or not all(units[target] & negative for target in targets):
            return None
        denied.update(targets)
    return denied


def _scope(units: Sequence[int], index: int) -> range:
    """The clause around a unit. An "and" before the verb only joins two subjects."""
    start = next((i for i in range(index, 0, -1) if units[i] & _JOINT), 0)
    for end in range(index + 1, len(units)):
        has_verb = any(unit & _VERB for unit in units[start:end])
        if units[end] & _JOINT and (has_verb or units[end] & _MARK) and not _is_aside(units, end):
            return range(start, end)
    return range(start, len(units))


def _is_aside(units: Sequence[int], index: int) -> bool:
    """Product codes in brackets interrupt no clause."""
    return any(unit & bits("code isin") for unit in units[max(0, index - 1) : index + 2])


def _has_a_digression(frame: Frame, units: Sequence[int]) -> bool:
    """A longer clause between commas says something else, if it has none of the frame's needs."""
    commas = [i for i, unit in enumerate(units) if unit & _JOINT and unit & _MARK]
    for start, end in pairwise((*commas, len(units))) if frame.slots else ():
        clause = units[start:end]
        if reduce(or_, clause) & frame.needed:
            continue
        if sum(not unit & _group("slight") for unit in clause) > _LONGEST_ASIDE:
            return True
    return False


def _joins_a_second_statement(frame: Frame, units: Sequence[int]) -> bool:
    """A clause with its own subject and verb needs its own frame, unless it completes this one."""
    for index in range(1, len(units) - 2):
        if units[index] & _AND and units[index - 1] & bits("comma"):
            before, after = reduce(or_, units[:index]), reduce(or_, units[index + 2 :])
            is_whole = all(before & (slot.affirmed | slot.denied) for slot in frame.slots)
            if is_whole and after & _VERB and not units[index + 1] & _VERB:
                return True
    return False


def _stays_on_topic(frame: Frame, units: Sequence[int]) -> bool:
    """Unknown words pass only beside the words that prove a clause harmless, or in a list."""
    proof = frame.needed
    if sum(bool(unit & proof) for unit in units) < sum(not s.optional for s in frame.slots):
        return False  # one word with two meanings proves too little
    if sum(not unit & frame.allowed for unit in units) > frame.open:
        return False
    cuts = [0, *(i for i in range(1, len(units)) if units[i] & _JOINT), len(units)]
    proved = False
    for start, end in pairwise(cuts):
        clause = units[start:end]
        is_proof = any(unit & proof for unit in clause)
        proved |= is_proof
        is_known = all(unit & (frame.allowed | _group("actor")) for unit in clause)
        if not (is_proof or is_known) and (not proved or any(unit & _VERB for unit in clause)):
            return False
    return True
