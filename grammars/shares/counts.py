"""Finds the counts of shares in a sentence, and weighs which side of a ratio each stands on."""

from dataclasses import dataclass

from grammars.concepts import Language
from grammars.cues.change import Change, Range
from grammars.cues.companies import is_in_a_name, name_from, text_of
from grammars.cues.subjects import EACH, PARTIES, Security
from grammars.lexing.names import Whose, whose
from grammars.lexing.numbers import Figure
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.links import ARTICLE, OF
from grammars.matching.notation import Cue
from grammars.matching.sentence import Hit, Sentence
from grammars.mentions.values import ONE
from grammars.shares import phrases as cue
from grammars.shares.phrases import Adjective, Side, Swap

# How strongly a sign says that shares are the ones held. Below zero, they are received.
TRACE, HINT, SIGN, STRONG, PROOF = 1, 2, 3, 4, 6
_BY_NAME = {Whose.OWN: HINT, Whose.RELATED: -SIGN, Whose.OTHER: -PROOF, Whose.UNKNOWN: 0}
_BY_ADJECTIVE = {Adjective.OLD: SIGN, Adjective.NEW: -STRONG, Adjective.ADDITIONAL: -STRONG}
_NOUNS = (Security.SHARE, Security.RIGHT, Security.BOND)
_LARGEST_BARE_COUNT = 999


@dataclass(frozen=True, slots=True)
class Count:
    index: int
    figure: Figure
    by_wording: int  # the weight of its words, whatever the name says
    explicit: bool  # a numeral, not "each" or "a"
    counted: bool  # a noun or an adjective says that it counts shares
    words: frozenset[Cue]  # its noun and adjectives
    name: str
    owner: Whose

    @property
    def held(self) -> int:
        return self.by_wording + _BY_NAME[self.owner]

    @property
    def rights(self) -> bool:
        return Security.RIGHT in self.words


def find_counts(sentence: Sentence, company: str) -> list[Count]:
    ones = [hit.start for hit in sentence.find(EACH, cue.A_SHARE) if _stands_for_one(sentence, hit)]
    numbers = [i for i in sentence.typed(Type.NUMBER) if not _follows_a_number(sentence, i)]
    counts = (_count(sentence, index, company) for index in sorted({*ones, *numbers}))
    return [count for count in counts if count]


def _follows_a_number(sentence: Sentence, index: int) -> bool:
    """As in "ten (10)", or in a formula."""
    return sentence.token(index - 2).type is Type.NUMBER and sentence.is_mark(index - 1, "(/*")


def _stands_for_one(sentence: Sentence, word: Hit) -> bool:
    is_after_a_number = sentence.token(word.start - 2).type is Type.NUMBER
    leads = sentence.token(word.end).type is Type.NUMBER or sentence.at(word.end, EACH)
    return not leads and not (is_after_a_number and sentence.before(word.start, OF))  # "0.5 of a"


def _count(sentence: Sentence, index: int, company: str) -> Count | None:
    token = sentence.tokens[index]
    is_number = token.type is Type.NUMBER
    figure, explicit = (token.figure, not token.may_be_an_article) if is_number else (ONE, False)
    noun, words, name, end = _noun_phrase(sentence, index, company)
    # "For every 5 ..." counts shares whatever follows; unnoticed, "per share" would take its place.
    lead = sentence.before(index, Side.FOR)
    is_holding = sentence.before(index, EACH) or (lead and sentence.before(index, OF))
    counted = bool(noun or words or (explicit and figure.value > 1 and is_holding))
    if noun is Security.BOND or not (is_number or noun):
        return None
    if not counted and not _is_bare_count(sentence, index, explicit):
        return None
    if noun and not name and sentence.at(end, OF):  # "shares of Beta AG"
        start = sentence.skip(end + 1, ARTICLE, Adjective.NEW)
        name = text_of(sentence, name_from(sentence, start, company=company))
    weight = _lead_weight(sentence, index) + SIGN * (noun is Security.RIGHT)
    weight += sum({_BY_ADJECTIVE[word] for word in words})
    weight += HINT * bool(sentence.after(end - 1, cue.HOLDS, gap=reach.ONE_WORD))
    weight -= HINT * bool(noun and sentence.after(end - 1, cue.OUTCOME))
    explicit |= is_number and bool(words or name)
    if noun:
        words.add(noun)
        if sentence.after(end - 1, Adjective.ADDITIONAL):  # "one share free"
            words.add(Adjective.ADDITIONAL)
    stop = sentence.skip(end + 1, ARTICLE) + 1 if sentence.at(end, OF) else end
    parties = [hit for hit in sentence.find(*PARTIES, start=index) if hit.start < stop]
    owner = PARTIES[parties[0].cue] if parties else whose(name, company)
    return Count(index, figure, weight, explicit, counted, frozenset(words), name, owner)


