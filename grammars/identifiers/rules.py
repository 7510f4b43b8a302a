"""Reads company names, ISINs and rule sections from prose."""

import re
from collections.abc import Iterator

from grammars.cues.companies import name_from, text_of
from grammars.identifiers import phrases as cue
from grammars.identifiers.isins import read_isins
from grammars.lexing.names import LEGAL_FORMS, Whose, name_words, names_in, whose
from grammars.lexing.tokens import Type
from grammars.matching import reach
from grammars.matching.links import ARTICLE
from grammars.matching.sentence import Sentence
from grammars.mentions.roles import Mention, Roles


def read_identifiers(sentence: Sentence, company: str) -> Iterator[Mention[object]]:
    yield from read_isins(sentence, company)
    for index in sentence.typed(Type.SECTION):
        section = re.sub(r"\s*\(", " (", sentence.tokens[index].text)
        yield Mention(Roles.RULE_SECTION, section, "rule section", (index,))
    for hit in sentence.find(cue.THE_COMPANY, end=reach.PHRASE):
        if name := text_of(sentence, tokens := name_from(sentence, hit.end)):
            yield Mention(Roles.COMPANY, name, hit.cue.name, tuple(tokens), True, hit)
    if not company and not sentence.has(cue.THE_COMPANY):
        tokens = name_from(sentence, sentence.skip(0, ARTICLE))
        if len(tokens) > 1 and name_words(name := text_of(sentence, tokens))[-1] in LEGAL_FORMS:
            yield Mention(Roles.COMPANY, name, "subject of a sentence", tuple(tokens), weak=True)
    for name in names_in(sentence.text):
        start = sentence.text.index(name)
        where = (i for i, at in enumerate(sentence.starts) if start <= at < start + len(name))
        yield Mention(Roles.NAME, name, "legal form", tuple(where))
    for hit in sentence.find(cue.RENAMED):
        if sentence.tokens[hit.end - 1].glued:  # "neue Namenaktien"
            continue
        tokens = name_from(sentence, hit.end)
        if not tokens and (called := sentence.first(cue.CALLED, start=hit.end)):
            tokens = name_from(sentence, called.end)
        name = text_of(sentence, tokens)
        if whose(name, company) in (Whose.OTHER, Whose.RELATED) or (name and not company):
            yield Mention(Roles.NEW_NAME, name, hit.cue.name, tuple(tokens), cue=hit)
