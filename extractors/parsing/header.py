"""The labelled fields at the head of a circular: dates, action, company, ISIN and products."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache, lru_cache

from extractors.parsing.candidates import Candidate, Parsed, Zone, located
from extractors.parsing.passage import Passage
from extractors.parsing.title import event_name, figures_in, remark_after
from grammars.concepts import Language
from grammars.cues.subjects import KINDS, NO_OPEN_INTEREST
from grammars.dates.phrases import Certainty
from grammars.dates.rules import read_dates
from grammars.labels.phrases import EMPTY_FIELD, PAGE_FRAME, Label
from grammars.lexing.tokens import Type
from grammars.lexing.words import fold
from grammars.matching.links import AND
from grammars.matching.notation import Cue, phrases_of
from grammars.mentions.roles import Roles
from grammars.mentions.values import Code
from grammars.results.rows import expand_codes

_DATES = (Label.ISSUE_DATE, Label.EFFECTIVE_DATE)
_FIELDS = (*_DATES, Label.ACTION, Label.COMPANY, Label.ISIN, Label.RULES, Label.ADDRESSING)
_STATES = (Roles.OPEN_DATE, Roles.TENTATIVE_DATE)
_LONGEST_HEADER, _LAST_COMPANY_ROW = 40, 16  # lines
_SHORTEST_PROSE, _LONGEST_MASTHEAD, _LONGEST_FIELD = 9, 14, 40  # words
_LIKENESS = 0.8  # of a damaged label to the whole one
_CODE = re.compile(r"(?=\d*[A-Z])[A-Z0-9]{2,5}")


def read_header(passages: list[Passage], parsed: Parsed) -> set[Passage]:
    """Adds the header's candidates, and returns the passages that it used up."""
    used: set[Passage] = set()
    head = _head(passages)
    for passage, following in zip(head, [*head[1:], None], strict=False):
        if passage in used:
            continue
        if _is_masthead(passage, parsed):
            used.add(passage)
        elif found := _label(passage, parsed.is_form):
            cue, value = found
            if (
                not value.words
                and not passage.is_row
                and following
                and _is_value(cue, passage, following)
            ):
                value = following
                used.add(following)
            if value.words or passage.is_row:
                parsed.candidates += _field(cue, value, parsed)
                parsed.is_form |= cue is Label.ACTION
                used.add(passage)
        elif parsed.is_form and len(passage.cells) == 2 and _CODE.fullmatch(passage.cells[1].text):
            parsed.candidates += _products(None, passage.cells[1])
            used.add(passage)
    return used


def _head(passages: list[Passage]) -> list[Passage]:
    """Everything before the prose begins."""
    head = passages[:_LONGEST_HEADER]
    rows = [(index, row) for index, row in enumerate(head[:_LAST_COMPANY_ROW]) if row.is_row]
    after = next((index for index, row in rows if row.cells[0].sentence.has(Label.COMPANY)), 0)
    for index, passage in enumerate(head):
        is_closed = not passage.is_row and passage.text.endswith((".", ":"))
        is_prose = len(passage.words) >= (_SHORTEST_PROSE if is_closed else _LONGEST_FIELD + 1)
        if index > after and is_prose and not passage.heading:
            return head[:index]
    return head


def _is_masthead(passage: Passage, parsed: Parsed) -> bool:
    is_short = len(passage.words) <= _LONGEST_MASTHEAD
    if not (hit := is_short and passage.sentence.at(0, Label.FORM_TITLE, Label.MASTHEAD)):
        return False
    parsed.is_form |= hit.cue is Label.FORM_TITLE
    if number := re.search(r"\b\d{3}(?:/\d{2,4})?\b", passage.text):
        parsed.candidates.append(
            Candidate(
                Roles.CIRCULAR_NUMBER,
                number[0],
                hit.cue.name,
                Zone.HEADER,
                passage,
                (number.span(),),
            )
        )
    parsed.candidates += (c for c in event_name(passage, Zone.HEADER) if c.role is Roles.KIND)
    return True


@cache
def _spelled_labels() -> dict[str, Cue]:
    cues = (*_FIELDS, *KINDS)
    return {
        fold(phrase): cue
        for cue in cues
        for language in Language
        for pattern in cue.patterns(language)
        for phrase in phrases_of(pattern)
    }


def _label(passage: Passage, in_form: bool) -> tuple[Cue, Passage] | None:
    return _row_label(passage) if passage.is_row else _line_label(passage, in_form)


def _row_label(row: Passage) -> tuple[Cue, Passage] | None:
    name = row.cells[0]
    heads_a_table = sum(bool(cell.words) for cell in row.cells) > 2
    if heads_a_table and not name.sentence.has(*_DATES, *KINDS):
        return None
    hit = name.sentence.at(0, *_FIELDS, *KINDS)
    if hit and name.sentence.skip(hit.end, marks=":.|()") == len(name.sentence):
        return hit.cue, row.part(len(name.words))
    return _damaged_label(row, len(name.words))


def _damaged_label(passage: Passage, length: int) -> tuple[Cue, Passage] | None:
    name = fold(passage.part(0, length).text).replace("-", " ").strip(":")
    cue = _nearest_label(name)
    return (cue, passage.part(length)) if cue else None


@lru_cache(maxsize=1024)
def _nearest_label(name: str) -> Cue | None:
    close = get_close_matches(name, _spelled_labels(), 1, _LIKENESS)
    return _spelled_labels()[close[0]] if close else None


