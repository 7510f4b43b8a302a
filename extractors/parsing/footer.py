"""Passes over the footer of Eurex's web pages, but not over a remark that stands below it."""

from collections.abc import Iterator

from extractors.parsing.passage import Passage, joined
from extractors.parsing.sentences import continues
from grammars.cues.denial import Denial
from grammars.events.actions import ACTIONS
from grammars.events.phrases import Notice
from grammars.labels.phrases import NOT_IN_A_FOOTER, OF_A_FOOTER, PAGE_FOOTER
from grammars.lexing.tokens import Type
from grammars.matching.sentence import Signs

_OF_A_NOTICE: Signs = {NOT_IN_A_FOOTER, *ACTIONS, Type.ISIN, Type.MONEY, Type.DATE}


def without_footer(passages: list[Passage]) -> list[Passage]:
    end = next((i for i, passage in enumerate(passages) if _opens_footer(passage)), len(passages))
    remarks = (lines for lines in _paragraphs(passages[end:]) if _is_remark(joined(lines)))
    return passages[:end] + [line for lines in remarks for line in lines]


def _opens_footer(passage: Passage) -> bool:
    return "Mark" in " ".join(passage.texts[:2]) and bool(passage.sentence.at(0, PAGE_FOOTER))


def _paragraphs(lines: list[Passage]) -> Iterator[list[Passage]]:
    start = 0
    for end in range(1, len(lines) + 1):
        if end == len(lines) or not continues(lines[end - 1], lines[end]):
            yield lines[start:end]
            start = end


def _is_remark(paragraph: Passage) -> bool:
    """What is no sentence is a link or a label of the site, unless it takes something back."""
    sentence = paragraph.sentence
    if sentence.shows(_OF_A_NOTICE):
        return True
    takes_back = sentence.has(Notice.CANCELLED, Notice.UPDATE, Denial.NEGATION)
    return not sentence.has(OF_A_FOOTER) and (takes_back or paragraph.text.endswith((".", "!")))
