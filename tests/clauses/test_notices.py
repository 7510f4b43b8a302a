"""Whole notices: what the record keeps of their clauses, and what holds them back."""

import json
import random
import re

import pytest

from benchmarks.accuracy import CORPUS
from extractors.document import WordReading
from extractors.reading import ReadOptions, read_document
from pipeline.extraction import extract
from pipeline.interpretation import drafted, interpret
from pipeline.resolve.trace import trace
from tests.support.pdfs import typeset


def corpus(name):
    return (CORPUS / "text" / f"{name}.txt").read_text(encoding="utf-8")


DIVIDEND = corpus("altmoor-special-dividend-info-en")
RIGHTS = corpus("corvelde-rights-issue-recent-en")
GERMAN = corpus("ilmenwerk-special-dividend-information-de")
ADJUSTED = "the contracts listed above will be adjusted."


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def read(text):
    return extract(text.encode(), "notice.txt").record


def held_back(record):
    return [finding for finding in record.findings if finding.severity == "review"]


def codes(text):
    return {finding.code for finding in held_back(read(text))}


def scanned(text, confidence=lambda word: 0.95):
    document = read_document(text.encode(), "notice.txt", ReadOptions())
    for word in (word for block in document.blocks for word in block.words):
        word.readings = (WordReading("first", word.text, confidence(word.text)),)
    return interpret(document, "")


def test_the_record_keeps_the_clauses_by_their_meaning():
    assert {(c.section, c.subject, c.operation, c.operand) for c in read(DIVIDEND).clauses} >= {
        (None, "r_factor", "rounded", "8"),
        (None, "r_factor", "computed", "(closing_price - special_dividend) / closing_price"),
        ("option", "strikes", "multiplied", "R"),
        ("option", "sizes", "divided", "R"),
        ("option", "versions", "increased", "1"),
        ("option", "new_series", "given_version", "0"),
        ("option", "orders", "deleted", None),
        ("option", "flexible_contracts", "adjusted", None),
        ("option", "fractions", "paid_in_cash", None),
        ("future", "settlement_prices", "multiplied", "R"),
        ("future", "sizes", "divided", "R"),
    }


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (DIVIDEND, "series will be divided", "series will be multiplied"),
        (DIVIDEND, "raised by one", "raised by two"),
        (DIVIDEND, "version number 0", "version number 1"),
        (DIVIDEND, "eight decimal", "four decimal"),
        (DIVIDEND, "book will be deleted", "book will not be deleted"),
        (DIVIDEND, "options will be adjusted in the same way", "options will not be adjusted"),
        (DIVIDEND, "S1 minus", "S1 plus"),
        (DIVIDEND, "S2 / S1", "S1 / S2"),
        (RIGHTS, "(1 - (subscription", "(1 + (subscription"),
        (RIGHTS, "price + dividend disadvantage) / closing auction price\n", "price) / 48.00\n"),
        (GERMAN, "steigen um 1", "bleiben unverändert"),
    ],
    ids=lambda value: value[:30],
)
def test_a_clause_that_the_engine_would_not_follow(text, old, new):
    assert "clause_mismatch" in codes(changed(text, old, new))


def test_a_formula_is_worked_out_beside_the_engines():
    (finding,) = held_back(read(changed(DIVIDEND, "S1 minus", "S1 plus")))
    assert "(closing_price + special_dividend) / closing_price = 1.04" in finding.working
    assert finding.evidence[0].text == "R-factor S2 / S1"


def test_an_unknown_sentence_is_shown_with_its_strange_words():
    sentence = "Weekly options are spared."
    (finding,) = held_back(read(changed(DIVIDEND, ADJUSTED, f"{ADJUSTED} {sentence}")))
    assert (finding.code, finding.evidence[0].text) == ("unknown_sentence", sentence)
    assert finding.message.endswith("Weekly, spared.")


def test_each_printed_line_of_it_has_a_box():
    sentence = "Weekly options " + "and their many relatives " * 6 + "are spared."
    pdf = typeset(changed(DIVIDEND, ADJUSTED, f"{ADJUSTED} {sentence}"))
    (finding,) = held_back(extract(pdf, "notice.pdf").record)
    whole, *lines = finding.evidence
    assert len(lines) > 1
    assert " ".join(line.text for line in lines) == whole.text == sentence


