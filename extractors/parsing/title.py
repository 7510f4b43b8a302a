"""The title of a letter or web notice, "Company: Event", and the date that stands near it."""

from collections.abc import Iterator

import regex

from extractors.parsing.candidates import Candidate, Parsed, Zone, located
from extractors.parsing.passage import Passage
from extractors.parsing.sentences import sentences_of
from grammars.concepts import Kind
from grammars.cues.subjects import NOTICE
from grammars.dates.phrases import Certainty
from grammars.events.actions import ACTIONS, VAGUE_ACTIONS
from grammars.events.phrases import Topic
from grammars.events.rules import KINDS_OF_NOTICE, read_event_name
from grammars.labels.phrases import EXCHANGE, PLACE_AND_TIME, TITLE_LINK, Label
from grammars.lexing.calendar import Day
from grammars.lexing.names import LEGAL_FORMS, name_words
from grammars.lexing.tokens import Type
from grammars.mentions.roles import Roles, stated
from grammars.reading.prose import read_sentence

_EVENT_WORDS = (*ACTIONS, *VAGUE_ACTIONS, *KINDS_OF_NOTICE)
_STATEMENTS = (Roles.ACTION, Roles.KIND, Roles.CODE, Roles.FACT, Roles.COMPANY, Roles.CONDITION)
_TITLE_ZONE, _TOP, _FOOT, _VERY_TOP = 14, 5, 4, 3  # lines
# The most words in a line of each sort.
_LONGEST_DATELINE, _LONGEST_OPEN_DATE, _LONGEST_REMARK, _LONGEST_BARE_TITLE = 9, 4, 8, 10
_LONGEST_TITLE = 30
_REMARK = regex.compile(r"\([a-z]{3}|\(?(?:ISIN|[A-Z]{2}[A-Z\d]{9}\d)\b")


def event_name(passage: Passage, zone: Zone) -> list[Candidate[object]]:
    return [located(mention, passage, zone) for mention in read_event_name(passage.sentence)]


def remark_after(name: Passage) -> int | None:
    """The ISIN may follow a name, and a bracket may add the former name or a remark."""
    return next((i for i, text in enumerate(name.texts) if i and _REMARK.match(text)), None)


def figures_in(passage: Passage) -> Iterator[Candidate[object]]:
    for part in sentences_of([passage]):
        for mention in read_sentence(part.sentence, ""):
            if mention.role not in _STATEMENTS:
                yield located(mention, part, Zone.PROSE)


def read_datelines(passages: list[Passage], parsed: Parsed) -> set[Passage]:
    """A date alone on its line, at the top of a web page or the foot of a letter."""
    used = set()
    for passage in dict.fromkeys([*passages[:_TOP], *passages[-_FOOT:]]):
        if len(passage.words) > _LONGEST_DATELINE or passage.is_row:
            continue
        dates = passage.sentence.typed(Type.DATE)
        token = passage.sentence.tokens[dates[0]] if len(dates) == 1 else None
        if (
            token
            and isinstance(token.value, Day)
            and token.value.year
            and PLACE_AND_TIME.fullmatch(passage.text.replace(token.text, "#"))
        ):
            spans = passage.token_spans(dates)
            parsed.candidates.append(
                Candidate(Roles.ISSUE_DATE, token.value, "dateline", Zone.TITLE, passage, spans)
            )
            used.add(passage)
        elif (
            passage in passages[:_VERY_TOP]
            and len(passage.words) <= _LONGEST_OPEN_DATE
            and passage.sentence.at(0, Certainty.OPEN)
        ):
            parsed.candidates.append(
                Candidate(Roles.OPEN_DATE, None, "dateline", Zone.TITLE, passage)
            )
    return used


def read_title(passages: list[Passage], parsed: Parsed) -> set[Passage]:
    title = next(filter(_is_title, _opening(passages)), None)
    if title is None:
        return set()
    repeats = [p for p in passages if p is title or (p.heading and p.text == title.text)]
    for passage in repeats:
        subject = passage.sentence.at(0, Label.SUBJECT)
        parsed.candidates += _title(
            passage.from_token(subject.end + 1) if subject else passage, parsed
        )
    return set(repeats)


