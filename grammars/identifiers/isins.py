"""Says of each ISIN in prose whose it is, and whether it is the old or the new one."""

from __future__ import annotations  # or inner functions would build theirs at each call

from collections.abc import Iterator
from typing import NamedTuple

from grammars.concepts import Language
from grammars.cues.change import CHANGES, Change, Range
from grammars.cues.companies import name_from, name_up_to, text_of
from grammars.cues.denial import affirmed
from grammars.cues.subjects import PARTIES, Security
from grammars.cues.superseded import is_superseded
from grammars.identifiers import phrases as cue
from grammars.identifiers.phrases import Isin
from grammars.lexing.names import Whose, has_legal_form, whose
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.attachment import Naming, attach
from grammars.matching.links import ARTICLE, FOR, RESPECTIVELY
from grammars.matching.sentence import Hit, Place, Sentence, Signs
from grammars.mentions.roles import Mention, Role, Roles, named, stated
from grammars.mentions.values import Fact

_ROLES = {
    Isin.NEW_ISIN: Roles.NEW_ISIN,
    Isin.NEW_SHARES: Roles.NEW_SHARES_ISIN,
    Isin.OLD_ISIN: Roles.ISIN,
    Isin.DUMMY_ISIN: Roles.DUMMY_ISIN,
    Isin.RIGHTS_ISIN: Roles.RIGHTS_ISIN,
    Isin.NO_SHARE_ISIN: Roles.NO_SHARE_ISIN,
}
_SIGNS: Signs = {Type.ISIN, Isin.DUMMY_ISIN, cue.EMPTY_BRACKETS}
_NAMING = Naming(
    leading=dict.fromkeys(_ROLES, reach.CLAUSE) | {Isin.NEW_SHARES: reach.PHRASE},
    trailing=(Isin.DUMMY_ISIN, Isin.RIGHTS_ISIN, Isin.NO_SHARE_ISIN),
    links=(FOR,),
)


class _Owner(NamedTuple):
    whose: Whose
    start: int  # of the name
    is_sure: bool = True  # in German, any noun looks like a name


def read_isins(sentence: Sentence, company: str) -> Iterator[Mention[object]]:
    if not sentence.shows(_SIGNS):
        return
    for hit in affirmed(sentence, Isin.DUMMY_ISIN):
        if not sentence.at(hit.start, cue.BASKET):
            yield stated(Roles.FACT, Fact.NEW_ISIN_IS_DUMMY, hit)
    for hit in sentence.find(cue.EMPTY_BRACKETS):
        if sentence.is_mark(hit.start - 1, "(") and sentence.is_mark(hit.end, ")"):
            yield stated(Roles.GAP, "ISIN", hit)
    isins = sentence.typed(Type.ISIN)
    # In "Alpha and Beta have A and B, respectively", the nearest name is not an ISIN's own.
    in_order = len(isins) > 1 and sentence.has(RESPECTIVELY)
    for place, name in attach(sentence, isins, _NAMING):
        owner = _Owner(Whose.UNKNOWN, 0) if in_order else _owner(sentence, place, company)
        yield _mention(sentence, place, name if name and _holds(name, owner) else None, owner)


def _holds(name: Hit, owner: _Owner) -> bool:
    """A company's name that stands between a cue and an ISIN mostly takes the ISIN."""
    if owner.whose is Whose.UNKNOWN:
        return True
    if name.end > owner.start:
        return name.cue is not Isin.NEW_SHARES
    if name.cue in (Isin.RIGHTS_ISIN, Isin.NO_SHARE_ISIN):
        return owner.start - name.end <= reach.TWO_WORDS
    may_be_own = owner.whose is not Whose.OTHER
    return name.cue is Isin.NEW_ISIN or (name.cue is Isin.OLD_ISIN and may_be_own)


