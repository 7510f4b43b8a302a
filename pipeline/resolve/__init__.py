"""The one place that decides between a document's candidates. It reads no words."""

from extractors.parsing.candidates import Parsed
from grammars.concepts import Kind
from pipeline.adjustment.arithmetic import precise
from pipeline.resolve.actions import add_reference_actions, decide_actions
from pipeline.resolve.amendment import decide_amendment, narrow_cancellation
from pipeline.resolve.amounts import decide_amounts
from pipeline.resolve.company import check_whose_isin, decide_company
from pipeline.resolve.cross_checks import cross_check
from pipeline.resolve.dates import decide_dates
from pipeline.resolve.draft import Draft
from pipeline.resolve.isins import decide_isins
from pipeline.resolve.kind import RESULT_ROWS, decide_kind, is_notice
from pipeline.resolve.method import decide_method, decide_standing_rules
from pipeline.resolve.prices import decide_prices, decide_r_factor
from pipeline.resolve.products import decide_products
from pipeline.resolve.ratio import decide_ratio
from pipeline.resolve.reasons import Reason
from pipeline.resolve.results import decide_results
from pipeline.resolve.sentences import decide_sentences
from pipeline.resolve.separators import Separators
from pipeline.resolve.sizes import decide_standard_sizes
from pipeline.resolve.unexplained import report_unexplained

# Equalisation payments make the longest real notices, with a few hundred.
MOST_STATEMENTS = 3000


@precise
def resolve(parsed: Parsed, document: str, is_incomplete: bool = False) -> Draft:
    """`is_incomplete` says that the file has a defect, such as a missing page."""
    draft = Draft(parsed, document)
    if not is_notice(draft, is_incomplete):
        draft.values.kind = Kind.OTHER
        message = "This is no corporate-action notice, so there is nothing to book."
        draft.report(Reason.NOT_A_NOTICE, message)
    elif len(parsed.candidates) - len(draft.all(*RESULT_ROWS)) > MOST_STATEMENTS:
        message = (
            f"The text makes more than {MOST_STATEMENTS} statements, far more than a notice does. "
            "Split it into single circulars."
        )
        draft.report(Reason.TOO_MANY_STATEMENTS, message)
    else:
        _decide(draft)
    return draft


def _decide(draft: Draft) -> None:
    decide_kind(draft)
    decide_actions(draft)
    decide_company(draft)
    decide_method(draft)
    decide_standing_rules(draft)
    decide_dates(draft)
    decide_amendment(draft)
    # A cancellation recalls the terms that it withdraws; they are terms no longer.
    if draft.values.kind is not Kind.CANCELLATION:
        separators = Separators(draft)
        decide_r_factor(draft)
        decide_amounts(draft, separators)
        decide_ratio(draft, separators)
        decide_prices(draft, separators)
        separators.settle()
        cross_check(draft)
        decide_results(draft)
    decide_isins(draft)
    check_whose_isin(draft)
    add_reference_actions(draft)
    decide_products(draft)
    narrow_cancellation(draft)
    decide_standard_sizes(draft)
    report_unexplained(draft)
    decide_sentences(draft)
    if repairs := draft.parsed.repairs:
        listed = ", ".join(f"{printed} → {read}" for printed, read in repairs.items())
        draft.report(Reason.OCR_REPAIRED, f"Damaged words were repaired: {listed}")
