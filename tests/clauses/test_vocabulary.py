"""The grammar has nothing that no sentence needs."""

import re
from functools import cache, reduce
from operator import or_

from benchmarks.accuracy import CORPUS
from benchmarks.edits import read_edits
from extractors.reading import ReadOptions, read_document
from grammars.clauses.frames import FRAMES
from grammars.clauses.links import links
from grammars.clauses.units import terms_of
from grammars.clauses.vocabulary import BITS, LINKS, names_of
from pipeline.interpretation import drafted
from pipeline.resolve import sentences
from tests.clauses.test_sentences import examples, understood


@cache
def all_understood():
    found = [understood(text, facts) for facts, text, _ in examples()]
    texts = [path.read_text(encoding="utf-8") for path in (CORPUS / "text").iterdir()]
    for text in (*texts, *(edit.edited for edit in read_edits() if edit.kind == "harmless")):
        draft = drafted(read_document(text.encode(), "notice.txt", ReadOptions()), "")
        found += (each.found for each in sentences.understood(draft))
    return found


def test_every_frame_fits_some_sentence():
    used = {name for found in all_understood() for name in found.frames}
    assert [frame.name for frame in FRAMES if frame.name not in used] == []


def test_every_term_is_in_some_sentence():
    used = names_of(terms_of(unit for found in all_understood() for unit in found.units))
    assert [name for name in BITS if name not in (*used, *LINKS["links"])] == []


def test_every_link_is_in_some_sentence():
    found = (links([unit.terms for unit in each.units]) for each in all_understood())
    used = names_of(reduce(or_, (link.terms for each in found for link in each)))
    assert [name for name in LINKS["links"] if name not in used] == []


def test_links_are_written_in_words_that_can_occur():
    """A misspelt one would never match, and cost a review without a sign of why."""
    words = {name for entry in LINKS["parts"] for names in entry.values() for name in names}
    words |= {*LINKS["loners"], *LINKS["renamed"].values(), "is"}
    patterns = (*LINKS["harmless"].values(), *(link["has"] for link in LINKS["links"].values()))
    assert set(re.findall(r"\w+", " ".join(patterns))) <= words
