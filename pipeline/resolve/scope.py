"""What a notice says of its contracts must be said of all: the options and the futures alike."""

from collections import defaultdict
from collections.abc import Sequence

from extractors.parsing.candidates import Zone
from extractors.parsing.statements import ReadStatement
from grammars.clauses.frames import Frame
from grammars.clauses.units import Unit
from grammars.clauses.vocabulary import bits
from pipeline.resolve.draft import Draft
from pipeline.resolve.procedure import family_of
from pipeline.resolve.products import IDLE
from pipeline.resolve.reasons import Reason

_WORDS = {"options": bits("option"), "futures": bits("future")}
_NAMING, _COMPANY = bits("option future code"), bits("company_name")


def check_scope(draft: Draft, read: Sequence[ReadStatement]) -> None:
    products = draft.values.products
    families = {product.code: family_of(product.kind) for product in products}
    busy = {families[p.code] for p in products if p.treatment not in IDLE} or {*families.values()}
    covered: dict[str, set[str]] = defaultdict(set)
    first: dict[str, ReadStatement] = {}
    for each in read:
        if each.statement.zone is not Zone.PROSE or not each.found.terms & _NAMING:
            continue
        section = each.statement.section and family_of(each.statement.section)
        for frame, start, end in each.found.fits:
            clause = each.found.units[start:end]
            named = _named(clause, families)
            if section and named and section not in named and not _may_name_either(frame, clause):
                _report(draft, each, f"stands in the section on {section}, but names {min(named)}")
            elif not section and named and frame.topic:
                covered[frame.topic] |= named
                first.setdefault(frame.topic, each)
    for topic, each in first.items():
        if missing := busy - covered[topic]:
            _report(draft, each, f"leaves out the {min(missing)} that the notice lists")


def _named(clause: Sequence[Unit], families: dict[str, str]) -> set[str]:
    named = set[str]()
    for unit in clause:
        if unit.terms & _NAMING and not unit.terms & _COMPANY:
            named.update([family for family, own in _WORDS.items() if unit.terms & own])
            if family := families.get(unit.token.text):
                named.add(family)
    return named


def _may_name_either(frame: Frame, clause: Sequence[Unit]) -> bool:
    return frame.is_for_either or any(unit.means("same") for unit in clause)


def _report(draft: Draft, each: ReadStatement, fault: str) -> None:
    printed = each.statement.passage.printed
    message = f'"{printed}" {fault}. Check which contracts it holds for.'
    draft.report(Reason.CONFLICTING_VALUES, message)