def _mention(sentence: Sentence, place: Place, name: Hit | None, owner: _Owner) -> Mention[str]:
    index, isin = place.token, sentence.tokens[place.token].text

    def by(rule: str, role: Role[str], weak: bool = False) -> Mention[str]:
        return Mention(role, isin, rule, (index,), weak)

    remark = sentence.at(sentence.skip(index + 1, marks="("), cue.OLD, cue.NEW)
    if remark and sentence.is_mark(remark.end, " ).,;"):
        return named(Roles.ISIN if remark.cue is cue.OLD else Roles.NEW_ISIN, isin, index, remark)
    role = _ROLES[name.cue] if name else None
    is_old = role is Roles.ISIN and not sentence.before(index, Range.TO)
    if role and (is_old or role in (Roles.RIGHTS_ISIN, Roles.NO_SHARE_ISIN)):
        return named(role, isin, index, name)
    if side := _side_of_a_change(sentence, place, owner.whose):
        if sentence.has(cue.BACK):  # from a basket's or a tendered line's ISIN to the share's own
            return by("change back", Roles.ISIN if side is Roles.NEW_ISIN else Roles.NO_SHARE_ISIN)
        side = role if role is Roles.DUMMY_ISIN and side is Roles.NEW_ISIN else side
        return by("change of ISIN", side, weak=side is Roles.ISIN)
    if role and role is not Roles.ISIN:
        return named(role, isin, index, name)
    is_now = sentence.before(index, Change.NOW, gap=reach.ONE_WORD)
    if is_now or sentence.token(index - 1).type is Type.ARROW:
        return by("change of ISIN", Roles.NEW_ISIN)
    if owner.whose is Whose.OWN:
        return by("follows the company's name", Roles.ISIN)
    if owner.whose is not Whose.UNKNOWN:
        return by("follows another company's name", Roles.OTHER_ISIN, weak=not owner.is_sure)
    end = min(place.end, sentence.clause(index)[1])
    later = sentence.first(cue.FROM_NOW_ON, start=place.start, end=end)
    return named(Roles.NEW_ISIN if later else Roles.ANY_ISIN, isin, index, later, weak=bool(later))


def _side_of_a_change(sentence: Sentence, place: Place, owner: Whose) -> Role[str] | None:
    index = place.token
    if sentence.before(index, Change.REPLACED_BY, gap=reach.NEAR) and owner is not Whose.OTHER:
        return Roles.NEW_ISIN
    if sentence.at(index, Change.REPLACED_BY):  # the cue takes in the old ISIN
        return Roles.ISIN
    if not sentence.has(CHANGES, Change.INSTEAD_OF, Change.FORMERLY, Change.REPLACED_BY):
        return None
    if is_superseded(sentence, place) and owner in (Whose.OWN, Whose.UNKNOWN):
        return Roles.ISIN
    to = sentence.before(index, Range.TO, cue.REPLACED_WITH)
    return Roles.NEW_ISIN if to and to.start > sentence.clause(index, ";:")[0] else None


def _owner(sentence: Sentence, place: Place, company: str) -> _Owner:
    index = place.token
    # "A (Alpha AG)" or "A for the Alpha share".
    bracket, is_for = sentence.is_mark(index + 1, "("), sentence.at(index + 1, FOR)
    if bracket or is_for:
        after = name_from(sentence, sentence.skip(index + 2, ARTICLE), cue.FILLER, company=company)
        owner = whose(text_of(sentence, after), company)
        if owner is Whose.OWN or (bracket and after and sentence.is_mark(after.stop, ")")):
            return _Owner(owner, index)
    end = max(place.start, sentence.skip_back(index, cue.FILLER, marks="(:,-"))
    tokens = name_up_to(sentence, place.start, end, cue.FILLER, company=company)
    name = text_of(sentence, tokens)
    party = sentence.before(index, *PARTIES, gap=reach.LONG_LINK)
    if party and party.start >= place.start and (party.end > tokens.start or not name):
        return _Owner(PARTIES[party.cue], party.start)
    is_sure = sentence.language is Language.EN or has_legal_form(name)
    is_sure |= bool(sentence.find(Security.SHARE, start=tokens.start, end=index))
    return _Owner(whose(name, company), tokens.start, is_sure)
