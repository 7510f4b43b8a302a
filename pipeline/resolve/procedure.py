"""What only the whole notice shows: that it is on other contracts, or that it breaks off."""

from collections.abc import Sequence

from extractors.parsing.candidates import Zone
from extractors.parsing.statements import ReadStatement
from grammars.clauses.direction import own_company_remains
from grammars.clauses.meaning import Subject
from grammars.concepts import Action, Kind, Method, ProductKind
from pipeline.record.parts import Treatment
from pipeline.resolve.draft import Draft
from pipeline.resolve.reasons import Reason

Sentences = Sequence[ReadStatement]

_PROCEDURE = "method adjust r option future contract exercise strike size"
_NEEDED = {
    "options": {Subject.STRIKES, Subject.SIZES},
    "futures": {Subject.SIZES},
}


def check_exchange(draft: Draft, read: Sentences) -> None:
    """Eurex names other exchanges only as a share's market, and then names itself as well."""
    if any(each.mentions("eurex") for each in read):
        return
    others = [name for each in read for name in each.mentions("other_exchange")]
    others += [n for each in read if each.mentions("rulebook") for n in each.mentions("stranger")]
    if others:
        message = f"The notice names {others[0]} and never Eurex. Check whose contracts it means."
        draft.report(Reason.OTHER_EXCHANGE, message)


def check_merger(draft: Draft, read: Sentences) -> None:
    """Contracts are adjusted on the company that goes, not on the one that remains."""
    for each in read if draft.does(Action.MERGER) else ():
        if each.mentions("takes_over merges") and own_company_remains(each.found.units):
            message = (
                f'By "{each.statement.passage.printed}", {draft.values.company} is the company '
                "that remains. Check whose contracts are adjusted."
            )
            draft.report(Reason.CONFLICTING_VALUES, message)


def check_procedure(draft: Draft, read: Sentences) -> None:
    """Web notices and short updates have no procedure, and are whole without one."""
    body = [each for each in read if each.statement.zone is not Zone.HEADER]
    if not body or draft.values.kind not in (Kind.ANNOUNCEMENT, Kind.UPDATE):
        return
    sections = {family_of(each.statement.section) for each in body if each.statement.section}
    if (sections or draft.parsed.is_form) and _leads_nowhere(body[-1]):
        gap: str | None = f'nothing follows "{body[-1].statement.passage.printed}"'
    else:
        gap = _missing_section(draft, body, sections)
    if gap:
        message = f"The notice seems to break off: {gap}. Check that no page is missing."
        draft.report(Reason.NOTICE_BREAKS_OFF, message)


def _leads_nowhere(last: ReadStatement) -> bool:
    is_heading = last.statement.zone is Zone.HEADING and not last.found.said
    is_a_fact = last.mentions("verb not department question path address figure money date")
    return bool(
        is_heading and last.mentions(_PROCEDURE) and not is_a_fact
    ) or last.statement.passage.text.endswith(":")


def _missing_section(draft: Draft, body: Sentences, sections: set[str]) -> str | None:
    values = draft.values
    begun = (each.mentions("method") == [each.statement.passage.text] for each in body)
    is_due = draft.parsed.is_form and values.kind is Kind.ANNOUNCEMENT and any(begun)
    if not (sections or is_due) or values.method not in (Method.R_FACTOR, Method.BASKET):
        return None
    has_clauses = any(clause.subject is not Subject.R_FACTOR for clause in values.clauses)
    # An unknown sentence may say what seems missing. It has its own finding, which can be approved.
    unread = {family_of(e.statement.section) for e in body if e.is_unknown and e.statement.section}
    for product in values.products:
        family = family_of(product.kind)
        if product.treatment not in (Treatment.ADJUSTED, Treatment.REDESIGNATED):
            continue
        if family not in sections and (sections or not has_clauses):
            return f"{product.code} is listed, but the section on {family} never comes"
        said = {
            c.subject for c in values.clauses if not c.section or family_of(c.section) == family
        }
        if family in unread or _speaks_of_what_follows(body, family):
            continue
        if values.method is Method.R_FACTOR and (missing := _NEEDED[family] - said):
            return f"the section on {family} does not say what becomes of {min(missing)}"
    return _missing_second_part(body)


def _missing_second_part(body: Sentences) -> str | None:
    """The futures' section has two numbered parts: the adjustment, and the successor."""
    lines = (each.statement.passage.text for each in body if each.statement.zone is Zone.HEADING)
    numbered = [line for line in lines if line[:1].isdigit() and line[1:2] == "."]
    if numbered and numbered[-1].startswith("1.") and not _speaks_of_what_follows(body, "futures"):
        return f'no second part follows "{numbered[-1]}"'
    return None


def _speaks_of_what_follows(body: Sentences, family: str) -> bool:
    """New series, a successor or the end of new expiries are what a section closes with."""
    section = (e for e in body if e.statement.section and family_of(e.statement.section) == family)
    return any(
        each.mentions("month successor standard")
        or any(f.frame.is_closing for f in each.found.fits)
        for each in section
        if each.statement.zone is not Zone.HEADING
    )


def family_of(kind: ProductKind | None) -> str:
    return "options" if kind is ProductKind.OPTION else "futures"
