"""Tells R's value from the numbers of its formula."""

from collections.abc import Iterator

from grammars.cues.subjects import DECIMALS, NOTICE, R_FACTOR
from grammars.cues.superseded import is_superseded
from grammars.factors import phrases as cue
from grammars.factors.phrases import Deduction
from grammars.lexing.numbers import R_DECIMALS
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.links import IS, OF
from grammars.matching.sentence import Hit, Sentence, Signs
from grammars.mentions.roles import Mention, Roles, named, stated
from grammars.mentions.values import Fact, Operand

_DEDUCTIONS = (Deduction.MINUS_REGULAR_DIVIDEND, Deduction.MINUS_SPECIAL_DIVIDEND)
_SIGNS: Signs = {Type.NUMBER, R_FACTOR, cue.STEP, cue.OPERATOR, cue.BASKET_PRICE, *_DEDUCTIONS}
# No amount or ratio is printed this finely.
_FINE_DECIMALS = 6


def read_factor(sentence: Sentence) -> Iterator[Mention[object]]:
    if not sentence.shows(_SIGNS):
        return
    for hit in sentence.find(*_DEDUCTIONS):
        yield stated(Roles.DEDUCTS_REGULAR, hit.cue is Deduction.MINUS_REGULAR_DIVIDEND, hit)
    names = sentence.find(R_FACTOR)
    if in_formula := is_formula(sentence):
        yield Mention(Roles.FORMULA, sentence.text, "formula", (0, len(sentence) - 1))
        yield from (stated(Roles.FACT, Fact.FORMULA_GIVES_R, hit) for hit in names[:1])
    for place in sentence.places(sentence.typed(Type.NUMBER, *[Type.MONEY] * in_formula)):
        index, token = place.token, sentence.tokens[place.token]
        if token.spelled or sentence.after(index, DECIMALS):
            continue
        name = sentence.before(index, R_FACTOR, gap=reach.ANYWHERE)
        if in_formula and _is_operand(sentence, index):
            below = sentence.token(index + 2)
            is_fraction = sentence.is_mark(index + 1, "/") and below.type is Type.NUMBER
            operand = Operand(token.figure, below.figure if is_fraction else None)
            yield Mention(Roles.FORMULA_NUMBER, operand, "formula", (index,))
        elif token.type is Type.NUMBER and _is_value(sentence, index, name):
            yield named(Roles.R_FACTOR, token.figure, index, name, is_superseded(sentence, place))
    for hit in names if Type.NUMBER not in sentence.types else ():
        if sentence.at(hit.end, OF) and sentence.is_mark(hit.end + 1, " .,;)"):
            yield stated(Roles.GAP, "R-factor", hit)
        elif hit.start == 0 and hit.end == len(sentence) > 1:
            yield stated(Roles.BARE_R_LABEL, "R-factor", hit)


def is_formula(sentence: Sentence) -> bool:
    if sentence.at(0, cue.STEP):
        return True
    if not sentence.has(cue.OPERATOR) and not sentence.marks("="):
        return False
    names = sentence.find(R_FACTOR)
    if sentence.has(cue.BASKET_PRICE) or (names and sentence.marks("=", names[0].end)):
        return True
    if not sentence.has(cue.OPERATOR) or sentence.has(NOTICE):
        return False
    operands = any(_is_operand(sentence, index) for index in sentence.typed(Type.NUMBER))
    if names:
        return operands or sentence.has(cue.STEP)
    return operands and bool(sentence.marks("(") and sentence.marks("*"))


def _is_operand(sentence: Sentence, index: int) -> bool:
    sides = sentence.skip_back(index, marks="()") - 1, sentence.skip(index + 1, marks="()")
    return any(
        sentence.at(side, cue.OPERATOR)
        or (sentence.is_mark(side, "-−") and not sentence.at(side, R_FACTOR))
        for side in sides
    )


def _is_value(sentence: Sentence, index: int, name: Hit | None) -> bool:
    decimals = sentence.tokens[index].figure.decimals
    if not name:
        return decimals == R_DECIMALS and (sentence.has(R_FACTOR) or len(sentence) <= reach.NEAR)
    between = range(name.end, index)
    is_linked = not sentence.marks(",;", name.end, index) and all(
        sentence.tokens[i].type in (Type.MARK, Type.CODE) or sentence.at(i, cue.EQUALS)
        for i in between
    )
    counts_a_noun = not decimals and sentence.token(index + 1).text[:1].isupper()
    is_said = sentence.before(index, IS) or sentence.is_mark(index - 1, "=")
    ends_the_statement = bool(is_said) and sentence.is_mark(index + 1, " .)")
    return decimals >= _FINE_DECIMALS or (is_linked and not counts_a_noun) or ends_the_statement