def _noun_phrase(
    sentence: Sentence, index: int, company: str
) -> tuple[Cue | None, set[Cue], str, int]:
    """The noun after a count, the adjectives and the name on the way, and where they end."""
    adjectives: list[Hit] = []
    name: list[int] = []
    position = _past_other_counts(sentence, index)
    while position < min(len(sentence), index + reach.CLAUSE):
        token = sentence.tokens[position]
        noun = sentence.at(position, *_NOUNS)
        if noun and not sentence.tokens[noun.end - 1].glued:
            name = [i for i in name if not sentence.are_one_word(i, position)]
            words = {hit.cue for hit in adjectives if hit.cue in _BY_ADJECTIVE}
            whole_name = range(name[0], name[-1] + 1) if name else range(0)
            return noun.cue, words, text_of(sentence, whole_name), noun.end
        adjective = sentence.at(position, *_BY_ADJECTIVE, Adjective.SHARE_CLASS)
        if adjective and not (name and token.text[0].isupper() and not token.glued):
            adjectives.append(adjective)
            position = adjective.end
        elif is_in_a_name(sentence, position, company) or sentence.at(position, *PARTIES):
            name += [position] * (token.type is not Type.MARK)
            position += 1
        elif name and sentence.is_mark(position, "-"):
            position += 1
        else:
            break
    if name:  # it counts something else
        return None, set(), "", index + 1
    small = [hit for hit in adjectives if sentence.tokens[hit.start].text.islower()]  # "ein Bonus"
    return None, {hit.cue for hit in small if hit.cue in _BY_ADJECTIVE}, "", position


def _past_other_counts(sentence: Sentence, index: int) -> int:
    """In "ten (10) shares" and "six instead of four shares", both figures count the shares."""
    position = sentence.skip(index + 1, Change.INSTEAD_OF, Change.FORMERLY, marks="(:")
    if position > index + 1 and sentence.token(position).type is Type.NUMBER:
        index = position
    return sentence.skip(index + 1, marks=")")


def _is_bare_count(sentence: Sentence, index: int, explicit: bool) -> bool:
    """A numeral whose noun is left out: "17 shares become 16"."""
    following = sentence.token(index + 1)
    if sentence.tokens[index].figure.value > _LARGEST_BARE_COUNT or following.text[:1].isupper():
        return False
    sides = (Side.GETS, Side.FOR, EACH)
    after = (*sides, cue.HOLDS, cue.IN_TOTAL, cue.AFTER_A_COUNT)
    closes = following.type is Type.MARK or sentence.at(index + 1, *after)
    is_led = sentence.before(index, *sides, Security.SHARE, Change.INSTEAD_OF, cue.BEFORE_A_COUNT)
    # A German noun would be capital, so none follows.
    has_no_noun = closes or (explicit and sentence.language is Language.DE)
    return bool(sentence.after(index, cue.OUTCOME) or (is_led and has_no_noun))


def _lead_weight(sentence: Sentence, index: int) -> int:
    if sentence.at(index, EACH):
        # "EUR 5 per new share" prices a share; it makes a ratio only when nothing else does.
        return TRACE if sentence.token(index - 1).type is Type.MONEY else STRONG
    has_origin = sentence.before(index, Range.FROM, gap=reach.PHRASE)
    if (has_origin and sentence.before(index, Range.TO)) or sentence.after(index, cue.OUTCOME):
        return -HINT
    if each := sentence.before(index, EACH):
        return HINT if each.start > 1 and sentence.before(each.start, Side.GETS) else STRONG
    if held := sentence.before(index, Side.FOR):
        # One gets new shares "for" old ones, but swaps old ones "for" new ones.
        swaps = held.end - held.start == 1 and sentence.find(Swap.SWAPS, end=held.start)
        return 0 if swaps else HINT
    return -HINT if sentence.before(index, Side.GETS) else 0
