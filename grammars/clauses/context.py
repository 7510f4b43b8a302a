"""What a unit's neighbours add to its meanings, or take from them."""

import re
from collections.abc import Iterator
from itertools import pairwise

from grammars.clauses.frames import SENSITIVE
from grammars.clauses.units import Unit, units_of
from grammars.clauses.vocabulary import bits
from grammars.concepts import Language
from grammars.lexing.names import LEGAL_FORMS
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.sentence import Sentence

_BUSINESS_UNIT = re.compile("(?:spart|geschaft|bereich|tocht|aktivitat)$")
_NARROWED, _RARE = bits("roughly minus"), bits("number occasion decimals weekday")


def units_in_context(sentence: Sentence, scanned: bool) -> list[Unit]:
    """All that the sentence alone shows. Names, and which figures were read, need the notice."""
    units = units_of(sentence, scanned)
    narrowed = [
        (index, _only_meaning(units, index))
        for index, unit in enumerate(units)
        if unit.terms & _NARROWED or unit.token.text in ("/", ".")
    ]
    for index, names in list(_added(units, sentence.language)):
        units[index].terms |= bits(names)
    for index, name in reversed(narrowed):
        if name is None:
            del units[index]
        elif name:
            units[index].terms = bits(name)
    return units


def _only_meaning(units: list[Unit], index: int) -> str | None:
    """Empty if the unit keeps all its meanings, and None if it is left out."""
    unit = units[index]
    if unit.means("roughly"):
        figure = next((u for u in units[index:] if not u.means("roughly")), unit)
        if figure.means("volume percent"):
            return None  # the size of the whole deal does not enter the adjustment
        # Whatever else "about" or "bis zu" may mean.
        return "roughly" if figure.means("money ratio number date") else ""
    if unit.token.text == "/" and any(u.means("r") for u in units[index + 1 : index + 2]):
        return "divide"
    if unit.means("minus") and index and units[index - 1].means("r variable"):
        return "minus"
    return "full_stop" if unit.token.text == "." and index + 1 == len(units) else ""


def _added(units: list[Unit], language: Language) -> Iterator[tuple[int, str]]:
    """Further meanings, each with its unit's index."""
    for index, unit in enumerate(units):
        terms, token = unit.terms, unit.token
        if terms and token.text.islower() and not terms & _RARE:
            continue  # as most words
        if token.text.istitle():
            for names in _by_capital(units, index, language):
                yield index, names
        if not terms and language is Language.EN and _is_proper(units, index):
            yield index, "proper"
        if not terms and _is_spun_off(units, index):
            yield index, "topic"
        if token.text.isdigit() and _numbers_a_notice(units[:index]):
            yield index, "notice"
        if terms & _RARE:
            yield from _around(units, index)
    for index in _description(units):
        if not units[index].means("reserved") and not units[index].terms & SENSITIVE:
            yield index, "reason"
    if units and units[-1].token.text == ":":
        yield len(units) - 1, "above lead_in"


def _around(units: list[Unit], index: int) -> Iterator[tuple[int, str]]:
    unit = units[index]
    if unit.token.type is Type.NUMBER and index > 1 and _repeats(unit, units[index - 2]):
        yield index, "mark"
    for place in _reason(units, index) if unit.means("occasion") else ():
        if not units[place].means("reserved not only number money date"):
            yield place, "reason"
    if unit.means("decimals") and index > 1 and units[index - 2].means("filler"):
        yield index - 2, "joint"  # "S2 / S1 to eight decimals"
    if unit.means("weekday") and any(u.means("date") for u in units[index + 1 : index + 3]):
        yield index, "filler"


def _by_capital(units: list[Unit], index: int, language: Language) -> Iterator[str]:
    unit = units[index]
    if not unit.terms & SENSITIVE:
        yield "capitalised" if unit.terms else "capitalised stranger"
    if index and unit.terms and units[index - 1].means("address"):
        # A link ends a sentence without a full stop.
        yield "joint opening" if language is Language.EN or unit.means("filler") else "joint"
    elif index and unit.means("filler all old new eurex not effective"):
        yield "joint"
    elif not index and language is Language.DE and _opens_a_condition(units):
        yield "if"


def _opens_a_condition(units: list[Unit]) -> bool:
    """German needs no "if": "Stimmt die Versammlung zu, ..."."""
    first = units[0]
    is_verb = first.means("verb approve succeed hold fail") and not first.token.glued
    has_subject = len(units) > 1 and units[1].means("filler all not")
    has_comma = any(unit.token.text == "," for unit in units)
    return is_verb and has_subject and has_comma and not first.token.text.endswith("ung")


def _is_proper(units: list[Unit], index: int) -> bool:
    """A sentence's first word has a capital whatever it is."""
    token = units[index].token
    is_subject = len(units) > 1 and units[1].means("verb announce share offer")
    return token.type is Type.WORD and not token.text.islower() and bool(index or is_subject)


def _numbers_a_notice(before: list[Unit]) -> bool:
    """As in "circular 013/15"."""
    words = (u for u in reversed(before) if not u.means("mark") and not u.token.text.isdigit())
    word = next(words, None)
    return word is not None and word.means("notice report")


def _repeats(number: Unit, word: Unit) -> bool:
    """As in "three (3)"."""
    return word.token.spelled and word.token.figure.value == number.token.figure.value


def _reason(units: list[Unit], occasion: int) -> Iterator[int]:
    """As in "owing to market conditions" or "from the sale of its terminals"."""
    yield occasion
    for index, unit in enumerate(units[occasion + 1 : occasion + reach.NEAR + 2], occasion + 1):
        is_sensitive = unit.terms & SENSITIVE and not unit.means("filler terms change")
        if is_sensitive or unit.means("verb mark joint"):
            return
        yield index


def _description(units: list[Unit]) -> list[int]:
    """The words between an opening article and a name: "The Finnish paper maker Alpha Oyj"."""
    for unit in units[1 : reach.PHRASE + 1] if units and units[0].means("filler") else ():
        if unit.token.folded.replace(".", "") in LEGAL_FORMS and not unit.means("filler"):
            near = enumerate(units[1 : reach.NEAR + 2], start=1)
            return [index for index, word in near if word.start < unit.start]
        if unit.means("verb joint filler"):
            break
    return []


def _is_spun_off(units: list[Unit], index: int) -> bool:
    """As in "separates its power generation" or "the lighting division"."""
    before = units[max(0, index - reach.PHRASE) : index]
    for place, (verb, owner) in enumerate(pairwise(before), start=1):
        if verb.means("spin_off") and owner.means("filler"):
            return not any(unit.means("verb mark") for unit in before[place:])
    leads_to_a_unit = any(u.means("unit") for u in units[index + 1 : index + 1 + reach.NEAR])
    is_owned = leads_to_a_unit and any(u.means("filler") for u in before[-reach.NEAR :])
    return is_owned or bool(_BUSINESS_UNIT.search(units[index].token.norm))
