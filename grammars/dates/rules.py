"""Gives each date the role of the cue that it belongs to."""

from collections.abc import Iterator

from grammars.cues.change import EARLIER_NOTICE, Change
from grammars.cues.denial import Denial
from grammars.cues.subjects import ABOUT_CONTRACTS, NOTICE, Listing
from grammars.cues.superseded import CARRYING, is_superseded
from grammars.dates import phrases as cue
from grammars.dates.phrases import Certainty, When
from grammars.lexing.calendar import WEEKDAYS, Day
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.attachment import Naming, attach
from grammars.matching.links import ARTICLE
from grammars.matching.sentence import Hit, Place, Sentence, Signs
from grammars.mentions.roles import Mention, Roles, aside, named, stated
from grammars.mentions.values import Trait

_EX = (When.EX_DATE, When.TRADES_EX)
_EXACT = (*_EX, When.LAST_CUM_DAY)
_VAGUE = (When.TAKES_EFFECT, When.LAST_TRADING_DAY, When.COMPANY_TIMETABLE)
_SIGNS: Signs = {Type.DATE, Type.EXPIRY, Certainty.OPEN}
_NAMING = Naming(
    leading=dict.fromkeys((*_EXACT, *_VAGUE), reach.ANYWHERE)
    | {When.COMPANY_TIMETABLE: reach.CLAUSE, When.DATE_OF_THE_UPDATE: reach.NEAR},
    trailing=_EXACT,
    links=(cue.APPOSITION, When.TAKES_EFFECT),
    late=(*_EXACT, *_VAGUE),
    vague=_VAGUE,
    passing=(cue.PREPOSITION,),
    carrying=CARRYING,
)


def read_dates(sentence: Sentence, introducing: bool = False) -> Iterator[Mention[object]]:
    """`introducing` says that the text before was about new products, whose date may be open."""
    if not sentence.shows(_SIGNS):
        return
    dates = []
    for index in sentence.typed(Type.DATE):
        yield from _wrong_weekday(sentence, index)
        if notice := _notice_before(sentence, index) or sentence.at(index, cue.NOTIFIED_ON):
            yield named(Roles.EARLIER_NOTICE, _day(sentence, index), index, notice)
        elif proof := sentence.at(index, EARLIER_NOTICE):
            yield named(Roles.OTHER_DATE, _day(sentence, index), index, proof)
        elif booked := _booked_out(sentence, index):
            yield named(Roles.OTHER_DATE, _day(sentence, index), index, booked)
        else:
            dates.append(index)
    for place, name in attach(sentence, dates, _NAMING):
        mention = _mention(sentence, place, name)
        yield mention._replace(traits=frozenset(_traits(sentence, place.token, name)))
        if mention.role is Roles.EFFECTIVE_DATE:
            for hit in sentence.find(Certainty.TENTATIVE, start=place.start, end=place.end)[:1]:
                yield stated(Roles.TENTATIVE_DATE, None, hit)
    if not dates and not sentence.has(Listing.NEW_PRODUCT):
        is_named = sentence.has(When.EX_DATE)
        if is_named or (sentence.has(cue.THE_DATE) and not introducing):
            for hit in sentence.find(Certainty.OPEN)[:1]:
                yield stated(Roles.OPEN_DATE, None, hit, weak=not is_named)
    for index in sentence.typed(Type.EXPIRY):
        if ex := sentence.before(index, *_EX, gap=reach.NEAR):
            yield named(Roles.GAP, "day of the month", index, ex, weak=True)


def _day(sentence: Sentence, index: int) -> Day:
    day = sentence.tokens[index].value
    assert isinstance(day, Day)
    return day


def _notice_before(sentence: Sentence, index: int) -> Hit | None:
    """As in "our information 002 of 1 March"."""
    notice = sentence.before(index, NOTICE, gap=reach.PHRASE)
    if not notice or sentence.find(*_NAMING.leading, start=notice.end, end=index):
        return None
    return None if any(notice.end <= i < index for i in sentence.typed(Type.DATE)) else notice


def _booked_out(sentence: Sentence, index: int) -> Hit | None:
    """Whatever follows the booking is about the booking, even after a comma."""
    start, end = sentence.clause(index, ";")[0], sentence.clause(index)[1]
    return sentence.first(cue.BOOKED_OUT, start=start, end=end)