def test_a_wording_is_the_same_whatever_the_names_and_figures():
    def wordings(text, after, sentence):
        return {f.wording for f in held_back(read(changed(text, after, f"{after} {sentence}")))}

    sentence = "{} plants a tree worth EUR {} for {}."
    first = sentence.format("Altmoor Werke AG", "3.10", "ATOH")
    second = sentence.format("Corvelde Immo N.V.", "7.00", "COEF")
    expected = {"<name> plants a tree worth <money> for <name>"}
    assert wordings(DIVIDEND, ADJUSTED, first) == expected
    assert wordings(RIGHTS, "reflect the rights issue.", second) >= expected


@pytest.mark.parametrize(
    "line", ["Effective Date: 27 June 2017", "Corporate Action\tSpecial Dividend"]
)
def test_a_remark_in_the_header(line):
    assert "unknown_sentence" in codes(changed(DIVIDEND, line, f"{line} (rehearsal)"))


@pytest.mark.parametrize("text", [DIVIDEND, RIGHTS, GERMAN], ids=["dividend", "rights", "german"])
@pytest.mark.parametrize("exchange", ["Euronext", "Zephyria"])
def test_another_exchange(text, exchange):
    assert "other_exchange" in codes(text.replace("Eurex", exchange))


def test_another_exchange_as_the_shares_market():
    assert not codes(changed(DIVIDEND, "of the share on", "of the share at Euronext Paris on"))


@pytest.mark.parametrize(
    "cut",
    [
        "Determination of",
        "Options\n",
        "- The strike prices",
        "- The contract size of these",
        "Futures\n\n1.",
        "- The new contract size",
        "2. Introduction",
        "- A new stock futures",
    ],
)
def test_a_form_that_breaks_off(cut):
    assert "notice_breaks_off" in codes(DIVIDEND[: DIVIDEND.index(cut)])


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("the contracts listed above", "the futures listed above", "leaves out the options"),
        ("the contracts listed above", "ATOH", "leaves out the options"),
        ("contract size of these series", "contract size of the futures", "section on options"),
    ],
)
def test_a_clause_that_is_limited_to_some_products(old, new, said):
    (finding,) = held_back(read(changed(DIVIDEND, old, new)))
    assert finding.code == "conflicting_values"
    assert said in finding.message


def test_two_sentences_may_share_the_products():
    both = "the options will be adjusted. The futures will be adjusted as well."
    assert not codes(changed(DIVIDEND, ADJUSTED, both))


def test_known_words_in_an_odd_phrase_are_named():
    (finding,) = held_back(read(changed(DIVIDEND, "price of the share", "price of the future")))
    assert finding.message.endswith('closing auction price of the future".')


@pytest.mark.parametrize("formula", ["S2 / S1", "S3 / S2"])
def test_each_of_two_printed_formulas_is_worked_out(formula):
    steps = (
        "S1\tClosing auction price\nS2\tS1 minus regular dividend\nS3\tS2 minus special dividend\n"
        "R-factor\tS3 / S2\n\nor\n\nS1\tClosing auction price"
    )
    text = re.sub(r"S1\t[^\n]*", steps, DIVIDEND, count=1)
    assert not codes(text)
    upside_down = " / ".join(reversed(formula.split(" / ")))
    assert codes(changed(text, formula, upside_down)) == {"clause_mismatch"}


@pytest.mark.parametrize(
    ("old", "new"),
    [("Adjusted series.", "Deleted series."), ("Future: TSSF", "Future: TSSF (house accounts)")],
)
def test_the_words_in_a_result_table_count(old, new):
    result = corpus("tessenrode-special-dividend-web-result-en")
    assert not codes(result)
    assert "unknown_sentence" in codes(changed(result, old, new))


def test_a_tables_heading_may_name_one_product():
    result = corpus("tessenrode-special-dividend-web-result-en")
    assert not codes(changed(result, "Option: TSS\nAdjusted contract size.", "TSS adjusted size"))


@pytest.mark.parametrize("gap", [" ", "\n", "\n\n"])
def test_a_link_ends_a_sentence(gap):
    text = changed(DIVIDEND, ADJUSTED, f"{ADJUSTED} See www.alpha.example{gap}The tree is tall.")
    (finding,) = held_back(read(text))
    assert finding.evidence[0].text == "The tree is tall."


def test_ocr_slips_leave_standard_clauses_known():
    damaged = GERMAN
    for word, seen in {"löscht": "ldscht", "Bruchteil": "Bruchtcil", "liefert": "licfert"}.items():
        damaged = changed(damaged, word, seen)
    assert scanned(damaged).status == "accepted"


