"""The products, their kinds, and what becomes of each."""

from __future__ import annotations  # or inner functions would build theirs at each call

from collections import defaultdict

from extractors.parsing.candidates import Candidate, Column, Zone
from extractors.parsing.passage import Passage
from grammars.concepts import Action, Kind, Method, ProductKind
from grammars.lexing.confusions import one_slip_from
from grammars.lexing.names import name_words
from grammars.mentions.roles import Role, Roles
from grammars.mentions.values import Code, Trait
from pipeline.record.parts import Product, Treatment
from pipeline.resolve.draft import Draft
from pipeline.resolve.fields import Field
from pipeline.resolve.product_kinds import ProductKinds
from pipeline.resolve.reasons import Reason

IDLE = (Treatment.DISCONTINUED, Treatment.UNCHANGED)
_CODES = (Roles.PRODUCT, Roles.CODE, Roles.NEW_CODE)


def decide_products(draft: Draft) -> None:
    mentions = _listed(draft)
    kinds = {code: _stated_kind(draft, code, found) for code, found in mentions.items()}
    if not draft.titled(Roles.PRODUCT):
        kinds = _inferred(draft, kinds)
    products = []
    for code, found in mentions.items():
        kind = kinds[code]
        if kind is None:
            message = (
                f"The notice does not say what kind of product {code} is. Enter it under its kind."
            )
            draft.report(Reason.PRODUCT_KIND_UNKNOWN, message, [Field.PRODUCTS], found[:1])
        repeats = [c for c in draft.all(*_CODES) if c.value.code == code]
        cells = draft.column(Column.CODE)
        draft.back(Field.PRODUCTS, [*found, *repeats, *(c for c in cells if c.value == code)])
        products.append(_product(draft, code, kind))
    draft.values.products = tuple(products)
    _other_capitals(draft, set(mentions))
    if not draft.titled(Roles.PRODUCT) and draft.values.kind is not Kind.RESULT:
        _check_late_codes(draft, mentions, kinds)


def _check_late_codes(
    draft: Draft, mentions: dict[str, list[Candidate[Code]]], kinds: dict[str, ProductKind | None]
) -> None:
    """Without a header, the first sentence on several kinds of product is the list of them."""
    by_passage: dict[Passage, list[str]] = defaultdict(list)
    for code, found in mentions.items():
        by_passage[found[0].passage].append(code)
    listed = next((c for c in by_passage.values() if len({kinds[code] for code in c}) > 1), [])
    for code, found in mentions.items():
        alike = [other for other in mentions if kinds[other] is kinds[code]]
        is_late = code not in listed and found[0].role is not Roles.NEW_CODE
        same_kind = [other for other in alike if is_late and other in listed]
        transposed = [other for other in alike if other < code and sorted(other) == sorted(code)]
        if others := same_kind or [c for c in transposed if code not in listed or c in listed]:
            draft.conflict([Field.PRODUCTS], mentions[others[0]][0], found[:1])


def _inferred(draft: Draft, stated: dict[str, ProductKind | None]) -> dict[str, ProductKind | None]:
    inference = ProductKinds(draft, stated)
    in_table = {cell.value for cell in draft.column(Column.CODE)}
    is_result = draft.values.kind is Kind.RESULT
    kinds = dict(stated)
    for code, kind in stated.items():
        if is_result or (not kind and (code in in_table or len(code) == 3)):
            kinds[code] = inference.of(code)
    if inferred := [f"{code} ({kind})" for code, kind in kinds.items() if kind is not stated[code]]:
        listed = ", ".join(inferred).replace("_", " ")
        message = f"The kind of these products follows from their rows and codes: {listed}."
        draft.report(Reason.PRODUCT_KIND_INFERRED, message, [Field.PRODUCTS])
    return kinds