def _opening(passages: list[Passage]) -> Iterator[Passage]:
    for passage in passages[:_TITLE_ZONE]:
        is_sentence = (
            regex.search(r"[\p{Ll}\d)]{3}[.,]$", passage.text)
            and len(passage.words) > _LONGEST_REMARK
        )
        if not passage.heading and (is_sentence or len(passage.words) > _LONGEST_TITLE):
            return
        yield passage


def _is_title(passage: Passage) -> bool:
    if passage.is_row or len(passage.words) < 2 or passage.text.endswith(":"):
        return False
    sentence = passage.sentence
    separated = any(text.endswith(":") or text in ("-", "–", "|") for text in passage.texts[:-1])
    if sentence.has(*ACTIONS, *VAGUE_ACTIONS):
        return passage.heading or separated or len(passage.words) <= _LONGEST_BARE_TITLE
    if sentence.has(Topic.NOT_A_NOTICE, Topic.PRODUCT_NEWS):
        return passage.heading or separated
    names_company = LEGAL_FORMS.intersection(name_words(passage.text.partition(":")[0])[-1:])
    return separated and (passage.heading or sentence.has(*KINDS_OF_NOTICE) or bool(names_company))


def _title(title: Passage, parsed: Parsed) -> Iterator[Candidate[object]]:
    company = next(filter(None, map(_company_in, _segments(title))), None)
    own_words = set(company.words) if company else set()
    topics = [
        hit.cue
        for hit in title.sentence.find(Topic.NOT_A_NOTICE, Topic.PRODUCT_NEWS)
        if title.from_token(hit.start).words[0] not in own_words
    ]
    parsed.off_topic |= Topic.NOT_A_NOTICE in topics
    parsed.product_news |= Topic.PRODUCT_NEWS in topics
    if company:
        yield Candidate(Roles.COMPANY, company.name.strip(":,-– "), "title", Zone.TITLE, company)
    yield from event_name(title, Zone.TITLE)
    if earlier := [hit for hit in title.sentence.find(NOTICE) if hit.start > 1]:
        yield located(stated(Roles.KIND, Kind.UPDATE, earlier[0]), title, Zone.TITLE)
    yield from figures_in(title)


def _segments(title: Passage) -> Iterator[Passage]:
    colons = [i + 1 for i, text in enumerate(title.texts) if text.endswith(":") or text == "|"]
    for start, end in zip([0, *colons], [*colons, len(title.texts)], strict=True):
        if segment := [i for i in range(start, end) if title.texts[i] not in (":", "|")]:
            yield title.part(segment[0], segment[-1] + 1)


def _company_in(segment: Passage) -> Passage | None:
    """The words before the event's name, or else after it: "Takeover of Alpha AG"."""
    sentence = segment.sentence
    events_named = sentence.find(*_EVENT_WORDS)
    name = segment
    if events_named:
        name = segment.up_to_token(events_named[0].start)
        if not name.words and sentence.at(events_named[-1].end, TITLE_LINK):
            name = segment.from_token(events_named[-1].end + 1)
    name = name.part(0, remark_after(name))
    forms = [
        i
        for i, text in enumerate(name.texts)
        if i and LEGAL_FORMS.issuperset(name_words(text) or "-")
    ]
    if forms and events_named:
        name = name.part(0, forms[-1] + 1)
    if dashes := [
        i for i, text in enumerate(name.texts) if text in ("-", "–") and i and events_named
    ]:
        name = name.part(0, dashes[0])
    if len(name.words) > 2 and name.sentence.at(
        len(name.sentence) - 1, TITLE_LINK
    ):  # "Alpha AG Issue of"
        name = name.part(0, -2)
    if (
        not name.words
        or name.sentence.skip(0, EXCHANGE, marks=":") == len(name.sentence)
        or not any(map(str.isupper, name.text))
        or sum(map(str.isalnum, name.text)) < 2  # the "A." of a collective circular
    ):
        return None
    is_topic = name.sentence.has(Topic.NOT_A_NOTICE, Topic.PRODUCT_NEWS)
    return None if is_topic else name