def _wrong_weekday(sentence: Sentence, index: int) -> Iterator[Mention[None]]:
    position = sentence.skip_back(index, ARTICLE, marks=",") - 1
    weekday = WEEKDAYS.get(sentence.token(position).text.lower())
    days = _day(sentence, index).readings()
    if weekday is not None and days and all(day.weekday() != weekday for day in days):
        yield Mention(Roles.WRONG_WEEKDAY, None, "weekday", (position, index))


def _traits(sentence: Sentence, index: int, name: Hit | None) -> Iterator[Trait]:
    if sentence.has(*_EX):
        yield Trait.NEAR_THE_EX_DATE
    if name and name.cue in _EX:
        yield Trait.NAMED_EX_DATE
    if name and name.cue is When.TAKES_EFFECT:
        yield Trait.TAKES_EFFECT
    if sentence.before(index, cue.STARTING):
        yield Trait.STARTS


def _mention(sentence: Sentence, place: Place, name: Hit | None) -> Mention[object]:
    index, day = place.token, _day(sentence, place.token)
    phrase = name.cue if name else None
    if phrase is When.DATE_OF_THE_UPDATE:
        return aside("the date of the update", index, cue=name)
    if _is_denied(sentence, place, name) or _is_replaced(sentence, place):
        if phrase in (*_EX, When.TAKES_EFFECT, None):
            return named(Roles.SUPERSEDED_DATE, day, index, name, weak=phrase not in _EX)
        return aside("a superseded date", index, cue=name)
    if phrase in _EX:
        return named(Roles.EFFECTIVE_DATE, day, index, name)
    if phrase in (When.LAST_CUM_DAY, When.LAST_TRADING_DAY):
        return named(Roles.LAST_CUM_DAY, day, index, name, weak=phrase is When.LAST_TRADING_DAY)
    if effect := _takes_effect(sentence, place, name):
        return named(Roles.EFFECTIVE_DATE, day, index, effect[0], weak=not effect[1])
    is_news = not name and sentence.before(index, Change.NOW, gap=reach.TWO_WORDS)
    other = name or sentence.first(When.COMPANY_TIMETABLE)
    return named(Roles.OTHER_DATE if other and not is_news else Roles.DATE, day, index, other)


def _is_replaced(sentence: Sentence, place: Place) -> bool:
    """A date that is called provisional holds until the sentence gives another."""
    marker = sentence.before(place.token, Change.FORMERLY, gap=reach.CLAUSE)
    is_provisional = marker and sentence.at(marker.start, Certainty.TENTATIVE)
    is_alone = place.end - place.start == len(sentence)
    return not (is_provisional and is_alone) and is_superseded(sentence, place)


def _is_denied(sentence: Sentence, place: Place, name: Hit | None) -> bool:
    """As in "will not go ex on", unlike "not until"."""
    if not name or name.cue is not When.TRADES_EX or name.start < place.start:
        return False
    if sentence.before(place.token, cue.UNTIL):
        return False
    return bool(sentence.before(name.start, Denial.NEGATION, gap=reach.TWO_WORDS))


def _takes_effect(sentence: Sentence, place: Place, name: Hit | None) -> tuple[Hit, bool] | None:
    """The cue by which the contracts change on this day, and whether it leaves no doubt."""
    index, about_contracts = place.token, sentence.has(ABOUT_CONTRACTS)
    adjusts = sentence.find(cue.ADJUSTS) if about_contracts else []
    if name and name.cue is When.TAKES_EFFECT:
        start = max([place.start, *(hit.end for hit in adjusts if hit.end <= index)])
        end = index if adjusts else place.end
        other = sentence.find(When.COMPANY_TIMETABLE, start=start, end=end)
        is_event = (about_contracts or len(sentence) <= reach.PHRASE) and not other
        is_event |= sentence.has(cue.CONTRACTS_ARE_SETTLED)
        return name, is_event
    starts = sentence.before(index, cue.STARTING)
    if adjusts and (starts or not name):
        # "Adjusted on" may name the evening before, so it counts only if nothing else does.
        return adjusts[0], bool(starts and not name)
    ends = sentence.find(cue.ENDS, start=place.start, end=place.end) if about_contracts else []
    return (ends[0], False) if ends else None