def _listed(draft: Draft) -> dict[str, list[Candidate[Code]]]:
    """A header lists every product. Without one, the text and the tables do."""
    candidates = [c for c in draft.all(Roles.PRODUCT) if c.zone is Zone.HEADER]
    if not candidates:
        candidates = draft.all(Roles.PRODUCT) + [c for c in draft.all(Roles.CODE) if not c.weak]
        if draft.values.method is not Method.BASKET:
            candidates += [candidate for candidate in draft.all(Roles.NEW_CODE) if candidate.weak]
        candidates += [
            c.as_evidence_of(Roles.CODE, Code(c.value)) for c in draft.column(Column.CODE)
        ]
        unrelated = [candidate for candidate in candidates if candidate.has(Trait.IRRELEVANT)]
        if len(unrelated) < len(candidates):
            draft.set_aside(unrelated, "a product that the event leaves alone")
            candidates = [candidate for candidate in candidates if candidate not in unrelated]
    listed: dict[str, list[Candidate[Code]]] = {}
    for candidate in candidates:
        listed.setdefault(candidate.value.code, []).append(candidate)
    return listed


def _stated_kind(draft: Draft, code: str, found: list[Candidate[Code]]) -> ProductKind | None:
    named = [c for c in found if c.value.kind]
    firm = [candidate for candidate in named if not candidate.weak] or named
    if not firm:
        # A result's closing remarks stand under whichever heading came last.
        placed = [c for c in found if c.zone is Zone.TABLE or draft.values.kind is not Kind.RESULT]
        return next((candidate.section for candidate in placed if candidate.section), None)
    # "Futures" covers every kind of future, so a more exact word wins over it.
    exact = [c for c in firm if c.value.kind is not ProductKind.FUTURE] or firm
    kind = exact[0].value.kind
    is_option = kind is ProductKind.OPTION
    others = [
        c
        for c in firm
        if (c.value.kind is ProductKind.OPTION) != is_option
        or (c.zone is Zone.HEADER and c.value.kind is not kind)
    ]
    if others and not exact[0].weak:
        draft.conflict([Field.PRODUCTS], exact[0], others)
    return kind


def _product(draft: Draft, code: str, kind: ProductKind | None) -> Product:
    def said(role: Role[tuple[str, ...]]) -> bool:
        return any(
            code in c.value or (not c.value and _same_family(c.section, kind))
            for c in draft.all(role)
        )

    new_codes = [row.new_code for row in draft.values.reference_changes if row.code == code]
    treatment = Treatment.UNCHANGED if said(Roles.UNCHANGED) else _usual_treatment(draft)
    return Product(
        code=code,
        kind=kind,
        treatment=Treatment.DISCONTINUED if said(Roles.DISCONTINUED) else treatment,
        only_with_open_interest=said(Roles.ONLY_WITH_OPEN_INTEREST),
        new_code=next(iter(new_codes), None),
    )


def _same_family(section: ProductKind | None, kind: ProductKind | None) -> bool:
    return (section is ProductKind.OPTION) == (kind is ProductKind.OPTION)


def _usual_treatment(draft: Draft) -> Treatment | None:
    method = draft.values.method
    if method is Method.R_FACTOR:
        return Treatment.REDESIGNATED if draft.does(Action.MERGER) else Treatment.ADJUSTED
    by_method = {Method.BASKET: Treatment.REDESIGNATED, Method.FAIR_VALUE: Treatment.SETTLED}
    return by_method.get(method, Treatment.UNCHANGED) if method else None


def _other_capitals(draft: Draft, codes: set[str]) -> None:
    """Capitals are mostly abbreviations. One that resembles a product code may be a misprint."""
    kinds = {product.kind for product in draft.values.products}
    new_codes = {row.new_code for row in draft.values.reference_changes}
    new_codes |= {new.code for new in draft.values_of(Roles.NEW_CODE)}
    for candidate in draft.open(*_CODES):
        code = candidate.value.code
        resembles = len(code) > 2 and bool(one_slip_from(code, "\n".join(codes)))
        # Without a header, capitals beside a product word may be the only mention of a product.
        resembles |= not draft.parsed.is_form and candidate.has(Trait.NEAR_A_PRODUCT)
        in_name = code.lower() in name_words(draft.values.company or "")
        # Only a basket frees the share for products under codes known in advance. Without one,
        # a new code that succeeds no product may be one of today's.
        is_doubtful = candidate.weak or candidate.value.kind not in {*kinds, None}
        if (
            candidate.role is Roles.NEW_CODE
            and is_doubtful
            and draft.values.method is not Method.BASKET
        ):
            continue
        if code in new_codes:
            draft.set_aside([candidate], "the code of a new product")
        elif candidate.weak and (in_name or not resembles):
            draft.settle([candidate], "an abbreviation")