def test_a_slip_in_the_short_part_of_a_compound():
    sentence = "Die Produktkürzef bleiben gleich."
    assert scanned(f"{GERMAN}\n\n{sentence}").status == "accepted"


@pytest.mark.parametrize("seen", ["not", "nol", "nat", "n0t", "note", "now"])
def test_ocr_loses_no_denial(seen):
    text = changed(DIVIDEND, "above will be", f"above will {seen} be")
    assert scanned(text, lambda word: 0.5 if word == seen else 0.95).status == "review"


@pytest.mark.parametrize("word", ["unadjusted", "nonadjusted", "misadjusted"])
def test_ocr_repair_makes_no_word_its_opposite(word):
    assert scanned(changed(DIVIDEND, "be adjusted.", f"be {word}.")).status == "review"


@pytest.mark.parametrize(
    ("text", "denial"), [(DIVIDEND, "not"), (GERMAN, "nicht")], ids=["en", "de"]
)
def test_a_denial_after_any_auxiliary_is_noticed(text, denial):
    places = [
        found.end()
        for found in re.finditer(
            r"\b(?:will|wird|werden) (?!not|es|weder|be listed|be introduced)", text
        )
    ]
    assert len(places) > 5
    for place in places:
        assert codes(f"{text[:place]}{denial} {text[place:]}"), text[place - 60 : place + 40]


def test_a_made_up_word_in_any_clause_is_noticed():
    rng = random.Random(11)
    lines = [line for line in DIVIDEND.splitlines() if line.startswith("- ")]
    for line in rng.choices(lines, k=25):
        words = line.split()
        words.insert(rng.randrange(2, len(words)), "blorkish")
        assert "unknown_sentence" in codes(changed(DIVIDEND, line, " ".join(words))), words


def test_the_trace_shows_each_sentences_class():
    text = changed(DIVIDEND, ADJUSTED, f"{ADJUSTED} Options are spared.")
    lines = list(trace(drafted(read_document(text.encode(), "notice.txt", ReadOptions()), "")))
    assert "  says    strikes multiplied R" in lines
    assert any("unknown: Options=option are=verb spared=?" in line for line in lines)


def test_most_rewritten_circulars_go_straight_through(shared):
    folder = shared / "circulars" / "rewritten"
    labels = {p.stem: json.loads(p.read_bytes()) for p in (folder / "labels").iterdir()}
    sound = [name for name, label in labels.items() if label.get("status") == "accepted"]
    texts = ((folder / "text" / f"{name}.txt").read_text(encoding="utf-8") for name in sound)
    assert sum(not codes(text) for text in texts) >= 0.85 * len(sound)


MERGED = (
    "Rocamarela S.A. (ISIN ES0096367075) is absorbed by Banco Turmeda S.A. (ISIN ES0096310810)."
)
VERSCHMOLZEN = "Die Nauvo Teräs Oyj wird auf die Pohjan Konepaja Oyj verschmolzen."


@pytest.mark.parametrize("is_own_first", [True, False])
@pytest.mark.parametrize(
    ("words", "first_remains"),
    [
        ("{} absorbs {}.", True),
        ("{} has acquired {}.", True),
        ("{} will take over {}.", True),
        ("{} is taken over by {}.", False),
        ("{} is merged into {}.", False),
        ("The merger of {} into {} was approved.", False),
        ("Die {} übernimmt die {}.", True),
        ("Die {} wird von der {} übernommen.", False),
        ("Die {} wird auf die {} verschmolzen.", False),
        ("Die Verschmelzung der {} auf die {} ist beschlossen.", False),
    ],
)
def test_the_notice_is_on_the_company_that_goes(words, first_remains, is_own_first):
    if words.startswith("Die"):
        text, old = corpus("nauvo-merger-information-de"), VERSCHMOLZEN
        names = ["Nauvo Teräs Oyj", "Pohjan Konepaja Oyj"]
    else:
        text, old = corpus("rocamarela-merger-web-result-en"), MERGED
        names = ["Rocamarela S.A. (ISIN ES0096367075)", "Banco Turmeda S.A. (ISIN ES0096310810)"]
    new = words.format(*(names if is_own_first else reversed(names)))
    assert ("conflicting_values" in codes(changed(text, old, new))) == (
        first_remains == is_own_first
    )
