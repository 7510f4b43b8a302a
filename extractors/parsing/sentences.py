"""Joins lines that were broken in mid-sentence, and cuts paragraphs into sentences."""

import re
from itertools import pairwise

from extractors.parsing.passage import Passage, joined
from grammars.lexing.boundaries import ends_sentence, is_broken_link, runs_on
from grammars.matching import reach
from grammars.reading.repair import is_known

_MAY_BREAK = re.compile(r"[-.!?][)\"”“']* ")


def continues(line: Passage, following: Passage) -> bool:
    """Whether `following` goes on with a sentence that `line` left open."""
    if line.heading or following.heading or line.is_row or following.is_row:
        return False
    return runs_on(line.text, following.text)


def sentences_of(lines: list[Passage]) -> list[Passage]:
    paragraph = joined(lines)
    words, language = paragraph.words, paragraph.language
    if len(words) <= reach.ANYWHERE and not _MAY_BREAK.search(paragraph.text):
        return [paragraph.part(0) if paragraph.is_row or paragraph.heading else paragraph]
    texts, cuts = paragraph.texts.copy(), [0]
    for index, text in enumerate(texts[:-1]):
        if text.isalnum() and index - cuts[-1] < reach.ANYWHERE:
            continue
        if len(text) > 1 and text[-1] == "-" and texts[index + 1][:1].islower():
            whole = text[:-1] + texts[index + 1]
            if is_broken_link(text, texts[index + 1]):
                texts[index], texts[index + 1] = text + texts[index + 1], ""
            elif is_known(whole.strip(".,;:()"), language):
                texts[index], texts[index + 1] = whole, ""
        elif index - cuts[-1] >= reach.ANYWHERE or ends_sentence(text, texts[index + 1]):
            cuts.append(index + 1)
    spans = pairwise([*cuts, len(words)])
    return [Passage(words[start:end], texts[start:end], language) for start, end in spans]
