"""Every sentence is a term, a standard clause or background. Any other means review."""

import re
from collections.abc import Iterator
from itertools import groupby

from extractors.parsing.candidates import Statement
from extractors.parsing.statements import ReadStatement, read_statements
from grammars.clauses.meaning import Operation, Said, Subject
from grammars.concepts import REFERENCE_ACTIONS, Action, Kind, ProductKind
from grammars.mentions.roles import Roles
from pipeline.adjustment.contracts import has_whole_share_sizes
from pipeline.adjustment.needs import CASH_ACTIONS
from pipeline.record.clauses import Clause
from pipeline.record.evidence import Evidence
from pipeline.record.findings import Finding, Stage
from pipeline.record.parts import DateState
from pipeline.resolve.draft import Draft
from pipeline.resolve.evidence import evidence_at
from pipeline.resolve.procedure import check_exchange, check_merger, check_procedure
from pipeline.resolve.products import IDLE
from pipeline.resolve.reasons import Reason
from pipeline.resolve.scope import check_scope

_MOST_FINDINGS = 25
_THEIR_STRIKES = (Subject.FLEXIBLE_CONTRACTS, Subject.STRIKES, Operation.ROUNDED)
_STEP = re.compile(r"\b[A-Z]\d?\b")


def decide_sentences(draft: Draft) -> None:
    read = understood(draft)
    draft.values.clauses = tuple(_clauses(draft, read))
    unknown = [each for each in read if each.is_unknown]
    for each in unknown[:_MOST_FINDINGS]:
        finding = _finding(draft, each)
        others = [_joined(draft, other, finding, each.statement) for other in draft.findings]
        draft.findings = [*others, finding]
    if more := len(unknown[_MOST_FINDINGS:]):
        message = f"{more} more sentences are unknown. Read the whole notice."
        draft.report(Reason.UNKNOWN_SENTENCE, message)
    check_exchange(draft, read)
    check_merger(draft, read)
    check_procedure(draft, read)
    check_scope(draft, read)


def understood(draft: Draft) -> list[ReadStatement]:
    v = draft.values
    in_table = (name for row in v.reference_changes for name in (row.name_old, row.name_new))
    others = (v.new_name, *in_table, *(c.value for c in draft.all(Roles.COMPANY)))
    codes = (product.code for product in v.products)
    facts, company = _facts(draft), v.company or ""
    return list(read_statements(draft.parsed, facts, company, filter(None, others), codes))


def _facts(draft: Draft) -> Iterator[str]:
    """What the record shows. A sentence that claims something else fits no frame."""
    v, amendment = draft.values, draft.values.amendment
    yield from filter(None, (v.kind, v.method, *v.actions))
    treatments = {product.treatment for product in v.products}
    currencies = {v.currency, v.price_currency, v.underlying_currency} - {None}
    truths = {
        "tentative": v.effective_date_state is DateState.TENTATIVE,
        "open_date": v.effective_date is None,
        "conditional": v.conditions or draft.does(Action.MERGER),
        "regular_dividend": v.regular_dividend,
        "disadvantage": v.dividend_disadvantage,
        "consolidates": v.shares_held and draft.does(*CASH_ACTIONS),
        "letter": not draft.parsed.is_form,
        "tendered": v.new_isin and not set(v.actions) - REFERENCE_ACTIONS,
        "no_cash": v.cash_per_share is None,
        "two_events": v.regular_dividend or len(set(v.actions) - REFERENCE_ACTIONS) > 1,
        "new_isin": v.new_isin,
        "new_name": v.new_name,
        "new_code": any(product.new_code for product in v.products),
        "dummy_isin": v.new_isin_is_dummy,
        "reference_changes": v.reference_changes,
        "two_currencies": len(currencies) > 1 or v.fx_rate or draft.has(Roles.OTHER_CURRENCY),
        "whole_shares": has_whole_share_sizes(v),
        "idle_product": not treatments.isdisjoint(IDLE),
        "one_kind": len({product.kind is ProductKind.OPTION for product in v.products}) == 1,
        "withdraws": amendment.withdrawn or amendment.dropped_actions or amendment.revoked,
        "continues": amendment.continuing_actions and v.kind is Kind.CANCELLATION,
        "drops_products": amendment.dropped_products,
    }
    yield from (fact for fact, is_true in truths.items() if is_true)


def _clauses(draft: Draft, read: list[ReadStatement]) -> Iterator[Clause]:
    last: Subject | None = None
    steps: dict[str, str] = {}
    for each in read:
        statement, found = each.statement, each.found
        for said in found.said:
            subject = said.subject or last
            if (last, subject, said.operation) == _THEIR_STRIKES:
                subject = Subject.FLEXIBLE_STRIKES
            operand = _formula(said, steps) if said.defines else said.operand
            if subject and (operand or not said.defines):
                yield Clause(
                    subject=subject,
                    operation=said.operation,
                    operand=operand,
                    section=statement.section,
                    evidence=evidence_at(statement.passage.words, "clause", draft.document),
                )
        last = found.subjects[-1] if found.subjects else last


def _formula(said: Said, steps: dict[str, str]) -> str | None:
    """The formula for R with its steps written out; None while it is only a step."""

    def written_out(step: re.Match[str]) -> str:
        value = steps.get(step[0], "closing_price" if step[0] in ("S", "S1") else step[0])
        return f"( {value} )" if " " in value else value

    expression = _STEP.sub(written_out, said.operand or "")
    steps[said.defines] = expression
    is_formula = said.defines == "R" and " " in expression
    return expression.replace("( ", "(").replace(" )", ")") if is_formula else None


def _finding(draft: Draft, read: ReadStatement) -> Finding:
    passage, reason = read.statement.passage, Reason.UNKNOWN_SENTENCE
    if words := read.unknown_words:
        why = "It has words that no standard clause has: " + ", ".join(words[:6])
    elif phrases := read.odd_phrases:
        why = f'No standard clause speaks of "{phrases[0]}"'
    else:
        why = "Its words are known, but no standard clause of this kind of notice says this"
    return Finding(
        code=reason.code,
        severity=reason.severity,
        stage=Stage.READING,
        message=f'Check whether this sentence changes anything: "{passage.printed}" {why}.',
        evidence=tuple(_evidence(draft, read.statement)),
        wording=read.wording,
    )


def _joined(draft: Draft, other: Finding, finding: Finding, statement: Statement) -> Finding:
    """An approval holds figures aside, so it also answers a figure that stands only there."""
    if other.code != Reason.UNEXPLAINED_FIGURE.code or len(other.evidence) != 1:
        return other
    left = [c for c, outcome in draft.outcomes.items() if outcome == "unexplained"]
    inside = {c.text for c in left if c.passage is statement.passage}
    is_inside = other.evidence[0].context == statement.passage.printed
    if is_inside and inside.isdisjoint(c.text for c in left if c.passage is not statement.passage):
        return other.model_copy(update={"wording": finding.wording})
    return other


def _evidence(draft: Draft, statement: Statement) -> Iterator[Evidence]:
    """The sentence, and then each of its lines, as one box would cover its neighbours too."""
    passage, rule = statement.passage, Reason.UNKNOWN_SENTENCE.code
    yield evidence_at(passage.words, rule, draft.document, context=passage.printed)
    lines = [list(line) for _, line in groupby(passage.words, lambda w: (w.page, w.line))]
    if len(lines) > 1 and passage.words[0].box:
        yield from (evidence_at(line, rule, draft.document) for line in lines)
