"""Constructions of Eurex's web pages and results, in words of our own."""

from decimal import Decimal

import pytest

from tests.resolve.notices import (
    FUTURE,
    OTHER,
    OWN,
    SUCCESSOR,
    assert_accepted,
    assert_review,
    form,
    german_form,
    letter,
    read,
    result,
    row,
)

PAYS = f"Alpha Werke AG (ISIN {OWN}) pays a special dividend of EUR 2.00, ex date 14 May 2024."
HEAD = "Adjustment result:\nClosing price: EUR 50.00\nR-Factor: 0.96000000\n"
OPTIONS = "Options\nAdjusted contract size ALW\n100.0000 -> 104.1667\n"


def dividend(figures=OPTIONS, story=PAYS):
    return result("Special Dividend", story, HEAD + figures)


def notes(text):
    return {finding.code for finding in read(text).findings if finding.severity == "note"}


@pytest.mark.parametrize("title", ["Alpha", "AlphaWerke", "Alpha Vz"])
def test_the_legal_name_in_the_text_beats_a_short_title(title):
    assert_accepted(dividend().replace("# Alpha Werke AG", f"# {title}"), company="Alpha Werke AG")


def test_a_subsidiarys_longer_name_does_not_replace_the_title():
    text = letter("Spin-off", "Alpha Digital AG is spun off.").replace("Alpha Werke AG", "Alpha")
    assert row(text)["company"] == "Alpha"


def test_a_bidder_may_be_called_the_company():
    story = f"The company Beta has counted the tendered shares. The new ISIN is {SUCCESSOR}."
    assert_accepted(form("ISIN change", story, ""), company="Alpha Werke AG")


def test_a_lettered_part_is_no_company():
    text = "2 May 2024\n# Equity options: A. Delisting of several products; B. Name changes\nEurex"
    assert_review(text, "several_companies", company=None)


def test_positions_are_booked_out_after_the_effective_date():
    story = (
        f"The shares (ISIN {OWN}) are delisted. Trading is suspended effective 13 May 2024. "
        "Settlement of the options at fair value follows effective 14 May 2024. "
        "Positions are booked out effective 15 May 2024."
    )
    assert_accepted(letter("Delisting", story), effective_date="2024-05-14")


def test_an_ex_date_worded_as_an_implementation():
    story = f"Each share (ISIN {OWN}) is split into 4. Implementation is planned for 14 May 2024."
    assert row(letter("Stock split", story))["effective_date"] == "2024-05-14"


def test_an_adjustment_from_another_day_than_the_headers_is_a_conflict():
    story = (
        "The bonus is EUR 2. The contracts named above are adjusted with effect from 21 May 2024."
    )
    assert_review(form("Special dividend", story), "conflicting_values")


@pytest.mark.parametrize(
    ("title", "story"),
    [
        ("Cash Distribution", "A capital reduction funds a distribution of EUR 2.00 per share."),
        ("Reduction in Nominal Value", "It plans a reduction in par value of EUR 2.00 per share."),
    ],
)
def test_cash_out_of_the_capital_is_a_repayment(title, story):
    found = row(letter(title, story))
    assert (found["actions"], found["special_dividend"]) == (["capital_repayment"], "2.00")


def test_a_dividend_in_another_companys_shares_told_in_german_above_english_figures():
    story = (
        f"Die Alpha Werke AG (ISIN {OWN}) schüttet Aktien der Beta SA (ISIN {OTHER}) aus. "
        "Für je 4 Aktien der Alpha Werke AG gibt es eine Beta-Aktie. Ex-Tag ist der 14. Mai 2024."
    )
    closes = "Closing price Beta: EUR 8.00\nClosing price Alpha Werke: EUR 50.00"
    text = dividend(OPTIONS * 3, story).replace("Closing price: EUR 50.00", closes)
    assert_accepted(text, actions=["spin_off"], shares_held="4", closing_price="50.00")


def test_header_fields_that_share_lines():
    text = form("Special dividend", "The bonus is EUR 2.00.")
    text = text.replace("\t", " ").replace("\nCompany", " Company").replace("\nISIN", " ISIN")
    text = text.replace("\nFutures contracts", " Futures contracts")
    assert_accepted(text, company="Alpha Werke AG", isin=OWN, future_codes=["ALWF"])


@pytest.mark.parametrize("price", ["48.1186", "48.1184", "48.118"])
def test_one_unit_in_the_last_place_is_a_note(price):
    text = dividend(f"{OPTIONS}Futures\nSettlement prices ALWF\nJUN24: 50.1234 -> {price}\n")
    assert_accepted(text)
    assert "last_digit_differs" in notes(text)


def test_two_units_in_the_last_place_are_not():
    assert_review(dividend(OPTIONS.replace("104.1667", "104.1669")), "size_mismatch")


