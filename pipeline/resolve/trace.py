"""Shows how a document was read, sentence by sentence, for whoever maintains the grammar."""

from collections import defaultdict
from collections.abc import Iterator

from extractors.parsing.candidates import Candidate
from extractors.parsing.passage import Passage
from extractors.parsing.statements import ReadStatement
from grammars.clauses.links import links
from grammars.clauses.vocabulary import names_of
from grammars.concepts import Kind
from grammars.lexing.tokens import Type
from grammars.matching.sentence import Hit, Sentence
from pipeline.resolve.draft import Draft
from pipeline.resolve.sentences import understood


def trace(draft: Draft) -> Iterator[str]:
    read: dict[Passage, list[Candidate[object]]] = defaultdict(list)
    read |= {statement.passage: [] for statement in draft.parsed.statements}
    for candidate in draft.parsed.candidates:
        read[candidate.passage].append(candidate)
    is_notice = draft.values.kind not in (Kind.OTHER, None)
    classes = {each.statement.passage: each for each in understood(draft)} if is_notice else {}
    for passage in sorted(
        dict.fromkeys([*read, *classes]), key=lambda each: (each.words[0].page, each.words[0].line)
    ):
        sentence, first = passage.sentence, passage.words[0]
        yield f"page {first.page}, line {first.line}: {passage.printed}"
        tokens = (
            t.norm if t.type in (Type.WORD, Type.MARK) else f"<{t.type} {t.text}>"
            for t in sentence.tokens
        )
        yield f"  tokens  {' '.join(tokens)}"
        if sentence.hits:
            yield f"  cues    {'; '.join(_cue(sentence, hit) for hit in sentence.hits)}"
        for candidate in read[passage]:
            yield from _candidate(draft, candidate)
        if passage in classes:
            yield from _class(classes[passage])
        yield ""


def _class(read: ReadStatement) -> Iterator[str]:
    if read.is_unknown:
        text = read.statement.passage.text
        units = (f"{text[u.start : u.end]}={u.meanings or '?'}" for u in read.found.units)
        yield f"  frames  none, so it is unknown: {' '.join(units)}"
        if found := links([unit.terms for unit in read.found.units]):
            named = (f"{link.text}={'|'.join(names_of(link.terms)) or '?'}" for link in found)
            yield f"  links   {'; '.join(named)}"
    else:
        yield f"  frames  {', '.join(read.found.frames)}"
    for said in read.found.said:
        yield f"  says    {' '.join(filter(None, said[:3]))}"


def _cue(sentence: Sentence, hit: Hit) -> str:
    return f'{hit.cue.name.upper().replace(" ", "_")} "{sentence.span(hit.start, hit.end)}"'


def _candidate(draft: Draft, candidate: Candidate[object]) -> Iterator[str]:
    role, cue = draft.first_roles.get(candidate, candidate.role), candidate.cue
    sentence = candidate.passage.sentence
    why = f"{_cue(sentence, cue)}, pattern `{cue.pattern}`" if cue else candidate.rule
    traits = sorted(trait.name.lower() for trait in candidate.traits) + ["weak"] * candidate.weak
    yield f'  read    "{candidate.text}" as {role.name} ({why}) {" ".join(traits)}'.rstrip()
    if role is not candidate.role:
        yield f"            resolver: is {candidate.role.name} after all"
    if outcome := draft.outcomes.get(candidate):
        yield f"            resolver: {outcome}"