def _line_label(passage: Passage, in_form: bool) -> tuple[Cue, Passage] | None:
    sentence = passage.sentence
    hit = sentence.at(sentence.skip(0, marks="|."), *_FIELDS, *KINDS)
    if not hit:
        colons = [
            index for index, text in enumerate(passage.texts[:2], start=1) if text.endswith(":")
        ]
        return _damaged_label(passage, colons[0]) if colons and passage.words[0].readings else None
    start = sentence.skip(hit.end, marks=":|")
    value = passage.from_token(start)
    if hit.cue in KINDS:
        is_field = in_form and all(map(_CODE.fullmatch, re.findall(r"\w+", value.text)))
    elif hit.cue in _DATES:
        is_field = start > hit.end or sentence.token(start).type is Type.DATE or not value.words
    else:
        is_field = start > hit.end or in_form or not value.words
    return (hit.cue, value) if is_field else None


def _is_value(cue: Cue, passage: Passage, following: Passage) -> bool:
    """A table copied from a web page has each cell on a line of its own."""
    if _label(following, in_form=True):
        return False
    if cue in KINDS:
        return len(passage.words) > 1 and all(
            map(_CODE.fullmatch, re.findall(r"\w+", following.text))
        )
    is_page_frame = passage.sentence.has(PAGE_FRAME) and passage.text[-1] in "sn"
    return not is_page_frame and cue is not Label.ADDRESSING


def _field(cue: Cue, value: Passage, parsed: Parsed) -> Iterator[Candidate[object]]:
    if not value.words or cue is Label.ADDRESSING:
        return
    if cue in KINDS:
        yield from _products(cue, value)
    elif cue in _DATES:
        yield from _dates(cue, value, parsed)
    elif cue is Label.ACTION:
        yield from event_name(value, Zone.HEADER)
        yield from figures_in(value)
    elif cue is Label.COMPANY:
        yield from _company(value)
    elif cue is Label.ISIN:
        yield from _isins(value)
    else:
        yield from (c for c in figures_in(value) if c.role is Roles.RULE_SECTION)


def _company(value: Passage) -> Iterator[Candidate[object]]:
    remark = remark_after(value)
    name = value.part(0, remark)
    yield Candidate(Roles.COMPANY, name.name.strip("|, "), "company field", Zone.HEADER, name)
    if remark:
        yield from figures_in(value.part(remark))


def _isins(value: Passage) -> Iterator[Candidate[object]]:
    indices = value.sentence.typed(Type.ISIN)
    if len(indices) > 1 and (named := [c for c in figures_in(value) if c.role is Roles.NEW_ISIN]):
        yield from named
        indices = [
            i for i in indices if value.sentence.tokens[i].text not in {c.value for c in named}
        ]
    for index in indices:
        isin = value.sentence.tokens[index].text
        yield Candidate(
            Roles.ISIN, isin, "ISIN field", Zone.HEADER, value, value.token_spans([index])
        )
    if not indices and any(char.isdigit() for char in value.text):
        yield Candidate(Roles.ISIN, "".join(value.texts), "ISIN field", Zone.HEADER, value)


def _dates(cue: Cue, value: Passage, parsed: Parsed) -> Iterator[Candidate[object]]:
    sentence = value.sentence
    # Both dates, and the contact, may share a line.
    for hit in sentence.find(*_DATES, Label.ADDRESSING, start=1):
        if sentence.token(hit.end).text == ":" and hit.cue is not cue:
            yield from _dates(cue, value.up_to_token(hit.start), parsed)
            yield from _field(hit.cue, value.from_token(hit.end + 1), parsed)
            return
    role = Roles.ISSUE_DATE if cue is Label.ISSUE_DATE else Roles.EFFECTIVE_DATE
    dates = [mention for mention in read_dates(sentence) if mention.role not in _STATES]
    for mention in dates:
        candidate = located(mention, value, Zone.HEADER)
        if mention.role in (Roles.DATE, Roles.EFFECTIVE_DATE) or len(dates) == 1:
            candidate.role, candidate.rule, candidate.weak = role, f"{cue.name} field", False
            candidate.value = sentence.tokens[mention.tokens[0]].value
        yield candidate
    if role is Roles.EFFECTIVE_DATE and sentence.has(
        Certainty.OPEN, *[Certainty.TENTATIVE] * bool(dates)
    ):
        state = Roles.TENTATIVE_DATE if dates else Roles.OPEN_DATE
        yield Candidate(state, None, f"{cue.name} field", Zone.HEADER, value)


def _products(cue: Cue | None, value: Passage) -> Iterator[Candidate[object]]:
    kind = KINDS[cue] if cue else None
    text = expand_codes(value.text)
    remarks = [match.span() for match in re.finditer(r"\([^)]*[a-z]{3}[^)]*\)", text)]
    remarks += [
        (value.sentence.starts[hit.start], value.sentence.end_of(hit.end - 1))
        for hit in value.sentence.find(EMPTY_FIELD, AND)
    ]
    for match in re.finditer(r"[^\s,;/&()|]*\w[^\s,;/&()|]*", text):
        code = match[0].strip(".*'‘’\"")
        if any(start <= match.start() < end for start, end in remarks):
            continue
        spans = (match.span(),) if text == value.text else ()
        if _CODE.fullmatch(code):
            yield Candidate(
                Roles.PRODUCT, Code(code, kind), "product field", Zone.HEADER, value, spans
            )
        elif not value.sentence.has(NO_OPEN_INTEREST):
            yield Candidate(
                Roles.UNEXPLAINED, "product code", "product field", Zone.HEADER, value, spans
            )