def test_a_lepo_heading_ends_with_its_product():
    lepo = "Contract sizes ALW LEPO\n100.0000 -> 104.1675\n"
    assert_accepted(dividend(f"{OPTIONS}{lepo}Contract size ALWF 100.0000 -> 104.1667\n"))


@pytest.mark.parametrize(
    "table",
    [
        "Version\tSize old\tVersion\tSize new\n0\t100\t1\t104.1667\n1\t102.0000\t2\t106.2500",
        "Version\tOld size\tNew size\n0\t100.0000\t104.1667\n1\t102.0000\t106.2500",
        "| Version | Old size | New size |\n| 0 | 100 | 104.1667 |\n| 1 | 102 | 106.25 |",
    ],
)
def test_sizes_in_a_table_by_version(table):
    text = dividend(f"Options\nAdjusted contract sizes ALW\n\n{table}\n")
    assert_accepted(text)
    sizes = [(size.old_version, size.new) for size in read(text).results.sizes]
    assert sizes == [(0, Decimal("104.1667")), (1, Decimal("106.25"))]


def test_published_payments_are_read_also_from_a_later_part():
    text = "XEUR: Adjustment result: ALPHA : Part 2\nALW JUN26 40 C = 0.42\nALW JUN26 60 P = -1.5\n"
    record = read(text)
    found = [
        (p.products, p.expiry, p.strike, p.call_put, p.amount) for p in record.results.payments
    ]
    assert (record.kind, row(text)["option_codes"]) == ("result", ["ALW"])
    assert "unknown_sentence" not in row(text)["findings"]
    assert found == [
        (("ALW",), "JUN26", 40, "C", Decimal("0.42")),
        (("ALW",), "JUN26", 60, "P", Decimal("-1.5")),
    ]


def test_an_isin_that_is_changed_back_is_the_shares_own_and_no_target():
    story = (
        "Holders get one Beta share for each share. The basket method applies from 14 May 2024. "
        f"The future's underlying is changed back from {FUTURE} to {OWN}."
    )
    assert_review(letter("Spin-off", story), "missing_target_isin", isin=OWN, target_isin=None)


def test_a_dividend_futures_technical_underlying_is_not_the_share():
    table = (
        "Product code\tUnderlying ISIN old\tUnderlying ISIN new\n"
        f"A2LW\tXC000A1CRKY9\tXC000A1CRKY9\nALW\t{OWN}\t{SUCCESSOR}\n"
    )
    found = row(form("ISIN change", table, "").replace("ALWF", "A2LW"))
    assert (found["isin"], found["new_isin"]) == (OWN, SUCCESSOR)
    assert not {"isin_table_mismatch", "new_isin_mismatch"} & set(found["findings"])


def test_a_valid_isin_of_an_unusual_shape():
    text = form("Special dividend", "The bonus is EUR 2.00.").replace(OWN, "ATFREQUENT09")
    assert_accepted(text, isin="ATFREQUENT09")


def test_pence_before_the_figure():
    story = "It pays a bonus of UK pence 12.5 and a regular dividend of UK pence 30.1."
    assert_accepted(form("Special dividend", story), currency="GBX", regular_dividend="30.1")


def test_a_new_name_after_a_date():
    story = "Die Alpha Werke AG firmiert ab dem 13. Mai 2024 als Delta Group AG und ist in Ulm."
    assert read(form("Name change", story, "")).new_name == "Delta Group AG"


def test_rights_that_stand_for_a_share_each():
    story = f"7 rights (ISIN {SUCCESSOR}), one per share, buy 2 new shares at EUR 5.00."
    assert_accepted(form("Rights issue", story), shares_held="7", shares_received="2")
    assert read(form("Rights issue", story)).rights_isin == SUCCESSOR


@pytest.mark.parametrize(
    "extra",
    [
        "It adds a loyalty premium of EUR 0.40.",
        "Out of its profit it grants EUR 0.40 more.",
        "Given the share price, EUR 0.40 are added.",
        "Beside the nominal value it pays EUR 0.40.",
    ],
)
def test_a_word_nearby_is_no_proof_that_an_amount_is_no_term(extra):
    assert row(form("Special dividend", f"The bonus is EUR 2.00. {extra}"))["status"] == "review"


@pytest.mark.parametrize(
    ("title", "story", "voluntary"),
    [
        ("Takeover", "Beta offers EUR 30.00 in cash.", True),
        ("Merger", "Beta made an exchange offer.", True),
        ("Merger", "The companies merge.", False),
        ("Takeover", "It is done by a scheme of arrangement.", False),
        ("Takeover", "A squeeze-out may follow the offer.", None),
    ],
)
def test_whether_holders_may_choose(title, story, voluntary):
    assert read(form(title, story)).offer_is_voluntary is voluntary


def test_a_remark_under_the_options_does_not_make_its_future_one():
    found = row(dividend(f"{OPTIONS}ALWF is not adjusted, as it has no open interest.\n"))
    assert (found["option_codes"], found["future_codes"]) == (["ALW"], ["ALWF"])


