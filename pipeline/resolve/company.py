"""The company, and its name after the event."""

from extractors.parsing.candidates import Candidate, Column, Zone
from grammars.concepts import Action
from grammars.lexing.names import Whose, distinctive_words, has_legal_form, name_words, whose
from grammars.mentions.roles import Roles
from grammars.mentions.values import Fact
from pipeline.resolve.draft import Draft
from pipeline.resolve.fields import Field
from pipeline.resolve.reasons import Reason

# Notices on these name a second company.
_TWO_NAMES = (Action.MERGER, Action.DELISTING, Action.NAME_CHANGE, Action.SPIN_OFF)


def decide_company(draft: Draft) -> None:
    titled = draft.titled(Roles.COMPANY)
    told = [candidate for candidate in draft.all(Roles.COMPANY) if candidate not in titled]
    if draft.parsed.product_news and not titled:
        message = "This is a collective circular on several companies. Enter each event on its own."
        draft.report(Reason.SEVERAL_COMPANIES, message, [Field.COMPANY, Field.ISIN])
    if not (named := titled + told):
        return
    has_two = draft.does(*_TWO_NAMES) or bool(draft.states(Fact.HOLDERS_CHOOSE))
    names = told + draft.all(Roles.NAME)
    # A title shortens the name; the text gives the legal one.
    if named[0].zone is Zone.TITLE:
        named = [c for c in names if _is_in_full(c.value, named[0].value, has_two)][:1] + named
        # Its ISIN was taken for another company's, as the name looked like another.
        for isin in draft.all(Roles.OTHER_ISIN) if not has_two else ():
            if isin.passage is named[0].passage and isin.start > named[0].start:
                draft.recast(isin, Roles.ISIN)
    company = draft.values.company = named[0].value
    draft.back(Field.COMPANY, [c for c in named if name_words(c.value) == name_words(company)])
    if titled and not has_two:
        _check_the_text(draft, told or names)
    if (renamed := draft.all(Roles.NEW_NAME)) and not draft.does(Action.SPIN_OFF):
        draft.values.new_name = draft.agree(Field.NEW_NAME, renamed[:1], str)
        # A table's names are cut short, so only their beginnings are compared.
        start = "".join(distinctive_words(renamed[0].value))[:3]
        in_table = draft.column(Column.NAME_NEW)
        if not any(start in "".join(name_words(cell.value)) for cell in in_table):
            draft.conflict([Field.NEW_NAME], renamed[0], in_table[:1])


def check_whose_isin(draft: Draft) -> None:
    """Where only other companies' names stand before the ISIN, a bidder may be in the title."""
    isins = draft.first(Field.ISIN)
    if any(isin.zone is Zone.HEADER for isin in isins):
        return
    owners = [
        name
        for name in draft.all(Roles.NAME)
        for isin in isins
        if name.passage is isin.passage and 0 <= isin.extent.start - name.extent.stop <= 1
    ]
    _check_the_text(draft, owners)


def _check_the_text(draft: Draft, names: list[Candidate[str]]) -> None:
    """A template may keep last month's company, in the header or in the text."""
    company = draft.values.company
    if company and all(whose(name.value, company) is Whose.OTHER for name in names):
        draft.contradict([Field.COMPANY], names[:1])


def _is_in_full(name: str, title: str, has_two: bool) -> bool:
    """Where a second company is named, a longer name may be that of a subsidiary."""
    full, short = distinctive_words(name), distinctive_words(title)
    if not (full and short) or (has_legal_form(title) and name_words(name) != name_words(title)):
        return False
    if "".join(full) == "".join(short):
        return has_legal_form(name)
    starts_alike = "".join(full).startswith("".join(short)) or full[0] == short[0]
    return starts_alike and not has_two
