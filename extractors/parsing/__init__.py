"""From the page model to candidates with evidence."""

from extractors.document import Document
from extractors.parsing.blocks import passages_of
from extractors.parsing.body import Body
from extractors.parsing.candidates import Parsed
from extractors.parsing.flattened import unflatten
from extractors.parsing.footer import without_footer
from extractors.parsing.header import read_header
from extractors.parsing.passage import Passage
from extractors.parsing.reference_table import read_reference_tables
from extractors.parsing.title import read_datelines, read_title
from grammars.labels.phrases import CONTRACTS
from grammars.mentions.roles import Roles


def parse(document: Document) -> Parsed:
    language, passages = passages_of(document.blocks)
    parsed = Parsed(language)
    passages = unflatten(without_footer(passages))
    parsed.speaks_of_contracts = any(passage.sentence.has(CONTRACTS) for passage in passages)
    parsed.repairs = {
        word.text: text
        for passage in passages
        if passage.text != passage.printed
        for word, text in zip(passage.words, passage.texts, strict=True)
        if text and word.text != text
    }

    for read_part in (read_reference_tables, read_header, read_datelines, _title_unless_form):
        if used := read_part(passages, parsed):
            parsed.frame += filter(used.__contains__, passages)
            passages = [passage for passage in passages if passage not in used]
    company = next((str(c.value) for c in parsed.candidates if c.role is Roles.COMPANY), "")
    Body(parsed, company).read(passages)
    return parsed


def _title_unless_form(passages: list[Passage], parsed: Parsed) -> set[Passage]:
    named = {candidate.role for candidate in parsed.candidates} >= {Roles.COMPANY, Roles.ACTION}
    return set() if named else read_title(passages, parsed)