@pytest.mark.parametrize(("last", "is_whole"), [("Page 2 of 2", True), ("Page 2 of 5", False)])
def test_a_text_that_ends_before_its_last_page(last, is_whole):
    assert ("missing_page" not in row(f"{dividend()}\n{last}\n")["findings"]) is is_whole


@pytest.mark.parametrize("isin", [f", ISIN {OWN}", f" ISIN: {OWN}", f" {OWN}", f" (ISIN {OWN})"])
def test_an_isin_after_the_name_in_the_company_field(isin):
    text = form("Special Dividend", "It pays a special dividend of EUR 2.00 per share.")
    found = row(text.replace(f"Werke AG\nISIN\t{OWN}", f"Werke AG{isin}"))
    assert (found["company"], found["isin"]) == ("Alpha Werke AG", OWN)


@pytest.mark.parametrize("reduction", ["capital reduction", "decrease in capital"])
def test_a_distribution_out_of_reduced_capital_is_a_repayment(reduction):
    story = f"After its {reduction}, Alpha Werke AG (ISIN {OWN}) pays EUR 2.00 per share in cash."
    found = row(result("Cash Distribution", story, HEAD + OPTIONS))
    assert found["actions"] == ["capital_repayment"]


def test_a_result_without_its_amount_sets_no_other_aside():
    story = f"Alpha Werke AG (ISIN {OWN}) pays out of its share capital EUR 2.00 per share."
    found = row(result("Capital Repayment", story, HEAD + OPTIONS))
    assert (found["status"], "unexplained_figure" in found["findings"]) == ("review", True)


def test_a_ruling_on_one_share_is_not_lost_under_a_title_on_the_rulebook():
    text = f"""Equity derivatives: A. New name; B. Amendment to the Contract Specifications

Alpha Werke AG (ISIN {OWN}) will be known as Beta Werke AG. The option (ALW) is renamed with
effect from 14 May 2024. Only the reference data changes."""
    assert row(text)["status"] == "review"


def test_a_bidder_that_opens_the_notice_does_not_get_the_targets_isin():
    found = row(f"""Kapitalmaßnahmen
2. Mai 2024

Beta Holding AG übernimmt Alpha Werke AG

Das Barangebot von EUR 30,00 je Aktie der Alpha Werke AG (ISIN {OWN}) war erfolgreich. Die Option
(ALW) wird mit Wirkung zum 14. Mai 2024 zum Fair Value abgerechnet.""")
    assert (found["status"], found["findings"]) == ("review", ["conflicting_values"])


def test_a_former_name_in_the_title_is_no_part_of_the_company():
    found = row(f"""Corporate actions
2 May 2024

Name change: Beta Werke AG (formerly Alpha Werke AG)

Alpha Werke AG (ISIN {OWN}) will be known as Beta Werke AG. The option (ALW) is renamed with effect
from 14 May 2024.""")
    assert (found["status"], found["company"]) == ("review", "Beta Werke AG")


FOOTER = "\nMarket Status\n\nXEUR\n\nThis window shows whether Eurex's trading system is up.\n\n"


@pytest.mark.parametrize(
    "rest",
    [
        "See chapter 4.2 of the handbook on outages.",
        "During an incident, do not rely on this window, but read what we\npublish each hour.",
        "Turn on scripts in your browser to get an update.",
        "Imprint\n\nFollow us\n\nCopyright Eurex. All rights reserved.",
    ],
)
def test_a_web_pages_footer_is_passed_over(rest):
    assert read(dividend() + FOOTER + rest).status == "accepted"


def test_a_german_footer_is_passed_over_but_no_remark_below_it():
    text = german_form("Aktiensplit", "Die Aktie wird im Verhältnis 1:2 geteilt.")
    text += "\nMarktstatus\n\nXEUR\n\nBei einer Störung ist das Handelssystem nicht erreichbar.\n\n"
    assert read(text).status == "accepted"
    assert read(text + "Gilt nicht mehr").status == "review"


def test_a_link_that_was_broken_at_its_hyphen_is_made_whole():
    more = "\nFurther information is available at www.alpha-\ninvestors.example."
    assert read(dividend() + more).status == "accepted"
    assert read(dividend() + more.replace("investors.example", "postponed")).status == "review"


@pytest.mark.parametrize(
    "remark",
    [
        "The options are left out after all.",
        "Holders get a further EUR 1.00.",
        "Make that 21 May 2024.",
        "The special dividend is off.",
        "Please disregard all of the above.",
        "Head office says to wait for the\nnext mail on this.",
        "WITHDRAWN",
        "No longer valid",
    ],
)
def test_a_remark_below_the_footer_is_still_read(remark):
    assert read(dividend() + FOOTER + remark).status == "review"
