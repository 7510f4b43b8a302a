"""A document's words to a validated record."""

from extractors.document import Defect, Document
from extractors.parsing import parse
from grammars.clauses.spelling import load_spelling
from grammars.concepts import Kind, Language
from grammars.matching.spacy_parts import import_matcher_only
from grammars.reading.lexicon import lexicon
from grammars.reading.repair import load_repairs
from pipeline.record.findings import Finding, Severity, Stage
from pipeline.record.record import Record
from pipeline.resolve import resolve
from pipeline.resolve.draft import Draft
from pipeline.resolve.evidence import evidence_at
from pipeline.resolve.reasons import Reason
from pipeline.resolve.scans import critical_words, report_unconfirmed
from pipeline.validation import validate


def load_grammar() -> None:
    """Builds all that documents share, before a command forks its workers."""
    import_matcher_only()
    for language in Language:
        lexicon(language)
        load_repairs(language)
    load_spelling()


def interpret(document: Document, digest: str) -> Record:
    return validate(drafted(document, digest).record())


def drafted(document: Document, digest: str) -> Draft:
    """The resolver's decisions, with all that the file itself gives cause to doubt."""
    draft = resolve(parse(document), digest, is_incomplete=bool(document.defects))
    if draft.values.kind in (Kind.OTHER, None):
        return draft
    if document.confirm:
        if words := critical_words(draft):
            first_reading = [word.text for word in words]
            document.confirm(words)
            if first_reading != [word.text for word in words]:
                draft = resolve(parse(document), digest, is_incomplete=bool(document.defects))
        report_unconfirmed(draft)
    for reason in document.doubts:
        draft.report(Reason.ILLEGIBLE, reason)
    draft.findings += (_finding(defect, digest) for defect in document.defects)
    return draft


def _finding(defect: Defect, digest: str) -> Finding:
    words = list(defect.words)
    return Finding(
        code=defect.code,
        severity=Severity.REVIEW,
        stage=Stage.READING,
        message=defect.message,
        evidence=(evidence_at(words, defect.code, digest),) if words else (),
    )
